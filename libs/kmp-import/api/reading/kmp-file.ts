import { createDecipheriv, pbkdf2Sync } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { DomainError, fieldRefusal, refusal } from '@chancery/platform';
import { HOSTED_MARK, hostedArchive } from './hosted-archive';
import { JsonPayload } from './json-payload';
import { cutOff, foreign, type RowParser, type SourceRow } from './source';
import { SqlDump } from './sql-dump';

const [SALT, IV, TAG] = [16, 28, 44];
const HEAD_BYTES = 512;
const OPENING_BYTES = 16_384;
const PIECE_BYTES = 64 * 1024;

const OTHER_FORMATS: [start: string, advice: string][] = [
  ['PGDMP', 'it is in pg_dump’s custom format. Make it plain with pg_restore --file'],
  ['BZh', 'it is packed with bzip2. Unpack it first'],
  ['\xfd7zXZ', 'it is packed with xz. Unpack it first'],
  ['\x28\xb5\x2f\xfd', 'it is packed with zstd. Unpack it first'],
  ['7z\xbc\xaf', 'it is a 7-Zip archive. Unpack it first'],
  ['Rar!', 'it is a RAR archive. Unpack it first'],
  ['PK\x03\x04', 'it is a zip archive or a workbook. Unpack it first'],
  ['CHANCERY', 'it is Chancery’s own backup. Use chancery restore'],
];

/** Of a file as it came, and again of what gzip held. */
function refuseOtherFormats(head: Buffer): void {
  const text = head.toString('latin1', 0, HEAD_BYTES);
  if (text.startsWith('ustar', 257)) throw foreign('it is a tar archive. Unpack it first');
  if (text.includes('"kmp-managed-backup-recovery-key"'))
    throw foreign('it is the key file. Give the .json.gz.enc archive, with this as its key');
  const other = OTHER_FORMATS.find(([start]) => text.startsWith(start));
  if (other) throw foreign(other[1]);
}

const chained = (...streams: [Readable, ...NodeJS.ReadWriteStream[]]) =>
  pipeline(streams, () => undefined) as unknown as Readable;

function markedEncoding(bytes: Buffer): string | undefined {
  return { fffe: 'utf-16le', feff: 'utf-16be', efbb: 'utf-8' }[bytes.toString('hex', 0, 2)];
}

function encodingOf(opening: Buffer): string {
  const declared = /SET NAMES '?latin1|client_encoding = '(LATIN1|WIN1252)'/i.test(opening.toString('latin1'));
  return markedEncoding(opening) ?? (declared ? 'windows-1252' : 'utf-8');
}

/** One of KMP's exports, known by its content and read as a stream. */
export class KmpFile {
  format = '';
  size = 0;
  /** Whether some bytes were not text in the file's encoding. A dump of all databases has such in MySQL's own tables. */
  hasStrayBytes = false;
  private raw?: ReturnType<typeof createReadStream>;
  private encrypted = false;

  constructor(
    private readonly path: string,
    private readonly passphrase?: string,
    private readonly keyFile?: Buffer,
  ) {}

  get bytesRead(): number {
    return this.raw?.bytesRead ?? 0;
  }

  async *rows(): AsyncGenerator<SourceRow[]> {
    let parser: RowParser | undefined;
    for await (const text of this.text()) {
      parser ??= text.trimStart().startsWith('{') ? new JsonPayload() : new SqlDump(text.slice(0, OPENING_BYTES));
      this.format = parser.format;
      yield parser.feed(text, false);
    }
    yield parser!.feed('', true);
  }

  private async *text(): AsyncGenerator<string> {
    const { getDecoder } = (await import('iconv-lite')).default;
    const strict = new TextDecoder('utf-8', { fatal: true });
    let opening = Buffer.alloc(0);
    let decode: ((bytes: Buffer) => string) | undefined;
    const start = () => {
      refuseOtherFormats(opening);
      if (opening.toString('hex', 0, 3) === '1f8b08') throw foreign('it is gzipped twice. Unpack it first');
      const encoding = encodingOf(opening);
      const decoder = getDecoder(encoding as 'utf8');
      decode = (bytes) => {
        try {
          if (encoding === 'utf-8' && !this.hasStrayBytes) strict.decode(bytes, { stream: true });
        } catch {
          this.hasStrayBytes = true;
        }
        return decoder.write(bytes);
      };
      return decode(opening);
    };
    for await (const bytes of this.bytes()) {
      if (decode) yield decode(bytes);
      else if ((opening = Buffer.concat([opening, bytes])).length >= OPENING_BYTES) yield start();
    }
    if (!decode) yield start();
  }

  private async *bytes(): AsyncGenerator<Buffer> {
    try {
      yield* await this.unpacked();
    } catch (error) {
      const { code = '', syscall } = error as NodeJS.ErrnoException;
      if (error instanceof DomainError || syscall) throw error;
      if (this.encrypted)
        throw fieldRefusal(
          'WRONG_PASSPHRASE',
          'passphrase',
          'The passphrase is wrong, or the file is damaged, cut off or not a .kmpbackup.',
        );
      throw code === 'Z_BUF_ERROR'
        ? cutOff()
        : refusal('DAMAGED', 'The gzip file is damaged. Export or copy it again.');
    } finally {
      this.raw?.destroy();
    }
  }

  private async unpacked(): Promise<Readable> {
    const file = await open(this.path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    this.size = (await file.stat()).size;
    await file.close();
    const head = buffer.subarray(0, bytesRead);
    if (!head.length) throw foreign('it is empty');
    refuseOtherFormats(head);

    const from = (start: number) => (this.raw = createReadStream(this.path, { start, highWaterMark: PIECE_BYTES }));
    const gunzip = () => createGunzip({ chunkSize: PIECE_BYTES });
    if (head.toString('latin1').startsWith(HOSTED_MARK))
      return chained(Readable.from(hostedArchive(from(0), this.keyFile), { objectMode: false }), gunzip());
    if (head.toString('hex', 0, 3) === '1f8b08') return chained(from(0), gunzip());
    if (markedEncoding(head) || head.subarray(0, 128).every((byte) => byte >= 32 || (byte >= 9 && byte <= 13)))
      return from(0);

    // A .kmpbackup has no mark of its own: it is salt, IV, tag and ciphertext.
    if (head.length <= TAG) throw foreign('it is not text');
    if (!this.passphrase)
      throw fieldRefusal(
        'NEEDS_PASSPHRASE',
        'passphrase',
        'The file is not an SQL dump. If it is a .kmpbackup, give its passphrase.',
      );
    this.encrypted = true;
    const key = pbkdf2Sync(this.passphrase, head.subarray(0, SALT), 100_000, 32, 'sha256');
    const decipher = createDecipheriv('aes-256-gcm', key, head.subarray(SALT, IV)).setAuthTag(head.subarray(IV, TAG));
    return chained(from(TAG), decipher, gunzip());
  }
}
