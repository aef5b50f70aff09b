import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  actsFor,
  actsForSql,
  findMember,
  isInGoodStanding,
  isMinor,
  type Member,
  memberNameSql,
} from '@chancery/members/api';
import {
  type Actor,
  conflict,
  Database,
  fieldRefusal,
  forbidden,
  inNameOrder,
  Page,
  type Paging,
  type Reader,
  refusal,
  Registry,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Attendance, GatheringAbilities } from '../gathering';
import { gatheringInPath, isSteward, sharedWith } from '../gathering-access';
import { isOver } from '../gathering-clock';
import { PROGRESS_OFFICES, type ProgressOffice } from '../gathering-points';
import type { AttendanceInput, OwnAttendance, SharedAttendance } from './attendance-shapes';
import { householdAt, ownMemberId } from './own-attendance';

/** RSVPs. They are private unless shared, so they leave no line in the audit log. */
@Injectable()
export class Attendances {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly registry: Registry,
  ) {}

  /** The reader's own, and those shared with them. The total counts no others. */
  async list(actor: Actor, id: string, paging: Paging): Promise<Page<SharedAttendance>> {
    const { calendar } = actor;
    const gathering = await gatheringInPath(this.db, id);
    const hosts =
      actor.can(GatheringAbilities.attendance, gathering.branch_id) || (await isSteward(this.db, actor, gathering));
    const kingdom = sharedWith('kingdom', calendar);
    const shared = hosts
      ? sharedWith('host', calendar)
      : actor.kind === 'member'
        ? kingdom
        : sql`${kingdom} AND a.progress_office_name IS NOT NULL`;
    const page = await Page.read<SharedAttendance & { branch_id: number | null }>(
      this.db,
      {
        select: sql`a.member_id, ${memberNameSql('a.member_id')} AS member, m.branch_id, a.public_note, ${kingdom} AS share_with_kingdom,
          a.progress_office_name IS NOT NULL AS is_royal_progress, a.progress_office_name, a.progress_branch_name`,
        from: sql`gathering_attendances a JOIN members m ON m.id = a.member_id`,
        where: sql`a.gathering_id = ${gathering.id} AND ${sql.or(shared, ownMemberId(actor) !== null && actsForSql(actor, 'm'))}`,
        order: sql`a.progress_office_name IS NULL, ${inNameOrder('m.sca_name')}, a.id`,
      },
      paging,
      { usual: 200, most: 1000 },
    );
    const tree = await this.trees.get();
    return page.map(({ branch_id, ...row }) => ({ ...row, branch: tree.ref(branch_id) }));
  }

  put(actor: Actor, id: string, ref: string, input: AttendanceInput): Promise<OwnAttendance> {
    return this.db.command(actor, async (tx) => {
      const { gathering, member, key, was } = await this.lock(tx, id, ref);
      if (!was) {
        if (gathering.cancelled_at) throw conflict('WRONG_STATE', 'This gathering is cancelled.');
        if (isOver(gathering, tx.now)) throw conflict('WRONG_STATE', 'This gathering is over.');
        if (actor.confined || !isInGoodStanding(member, tx.calendar))
          throw refusal(
            'ACCOUNT_NOT_ACTIVE',
            'Only an active account can say that it is coming. An officer can tell you more.',
          );
      }
      const progress = await this.progress(tx, member, input, was);
      const values = {
        ...progress,
        share_with_kingdom:
          (Boolean(input.share_with_kingdom) || progress.progress_office_name !== null) &&
          !isMinor(member, tx.calendar),
        share_with_hosting_group: input.share_with_hosting_group ?? false,
        share_with_crown: input.share_with_crown ?? false,
        public_note: input.public_note ?? null,
      };
      await (was ? tx.update(Attendance, was, values, false) : tx.insert(Attendance, { ...key, ...values }, false));
      return (await householdAt(tx, actor, gathering)).find(({ member_id }) => member_id === member.id)!;
    });
  }

  withdraw(actor: Actor, id: string, ref: string): Promise<void> {
    return this.db.command(actor, async (tx) => tx.remove(Attendance, (await this.lock(tx, id, ref)).was ?? [], false));
  }

  async progressOffices(reader: Reader, { agentId, calendar }: Actor): Promise<ProgressOffice[]> {
    const sources = agentId === null ? [] : this.registry.active(PROGRESS_OFFICES);
    return (await Promise.all(sources.map((source) => source.progressOffices(reader, agentId!, calendar)))).flat();
  }

  private async lock(tx: Transaction, id: string, ref: string) {
    const gathering = await gatheringInPath(tx, id);
    // Locked, so that a merge or an erasure does not pass this row by.
    const member = await findMember(tx, ref, { lock: true });
    if (!member || !actsFor(tx.actor, member))
      throw forbidden('Only a member, or their guardian, says whether they are coming.');
    const key = { gathering_id: gathering.id, member_id: member.id };
    return { gathering, member, key, was: await tx.find(Attendance, key) };
  }

  /** One that is marked already keeps its office's name, though the reign has ended. */
  private async progress(
    tx: Transaction,
    member: Member,
    { progress_office_id: id, is_royal_progress = Boolean(id) }: AttendanceInput,
    was?: Attendance,
  ) {
    if (!is_royal_progress) return { progress_office_name: null, progress_branch_name: null };
    if (was?.progress_office_name && !id)
      return { progress_office_name: was.progress_office_name, progress_branch_name: was.progress_branch_name };
    const own = member.id === tx.actor.memberId && !isMinor(member, tx.calendar);
    const office = (own ? await this.progressOffices(tx, tx.actor) : []).find((one) => !id || one.id === id);
    if (!office)
      throw fieldRefusal(
        'NO_ROYAL_OFFICE',
        'is_royal_progress',
        'Only the holder of a royal office marks a royal progress.',
      );
    return { progress_office_name: office.office_name, progress_branch_name: office.branch_name };
  }
}
