import { createCipheriv, createDecipheriv, createHash, randomBytes, scryptSync } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { pipeline as chain, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';

// A backup is a header line, gzipped lines (encrypted, and then followed by their tag, if the header has a salt),
// and the SHA-256 of all that came before.

const MARK = 'CHANCERY-BACKUP';
const FORMAT = 1;
const [SUM_BYTES, TAG_BYTES] = [32, 16];
const CIPHER = 'aes-256-gcm';

const keyOf = (passphrase: string, salt: Buffer) =>
  scryptSync(passphrase.normalize('NFC'), salt, 32, { N: 2 ** 16, maxmem: 128 * 1024 ** 2 });

/** The file appears under its name only once it is whole. */
export async function writeBackupFile(path: string, text: AsyncIterable<string>, passphrase?: string): Promise<void> {
  const [salt, iv] = [randomBytes(16), randomBytes(12)];
  const header = Buffer.from(
    `${[MARK, FORMAT, ...(passphrase ? [salt.toString('hex'), iv.toString('hex')] : [])].join(' ')}\n`,
  );
  const cipher = passphrase ? createCipheriv(CIPHER, keyOf(passphrase, salt), iv).setAAD(header) : undefined;
  const sum = createHash('sha256');
  const summed = (bytes: Buffer) => (sum.update(bytes), bytes);
  async function* seal(packed: AsyncIterable<Buffer>) {
    yield summed(header);
    for await (const bytes of packed) yield summed(cipher?.update(bytes) ?? bytes);
    if (cipher) yield summed(Buffer.concat([cipher.final(), cipher.getAuthTag()]));
    yield sum.digest();
  }
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  try {
    await pipeline(
      Readable.from(text, { highWaterMark: 2 }),
      createGzip(),
      seal,
      createWriteStream(partial, { mode: 0o600, flush: true }),
    );
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

async function ends(path: string) {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const read = async (length: number, at: number) =>
      (await file.read(Buffer.alloc(length), 0, length, Math.max(0, at))).buffer;
    return { size, head: await read(128, 0), tail: await read(TAG_BYTES + SUM_BYTES, size - TAG_BYTES - SUM_BYTES) };
  } finally {
    await file.close();
  }
}

/** Whether the file begins as a backup does. It may still be damaged. */
export const isBackupFile = async (path: string): Promise<boolean> =>
  (await ends(path)).head.toString('latin1').startsWith(`${MARK} `);

async function* linesOf(stream: Readable): AsyncGenerator<string> {
  let rest = '';
  for await (const text of stream.setEncoding('utf8')) {
    const lines = (text as string).split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
  }
}

/** Checks the whole file against its checksum, and returns a way to read its lines. */
export async function openBackupFile(path: string, passphrase?: string): Promise<() => AsyncGenerator<string>> {
  const { size, head, tail } = await ends(path);
  const header = head.subarray(0, head.indexOf('\n') + 1);
  const [mark, format, salt, iv = ''] = header.toString().trim().split(' ');
  if (mark !== MARK) throw new Error('This is not a Chancery backup. For a file from KMP, use `chancery import kmp`.');
  if (Number(format) > FORMAT)
    throw new Error(`This backup has format ${format}, which is newer than this Chancery; upgrade Chancery.`);

  const sum = createHash('sha256');
  if (size > SUM_BYTES)
    for await (const bytes of createReadStream(path, { end: size - SUM_BYTES - 1 })) sum.update(bytes);
  if (!sum.digest().equals(tail.subarray(TAG_BYTES)))
    throw new Error('The backup is damaged or cut off: it does not match its checksum.');
  if (salt && !passphrase) throw new Error('The backup is encrypted. Give its passphrase.');
  const key = salt && keyOf(passphrase!, Buffer.from(salt, 'hex'));

  return async function* () {
    const body = createReadStream(path, { start: header.length, end: size - SUM_BYTES - (key ? TAG_BYTES : 0) - 1 });
    const decipher = key
      ? [createDecipheriv(CIPHER, key, Buffer.from(iv, 'hex')).setAAD(header).setAuthTag(tail.subarray(0, TAG_BYTES))]
      : [];
    const unpacked = createGunzip();
    chain([body, ...decipher, unpacked], () => undefined);
    try {
      yield* linesOf(unpacked);
    } catch (cause) {
      throw new Error(key ? 'The passphrase is wrong.' : 'The backup is damaged.', { cause });
    }
  };
}
