import { Bestowal, BESTOWAL_STATUSES, Bestowing, Recommendation } from '@chancery/awards/api';
import { clockAt, dayOf, Gathering, ScheduleItem } from '@chancery/gatherings/api';
import { groupBy, sql, unique } from '@chancery/platform';
import { Move } from '../moving/move';
import { leave, Row } from '../moving/row';
import { courtNotesOf } from './awards';
import { broughtAs, pairsIn, paragraphs, requireNotDeleted } from './court-links';

function fieldsOf(move: Move, row: Row, gathering?: Gathering): Partial<Bestowal> {
  const status =
    BESTOWAL_STATUSES.find((one) => one === row.word('lifecycle_status')) ??
    row.repaired(
      'had an unknown status, and now has the one that its date implies',
      row.instant('bestowed_at') ? 'given' : 'open',
    );
  const at = status === 'given' ? row.instant('bestowed_at') : null;
  // KMP writes a date as midnight UTC.
  const zone = at && at.getTime() % 86_400_000 === 0 ? 'UTC' : (gathering?.timezone ?? move.calendar.zone);
  return {
    status,
    given_on: at && dayOf(clockAt(at, zone)),
    specialty: row.text('specialty') ?? undefined,
    cancel_reason: status === 'cancelled' ? row.text('close_reason') : null,
    ...(gathering && { gathering_id: gathering.deleted ? null : gathering.id, occasion: gathering.name }),
  };
}

/** A line of the schedule, if it is that gathering's. */
export async function courtOf(move: Move, row: Row, gathering_id?: number | null): Promise<number | null> {
  const id = row.ref('gathering_scheduled_activity_id', 'gathering_scheduled_activities');
  return id && gathering_id && (await move.tx.find(ScheduleItem, { id, gathering_id })) ? id : null;
}

/** Returns our id for each of KMP's. They get new ids, since an upgrade has made bestowals already. */
export async function bringBestowals(move: Move, bestowing: Bestowing): Promise<Map<number, number>> {
  const { tx } = move;
  const brought = new Map<number, number>();
  const links = groupBy(
    [
      ...(await pairsIn(move, 'awards_bestowal_recommendations', 'bestowal_id', 'recommendation_id')),
      ...(await pairsIn(move, 'awards_bestowals', 'id', 'primary_recommendation_id')),
      ...(await pairsIn(move, 'awards_recommendations', 'bestowal_id', 'id')),
    ].filter(([, id]) => move.has('awards_recommendations', id)),
    ([bestowal]) => bestowal,
  );
  await move.take('awards_bestowals', async (row) => {
    requireNotDeleted(row);
    const subject = {
      award_id: row.needs('award_id', 'awards_awards'),
      member_id: row.ref('member_id', 'members'),
      recipient_name: row.text('member_sca_name') ?? 'Unnamed',
    };
    if (move.revives && row.int('member_id') && !subject.member_id) leave('its recipient is gone');
    const gatheringId = row.ref('gathering_id', 'gatherings');
    const fields = fieldsOf(move, row, await tx.find(Gathering, { id: gatheringId ?? 0 }, { withDeleted: true }));
    if (fields.gathering_id) fields.court_id = await courtOf(move, row, fields.gathering_id);
    const live = fields.status !== 'cancelled';
    const ids = live ? (links.get(row.int('id') ?? 0) ?? []).map(([, id]) => id) : [];
    const linked = await tx.findAll(Recommendation, { id: ids });
    const own = unique(linked.flatMap(({ bestowal_id }) => bestowal_id ?? []));
    // What the kingdom has decided since it moved in stands.
    const touched = await tx.exists(
      sql`audit_log WHERE entity_type = 'awards_recommendations' AND entity_id = ANY(${ids}) AND action IN ('moved', 'deleted')`,
    );
    if (touched && !own.length) leave('its recommendations have been decided otherwise since');
    const alike =
      fields.status === 'open' || fields.given_on ? await bestowing.alike(tx, subject, fields.given_on) : undefined;
    const known = own[0] ? await tx.find(Bestowal, { id: own[0] }) : alike;
    const notes = {
      herald_notes: paragraphs(known?.herald_notes, row.text('herald_notes')),
      crown_notes: paragraphs(
        known?.crown_notes,
        row.text('noble_notes'),
        row.text('reason_summary'),
        courtNotesOf(row),
      ),
    };
    const bestowal = known
      ? await bestowing.change(tx, known, { ...(!touched && { ...subject, ...fields }), ...notes })
      : await bestowing.add(tx, { ...row.stamps(), ...subject, ...fields, ...notes, recommended: linked.length > 0 });
    if (!touched) {
      await bestowing.link(tx, bestowal, ids);
      await bestowing.lead(tx, bestowal);
      for (const spare of await tx.findAll(
        Bestowal,
        sql`id = ANY(${own}) AND id <> ${bestowal.id} AND status <> 'cancelled'
        AND NOT EXISTS (SELECT FROM awards_recommendations WHERE bestowal_id = awards_bestowals.id)`,
      ))
        await tx.remove(Bestowal, await bestowing.cancel(tx, spare, 'One bestowal in KMP.'));
    }
    brought.set(row.int('id') ?? 0, bestowal.id);
  });
  await move.take('awards_bestowal_recommendations', (row) => broughtAs(brought, row, 'bestowal_id'));
  return brought;
}
