import { Controller, Delete, Get, Header, Param, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type CheckedFile, receiveFiles } from '@chancery/documents/api';
import { Acting, Actor, Database, Returns, ReturnsFile, ReturnsNothing, SignedIn, TakesFile } from '@chancery/platform';
import { memberInPath } from '../find-member';
import type { Member } from '../member';
import { MemberDetail } from '../member-shapes';
import { requireRecord } from '../privacy';
import { ReadMembers } from '../read-members';
import { openPhoto, PHOTO_RULES, replacePhoto, requireMayChangePhoto } from './photos';

export const KMP_PHOTO_PATH = 'members/profile-photo/:id';

@Controller('members')
export class PhotosController {
  constructor(
    private readonly db: Database,
    private readonly members: ReadMembers,
  ) {}

  @Get(':id/photo')
  @SignedIn()
  @ReturnsFile([...PHOTO_RULES.types], 'Read a member’s photo')
  async read(@Acting() actor: Actor, @Param('id') id: string) {
    const member = await memberInPath(this.db, id);
    requireRecord(actor, member);
    return openPhoto(this.db, member);
  }

  @Get('profile-photo/:id')
  @SignedIn()
  @Header('cache-control', 'no-store')
  @ReturnsFile([...PHOTO_RULES.types], 'Read a member’s photo at KMP’s address')
  readAsKmp(@Acting() actor: Actor, @Param('id') id: string) {
    return this.read(actor, id);
  }

  @Post(':id/photo')
  @SignedIn()
  @TakesFile()
  @Returns(MemberDetail, 'Set or replace a member’s photo')
  async set(@Acting() actor: Actor, @Param('id') id: string, @Req() request: FastifyRequest) {
    requireMayChangePhoto(actor, await memberInPath(this.db, id));
    const member = await receiveFiles(request, PHOTO_RULES, ([file]) => this.change(actor, id, file));
    return this.members.present(actor, member);
  }

  @Delete(':id/photo')
  @SignedIn()
  @ReturnsNothing('Remove a member’s photo')
  async remove(@Acting() actor: Actor, @Param('id') id: string) {
    await this.change(actor, id, null);
  }

  private change(actor: Actor, ref: string, file: CheckedFile | null): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true });
      requireMayChangePhoto(actor, member);
      const action = file ? 'photo set' : 'photo removed';
      if (file || member.photo_id)
        tx.audit({ action, entity_type: 'members', entity_id: member.id, label: member.sca_name });
      return replacePhoto(tx, member, file);
    });
  }
}
