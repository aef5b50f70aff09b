import { Body, Controller, Delete, Param, Post } from '@nestjs/common';
import { maySignIn, MemberName, memberInPath, memberName } from '@chancery/members/api';
import {
  Acting,
  type Actor,
  Actors,
  conflict,
  Database,
  EndsViewing,
  ReasonInput,
  Returns,
  ReturnsNothing,
  SignedIn,
  sql,
} from '@chancery/platform';
import { SignIn } from './sign-in';

const VIEWING_MINUTES = 60;

/** A super user sees the app as another member does, to answer "why can't I see this?". It belongs to one sign-in. */
@Controller()
export class ViewAsController {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
  ) {}

  @Post('members/:id/view-as')
  @SignedIn()
  @Returns(MemberName, 'Have this sign-in read as another member for an hour, and change nothing')
  start(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    actor.requireSuperUser('see the app as another member does');
    actor.requireMember('see the app as another member does');
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, id);
      if (member.id === actor.memberId) throw conflict('WRONG_STATE', 'That is you.');
      if (!maySignIn(member, tx.calendar))
        throw conflict('WRONG_STATE', `${member.sca_name} cannot sign in, and so sees what a visitor does.`);
      const until = new Date(tx.now.getTime() + VIEWING_MINUTES * 60_000);
      await tx.rows(
        sql`UPDATE sign_ins SET viewed_id = ${member.id}, viewing_until = ${until} WHERE id = ${actor.credentialId}`,
      );
      tx.audit({ action: 'viewed as', entity_type: 'members', entity_id: member.id, label: member.sca_name, reason });
      return memberName(member);
    });
  }

  @Delete('auth/view-as')
  @SignedIn()
  @EndsViewing()
  @ReturnsNothing('Stop reading as another member')
  async stop(@Acting() { viewer, credentialId: id, memberId, name, calendar }: Actor) {
    if (viewer === undefined) return;
    const { member_id } = (await this.db.find(SignIn, { id }))!;
    await this.db.command(
      await this.actors.at({ kind: 'member', id: member_id, name: viewer }, calendar),
      async (tx) => {
        await tx.rows(sql`UPDATE sign_ins SET viewed_id = NULL, viewing_until = NULL WHERE id = ${id}`);
        tx.audit({ action: 'viewing stopped', entity_type: 'members', entity_id: memberId, label: name });
      },
    );
  }
}
