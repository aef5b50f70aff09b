import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Controller, Get, Post, Query, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import {
  Acting,
  Actor,
  conflict,
  Flag,
  invalidField,
  kingdomAbility,
  Needs,
  OPTIONAL,
  Returns,
  TakesFile,
  tooLarge,
} from '@chancery/platform';
import { KmpImport, type KmpImportOptions } from './kmp-import';
import { MOST_KEY_FILE_BYTES, notAKeyFile } from './reading/hosted-archive';
import { KmpProgress, KmpReport } from './report-shapes';

export const KmpAbilities = { import: kingdomAbility('kmp.import', 'import a kingdom from KMP, if also a super user') };

const MOST_BYTES = 1024 ** 3;
const IDLE = { stage: 'idle', percent: 0 };

class KmpImportQuery {
  @Flag(OPTIONAL) dry_run?: boolean;
}

/** Held in memory only. Reading goes on past the limit, so that the parts after it arrive. */
async function keyIn(file: Readable): Promise<Buffer> {
  let key = Buffer.alloc(0);
  for await (const piece of file) if (key.length <= MOST_KEY_FILE_BYTES) key = Buffer.concat([key, piece as Buffer]);
  return key;
}

/** Streams the upload to the path, and returns the fields that came with it. */
async function receive(request: FastifyRequest, path: string): Promise<KmpImportOptions> {
  const oversize = tooLarge('An upload may be at most 1 GB. Gzip the file, or use chancery import kmp.');
  if (Number(request.headers['content-length']) > MOST_BYTES) throw oversize;
  const options: KmpImportOptions = {};
  let received = false;
  try {
    for await (const part of request.parts({
      limits: { fileSize: MOST_BYTES, files: 2, fields: 5, fieldSize: MOST_KEY_FILE_BYTES },
    })) {
      if (part.fieldname === 'key_file') {
        // A field that was sent as application/json arrives parsed.
        const text =
          part.type === 'field' && (typeof part.value === 'string' ? part.value : JSON.stringify(part.value));
        const key = part.type === 'file' ? await keyIn(part.file) : Buffer.from(text || '');
        options.key_file = key.length ? key : undefined;
      } else if (part.type === 'file') {
        await pipeline(part.file, createWriteStream(path, { mode: 0o600, flags: 'wx' }));
        received = true;
      } else if (part.fieldname === 'passphrase' || part.fieldname === 'database')
        options[part.fieldname] = String(part.value) || undefined;
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === 'write') throw error;
    if ((error as NodeJS.ErrnoException).code === 'FST_REQ_FILE_TOO_LARGE') throw oversize;
    received = false;
  }
  if (!received) throw invalidField('file', 'Send a whole file, as the multipart field "file".');
  if (options.key_file && options.key_file.length > MOST_KEY_FILE_BYTES) throw notAKeyFile();
  return options;
}

@Controller('imports/kmp')
export class KmpImportController {
  private progress: KmpProgress = IDLE;

  constructor(private readonly importer: KmpImport) {}

  @Post()
  @Needs(KmpAbilities.import)
  @TakesFile()
  @Returns(
    KmpReport,
    'Import a KMP dump or backup. The multipart fields passphrase, key_file and database may come with it',
  )
  async run(@Acting() actor: Actor, @Req() request: FastifyRequest, @Query() { dry_run }: KmpImportQuery) {
    actor.requireSuperUser('import a kingdom');
    if (this.progress !== IDLE) throw conflict('BUSY', 'An import is already under way.');
    const folder = await mkdtemp(join(tmpdir(), 'chancery-'));
    this.progress = { stage: 'Receiving the file', percent: 0 };
    try {
      const path = join(folder, 'upload');
      return await this.importer.run(
        actor,
        path,
        { ...(await receive(request, path)), dry_run },
        (progress) => (this.progress = progress),
      );
    } finally {
      this.progress = IDLE;
      await rm(folder, { recursive: true, force: true });
    }
  }

  @Get('progress')
  @Needs(KmpAbilities.import)
  @Returns(KmpProgress, 'Read how far this server’s import has come')
  read() {
    return this.progress;
  }
}
