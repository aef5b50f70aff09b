import { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';
import { DomainError, notFound, raise, type Reader, sql } from '@chancery/platform';
import { StoredDocument } from './document';
import { FILE_TYPES, IMAGE_TYPES, type MediaType, nameFor } from './file-types';

/** One query for each chunk, so that a slow reader holds no connection. */
export async function* contentOf(reader: Reader, { id, size }: StoredDocument): AsyncGenerator<Buffer> {
  for (let [position, sent] = [0, 0]; sent < size; position++) {
    const [chunk] = await reader.column<Buffer>(
      sql`SELECT content FROM document_chunks WHERE document_id = ${id} AND position = ${position}`,
    );
    if (!chunk) throw new Error('The document was removed while it was being read.');
    sent += chunk.length;
    yield chunk;
  }
}

/** RFC 6266: a plain name for old programs, and the true one for the rest. */
function named(name: string): string {
  const plain = name.replace(/[^\w .()-]/g, '_');
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `filename="${plain}"${plain === name ? '' : `; filename*=UTF-8''${encoded}`}`;
}

/** The answer of an owner's route, once its rule has passed. `name` replaces the one that the file came with. */
export async function openDocument(reader: Reader, id: number, name?: string): Promise<StreamableFile> {
  const document = (await reader.find(StoredDocument, { id })) ?? raise(notFound('File'));
  if (document.absent)
    throw new DomainError(
      404,
      'FILE_ABSENT',
      'This file is on record, but has not been brought across from KMP. Ask whoever hosts this site to add it.',
    );
  const type = Object.hasOwn(FILE_TYPES, document.media_type) ? document.media_type : 'application/octet-stream';
  // A PDF can carry scripts, so it is saved rather than opened within this site.
  const manner = IMAGE_TYPES.some((image: MediaType) => image === type) ? 'inline' : 'attachment';
  return new StreamableFile(Readable.from(contentOf(reader, document), { objectMode: false }), {
    type,
    length: document.size,
    disposition: `${manner}; ${named(nameFor(name ?? document.name, type))}`,
  });
}
