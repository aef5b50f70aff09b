import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  BULK_ACTIONS,
  conflict,
  Contributes,
  Database,
  formatDay,
  type GridBulkAction,
  refusal,
  sql,
  Text,
  unique,
} from '@chancery/platform';
import { ChangeMembers } from './change-members';
import { memberInPath } from './find-member';
import { Transitions } from './lifecycle/transitions';
import { Verification } from './lifecycle/verification';
import { Member, MemberAbilities } from './member';
import { VERIFY_MEMBERS } from './member-rules';
import { StatusInput } from './member-shapes';

const GRID = 'Members.index.main';

async function privateRecord(db: Database, actor: Actor, id: string): Promise<Member> {
  const member = await memberInPath(db, id);
  actor.require(MemberAbilities.viewPrivate, member.branch_id);
  return member;
}

/** Vouches for the number and the end that are on record, so it takes the right to read them. */
@Injectable()
@Contributes(BULK_ACTIONS)
export class VerifyMany implements GridBulkAction {
  readonly key = 'verify';
  readonly label = 'Verify';
  readonly grids = [GRID];

  constructor(
    private readonly db: Database,
    private readonly verification: Verification,
  ) {}

  offeredTo = (actor: Actor) =>
    actor.can(MemberAbilities.viewPrivate) && VERIFY_MEMBERS.some((ability) => actor.can(ability));

  async each(actor: Actor, id: string): Promise<string> {
    const member = await privateRecord(this.db, actor, id);
    actor.requireAny(VERIFY_MEMBERS, member.branch_id);
    const { membership_number, membership_expires_on } = member;
    // Verifying deletes the card, which may show a later end than the record does.
    if (await this.db.exists(sql`membership_cards WHERE member_id = ${member.id}`))
      throw conflict('CARD_WAITING', 'They have sent a card. Read it under Verification.');
    if (member.review_requested_at && !membership_number && !membership_expires_on) {
      await this.verification.approve(actor, id);
      return 'The registration is approved, with no membership on record.';
    }
    if (!membership_number || !membership_expires_on)
      throw refusal('NO_MEMBERSHIP', 'The member number or its end is not on record. Verify them from their page.');
    const end = formatDay(membership_expires_on);
    if (membership_expires_on < actor.calendar.today)
      throw refusal('MEMBERSHIP_LAPSED', `The membership ended on ${end}. Record its renewal from their page.`);
    if (member.membership_verified_at && !member.review_requested_at)
      throw conflict('WRONG_STATE', 'Already verified.');
    await this.verification.verifyMembership(actor, id, { membership_number, membership_expires_on });
    return `Verified as member ${membership_number}, until ${end}.`;
  }
}

@Injectable()
@Contributes(BULK_ACTIONS)
export class ChangeManyStatuses implements GridBulkAction<StatusInput> {
  readonly key = 'change_status';
  readonly label = 'Change status';
  readonly grids = [GRID];
  readonly input = StatusInput;

  constructor(private readonly transitions: Transitions) {}

  offeredTo = (actor: Actor) => actor.can(MemberAbilities.edit);

  async each(actor: Actor, id: string, { account_status, reason }: StatusInput): Promise<string> {
    await this.transitions.change(actor, id, account_status, reason);
    return `The account becomes ${account_status}.`;
  }
}

class HomeBranchInput {
  @Text() branch_id!: string;
}

@Injectable()
@Contributes(BULK_ACTIONS)
export class MoveMany implements GridBulkAction<HomeBranchInput> {
  readonly key = 'change_branch';
  readonly label = 'Change branch';
  readonly grids = [GRID];
  readonly input = HomeBranchInput;

  constructor(
    private readonly db: Database,
    private readonly changes: ChangeMembers,
    private readonly trees: BranchTrees,
  ) {}

  offeredTo = (actor: Actor) => actor.can(MemberAbilities.edit);

  async each(actor: Actor, id: string, { branch_id }: HomeBranchInput): Promise<string> {
    const tree = await this.trees.get();
    const [from, to] = [tree.get((await memberInPath(this.db, id)).branch_id), tree.inField(branch_id)];
    if (from?.id === to.id) throw conflict('WRONG_STATE', `Already in ${to.name}.`);
    await this.changes.update(actor, id, { branch_id });
    return `Moves ${from ? `from ${from.name} ` : ''}to ${to.name}.`;
  }
}

@Injectable()
@Contributes(BULK_ACTIONS)
export class CopyAddresses implements GridBulkAction {
  readonly key = 'copy_addresses';
  readonly label = 'Copy addresses';
  readonly grids = [GRID];

  constructor(private readonly db: Database) {}

  offeredTo = (actor: Actor) => actor.can(MemberAbilities.viewPrivate);

  /** A preview is not audited, so it holds no address. */
  async each(actor: Actor, id: string): Promise<string> {
    const { email_address, shared_address } = await privateRecord(this.db, actor, id);
    if (!email_address && !shared_address) throw refusal('NO_ADDRESS', 'No e-mail address is on record.');
    return 'Their e-mail address is in the list.';
  }

  together(actor: Actor, ids: string[]) {
    return this.db.command(actor, async (tx) => {
      const members = await tx.findAll(Member, { id: ids.map(Number) });
      const after = { grid: GRID, format: 'addresses', columns: ['email_address'], rows: members.length };
      tx.audit({ action: 'exported', entity_type: 'grids', label: 'Members', after });
      return {
        text: unique(members.map((member) => member.email_address ?? member.shared_address))
          .sort()
          .join(', '),
      };
    });
  }
}
