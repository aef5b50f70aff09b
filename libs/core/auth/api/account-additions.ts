import { Injectable } from '@nestjs/common';
import { guards, maySignIn, type Member, MemberAbilities, OWN_DATA, type OwnDataSource } from '@chancery/members/api';
import {
  type Actor,
  allowed,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Contributes,
  type DetailExtension,
  DETAILS,
  type DetailSubject,
  Settings,
} from '@chancery/platform';
import { Ranks } from '@chancery/rbac/api';
import { isClosed } from './account-mail';
import { holdsGuardedPermission, REQUIRE_SECOND_FACTOR } from './second-factor/second-factor-rule';
import { SecondFactors } from './second-factor/second-factors';
import { SignIns } from './sign-ins';

/** What accounts add to a member's page, the home page and the download of one's data. */
@Injectable()
@Contributes(DETAILS)
@Contributes(ATTENTION)
@Contributes(OWN_DATA)
export class AccountAdditions implements DetailExtension, AttentionSource, OwnDataSource {
  readonly subject = 'member';

  constructor(
    private readonly ranks: Ranks,
    private readonly settings: Settings,
    private readonly factors: SecondFactors,
    private readonly signIns: SignIns,
  ) {}

  async extend(actor: Actor, member: DetailSubject) {
    const own = member.id === actor.memberId;
    const isGuardian = guards(actor, member as Member);
    const officer = actor.can(MemberAbilities.edit, member.branch_id);
    const controls = officer && member.id !== actor.personId && (await this.ranks.maySetCredentials(actor, member));
    return {
      actions: allowed({
        set_password: own || controls || (isGuardian && (await this.ranks.maySetCredentials(actor, member, true))),
        change_email: controls,
        view_as: !own && actor.kind === 'member' && actor.isSuperUser && maySignIn(member as Member, actor.calendar),
        invite:
          !own && (officer || isGuardian) && !isClosed(member as Member) && (member as Member).email_address !== null,
        remove_second_factor: controls && (await this.factors.isUsedBy(member.id)),
      }),
    };
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    const required = actor.memberId && this.settings.get(REQUIRE_SECOND_FACTOR) && holdsGuardedPermission(actor);
    if (!required || (await this.factors.of(actor.memberId!))) return [];
    return [
      {
        kind: 'act',
        title: 'Set up a second factor',
        detail: 'Until you do, your officer’s permissions give no power.',
        path: '/account',
      },
    ];
  }

  async ownData(actor: Actor, member: Member) {
    return {
      sign_ins: await this.signIns.of(actor, member.id),
      has_second_factor: Boolean(await this.factors.of(member.id)),
    };
  }
}
