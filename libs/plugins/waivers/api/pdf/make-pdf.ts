import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type CheckedFile, MOST_FILE_MEGABYTES, openImage, PDF_TYPE } from '@chancery/documents/api';
import { fieldRefusal, tooLarge } from '@chancery/platform';
import type { Assembly } from './assemble';
import { assembleApart } from './assemble-apart';

export const MOST_FILES = 60;
const MOST_PAGES = 200;
const DPI = 150;
const [SHORT_SIDE, LONG_SIDE] = [8.5 * DPI, 11 * DPI];

const FAULTS = {
  encrypted: 'is locked with a password. Print it to a new PDF, or photograph the sheets.',
  broken: 'is cut off or damaged. Save or take it again.',
  animated: 'holds several pictures. Send each as a file of its own.',
  'too much work': 'takes too much work to read. Print it to a new PDF, or photograph the sheets.',
};

const unreadable = ({ name }: CheckedFile, index: number, fault: keyof typeof FAULTS) =>
  fieldRefusal('UNREADABLE_PAGE', 'file', `“${name}” (file ${index + 1}) ${FAULTS[fault]} Nothing was stored.`);

/** A wide picture gets a page on its side, so that it stays upright and as large as it can be. */
async function toPage(file: CheckedFile, index: number, path: string): Promise<void> {
  const image = await openImage(file.path);
  const { autoOrient: upright, pages = 1 } = await image.metadata();
  if (pages > 1) throw unreadable(file, index, 'animated');
  const [width, height] = upright.width > upright.height ? [LONG_SIDE, SHORT_SIDE] : [SHORT_SIDE, LONG_SIDE];
  await image
    .flatten({ background: 'white' })
    .resize(width, height, { fit: 'inside' })
    .toColourspace('b-w')
    .jpeg({ quality: 70 })
    .toFile(path)
    .catch((error: Error) => {
      throw /no space left/i.test(error.message) ? error : unreadable(file, index, 'broken');
    });
}

/** One PDF of all the files, in their order. None of the work is on the main thread. */
export async function makePdf(files: CheckedFile[], folder: string): Promise<{ path: string; pages: number }> {
  const parts: Assembly['parts'] = [];
  let bytes = 0;
  for (const [index, file] of files.entries()) {
    const isPdf = file.media_type === PDF_TYPE;
    const path = isPdf ? file.path : join(folder, `page-${index}.jpg`);
    if (!isPdf) await toPage(file, index, path);
    if ((bytes += (await stat(path)).size) > MOST_FILE_MEGABYTES * 2 ** 20)
      throw tooLarge(`Together these would take more than ${MOST_FILE_MEGABYTES} MB. Send them in several uploads.`);
    parts.push({ path, isPdf });
  }
  const output = join(folder, 'waivers.pdf');
  const outcome = await assembleApart({ parts, output, dpi: DPI, mostPages: MOST_PAGES });
  if ('pages' in outcome) return { path: output, pages: outcome.pages };
  if (outcome.fault === 'too many pages')
    throw tooLarge(`An upload may have at most ${MOST_PAGES} pages. Send them in several uploads.`);
  throw unreadable(files[outcome.part]!, outcome.part, outcome.fault);
}
