import { open } from 'node:fs/promises';

/** `starts` is matched against the first bytes, read as Latin-1. The first ending is the usual one. */
export const FILE_TYPES = {
  // eslint-disable-next-line no-control-regex
  'image/png': { word: 'PNG', endings: ['png'], starts: /^\x89PNG\r\n\x1a\n/ },
  'image/jpeg': { word: 'JPEG', endings: ['jpg', 'jpeg', 'jpe', 'jfif'], starts: /^\xff\xd8\xff/ },
  'image/webp': { word: 'WebP', endings: ['webp'], starts: /^RIFF.{4}WEBP/s },
  'image/gif': { word: 'GIF', endings: ['gif'], starts: /^GIF8[79]a/ },
  'application/pdf': { word: 'PDF', endings: ['pdf'], starts: /^(\xef\xbb\xbf)?\s*%PDF-/ },
};
export type MediaType = keyof typeof FILE_TYPES;

const MEDIA_TYPES = Object.keys(FILE_TYPES) as MediaType[];
export const PDF_TYPE = 'application/pdf' satisfies MediaType;
export const IMAGE_TYPES = MEDIA_TYPES.filter((type) => type !== PDF_TYPE);

/** What people send in good faith, and what they can do about it. */
const REMEDIES: [starts: RegExp, remedy: string][] = [
  [
    /^.{4}ftyp(hei[cxms]|hev[cx]|mif1|msf1)/s,
    'is a HEIC picture. Export it as JPEG, or on an iPhone choose Settings, Camera, Formats, Most Compatible and take it again.',
  ],
  [/^.{4}ftypavi[fs]/s, 'is an AVIF picture. Save it as JPEG or PNG.'],
  [/^(\xef\xbb\xbf)?\s*(<[?!][^]*)?<svg\b/i, 'is an SVG drawing, which can carry scripts. Save it as PNG.'],
  [/^(II\*\0|MM\0\*)/, 'is a TIFF or raw picture. Save it as JPEG or PNG.'],
  [/^BM.{4}\0{4}/s, 'is a BMP picture. Save it as JPEG or PNG.'],
];

/** A negative place counts from the end. */
export async function textAt(path: string, place: number, length: number): Promise<string> {
  const file = await open(path);
  try {
    const start = place < 0 ? Math.max(0, (await file.stat()).size + place) : place;
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, start);
    return buffer.toString('latin1', 0, bytesRead);
  } finally {
    await file.close();
  }
}

/** What a file is by its first bytes. */
export async function sniffFile(path: string): Promise<{ type?: MediaType; remedy?: string }> {
  const start = await textAt(path, 0, 1024);
  if (!start) return { remedy: 'is empty. Choose it again.' };
  return {
    type: MEDIA_TYPES.find((type) => FILE_TYPES[type].starts.test(start)),
    remedy: REMEDIES.find(([starts]) => starts.test(start))?.[1],
  };
}

export function typeByName(name: string): MediaType | undefined {
  const ending = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '';
  return MEDIA_TYPES.find((type) => FILE_TYPES[type].endings.includes(ending));
}

/** Without folders, or characters that could hide its true ending. */
export function plainName(given: string): string {
  const last = given.split(/[/\\]/).at(-1)!;
  const visible = last.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '').normalize('NFC');
  return [...visible.replace(/^[\s.]+|[\s.]+$/g, '')].slice(-150).join('') || 'file';
}

/** A name whose ending tells the truth, so that a saved file opens as what it is. */
export function nameFor(given: string, type: string): string {
  const name = plainName(given);
  if (!Object.hasOwn(FILE_TYPES, type) || typeByName(name) === type) return name;
  return `${typeByName(name) ? name.replace(/\.\w+$/, '') : name}.${FILE_TYPES[type as MediaType].endings[0]}`;
}
