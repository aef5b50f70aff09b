import { fieldRefusal, refusal } from '@chancery/platform';
import { cutOff, foreign } from './source';

export const HOSTED_MARK = 'KMPBACKUP';
export const MOST_KEY_FILE_BYTES = 64 * 1024;

const VERSION = 2;
const ALGORITHM = 'XCHACHA20-POLY1305-SECRETSTREAM';
const MOST_HEADER_BYTES = 64 * 1024;
/** KMP writes frames of 4 MB. */
const MOST_FRAME_BYTES = 16 * 1024 * 1024;
const FRAME_OVERHEAD = 17;

interface KeyFile {
  format?: string;
  backup_id?: string;
  tenant?: { id?: string; slug?: string };
  data_encryption_key?: { value?: string };
}

interface Header {
  algorithm?: string;
  stream_header?: string;
  backup_id?: string;
}

const damaged = () => refusal('DAMAGED', 'The archive is damaged. Download it from KMP again.');
const keyRefusal = (code: string, message: string) => fieldRefusal(code, 'key_file', message);
export const notAKeyFile = () =>
  keyRefusal('WRONG_KEY', 'That is not KMP’s key file, whose name ends in .kmpbackup-key.json.');

/** The parser's own message is dropped, since it would quote the key. */
function parsed<T>(text: string): Partial<T> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function readKey(file?: Buffer) {
  if (!file)
    throw keyRefusal(
      'NEEDS_KEY_FILE',
      'This is a hosted kingdom’s archive. Give the .kmpbackup-key.json file that goes with it.',
    );
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[file.toString('hex', 0, 2)];
  const { format, backup_id, tenant, data_encryption_key } = parsed<KeyFile>(new TextDecoder(encoding).decode(file));
  const value = data_encryption_key?.value;
  const key = Buffer.from(typeof value === 'string' ? value : '', 'base64');
  const names = [tenant?.id, tenant?.slug, backup_id];
  if (format !== 'kmp-managed-backup-recovery-key' || key.length !== 32 || names.some((one) => typeof one !== 'string'))
    throw notAKeyFile();
  return { key, backup_id, context: names.join('|') };
}

/** Takes so many bytes at a time from a stream, or fewer at its end. */
function taker(source: AsyncIterable<Buffer>): (length: number) => Promise<Buffer> {
  const pieces = source[Symbol.asyncIterator]();
  let rest: Buffer = Buffer.alloc(0);
  return async (length) => {
    const held = [rest];
    for (let size = rest.length; size < length;) {
      const next = await pieces.next();
      if (next.done) break;
      size += next.value.length;
      held.push(next.value);
    }
    const all = held.length > 1 ? Buffer.concat(held) : rest;
    rest = all.subarray(length);
    return all.subarray(0, length);
  };
}

/** Decrypts a `.json.gz.enc` frame by frame: a mark, a JSON header, and libsodium's secretstream, each after its length. */
export async function* hostedArchive(source: AsyncIterable<Buffer>, keyFile?: Buffer): AsyncGenerator<Uint8Array> {
  const take = taker(source);
  const exactly = async (length: number) => {
    const bytes = await take(length);
    if (bytes.length < length) throw cutOff();
    return bytes;
  };
  const block = async (least: number, most: number) => {
    const length = (await exactly(4)).readUInt32BE();
    if (length < least || length > most) throw damaged();
    return exactly(length);
  };
  const version = (await exactly(HOSTED_MARK.length + 1)).at(-1);
  if (version !== VERSION) throw foreign(`its archive has version ${version}, and the one known is ${VERSION}`);
  const header = parsed<Header>((await block(2, MOST_HEADER_BYTES)).toString());
  const start = Buffer.from(typeof header.stream_header === 'string' ? header.stream_header : '', 'base64');
  if (header.algorithm !== ALGORITHM || start.length !== 24) throw damaged();
  const { key, backup_id, context } = readKey(keyFile);
  if (backup_id !== header.backup_id)
    throw keyRefusal(
      'WRONG_KEY',
      'That key file is for another backup. Each backup has its own: give the one that came with this archive.',
    );

  const { default: sodium } = await import('libsodium-wrappers');
  await sodium.ready;
  const state = sodium.crypto_secretstream_xchacha20poly1305_init_pull(start, key);
  for (let first = true; ; first = false) {
    const frame = await block(FRAME_OVERHEAD, MOST_FRAME_BYTES);
    const opened = sodium.crypto_secretstream_xchacha20poly1305_pull(state, frame, context);
    if (!opened && !first) throw damaged();
    if (!opened)
      throw keyRefusal(
        'WRONG_KEY',
        'The key does not open this archive: it is the wrong key, or one of the two files is damaged.',
      );
    const last = opened.tag === sodium.crypto_secretstream_xchacha20poly1305_TAG_FINAL;
    if (last && (await take(1)).length) throw damaged();
    yield opened.message;
    if (last) return;
  }
}
