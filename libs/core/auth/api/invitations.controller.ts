import { Body, Controller, Injectable, Param, Post } from '@nestjs/common';
import { Member, MemberAbilities, MemberName, memberName } from '@chancery/members/api';
import {
  Acting,
  Actor,
  BULK_ACTIONS,
  conflict,
  Contributes,
  Database,
  type GridBulkAction,
  Instant,
  Int,
  Needs,
  NULLABLE,
  Returns,
  SignedIn,
  sql,
} from '@chancery/platform';
import { Invitations, LACKS_PASSWORD } from './invitations';

class InvitationsInput {
  @Instant({ description: 'The members who were added at this instant, as all those of one import are.' })
  added_at!: Date;
}

class InvitationsQueued {
  @Int({ description: 'Those in reach who have an address of their own and no password.' }) invited!: number;
  @Instant({ ...NULLABLE, description: 'When the last mail will go.' }) last_at!: Date | null;
}

@Controller()
export class InvitationsController {
  constructor(private readonly invitations: Invitations) {}

  @Post('members/:id/invite')
  @SignedIn()
  @Returns(MemberName, 'Mail a member a link to choose their password')
  async invite(@Acting() actor: Actor, @Param('id') id: string) {
    return memberName(await this.invitations.invite(actor, id));
  }

  @Post('invitations')
  @Needs(MemberAbilities.edit)
  @Returns(InvitationsQueued, 'Invite everyone whom an import added, a few each minute')
  inviteAdded(@Acting() actor: Actor, @Body() { added_at }: InvitationsInput) {
    return this.invitations.inviteMany(actor, sql`created = ${new Date(added_at)}`);
  }
}

@Injectable()
@Contributes(BULK_ACTIONS)
export class InviteMany implements GridBulkAction {
  readonly key = 'invite';
  readonly label = 'Invite';
  readonly grids = ['Members.index.main'];

  constructor(
    private readonly db: Database,
    private readonly invitations: Invitations,
  ) {}

  offeredTo = (actor: Actor) => actor.can(MemberAbilities.edit);

  async each(actor: Actor, ref: string): Promise<string> {
    const { id, branch_id } = await this.invitations.invitable(actor, ref);
    actor.require(MemberAbilities.edit, branch_id);
    if (!(await this.db.find(Member, sql`id = ${id} AND ${LACKS_PASSWORD}`)))
      throw conflict('WRONG_STATE', 'They have a password already, or are registering.');
    return 'They are mailed a link to choose a password.';
  }

  async together(actor: Actor, ids: string[]) {
    await this.invitations.inviteMany(actor, sql`id = ANY(${ids.map(Number)})`);
    return {};
  }
}
