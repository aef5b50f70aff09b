import { Controller, Get, Header, Param, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Database,
  forbidden,
  Instant,
  JsonObject,
  Lists,
  Network,
  Open,
  Page,
  PageQuery,
  Registry,
  Returns,
  SignedIn,
  Text,
} from '@chancery/platform';
import { memberInPath } from '../find-member';
import { actsFor, mayErase, requireRecord } from '../privacy';
import { ReadMembers } from '../read-members';
import { MemberChange, MemberHistory } from './member-history';
import { OWN_DATA, TIMELINE, TimelineBar } from './profile-points';
import { PublicMembers, PublicName, PublicProfile } from './public-members';

class LookupQuery {
  @Text({ most: 100, pattern: [/[\p{L}\d].*[\p{L}\d]/u, 'needs at least two letters'] }) search!: string;
}

class OwnData {
  @Instant() exported!: Date;
  @JsonObject({ description: '`record` and `history`, and a section from each other domain.' }) sections!: object;
}

@Controller('members')
export class ProfileController {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
    private readonly members: ReadMembers,
    private readonly publicMembers: PublicMembers,
    private readonly changes: MemberHistory,
  ) {}

  @Get('lookup')
  @Open()
  @Returns([PublicName], 'Find adults by SCA name')
  lookUp(@Acting() actor: Actor, @Network() network: string, @Query() query: LookupQuery) {
    return this.publicMembers.lookUp(actor, network, query.search);
  }

  @Get(':id/profile')
  @Open()
  @Returns(PublicProfile, 'Read a public profile, by public id')
  profile(@Acting() actor: Actor, @Network() network: string, @Param('id') id: string) {
    return this.publicMembers.profile(actor, network, id);
  }

  @Get(':id/timeline')
  @SignedIn()
  @Returns([TimelineBar], 'Read what a member holds over time')
  async timeline(@Acting() actor: Actor, @Param('id') id: string) {
    const member = await memberInPath(this.db.prepared, id);
    requireRecord(actor, member);
    return (await Promise.all(this.registry.active(TIMELINE).map((source) => source.bars(actor, member)))).flat();
  }

  @Get(':id/history')
  @SignedIn()
  @Lists(MemberChange, 'List the changes to a member’s record')
  async history(@Acting() actor: Actor, @Param('id') id: string, @Query() query: PageQuery) {
    const member = await memberInPath(this.db, id);
    requireRecord(actor, member);
    return Page.of(await this.changes.of(actor, member), query);
  }

  @Get(':id/data')
  @SignedIn()
  @Header('content-disposition', 'attachment; filename="my-data.json"')
  @Returns(OwnData, 'Download one’s own data, one’s child’s, or a member’s for them')
  async ownData(@Acting() actor: Actor, @Param('id') id: string): Promise<OwnData> {
    const member = await memberInPath(this.db, id);
    if (!actsFor(actor, member) && !mayErase(actor, member))
      throw forbidden(
        'Only a member, their guardian, or an officer who answers such requests may download their data.',
      );
    // An officer fetches what the member would get, no more and no less.
    const owner = actsFor(actor, member)
      ? actor
      : new Actor({ kind: 'member', id: member.id, name: member.sca_name }, [], actor.calendar);
    const { actions, next_statuses, ...record } = await this.members.present(owner, member);
    // A plugin that is switched off still holds its data.
    const others = await Promise.all(this.registry.all(OWN_DATA).map((source) => source.ownData(owner, member, actor)));
    await this.db.command(actor, async (tx) =>
      tx.audit({ action: 'data downloaded', entity_type: 'members', entity_id: member.id, label: member.sca_name }),
    );
    return {
      exported: actor.calendar.now,
      sections: Object.assign({ record, history: await this.changes.of(owner, member) }, ...others),
    };
  }
}
