import { Box, FileInput, Input, Slider, Text } from '@mantine/core';
import { useEffect, useRef, useState } from 'react';
import Cropper, { type Area } from 'react-easy-crop';
import { api, fileBody } from '@chancery/api-client';
import { FormDialog, useField } from '@chancery/ui';
import type { MemberProps } from './member-words';

const SIDE = 640;
const MOST_ZOOM = 5;

interface Crop {
  image: HTMLImageElement;
  area: Area;
}

/** Only this square leaves the device. */
async function cut({ image, area: { x, y, width, height } }: Crop): Promise<File> {
  const side = Math.min(SIDE, width);
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const pen = Object.assign(canvas.getContext('2d')!, { fillStyle: 'white', imageSmoothingQuality: 'high' });
  pen.fillRect(0, 0, side, side);
  pen.drawImage(image, x, y, width, height, 0, 0, side, side);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', 0.88));
  return new File([blob!], 'photo.jpg');
}

/** The picture, once this browser has shown that it can read it. */
function usePicture(file: File | null): HTMLImageElement | undefined {
  const [read, setRead] = useState<{ file: File; image: HTMLImageElement }>();
  useEffect(() => {
    if (!file) return;
    const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
    image.onload = () => setRead({ file, image });
    return () => {
      image.onload = null;
      URL.revokeObjectURL(image.src);
    };
  }, [file]);
  return read?.file === file ? read.image : undefined;
}

function Frame({ image, onCrop }: { image: HTMLImageElement; onCrop(crop: Crop): void }) {
  const [place, setPlace] = useState({ x: 0, y: 0 });
  const [zoom, setZoom] = useState(1);
  return (
    <>
      <Box pos="relative" h={280}>
        <Cropper
          image={image.src}
          aspect={1}
          crop={place}
          zoom={zoom}
          maxZoom={MOST_ZOOM}
          keyboardStep={10}
          onCropChange={setPlace}
          onZoomChange={setZoom}
          onCropAreaChange={(_, area) => onCrop({ image, area })}
          cropperProps={{ role: 'application', 'aria-label': 'The part to keep. The arrow keys move the picture.' }}
        />
      </Box>
      <Input.Wrapper label="Zoom" labelElement="div" description="Drag the picture, or use the arrow keys on it.">
        <Slider
          mt="sm"
          size="lg"
          thumbSize={28}
          thumbLabel="Zoom"
          label={null}
          min={1}
          max={MOST_ZOOM}
          step={0.1}
          value={zoom}
          onChange={setZoom}
        />
      </Input.Wrapper>
    </>
  );
}

function PhotoField({ onCrop }: { onCrop(crop?: Crop): void }) {
  const field = useField<File | null>('file');
  const image = usePicture(field.value);
  return (
    <>
      <FileInput
        label="Picture"
        placeholder="Take or choose a picture"
        accept="image/jpeg,image/png,image/webp"
        required
        {...field}
        onChange={(file) => {
          onCrop(undefined);
          field.onChange(file);
        }}
      />
      {image && <Frame key={image.src} image={image} onCrop={onCrop} />}
    </>
  );
}

export default function PhotoDialog({ member }: MemberProps) {
  const crop = useRef<Crop>(undefined);
  async function send({ file }: { file: File | null }) {
    // What this browser cannot show goes as it is, and the server says what is wrong with it.
    const photo = crop.current ? await cut(crop.current) : file;
    return api.post('/members/{id}/photo', {
      path: { id: member.public_id },
      body: photo ? fileBody(photo) : undefined,
    });
  }
  return (
    <FormDialog
      title={member.photo_url ? 'Change the photo' : 'Add a photo'}
      submitLabel="Save the photo"
      initial={{ file: null as File | null }}
      submit={send}
      done="The photo is saved."
    >
      <Text>
        It shows on the record and the authorization card, so that a marshal knows the face. Visitors never see it.
      </Text>
      <PhotoField onCrop={(chosen) => (crop.current = chosen)} />
    </FormDialog>
  );
}
