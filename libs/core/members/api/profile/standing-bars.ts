import { Injectable } from '@nestjs/common';
import { type Actor, Contributes, type Day } from '@chancery/platform';
import type { Member } from '../member';
import { privacyLevelOf } from '../privacy';
import { TIMELINE, type TimelineBar, type TimelineSource } from './profile-points';

@Injectable()
@Contributes(TIMELINE)
export class StandingBars implements TimelineSource {
  async bars(actor: Actor, member: Member): Promise<TimelineBar[]> {
    if (privacyLevelOf(actor, member) !== 'private') return [];
    const { calendar } = actor;
    const bar = (label: string, lastDay: Day | null, status: string) =>
      lastDay
        ? [
            {
              group: 'Standing',
              label,
              status: lastDay < calendar.today ? 'Expired' : status,
              start_on: null,
              expires_on: calendar.endOf(lastDay),
            },
          ]
        : [];
    return [
      ...bar('Membership', member.membership_expires_on, member.membership_verified_at ? 'Current' : 'Unverified'),
      ...bar('Background check', member.background_check_expires_on, 'Current'),
    ];
  }
}
