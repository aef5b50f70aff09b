import { Gathering } from '@chancery/gatherings/api';
import { byId, unique } from '@chancery/platform';
import {
  readRetention,
  retentionDate,
  type RetentionPolicy,
  Waiver,
  WaiverClosure,
  WaiverRequirement,
  WaiverType,
} from '@chancery/waivers/api';
import type { Move } from '../moving/move';
import { once, uniqueNames } from '../moving/repairs';
import { leave, type Row } from '../moving/row';
import { documentIds } from './documents';
import { linkOf } from './gatherings';
import { reviveNotes } from './notes';

type DocumentOf = (row: Row) => number | null;

function retentionOf(row: Row): RetentionPolicy {
  try {
    return readRetention(row.json('retention_policy'));
  } catch {
    return row.repaired('had no readable retention, and is now kept permanently', { anchor: 'permanent' });
  }
}

async function bringTypes(move: Move, documentOf: DocumentOf): Promise<void> {
  const [nameOf, firstPair] = [uniqueNames(), once('the activity already asks for the type')];
  await move.bring('waivers_waiver_types', WaiverType, (row) => ({
    name: nameOf(row),
    description: row.text('description'),
    is_active: row.flag('is_active', true),
    document_id: documentOf(row),
    template_url: linkOf(row, 'template_path'),
    retention_policy: retentionOf(row),
    exemption_reasons: unique(
      [row.json('exemption_reasons')].flat().flatMap((one) => (typeof one === 'string' && one.trim()) || []),
    ),
    deleted: row.instant('deleted'),
  }));
  await move.add('waivers_gathering_activity_waivers', WaiverRequirement, (row) => {
    if (row.instant('deleted')) leave('it was deleted');
    const pair = firstPair({
      waiver_type_id: row.needs('waiver_type_id', 'waivers_waiver_types'),
      gathering_activity_id: row.needs('gathering_activity_id', 'gathering_activities'),
    });
    // Stewards are reminded only of gatherings that end after this.
    return { ...pair, created: move.now, modified: move.now };
  });
}

async function bringUploads(move: Move, documentOf: DocumentOf): Promise<void> {
  const types = byId(await move.tx.findAll(WaiverType, {}, { withDeleted: true }));
  const gatherings = byId(await move.tx.findAll(Gathering, {}, { withDeleted: true }));
  await move.bring('waivers_gathering_waivers', Waiver, (row) => {
    if (row.instant('deleted') || row.word('status') === 'deleted') leave('it was deleted');
    const gathering_id = row.needs('gathering_id', 'gatherings');
    const waiver_type_id = row.needs('waiver_type_id', 'waivers_waiver_types');
    const { created, modified } = row.stamps();
    const byPolicy = () =>
      retentionDate(
        types.get(waiver_type_id)!.retention_policy,
        gatherings.get(gathering_id)!.last_day,
        move.calendar.dayOf(created),
      );
    const exempt = row.flag('is_exemption') && row.int('document_id') === null;
    return {
      gathering_id,
      waiver_type_id,
      document_id: documentOf(row),
      exemption_reason: exempt ? (row.text('exemption_reason') ?? 'No reason was given') : null,
      notes: row.text('notes'),
      retention_date:
        row.day('retention_date') ?? row.repaired('had no retention date, and now has its type’s', byPolicy()),
      declined_at: row.instant('declined_at') ?? (row.word('status') === 'declined' ? modified : null),
      declined_by: row.ref('declined_by', 'members'),
      decline_reason: row.text('decline_reason'),
    };
  });
}

async function bringClosures(move: Move): Promise<void> {
  const first = once('the gathering already has a closure');
  await move.bring('waivers_gathering_waiver_closures', WaiverClosure, (row) => {
    const closed_at = row.instant('closed_at');
    // Before 1.5, a gathering could be closed without being marked ready.
    const ready_at = row.instant('ready_to_close_at') ?? closed_at ?? leave('it is neither ready nor closed');
    return {
      ...first({ gathering_id: row.needs('gathering_id', 'gatherings') }),
      ready_at,
      ready_by: row.ref('ready_to_close_by', 'members'),
      closed_at,
      closed_by: row.ref('closed_by', 'members'),
    };
  });
}

export async function bringWaivers(move: Move): Promise<void> {
  const documents = await documentIds(move);
  const documentOf: DocumentOf = (row) =>
    row.int('document_id') === null
      ? null
      : (documents.get(row.int('document_id')) ??
        row.repaired('named a document that is gone, and now has no file', null));
  await bringTypes(move, documentOf);
  await bringUploads(move, documentOf);
  await bringClosures(move);
  if (move.revives) await reviveNotes(move);
}
