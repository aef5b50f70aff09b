import { loadSharp } from '@chancery/documents/api';

/** Grey noise, so that a file cut anywhere loses pixels. */
export async function picture(width = 60, height = 40) {
  const noise = { type: 'gaussian', mean: 128, sigma: 40 } as const;
  return (await loadSharp())({ create: { width, height, channels: 3, background: 'grey', noise } });
}

/** As a phone held upright saves it: on its side, with a note of how to turn it and of where it was taken. */
export async function phonePicture(format: 'jpeg' | 'png' | 'webp' = 'jpeg') {
  return (await picture())
    .withExif({ IFD0: { Make: 'Heronphone' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '30/1 16/1 2/1' } })
    .withXmp('<x:xmpmeta xmlns:x="adobe:ns:meta/">Millbrook</x:xmpmeta>')
    .withMetadata({ orientation: 6 })
    .toFormat(format)
    .toBuffer();
}

export const pdfOf = (bytes: number) =>
  Buffer.concat([Buffer.from('%PDF-1.7\n'), Buffer.alloc(bytes, 'seventeen bytes..'), Buffer.from('\n%%EOF\n')]);
