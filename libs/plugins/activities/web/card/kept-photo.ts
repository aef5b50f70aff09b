import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { forgetKept, readKept, useKeptCopy } from '@chancery/ui';

const SIDE = 240;

/** Small enough that a family's photos fit in the browser's storage. */
async function thumbnail(url: string) {
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const scale = Math.min(1, SIDE / Math.min(image.width, image.height));
  const [width, height] = [Math.round(image.width * scale), Math.round(image.height * scale)];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pen = Object.assign(canvas.getContext('2d')!, { fillStyle: 'white', imageSmoothingQuality: 'high' });
  pen.fillRect(0, 0, width, height);
  pen.drawImage(image, 0, 0, width, height);
  return { url, data: canvas.toDataURL('image/jpeg', 0.85) };
}

/** The address of a card's photo that also works without signal. The copy goes at sign-out, or with the photo. */
export function useKeptPhoto(memberId: string, url: string | null): string | null {
  const name = `own.photo ${memberId}`;
  const kept = readKept<{ url: string; data: string }>(name);
  const current = kept?.url === url ? kept : undefined;
  const { data } = useQuery({ queryKey: ['photo', url], queryFn: () => thumbnail(url!), enabled: !!url && !current });
  useKeptCopy(name, data);
  useEffect(() => {
    if (!url) forgetKept(name);
  }, [name, url]);
  return (current ?? data)?.data ?? url;
}
