import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { Body, Controller, Get, Param, Post, Query, Req, Res, StreamableFile } from '@nestjs/common';
import { ApiBody } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Acting, Actor, ChecksOwnContent, Creates, Returns, SignedIn } from '@chancery/platform';
import { FieldBatch, FieldNews, FieldNewsQuery, FieldOutcome, FieldPack, PackMember } from './field-shapes';
import { Packs } from './packs';
import { ReceiveRecords } from './receive-records';

@Controller()
export class FieldController {
  constructor(
    private readonly packs: Packs,
    private readonly records: ReceiveRecords,
  ) {}

  @Post('gatherings/:id/field-packs')
  @SignedIn()
  @Creates(FieldPack, 'Take a gathering offline, as its gate’s worker or as an approver of any activity')
  async take(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const json = Readable.from(['{"data":', ...(await this.packs.take(actor, id)), '}'], { objectMode: false });
    // It is fetched on the way to a site, over a poor signal, and there may be no proxy to compress it.
    const packed = /\bgzip\b/.test(String(request.headers['accept-encoding']));
    if (packed) void reply.header('content-encoding', 'gzip');
    return new StreamableFile(packed ? json.pipe(createGzip()) : json, { type: 'application/json; charset=utf-8' });
  }

  @Post('gatherings/:id/field-records')
  @ChecksOwnContent()
  @SignedIn()
  @ApiBody({ type: FieldBatch })
  @Returns([FieldOutcome], 'Send what a device recorded. Sending a record again is harmless')
  receive(@Acting() actor: Actor, @Param('id') id: string, @Body() body: object) {
    return this.records.receive(actor, id, body);
  }

  @Get('field-packs/:id/news')
  @SignedIn()
  @Returns(FieldNews, 'Read the sign-ins that have reached the server, from all devices')
  news(@Acting() actor: Actor, @Param('id') id: string, @Query() { after }: FieldNewsQuery) {
    return this.packs.news(actor, id, after);
  }

  @Get('field-packs/:id/members/:member_id')
  @SignedIn()
  @Returns(PackMember, 'Read one member as a new pack would hold them')
  member(@Acting() actor: Actor, @Param('id') id: string, @Param('member_id') memberId: string) {
    return this.packs.member(actor, id, memberId);
  }
}
