import { posix } from 'node:path';
import type { Entry, ZipFile } from 'yauzl';
import { tooLarge } from '@chancery/basics';
import { SHEET_LIMITS } from './sheet';

/** Names come without their namespace prefix, which each writer chooses for itself. */
export interface XmlVisitor {
  open?(name: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface Relationship {
  id: string;
  /** The end of the type's address, which the strict and transitional formats share. */
  type: string;
  part: string;
}

const MOST_BYTES = SHEET_LIMITS.unzippedMegabytes * 1024 * 1024;
const MOST_PIECE = 1 << 20;
const MOST_PARTS = 20_000;
const MOST_DEPTH = 100;
/** Slips of careless writers that leave the structure whole. */
const HARMLESS = /disallowed character\.|undefined entity|malformed character entity|XML declaration|outside of root/;

const oversize = () => tooLarge(`A workbook may be at most ${SHEET_LIMITS.unzippedMegabytes} MB unzipped.`);
const localName = (name: string) => name.slice(name.indexOf(':') + 1);
const partKey = (name: string) => posix.join('/', name.replaceAll('\\', '/').replaceAll('%20', ' ')).toLowerCase();

function attributeOf(attributes: Record<string, string>, name: string): string | undefined {
  if (name in attributes) return attributes[name];
  for (const key in attributes) if (localName(key) === name && !key.startsWith('xmlns')) return attributes[key];
  return undefined;
}

const encodingOf = (start: Buffer) => ({ fffe: 'utf-16le', feff: 'utf-16be' })[start.toString('hex', 0, 2)] ?? 'utf-8';

/** The XML files in an XLSX archive. A damaged one throws plain errors. */
export class WorkbookParts {
  private unzipped = 0;

  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<WorkbookParts> {
    const { fromBufferPromise } = await import('yauzl');
    // Names are only looked up, never written to, so one that starts with a slash does no harm.
    const zip = await fromBufferPromise(bytes, { decodeStrings: false, validateEntrySizes: false });
    if (zip.entryCount > MOST_PARTS) throw tooLarge('The workbook has too many parts. Save the one sheet as CSV.');
    const entries = new Map<string, Entry>();
    let declared = 0;
    for await (const entry of zip.eachEntry()) {
      if ((declared += entry.uncompressedSize) > MOST_BYTES) throw oversize();
      entries.set(partKey(entry.fileNameRaw.toString()), entry);
    }
    return new WorkbookParts(zip, entries);
  }

  has(part: string): boolean {
    return this.entries.has(partKey(part));
  }

  /** What a part refers to. The archive's own relationships are those of `/`. */
  async relationshipsOf(part: string): Promise<Relationship[]> {
    const { dir, base } = posix.parse(partKey(part));
    const found: Relationship[] = [];
    await this.scan(`${dir}/_rels/${base}.rels`, {
      open(name, attribute) {
        if (name !== 'Relationship' || found.length > MOST_PARTS) return;
        const target = attribute('Target') ?? '';
        found.push({
          id: attribute('Id') ?? '',
          type: posix.basename(attribute('Type') ?? ''),
          part: /^[/\\]/.test(target) ? target : `${dir}/${target}`,
        });
      },
    });
    return found;
  }

  /** A part that the workbook lacks is empty. */
  async scan(part: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.entries.get(partKey(part));
    if (!entry) return;
    const parser = new (await import('saxes')).SaxesParser({ xmlns: false, position: false });
    let [depth, sinceTag] = [0, 0];
    parser.on('opentag', ({ name, attributes }) => {
      sinceTag = 0;
      if (++depth > MOST_DEPTH) throw new Error('The XML is nested deeper than any workbook’s.');
      visitor.open?.(localName(name), (wanted) => attributeOf(attributes, wanted));
    });
    parser.on('closetag', ({ name }) => {
      depth--;
      visitor.close?.(localName(name));
    });
    parser.on('text', (text) => visitor.text?.(text));
    parser.on('cdata', (text) => visitor.text?.(text));
    parser.on('error', (error) => {
      if (!HARMLESS.test(error.message)) throw error;
    });
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      // The sizes in the directory are only the archive's own word.
      if ((this.unzipped += chunk.length) > MOST_BYTES) throw oversize();
      if ((sinceTag += chunk.length) > MOST_PIECE) throw new Error('A cell is longer than a spreadsheet allows.');
      decoder ??= new TextDecoder(encodingOf(chunk));
      parser.write(decoder.decode(chunk, { stream: true }));
    }
    if (decoder) parser.close();
  }
}
