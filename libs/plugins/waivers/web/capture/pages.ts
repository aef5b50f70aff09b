/** A photograph or a PDF that waits to be sent. */
export interface Sheet {
  id: string;
  name: string;
  /** What is shown and sent. */
  file: Blob;
  /** Each turn starts from this, so that turning loses nothing. */
  unturned: Blob;
  quarters: number;
}

/** A third more than the server keeps, since a sheet seldom fills the frame. */
const LONGEST_SIDE = 2200;
export const MOST_SHEETS = 60;

export const isPdf = ({ file }: Sheet): boolean => file.type === 'application/pdf';

/** `randomUUID` is missing on a site without TLS. */
export const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** Upright and small. Drawing it anew also leaves its location behind. */
async function redrawn(picture: Blob, quarters: number): Promise<Blob> {
  const image = await createImageBitmap(picture);
  const scale = Math.min(1, LONGEST_SIDE / Math.max(image.width, image.height));
  const [width, height] = [Math.round(image.width * scale) || 1, Math.round(image.height * scale) || 1];
  const size = quarters % 2 ? { width: height, height: width } : { width, height };
  const canvas = Object.assign(document.createElement('canvas'), size);
  const pen = Object.assign(canvas.getContext('2d')!, { fillStyle: 'white', imageSmoothingQuality: 'high' });
  pen.fillRect(0, 0, size.width, size.height);
  pen.translate(size.width / 2, size.height / 2);
  pen.rotate((quarters * Math.PI) / 2);
  pen.drawImage(image, -width / 2, -height / 2, width, height);
  image.close();
  const made = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', 0.8));
  // Safari frees a canvas's memory late, and runs out after a few dozen.
  canvas.width = 0;
  if (!made) throw new Error('The picture could not be drawn.');
  return made;
}

export async function sheetOf(given: File): Promise<Sheet> {
  // A PDF is copied, as a phone may take back a file that it has only lent.
  const file =
    given.type === 'application/pdf' || /\.pdf$/i.test(given.name)
      ? new Blob([await given.arrayBuffer()], { type: 'application/pdf' })
      : await redrawn(given, 0);
  return { id: newKey(), name: given.name, file, unturned: file, quarters: 0 };
}

export async function turned(sheet: Sheet): Promise<Sheet> {
  const quarters = (sheet.quarters + 1) % 4;
  return { ...sheet, quarters, file: quarters ? await redrawn(sheet.unturned, quarters) : sheet.unturned };
}
