// ExcelJS either holds a whole workbook in memory or, streaming, unpacks without a limit. So parts are scanned here.
import { createInflateRaw } from 'node:zlib';
import { tooLarge } from '@chancery/basics';
import { SHEET_LIMITS } from './sheet';

export interface XmlVisitor {
  open?(name: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(name: string): void;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const unescaped = (text: string) =>
  text.replace(/&(#x?)?(\w{1,8});/g, (whole, numeric: string | undefined, name: string) =>
    numeric ? String.fromCodePoint(parseInt(name, numeric === '#' ? 10 : 16)) : (ENTITIES[name] ?? whole),
  );

const patterns = new Map<string, RegExp>();
function attributeOf(tag: string, name: string): string | undefined {
  if (!patterns.has(name)) patterns.set(name, new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`));
  const found = patterns.get(name)!.exec(tag);
  return found ? unescaped(found[1] ?? found[2]!) : undefined;
}

function visit(xml: string, visitor: XmlVisitor): void {
  for (const piece of xml.split('<')) {
    const end = piece.indexOf('>');
    if (end < 0) continue;
    const tag = piece.slice(0, end);
    const name = /^\/?(?:\w+:)?(\w+)/.exec(tag)?.[1] ?? '';
    if (tag[0] !== '/') visitor.open?.(name, (attribute) => attributeOf(tag, attribute));
    if (tag[0] === '/' || tag.endsWith('/')) visitor.close?.(name);
    if (end + 1 < piece.length) visitor.text?.(unescaped(piece.slice(end + 1)));
  }
}

const MOST_BYTES = SHEET_LIMITS.unzippedMegabytes * 1024 * 1024;
const MOST_PIECE = 1 << 20;
const oversize = () => tooLarge(`A workbook may be at most ${SHEET_LIMITS.unzippedMegabytes} MB unzipped.`);

/** The XML files in an XLSX archive. A damaged one throws plain errors. */
export class WorkbookParts {
  private readonly entries = new Map<string, { stored: boolean; size: number; offset: number }>();
  private unzipped = 0;

  constructor(private readonly zip: Buffer) {
    const directoryEnd = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1');
    if (directoryEnd < 0) throw new Error('The archive has no directory.');
    let declared = 0;
    for (let at = zip.readUInt32LE(directoryEnd + 16); zip.readUInt32LE(at) === 0x02014b50;) {
      const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
      this.entries.set(zip.toString('utf8', at + 46, nameEnd), {
        stored: zip.readUInt16LE(at + 10) === 0,
        size: zip.readUInt32LE(at + 20),
        offset: zip.readUInt32LE(at + 42),
      });
      declared += zip.readUInt32LE(at + 24);
      at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    }
    if (declared > MOST_BYTES) throw oversize();
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** A part that the workbook lacks is empty. */
  async scan(name: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.entries.get(name);
    if (!entry) return;
    const { stored, size, offset } = entry;
    const start = offset + 30 + this.zip.readUInt16LE(offset + 26) + this.zip.readUInt16LE(offset + 28);
    const packed = this.zip.subarray(start, start + size);
    const decoder = new TextDecoder();
    let rest = '';
    for await (const chunk of stored ? [packed] : createInflateRaw({ chunkSize: 1 << 17 }).end(packed)) {
      // The sizes in the directory are only the archive's own word.
      if ((this.unzipped += (chunk as Buffer).length) > MOST_BYTES) throw oversize();
      const xml = rest + decoder.decode(chunk as Buffer, { stream: true });
      const whole = Math.max(0, xml.lastIndexOf('<'));
      visit(xml.slice(0, whole), visitor);
      rest = xml.slice(whole);
      if (rest.length > MOST_PIECE) throw new Error('A cell is longer than a spreadsheet allows.');
    }
    visit(rest, visitor);
  }
}
