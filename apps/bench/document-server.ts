import { Controller, Get, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { openDocument, PDF_TYPE, receiveFiles, storeDocument } from '@chancery/documents/api';
import { Actors, Clock, Database, Domain, Domains, IntId, Open } from '@chancery/platform';
import { createServer } from '../api/application';
import { domains } from '../api/domains';

/** The least that an owner of documents can be. The core's own take 10 MB, or scale a picture down. */
@Controller('scans')
class ScansController {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
  ) {}

  @Post()
  @Open()
  add(@Req() request: FastifyRequest) {
    return receiveFiles(request, { types: [PDF_TYPE] }, async ([file]) =>
      this.db.command(await this.actors.system(), (tx) => storeDocument(tx, 'Scans.Scan', file)),
    );
  }

  @Get(':id')
  @Open()
  read(@IntId('Scan') id: number) {
    return openDocument(this.db, id);
  }
}

@Domain({ name: 'Scans', description: 'For the benchmark.', controllers: [ScansController] })
class ScansModule {}

export async function serveDocuments(dataDir: string): Promise<void> {
  const config = { dataDir, databaseUrl: process.env.DATABASE_URL!, publicUrl: 'http://127.0.0.1', demo: false };
  const app = await createServer(config, new Clock(), new Domains([...domains.modules, ScansModule]));
  await app.listen(0, '127.0.0.1');
  console.log(`The server is ready at ${await app.getUrl()}`);
}
