import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { sql, tooLarge, type Transaction } from '@chancery/platform';
import { MOST_FILE_MEGABYTES, StoredDocument } from './document';
import { nameFor } from './file-types';

/** A `CheckedFile`, or something that the server made. */
export type FileToStore = { name: string; media_type: string } & ({ path: string } | { bytes: Uint8Array });

const CHUNK_BYTES = 256 * 1024;

/** Each is good only until the next is asked for. */
async function* chunksOf(file: FileToStore): AsyncGenerator<Buffer> {
  if ('bytes' in file) {
    for (let at = 0; at < file.bytes.length; at += CHUNK_BYTES)
      yield Buffer.from(file.bytes.subarray(at, at + CHUNK_BYTES));
    return;
  }
  const [handle, buffer] = [await open(file.path), Buffer.alloc(CHUNK_BYTES)];
  try {
    for (let read; (read = (await handle.read(buffer)).bytesRead);) yield buffer.subarray(0, read);
  } finally {
    await handle.close();
  }
}

/** Gives an absent document its bytes. */
export async function fillDocument(tx: Transaction, document: StoredDocument, file: FileToStore) {
  const sum = createHash('sha256');
  let [size, position] = [0, 0];
  for await (const chunk of chunksOf(file)) {
    if ((size += chunk.length) > MOST_FILE_MEGABYTES * 2 ** 20)
      throw tooLarge(`A file may be at most ${MOST_FILE_MEGABYTES} MB.`);
    sum.update(chunk);
    await tx.rows(
      sql`INSERT INTO document_chunks (document_id, position, content) VALUES (${document.id}, ${position++}, ${chunk})`,
    );
  }
  const { name, media_type } = file;
  const facts = { name: nameFor(name, media_type), media_type, size, sha256: sum.digest('hex'), absent: false };
  return tx.update(StoredDocument, document, facts, false);
}

/** Writes no audit entry: the owner's tells what the file means, under the owner's own guards. */
export async function storeDocument(tx: Transaction, kind: string, file: FileToStore): Promise<StoredDocument> {
  const awaited = { kind, name: '', media_type: file.media_type, size: 0, absent: true };
  return fillDocument(tx, await tx.insert(StoredDocument, awaited, false), file);
}

/** For good. The owner's row must have let go of it, or refer to it with `ON DELETE SET NULL`. */
export async function removeDocuments(tx: Transaction, ids: (number | null)[]): Promise<void> {
  if (ids.some(Boolean)) await tx.rows(sql`DELETE FROM documents WHERE id = ANY(${ids}::int[])`);
}
