import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { FastifyRequest } from 'fastify';
import { DomainError, invalidField, tooLarge } from '@chancery/platform';
import { type CheckedFile, checkFile, type FileRules } from './check-file';
import { MOST_FILE_MEGABYTES } from './document';

export interface UploadRules extends FileRules {
  /** Of each file. */
  mostMegabytes?: number;
  /** One, unless it is given. */
  mostFiles?: number;
}

const MOST_REQUEST_MEGABYTES = 500;
const MEGABYTE = 2 ** 20;

/** Lends a private folder, which is removed however the work ends. */
export async function withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'chancery-upload-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function saveParts(request: FastifyRequest, rules: UploadRules, folder: string) {
  const { mostMegabytes = MOST_FILE_MEGABYTES, mostFiles = 1 } = rules;
  const inAll = Math.min(mostFiles * mostMegabytes, MOST_REQUEST_MEGABYTES);
  const together = mostFiles > 1 ? `, and all together ${inAll} MB` : '';
  const oversize = tooLarge(`A file may be at most ${mostMegabytes} MB${together}.`);
  const tooMany = tooLarge(`Send ${mostFiles > 1 ? `at most ${mostFiles} files` : 'one file'} at a time.`);
  const missing = invalidField('file', 'Send a file, as the multipart field "file".');
  if (Number(request.headers['content-length']) > inAll * MEGABYTE + mostFiles * 65_536) throw oversize;
  if (!request.isMultipart()) throw missing;

  let total = 0;
  // Counted here, because the parser would read all the rest before it refused.
  async function* counted(pieces: AsyncIterable<Buffer>) {
    let size = 0;
    for await (const piece of pieces) {
      if ((size += piece.length) > mostMegabytes * MEGABYTE || (total += piece.length) > inAll * MEGABYTE)
        throw oversize;
      yield piece;
    }
  }
  const saved: { path: string; name: string }[] = [];
  try {
    const limits = { fileSize: (mostMegabytes + 1) * MEGABYTE, fields: 10, fieldSize: 1000, parts: mostFiles + 20 };
    for await (const part of request.parts({ limits })) {
      if (part.type !== 'file') continue;
      if (part.fieldname !== 'file') throw missing;
      if (saved.length === mostFiles) throw tooMany;
      const path = join(folder, `sent-${saved.length}`);
      await pipeline(counted(part.file), createWriteStream(path, { mode: 0o600 }));
      saved.push({ path, name: part.filename ?? '' });
    }
  } catch (error) {
    const { code, path, syscall } = error as NodeJS.ErrnoException;
    if (error instanceof DomainError || path || syscall === 'write') throw error;
    if (code === 'FST_PARTS_LIMIT') throw tooMany;
    if (code === 'FST_REQ_FILE_TOO_LARGE') throw oversize;
    throw invalidField('file', 'The upload is incomplete or malformed. Send it again.');
  }
  if (!saved.length) throw missing;
  return saved;
}

/**
 * Streams the multipart fields `file` to scratch files, checks each, and lends them to `work` in the order sent. One
 * bad file refuses them all. Check access first, and start the command inside `work`, so that no slow phone holds a
 * connection to the database. `folder` is for whatever the owner makes of them.
 */
export function receiveFiles<T>(
  request: FastifyRequest,
  rules: UploadRules,
  work: (files: [CheckedFile, ...CheckedFile[]], folder: string) => Promise<T>,
): Promise<T> {
  return withScratchFolder(async (folder) => {
    const files: CheckedFile[] = [];
    for (const { path, name } of await saveParts(request, rules, folder))
      files.push(await checkFile(path, name, rules, `${path}-clean`));
    return work(files as [CheckedFile, ...CheckedFile[]], folder);
  });
}
