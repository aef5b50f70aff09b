import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  Actors,
  conflict,
  Database,
  fieldRefusal,
  forbidden,
  invalidField,
  Registry,
  sql,
  type Transaction,
} from '@chancery/platform';
import { memberInField, memberInPath, memberName } from '../find-member';
import { Member, MemberAbilities } from '../member';
import { birthChanges } from '../member-rules';
import { emptyRecord } from './empty-record';
import type { MergeInput, MergeOutcome } from './identity-shapes';
import { allColumns, dropRows, isStamp, MEMBER_RECORDS } from './member-records';
import { mergeFields } from './merge-fields';

const OVERLAPS = ['23505', '23P01'];

/** Makes two records of one person into one. Whatever power moves is judged by the gate, as any other change of it is. */
@Injectable()
export class MergeMembers {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
    private readonly actors: Actors,
    private readonly trees: BranchTrees,
  ) {}

  merge(actor: Actor, ref: string, { duplicate_id, take = {} }: MergeInput, dryRun = false): Promise<MergeOutcome> {
    if (!Object.values(take).every((side) => side === 'survivor' || side === 'duplicate'))
      throw invalidField('take', 'Each value of take is survivor or duplicate.');
    const work = async (tx: Transaction): Promise<MergeOutcome> => {
      await tx.takeTurn('merges');
      const survivor = await memberInPath(tx, ref, { lock: true });
      const duplicate = await memberInField(tx, duplicate_id, 'duplicate_id', { lock: true });
      await this.check(actor, survivor, duplicate);

      const tree = await this.trees.get(tx);
      const guardians = await tx.findAll(
        Member,
        { id: [survivor.guardian_id ?? 0, duplicate.guardian_id ?? 0] },
        { withDeleted: true },
      );
      const { fields, changes } = mergeFields(survivor, duplicate, take, {
        branch_id: ({ branch_id }) => [tree.get(branch_id)?.name],
        birth: ({ birth_month, birth_year }) => [[birth_month, birth_year].filter(Boolean).join('/')],
        guardian: ({ guardian_id, guardian_consented_at }) => [
          guardians.find(({ id }) => id === guardian_id)?.sca_name,
          guardian_consented_at && '(consent given)',
        ],
      });
      const unknown = Object.keys(take).find((name) => !fields.some(({ field }) => field === name));
      if (unknown) throw invalidField('take', `The two records do not differ in a field named ${unknown}.`);
      if (survivor.email_address && changes.email_address === null)
        throw fieldRefusal('NO_ADDRESS', 'take', 'They sign in with their address, so it cannot be removed.');

      const sources = this.registry.all(MEMBER_RECORDS);
      await dropRows(tx, sources, [duplicate.id]);
      for (const source of sources) await source.merge?.(tx, duplicate.id, survivor);
      // First, so that its address is free for the survivor.
      await tx.update(
        Member,
        duplicate,
        { ...emptyRecord(duplicate, tx.now), merged_into_id: survivor.id },
        { action: 'merged away', reason: `Merged into ${survivor.sca_name}.` },
      );
      const moved = await this.move(tx, duplicate.id, survivor.id);
      const merged = await tx.update(Member, survivor, { ...changes, ...birthChanges(changes, tx.calendar, survivor) });
      tx.audit({
        action: 'merged',
        entity_type: 'members',
        entity_id: survivor.id,
        label: merged.sca_name,
        reason: `Took in the record of ${duplicate.sca_name}.`,
      });
      return { survivor: memberName(merged), duplicate: memberName(duplicate), fields, moved, applied: !dryRun };
    };
    return this.db.command(actor, work, { dryRun });
  }

  private async check(actor: Actor, survivor: Member, duplicate: Member): Promise<void> {
    for (const member of [survivor, duplicate]) {
      for (const ability of [MemberAbilities.merge, MemberAbilities.viewPrivate])
        actor.require(ability, member.branch_id);
      if (actor.personId === member.id) actor.requireSuperUser('merge their own record');
      // Whoever signs in as the survivor gains all that either record could open.
      if (!(await this.actors.outranks(actor, member.id)))
        throw forbidden(`${member.sca_name} holds powers that you do not. Ask someone who holds them too.`);
    }
    if (survivor.id === duplicate.id) throw fieldRefusal('SAME_MEMBER', 'duplicate_id', 'That is the same record.');
    if (actor.personId === duplicate.id)
      throw conflict('WRONG_STATE', 'You are signed in as the duplicate. Keep that record instead.');
    if (survivor.guardian_id === duplicate.id || duplicate.guardian_id === survivor.id)
      throw conflict('WRONG_STATE', 'One is the other’s guardian, so they are two people.');
    if (duplicate.account_status === 'suspended' && survivor.account_status !== 'suspended')
      throw conflict(
        'WRONG_STATE',
        `${duplicate.sca_name} is suspended, and a merge does not lift that. Keep the suspended record.`,
      );
  }

  private async move(tx: Transaction, from: number, to: number): Promise<MergeOutcome['moved']> {
    const moved = new Map<string, number>();
    for (const one of await allColumns(tx)) {
      if (!one.owner && !isStamp(one)) continue;
      const [table, column] = [sql.identifier(one.table), sql.identifier(one.column)];
      const [rows = 0] = await tx
        .column<number>(
          sql`WITH moved AS (UPDATE ${table} SET ${column} = ${to} WHERE ${column} = ${from} RETURNING 1) SELECT count(*) FROM moved`,
        )
        .catch((error: { code?: string }) => {
          if (!OVERLAPS.includes(error.code ?? '')) throw error;
          throw conflict(
            'MERGE_OVERLAP',
            `Both records have an entry in ${one.table.replaceAll('_', ' ')}, where a member can have only one. Remove one first.`,
          );
        });
      if (one.owner && rows) moved.set(one.table, (moved.get(one.table) ?? 0) + rows);
    }
    return [...moved].map(([table, rows]) => ({ table, rows }));
  }
}
