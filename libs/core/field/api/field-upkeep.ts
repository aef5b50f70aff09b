import { Injectable } from '@nestjs/common';
import { sampleGathering } from '@chancery/gatherings/api';
import { isMinor, Member, OWN_DATA, type OwnDataSource, samplePersona } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  Database,
  SAMPLE_DATA,
  type SampleData,
  sql,
  type Transaction,
} from '@chancery/platform';
import { FieldRecord, Pack } from './field-record';
import { STANDING } from './sign-ins.controller';

@Injectable()
@Contributes(OWN_DATA)
export class OwnSignIns implements OwnDataSource {
  constructor(private readonly db: Database) {}

  async ownData(_actor: Actor, { id }: Member) {
    return {
      gate_sign_ins: await this.db.rows(sql`SELECT g.name AS gathering, min(r.at) AS at
        FROM field_records r JOIN gatherings g ON g.id = r.gathering_id WHERE r.member_id = ${id} AND ${STANDING} GROUP BY g.id ORDER BY at`),
    };
  }
}

/** The gate of the gathering that is under way has been open for a while. */
@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleField implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const { id: gathering_id } = await sampleGathering(tx, 'underWay');
    const steward = await samplePersona(tx, 'seneschal');
    const pack = await tx.insert(
      Pack,
      { gathering_id, member_id: steward.id, works_gate: true, authorizes: false },
      false,
    );
    const crowd = await tx.findAll(Member, sql`email_address ~ '^(member[1-4][0-9]|marshal|seneschal)@'`);
    const people: Partial<FieldRecord>[] = [
      ...crowd.map((one) => ({ member_id: one.id, is_member: true, is_minor: isMinor(one, tx.calendar) })),
      { name: 'Dana Whitlock' },
      { name: 'Pip Whitlock', is_minor: true, adult_name: 'Dana Whitlock' },
    ];
    const arrival = (index: number) => new Date(tx.now.getTime() - (people.length - index) * 120_000);
    await tx.insertAll(
      FieldRecord,
      people.map((one, index) => ({
        ...one,
        gathering_id,
        pack_id: pack.id,
        key: `sample-${index}`,
        kind: 'sign_in' as const,
        at: arrival(index),
        received_at: tx.now,
      })),
      false,
    );
  }
}
