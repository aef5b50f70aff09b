import { Injectable } from '@nestjs/common';
import { type Lapse, LAPSES, type LapseSource, type Outlook } from '@chancery/forecast/api';
import { type MemberName, memberNameSql } from '@chancery/members/api';
import { Contributes, Database, sql } from '@chancery/platform';
import { AUTHORIZATION_TABLES, isInForce } from './authorization';

interface Ending {
  member: MemberName;
  activity: string;
  activity_id: string;
  expires_on: Date;
  revoked: boolean;
}

/** The reader's own authorizations that end. Those of everyone in an officer's reach would drown the rest. */
@Injectable()
@Contributes(LAPSES)
export class OwnAuthorizationLapses implements LapseSource {
  constructor(private readonly db: Database) {}

  async lapses({ calendar, horizon, memberId }: Outlook): Promise<Lapse[]> {
    const ending = await this.db.rows<Ending>(sql`SELECT ${memberNameSql('m.id')} AS member, v.name AS activity,
        v.public_id AS activity_id, a.expires_on, a.ended_as IS NOT NULL AS revoked
      FROM ${AUTHORIZATION_TABLES} WHERE a.member_id = ${memberId} AND ${isInForce('a', calendar.now)} AND a.expires_on <= ${horizon}`);
    return ending.map(({ member, activity, activity_id, expires_on, revoked }) => ({
      kind: 'power',
      at: expires_on.getTime(),
      title: `Your authorization for ${activity} ends`,
      member,
      branch_ids: [],
      causes: [
        {
          code: 'AUTHORIZATION_ENDS',
          message: `${revoked ? 'It is revoked, and its' : 'Its'} last day is ${calendar.formatEnd(expires_on)}.`,
        },
      ],
      ...(!revoked && {
        remedy: {
          label: 'Renew it',
          path: `/activities/card?do=request&activity=${activity_id}`,
          needs: [],
          branch_id: null,
          selfService: true,
        },
      }),
    }));
  }
}
