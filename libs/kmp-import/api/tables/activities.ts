import {
  Activity,
  ActivityGroup,
  Authorization,
  AUTHORIZATION_SOURCE,
  authorizationStatus,
  LAPSE_AFTER_DAYS,
} from '@chancery/activities/api';
import { type Move, sourceKey } from '../moving/move';
import { endable, uniqueNames } from '../moving/repairs';
import { leave, type Row } from '../moving/row';
import { monthsReader } from './officers';
import { storedSetting } from './settings';

/** KMP writes 200 for no limit. */
const ageLimit = (age: number | null) => (age !== null && age > 0 && age < 120 ? age : null);

const ENDED_AS = new Map<string, Authorization['ended_as']>([
  ['revoked', 'Revoked'],
  ['replaced', 'Replaced'],
]);
const REFUSALS = new Map<string, Authorization['decision']>([
  ['denied', 'Denied'],
  ['retracted', 'Retracted'],
  ['expired', 'Expired'],
]);

export async function bringActivities(move: Move): Promise<void> {
  const [groupName, activityName, monthsOf] = [uniqueNames(), uniqueNames(), await monthsReader(move)];
  const required = new Map<number, [first: number, renewal: number]>();
  await move.bring('activities_activity_groups', ActivityGroup, (row) => ({
    name: groupName(row),
    deleted: row.instant('deleted'),
  }));
  await move.bring('activities_activities', Activity, (row, id) => {
    const approvers = (column: string) => Math.max(1, row.int(column) ?? 1);
    required.set(id, [approvers('num_required_authorizors'), approvers('num_required_renewers')]);
    return {
      activity_group_id: row.needs('activity_group_id', 'activities_activity_groups'),
      name: activityName(row),
      term_length: monthsOf(row) || row.repaired('had no term, and now has one of 12 months', 12),
      term_unit: 'months' as const,
      permission_id: row.ref('permission_id', 'permissions'),
      grants_role_id: row.ref('grants_role_id', 'roles'),
      minimum_age: ageLimit(row.int('minimum_age')),
      maximum_age: ageLimit(row.int('maximum_age')),
      num_required_authorizors: required.get(id)![0],
      num_required_renewers: required.get(id)![1],
      deleted: row.instant('deleted'),
    };
  });

  // KMP's requests never lapse, so each open one has its full time from today.
  const lapses_at = new Date(move.now.getTime() + (await storedSetting(move, LAPSE_AFTER_DAYS)) * 86_400_000);
  const asking = new Set<string>();
  const open = new Set<number>();
  move.known.set(OPEN_REQUESTS, open);

  function outcomeOf(row: Row, id: number, request: string): Partial<Authorization> {
    const status = row.word('status');
    const made = row.instant('created') ?? move.now;
    const ended_as = ENDED_AS.get(status) ?? null;
    if (
      ended_as ||
      ['approved', 'current', 'upcoming'].includes(status) ||
      (status === 'expired' && row.instant('start_on'))
    ) {
      const term = endable(
        move,
        row,
        ended_as ? 'early' : status === 'expired' && 'expired',
        sourceKey(AUTHORIZATION_SOURCE, id),
      );
      return { ...term, decision: 'Approved', ended_as, term_ends_on: term.expires_on, lapses_at: made };
    }
    const neverInForce = { start_on: made, expires_on: made, lapses_at: made };
    if (status !== 'pending') {
      const decision = REFUSALS.get(status) ?? leave('its status is unknown');
      return {
        ...neverInForce,
        decision,
        ended_at: row.instant('expires_on') ?? made,
        ended_by: row.ref('revoker_id', 'members'),
        end_reason: row.text('revoked_reason'),
      };
    }
    if ((row.instant('expires_on') ?? lapses_at) <= move.now)
      return row.repaired('was still Pending after its end, and is now Expired', {
        ...neverInForce,
        decision: 'Expired',
      });
    if (asking.size === asking.add(request).size)
      return row.repaired('repeated a pending request, and is now Retracted', {
        ...neverInForce,
        decision: 'Retracted',
      });
    open.add(id);
    return row.repaired('was pending with no day to lapse on, and now has the usual time from today', {
      ...neverInForce,
      decision: 'Pending',
      lapses_at,
    });
  }

  await move.bring('activities_authorizations', Authorization, (row, id) => {
    const [member_id, activity_id, is_renewal] = [
      row.needs('member_id', 'members'),
      row.needs('activity_id', 'activities_activities'),
      row.flag('is_renewal'),
    ];
    const outcome = outcomeOf(row, id, `${member_id} ${activity_id}`);
    return {
      ...outcome,
      member_id,
      activity_id,
      is_renewal,
      approvals_required: required.get(activity_id)![is_renewal ? 1 : 0],
      approval_mode: 'sequential' as const,
      recorded_status: authorizationStatus(outcome as Authorization, move.now),
    };
  });
}

/** Among `Move.known`: the authorizations that still wait for an answer. */
export const OPEN_REQUESTS = 'open requests';
