import { Injectable } from '@nestjs/common';
import { PDF_TYPE, storeDocument } from '@chancery/documents/api';
import { Gathering, GatheringActivity, gatheringDates, Offering, sampleGathering } from '@chancery/gatherings/api';
import { samplePersona } from '@chancery/members/api';
import {
  addDays,
  addMonths,
  Contributes,
  pick,
  SAMPLE_DATA,
  type SampleData,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Grant, Role } from '@chancery/rbac/api';
import { sampleSheet } from './pdf/sample-sheet';
import { retentionDate } from './types/retention';
import { FORM_KIND, SCAN_KIND, Waiver, WaiverClosure, WaiverRequirement, WaiverType } from './waiver';

const TYPES: [name: string, about: string, years: number, activities: string[], exemptions: string[]][] = [
  [
    'Participation roster',
    'Signed by every adult who takes the field without a membership card.',
    7,
    ['Armoured combat', 'Rapier', 'Archery'],
    ['Everyone showed a membership card', 'The activity did not take place'],
  ],
  ['Gate sheet', 'The sheets on which everyone signs in.', 7, ['Court', 'Feast'], []],
  ['Youth waiver', 'Signed by a parent or guardian.', 20, ['Youth activities', 'Archery'], ['No minors took part']],
];

const sheet = async (tx: Transaction, kind: string, title: string) =>
  (await storeDocument(tx, kind, { name: title, media_type: PDF_TYPE, bytes: sampleSheet(title) })).id;

async function addType(tx: Transaction, [name, description, years, activities, exemption_reasons]: (typeof TYPES)[0]) {
  const type = await tx.insert(WaiverType, {
    name,
    description,
    exemption_reasons,
    retention_policy: { anchor: 'gathering_end_date', duration: { years } },
    document_id: await sheet(tx, FORM_KIND, name),
  });
  const asking = await tx.findAll(GatheringActivity, { name: activities });
  const rows = asking.map(({ id }) => ({ waiver_type_id: type.id, gathering_activity_id: id }));
  await tx.insertAll(WaiverRequirement, rows, false);
  return type;
}

async function appointSecretary(tx: Transaction): Promise<number> {
  const { id: member_id } = await samplePersona(tx, 'chancellor');
  const { id: role_id } = await tx.insert(Role, { name: 'Waiver Secretary', description: 'Checks and keeps waivers.' });
  await tx.rows(
    sql`INSERT INTO role_permissions SELECT ${role_id}, id FROM permissions WHERE starter_key = 'waivers.kingdom'`,
  );
  await tx.insert(
    Grant,
    { member_id, role_id, start_on: tx.calendar.startOf(addDays(tx.calendar.today, -400)) },
    false,
  );
  return member_id;
}

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleWaivers implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const { calendar } = tx;
    const [secretary, steward] = [await appointSecretary(tx), (await samplePersona(tx, 'seneschal')).id];
    const [roster, gate, youth] = [
      await addType(tx, TYPES[0]!),
      await addType(tx, TYPES[1]!),
      await addType(tx, TYPES[2]!),
    ];
    const [underWay, past] = [await sampleGathering(tx, 'underWay'), await sampleGathering(tx, 'past')];
    const after = ({ last_day }: Gathering, days: number) =>
      new Date(Math.min(calendar.startOf(addDays(last_day, days)).getTime(), tx.now.getTime()));

    const send = async (gathering: Gathering, type: WaiverType, fields: Partial<Waiver> = {}) => {
      const scan = !fields.exemption_reason && { pages: 1, document_id: await sheet(tx, SCAN_KIND, type.name) };
      const retention_date = retentionDate(type.retention_policy, gathering.last_day, calendar.today);
      const sent = { created: after(gathering, 1), created_by: steward, retention_date };
      await tx.insert(
        Waiver,
        { gathering_id: gathering.id, waiver_type_id: type.id, ...sent, ...scan, ...fields },
        false,
      );
    };
    await send(underWay, gate);
    await send(past, gate);
    await send(past, youth, { exemption_reason: 'No minors took part' });
    const decline_reason = 'The signatures are cut off at the right.';
    await send(past, roster, { declined_at: after(past, 3), declined_by: secretary, decline_reason });

    const rapier = (await tx.find(GatheringActivity, { name: 'Rapier' }))!;
    const bouts = async (name: string, day: string, closed: boolean, hold_reason?: string) => {
      const host = pick(past, ['branch_id', 'gathering_type_id', 'location']);
      const gathering = await tx.insert(
        Gathering,
        { name, ...host, ...gatheringDates(day, day, calendar.zone) },
        false,
      );
      await tx.insert(Offering, { gathering_id: gathering.id, gathering_activity_id: rapier.id }, false);
      await send(gathering, roster, { hold_reason });
      const closing = closed && { closed_at: after(gathering, 4), closed_by: secretary };
      await tx.insert(
        WaiverClosure,
        { gathering_id: gathering.id, ready_at: after(gathering, 2), ready_by: steward, ...closing },
        false,
      );
    };
    await bouts('Bridge Bouts', addDays(calendar.today, -5), false);
    await bouts('Masters’ Prize', addDays(calendar.today, -19), true);
    await bouts('Founders’ Bouts', addMonths(calendar.today, -90), true);
    await bouts('Millpond Melee', addMonths(calendar.today, -96), true, 'An injury claim is still open.');
  }
}
