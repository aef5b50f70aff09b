import { isUtf8 } from 'node:buffer';
import { invalidField } from '@chancery/basics';
import { unreadable } from './sheet';

const MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' };

function unicodeOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(MARKS).find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows by the zero half of each Latin letter.
  const sample = bytes.subarray(0, 400);
  const zeros = (offset: number) => sample.filter((byte, index) => !byte && index % 2 === offset).length;
  if (zeros(1) > sample.length / 4) return 'utf-16le';
  if (zeros(0) > sample.length / 4) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** A file that is UTF-8 in most places would come out garbled in any code page. */
function refuseMixed(bytes: Buffer): void {
  const text = bytes.toString('utf8');
  const sound = text.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0;
  if (!text.startsWith('\ufeff') && sound < text.split('\ufffd').length - 1) return;
  const row = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw unreadable(`The file mixes UTF-8 with another encoding, first on line ${row}. Save it as CSV UTF-8.`, row);
}

/** The text, and a notice if its encoding had to be assumed. */
export async function decodeText(bytes: Buffer, encoding?: string): Promise<{ text: string; notice?: string }> {
  const { default: iconv } = await import('iconv-lite');
  if (encoding && !iconv.encodingExists(encoding)) {
    throw invalidField('encoding', 'That encoding is not known. Try windows-1250 or macintosh.');
  }
  const known = unicodeOf(bytes) ?? encoding;
  // Only Excel for Mac ends lines with a bare carriage return.
  const assumed = bytes.includes(13) && !bytes.includes(10) ? 'macintosh' : 'windows-1252';
  const text = iconv.decode(bytes, known ?? assumed).replace(/^\ufeff+/, '');
  if (text.includes('\0')) throw unreadable('The file holds NUL characters, so it is not CSV, TSV or XLSX.');
  if (known) return { text };
  refuseMixed(bytes);
  // Western names have an accent here and there. A whole word of them is another script's code page.
  const foreign = /[\u00a1-\u00ff]{5}/.exec(text);
  if (foreign) {
    const row = text.slice(0, foreign.index).split(/\r\n?|\n/).length;
    throw unreadable(
      `Line ${row} is neither Unicode nor ${assumed}. Save the file as CSV UTF-8, or name its encoding.`,
      row,
    );
  }
  const example = /[\p{L}]{0,20}[\u0080-\uffff][\p{L}]{0,20}/u.exec(text)?.[0];
  const notice = `The file is not Unicode, and was read as ${assumed}. If “${example}” looks wrong, name its encoding or save it as CSV UTF-8.`;
  return { text, notice };
}
