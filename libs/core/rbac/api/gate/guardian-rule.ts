import { Injectable } from '@nestjs/common';
import { ADULT_AGE, guardianOf, Member, MemberAbilities, reachesAge } from '@chancery/members/api';
import { type Calendar, Contributes } from '@chancery/platform';
import type { PowerChange } from './power-change';
import { POWER_RULES, type PowerRule } from './power-rule';

/** Who acts for the member now, and until when. */
function guardianship(member: Member | undefined, calendar: Calendar) {
  const id = member && !member.deleted ? guardianOf(member, calendar) : null;
  return { id, until: id === null ? -Infinity : reachesAge(member!, ADULT_AGE, calendar)!.getTime() };
}

/** A guardian sees the whole record and may set the password, so making or lengthening the link takes those powers. */
@Injectable()
@Contributes(POWER_RULES)
export class GuardianRule implements PowerRule {
  readonly tables = ['members'];

  async review(change: PowerChange): Promise<void> {
    const { actor } = change;
    for (const { before, after, row } of await change.rows(Member)) {
      const [was, is] = [guardianship(before, actor.calendar), guardianship(after, actor.calendar)];
      if (was.id === is.id && was.until === is.until) continue;
      await change.about(row.id, async () => {
        if (is.id !== null && (is.id !== was.id || is.until > was.until))
          change.requireNotOwn(is.id, 'name themselves a child’s guardian, or stay one for longer');
        for (const ability of [MemberAbilities.edit, MemberAbilities.viewPrivate])
          actor.require(ability, (before ?? row).branch_id);
        await change.requireRank(row.id, 'change the guardian');
      });
    }
  }
}
