import '@fastify/multipart';
import { applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { DomainError, invalidField, tooLarge } from '@chancery/basics';

/** Describes a route that calls `readUpload`. */
export const TakesFile = () =>
  applyDecorators(
    ApiConsumes('multipart/form-data'),
    ApiBody({
      schema: { type: 'object', required: ['file'], properties: { file: { type: 'string', format: 'binary' } } },
    }),
  );

/** The bytes of the multipart field `file`. Its name and declared type are the sender's word, and are not read. */
export async function readUpload(request: FastifyRequest, mostMegabytes: number): Promise<Buffer> {
  const fileSize = mostMegabytes * 1024 * 1024;
  const oversize = tooLarge(`A file may be at most ${mostMegabytes} MB.`);
  const missing = invalidField('file', 'Send a file, as the multipart field "file".');
  if (Number(request.headers['content-length']) > fileSize + 65_536) throw oversize;
  if (!request.isMultipart()) throw missing;
  try {
    const part = await request.file({ limits: { fileSize, files: 1, fields: 10, fieldSize: 1000 } });
    if (part?.fieldname !== 'file') throw missing;
    const bytes = await part.toBuffer();
    if (part.file.truncated) throw oversize;
    return bytes;
  } catch (error) {
    if (error instanceof DomainError) throw error;
    if ((error as { code?: string }).code === 'FST_REQ_FILE_TOO_LARGE') throw oversize;
    throw invalidField('file', 'The upload is incomplete or malformed. Send it again.');
  }
}
