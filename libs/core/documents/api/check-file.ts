import { stat } from 'node:fs/promises';
import { DomainError, fieldRefusal, tooLarge } from '@chancery/platform';
import { MOST_FILE_MEGABYTES } from './document';
import { FILE_TYPES, type MediaType, nameFor, PDF_TYPE, plainName, sniffFile, textAt, typeByName } from './file-types';
import { inTurn, loadSharp, MOST_MEGAPIXELS, openImage } from './images';

export interface FileRules {
  types: readonly MediaType[];
  /** A larger picture is scaled down to this many pixels. */
  longestSide?: number;
  /** Leaves pictures as they came, with their location data, for an owner that stores only what it makes of them. */
  toConvert?: boolean;
}

/** A file on disk that is what it claims to be. */
export interface CheckedFile {
  path: string;
  name: string;
  media_type: MediaType;
}

const PDF_TAIL = 65_536;

const refused = (code: string, name: string, fault: string) => fieldRefusal(code, 'file', `“${name}” ${fault}`);
const damaged = (name: string) => refused('DAMAGED_FILE', name, 'is cut off or damaged. Save or take it again.');

async function typeOf(path: string, name: string, { types }: FileRules): Promise<MediaType> {
  const [{ type, remedy }, claimed] = [await sniffFile(path), typeByName(name)];
  if (!type || !types.includes(type)) {
    const words = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
      types.map((one) => FILE_TYPES[one].word),
    );
    throw refused('UNSUPPORTED_FILE', name, remedy ?? `is not a ${words} file, whatever its name. Send one that is.`);
  }
  // Phones and browsers often save one kind of picture under another's ending. That harms nobody, and is mended.
  if (claimed && (claimed === PDF_TYPE) !== (type === PDF_TYPE)) {
    const { word, endings } = FILE_TYPES[type];
    throw refused(
      'UNSUPPORTED_FILE',
      name,
      `holds a ${word}. If it is the right file, end its name in .${endings[0]}.`,
    );
  }
  return type;
}

/** Decodes all of it. Returns the path of the picture to keep: one that has nothing to lose stays byte for byte. */
async function checkImage({ path, name, media_type }: CheckedFile, rules: FileRules, spare: string): Promise<string> {
  const sharp = await loadSharp();
  const { width, height, ...has } = await sharp(path, { failOn: 'error', limitInputPixels: false }).metadata();
  if (width * height > MOST_MEGAPIXELS * 1e6)
    throw refused('IMAGE_TOO_LARGE', name, `has more than ${MOST_MEGAPIXELS} megapixels. Save it smaller.`);
  const { longestSide: side = Math.max(width, height) } = rules;
  // What a GIF carries cannot be seen from here.
  const tells = has.exif || has.xmp || has.iptc || has.comments?.length || media_type === 'image/gif';
  const image = await openImage(path);
  if (rules.toConvert || (!tells && Math.max(width, height) <= side)) {
    await image.resize(16, 16, { fit: 'fill' }).raw().toBuffer();
    return path;
  }
  image.resize(side, side, { fit: 'inside', withoutEnlargement: true });
  await image.toFormat(has.format, media_type === 'image/png' ? {} : { quality: 90 }).toFile(spare);
  if ((await stat(spare)).size > MOST_FILE_MEGABYTES * 2 ** 20)
    throw tooLarge(`“${name}” would take more than ${MOST_FILE_MEGABYTES} MB. Save it smaller.`);
  return spare;
}

/** Judges a file by its bytes, and refuses it at the field `file`. A picture that must be rewritten goes to `spare`. */
export async function checkFile(path: string, given: string, rules: FileRules, spare: string): Promise<CheckedFile> {
  const name = plainName(given);
  const media_type = await typeOf(path, name, rules);
  if (media_type === PDF_TYPE) {
    if (!(await textAt(path, -PDF_TAIL, PDF_TAIL)).includes('%%EOF')) throw damaged(name);
    return { path, name: nameFor(name, media_type), media_type };
  }
  // A library that does not load is the host's fault, and not the file's.
  await loadSharp();
  const kept = await inTurn(() => checkImage({ path, name, media_type }, rules, spare)).catch((error: Error) => {
    throw error instanceof DomainError || /no space left/i.test(error.message) ? error : damaged(name);
  });
  return { path: kept, name: nameFor(name, media_type), media_type };
}
