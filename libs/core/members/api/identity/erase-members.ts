import { Injectable } from '@nestjs/common';
import {
  type Actor,
  conflict,
  Database,
  groupBy,
  Registry,
  SEND_MAIL,
  SendMail,
  sql,
  type Sql,
  type Transaction,
} from '@chancery/platform';
import { idsOf, memberInPath } from '../find-member';
import { Member, MemberAbilities } from '../member';
import { emptyRecord } from './empty-record';
import { allColumns, dropRows, type Forget, isStamp, MEMBER_RECORDS, type TableColumn } from './member-records';
import { holdsProse, scrubTable } from './scrub-table';
import { detailsEverOf, ERASED, type Traces, tracesOf } from './traces';

/** What officers wrote of the member in the member's own rows. */
const REMARKS = ['reason', 'end_reason', 'notes'];
/** What the kingdom itself runs on, and other people's own details. */
const UNTOUCHED = ['settings', 'migrations', 'members'];

const anyIs = (columns: TableColumn[], ids: number[]): Sql =>
  sql.or(sql`FALSE`, ...columns.map(({ column }) => sql`${sql.identifier(column)} = ANY(${ids})`));

/** Takes a person out of the kingdom's records. What they held and did remains, under a record without a name. */
@Injectable()
export class EraseMembers {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
    private readonly mail: SendMail,
  ) {}

  async erase(actor: Actor, ref: string, reason: string): Promise<void> {
    const mails = await this.db.command(actor, async (tx) => {
      await tx.takeTurn('merges');
      const member = await memberInPath(tx, ref, { lock: true, withDeleted: true });
      for (const ability of [MemberAbilities.erase, MemberAbilities.viewPrivate])
        actor.require(ability, member.branch_id);
      if (member.erased_at) throw conflict('WRONG_STATE', 'This member is erased already.');
      if (actor.personId === member.id) throw conflict('WRONG_STATE', 'Another officer must erase your record.');
      const ids = await idsOf(tx, member);
      const details = await detailsEverOf(tx, ids);
      await this.takeFromRelatives(tx, ids, details);
      const traces = await tracesOf(tx, ids, details);
      await tx.rows(sql`SELECT set_config('chancery.erasing', 'on', TRUE)`);

      const forget: Forget = async (table, rows) =>
        void (await tx.rows(sql`UPDATE audit_log SET label = ${ERASED}, reason = NULL, before = NULL, after = NULL
          WHERE entity_type = ${table} AND entity_id IN (${rows})`));
      const sources = this.registry.all(MEMBER_RECORDS);
      for (const source of sources) await source.erase?.(tx, ids, forget);
      await dropRows(tx, sources, ids);
      const gone = await this.forgetMail(tx, ids, traces.own);
      await this.scrub(tx, ids, traces);
      await forget('members', sql`SELECT unnest(${ids}::int[])`);

      const records = await tx.findAll(Member, { id: ids }, { withDeleted: true, lock: true });
      await tx.updateAll(
        Member,
        records.map((one) => [one, { ...emptyRecord(one, tx.now), sca_name: ERASED, erased_at: tx.now }]),
        false,
      );
      tx.audit({
        action: 'erased',
        entity_type: 'members',
        entity_id: member.id,
        label: ERASED,
        reason: traces.all.scrub(reason) as string,
      });
      return gone;
    });
    await this.mail.removeFiles(mails);
  }

  /** An address that they ever had is theirs, though relatives' mail is sent to it, unless another member holds it now. */
  private async takeFromRelatives(tx: Transaction, ids: number[], texts: string[]): Promise<void> {
    await tx.rows(sql`UPDATE members m SET shared_address = NULL WHERE shared_address = ANY(${texts}::citext[])
      AND NOT EXISTS (SELECT FROM members holder WHERE holder.email_address = m.shared_address AND holder.id <> ALL(${ids}))`);
  }

  /** Mail to them goes. Sent mail that names them loses its copy, and is drawn again from what is left when it is read. */
  private async forgetMail(tx: Transaction, ids: number[], own: Traces): Promise<string[]> {
    const theirs = await tx.column<string>(sql`DELETE FROM jobs WHERE payload ->> 'member_id' = ANY(${ids.map(String)})
      OR lower(payload #>> '{to,address}') = ANY(${own.texts.map((text) => text.toLowerCase())})
      OR payload #>> '{to,address}' IN (SELECT email_address::text FROM members WHERE id = ANY(${ids})) AND NOT payload ? 'member_id' RETURNING uid::text`);
    const naming = await tx.column<string>(sql`UPDATE jobs SET payload = payload - 'sent'
      WHERE name = ${SEND_MAIL} AND payload::text ~* ${own.sieve || '$^'} RETURNING uid::text`);
    return [...theirs, ...naming];
  }

  private async scrub(tx: Transaction, ids: number[], { all, own }: { all: Traces; own: Traces }): Promise<void> {
    const tables = groupBy(await allColumns(tx), ({ table }) => table);
    const log = tables.get('audit_log')!.filter(holdsProse);
    for (const [name, columns] of tables) {
      if (UNTOUCHED.includes(name) || name === 'audit_log') continue;
      const table = sql.identifier(name);
      const prose = columns.filter(holdsProse);
      const owners = columns.filter(({ owner }) => owner);
      const about = anyIs(
        owners.filter(({ column }) => column === 'member_id'),
        ids,
      );
      for (const { column } of prose.filter((one) => REMARKS.includes(one.column) && owners.length))
        await tx.rows(
          sql`UPDATE ${table} SET ${sql.identifier(column)} = 'Erased.' WHERE ${sql.identifier(column)} <> '' AND (${about})`,
        );
      await scrubTable(tx, prose, own, sql`TRUE`);
      await scrubTable(tx, prose, all, anyIs(owners, ids));
      // A name that was copied from whoever wrote the row, such as a note's author.
      await scrubTable(
        tx,
        prose.filter(({ column }) => /^(author|actor)_name$/.test(column)),
        all,
        anyIs(columns.filter(isStamp), ids),
      );
      if (!owners.length || !columns.some(({ column, type }) => column === 'id' && type === 'int4')) continue;
      const entries = (rows: Sql) =>
        sql`entity_type = ${name} AND entity_id IN (SELECT id FROM ${table} WHERE ${rows})`;
      await tx.rows(
        sql`UPDATE audit_log SET reason = NULL, before = before - ${REMARKS}::text[], after = after - ${REMARKS}::text[] WHERE ${entries(about)}`,
      );
      await scrubTable(tx, log, all, entries(anyIs(owners, ids)));
    }
    await tx.rows(
      sql`UPDATE audit_log SET actor_name = ${ERASED} WHERE actor_kind = 'member' AND actor_id = ANY(${ids})`,
    );
    await scrubTable(tx, log, own, sql`TRUE`);
    await scrubTable(
      tx,
      tables.get('members')!.filter(({ column }) => column === 'additional_info'),
      own,
      sql`TRUE`,
    );
  }
}
