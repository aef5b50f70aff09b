import { Button, FileButton, Group } from '@mantine/core';
import jsQR from 'jsqr';
import { useEffect, useRef, useState } from 'react';
import { Notice } from '@chancery/ui';

function readCode(source: CanvasImageSource, width: number, height: number, longestSide: number): string | undefined {
  const scale = Math.min(1, longestSide / Math.max(width, height));
  const canvas = Object.assign(document.createElement('canvas'), { width: width * scale, height: height * scale });
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.drawImage(source, 0, 0, canvas.width, canvas.height);
  return (
    jsQR(context.getImageData(0, 0, canvas.width, canvas.height).data, canvas.width, canvas.height, {
      inversionAttempts: 'dontInvert',
    })?.data || undefined
  );
}

/** A phone's photo is too fine-grained to read whole, and which size works depends on how much of it the code fills. */
async function readPhoto(file: File): Promise<string | undefined> {
  const photo = await createImageBitmap(file);
  for (const side of [1000, 1600, 700, 2600]) {
    const code = readCode(photo, photo.width, photo.height, side);
    if (code) return code;
  }
  return undefined;
}

/** A card that is still held up is the same scan. */
const SAME_SCAN_MS = 2500;

function Camera({ onCode, onFail, small }: { onCode(code: string): void; onFail(): void; small?: boolean }) {
  const video = useRef<HTMLVideoElement>(null);
  const handlers = useRef({ onCode, onFail });
  useEffect(() => void (handlers.current = { onCode, onFail }));
  useEffect(() => {
    const opening = Promise.resolve().then(() =>
      navigator.mediaDevices.getUserMedia({ video: { facingMode: 'environment', width: { ideal: 1920 } } }),
    );
    opening.then((stream) => video.current && (video.current.srcObject = stream), handlers.current.onFail);
    let last = { code: '', seen: 0 };
    const timer = setInterval(() => {
      const frame = video.current;
      const code = frame?.videoWidth ? readCode(frame, frame.videoWidth, frame.videoHeight, 1280) : undefined;
      if (!code) return;
      if (code !== last.code || performance.now() - last.seen > SAME_SCAN_MS) handlers.current.onCode(code);
      last = { code, seen: performance.now() };
    }, 250);
    return () => {
      clearInterval(timer);
      opening.then(
        (stream) => stream.getTracks().forEach((track) => track.stop()),
        () => undefined,
      );
    };
  }, []);
  return (
    <video
      ref={video}
      autoPlay
      muted
      playsInline
      aria-label="The camera’s view"
      style={{ width: '100%', borderRadius: 8, ...(small && { height: '9rem', objectFit: 'cover' }) }}
    />
  );
}

interface ScannerProps {
  onStart?(): void;
  onCode(code: string): void;
  /** The camera stays on from one card to the next, and leaves room for a verdict. */
  continuous?: boolean;
}

export function Scanner({ onStart, onCode, continuous }: ScannerProps) {
  const [filming, setFilming] = useState(false);
  const [trouble, setTrouble] = useState<string>();
  const resetPicker = useRef<() => void>(null);
  const finish = (code: string | undefined, otherwise: string) => {
    setFilming(false);
    setTrouble(code ? undefined : otherwise);
    if (code) onCode(code);
  };
  const film = () => {
    onStart?.();
    setTrouble(undefined);
    setFilming(!filming);
  };
  const pick = async (file: File | null) => {
    if (!file) return;
    onStart?.();
    finish(
      await readPhoto(file).catch(() => undefined),
      'No code could be read in that picture. Move closer, hold the card flat and try again.',
    );
    resetPicker.current?.();
  };
  return (
    <>
      <Group grow gap="xs">
        <FileButton
          resetRef={resetPicker}
          accept="image/*"
          onChange={pick}
          inputProps={{ 'aria-label': 'A photo of a card' }}
        >
          {(props) => (
            <Button variant="default" size="md" px="xs" {...props}>
              Use a photo
            </Button>
          )}
        </FileButton>
        <Button size="md" px="xs" onClick={film}>
          {filming ? 'Stop' : continuous ? 'Scan cards' : 'Scan a card'}
        </Button>
      </Group>
      {filming && (
        <Camera
          small={continuous}
          onCode={continuous ? onCode : (code) => finish(code, '')}
          onFail={() => finish(undefined, 'The camera could not be opened. Allow it in the browser, or use a photo.')}
        />
      )}
      {trouble && <Notice tone="waiting">{trouble}</Notice>}
    </>
  );
}
