import { Controller, Get, Query } from '@nestjs/common';
import { inGoodStandingSql, Member } from '@chancery/members/api';
import {
  Acting,
  Actor,
  conflict,
  Database,
  DomainError,
  inNameOrder,
  Instant,
  invalid,
  Needs,
  Nested,
  notFound,
  NULLABLE,
  OPTIONAL,
  Returns,
  sql,
  Text,
  withKmpBounds,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { AUTHORIZATION_TABLES, isInForce } from '../authorizations/authorization';

class GateQuery {
  @Text(OPTIONAL) membership_number?: string;
  @Text(OPTIONAL) sca_name?: string;
  @Text(OPTIONAL) email?: string;
}

class GateMember {
  @Text({ description: 'The public id.' }) id!: string;
  @Text() sca_name!: string;
  @Text(NULLABLE) membership_number!: string | null;
}

class GateAuthorization {
  @Text() activity!: string;
  @Text() activity_group!: string;
  @Text() status!: string;
  @Instant() start_on!: Date;
  @Instant(NULLABLE) expires_on!: Date | null;
}

class GateAnswer {
  @Nested(() => GateMember) member!: GateMember;
  @Nested(() => GateAuthorization, { list: true }) authorizations!: GateAuthorization[];
}

/** KMP's field for a member who has opted out of this lookup. */
export const SHARES = sql`lower(COALESCE(additional_info ->> 'DisableAuthorizationSharing', '')) NOT IN ('1', 'true', 'yes')`;

@Controller('activities/member-authorizations')
export class GateLookupController {
  constructor(private readonly db: Database) {}

  @Get()
  @Needs(ActivityAbilities.lookUp)
  @Returns(GateAnswer, 'Look up a member’s current authorizations by exactly one whole value')
  async lookUp(
    @Acting() actor: Actor,
    @Query() { membership_number, sca_name, email }: GateQuery,
  ): Promise<GateAnswer> {
    const [selector, ...more] = [
      membership_number && sql`membership_number = ${membership_number}`,
      sca_name &&
        sql`search_name LIKE name_pattern(${sca_name}) AND lower(sca_name COLLATE "und-x-icu") = lower(${sca_name} COLLATE "und-x-icu")`,
      email && sql`email_address = ${email}`,
    ].filter(Boolean);
    const advice = 'Give exactly one of membership_number, sca_name and email.';
    if (!selector || more.length) throw selector ? invalid(advice) : new DomainError(400, 'MISSING_PARAMETER', advice);
    const [member, namesake] = await this.db.findAll(
      Member,
      sql.and(selector, SHARES, actor.reach(ActivityAbilities.lookUp).sql('branch_id')),
    );
    if (!member) throw notFound('Member');
    if (namesake) {
      const [shared, other] = sca_name ? ['name', 'membership number'] : ['membership number', 'SCA name'];
      throw conflict('AMBIGUOUS', `More than one member has that ${shared}. Ask for their ${other} or e-mail address.`);
    }
    const held = await this.db
      .rows<GateAuthorization>(sql`SELECT v.name AS activity, g.name AS activity_group, a.decision AS status, a.start_on, a.expires_on
        FROM ${AUTHORIZATION_TABLES} JOIN activities_groups g ON g.id = v.activity_group_id
        WHERE a.member_id = ${member.id} AND ${inGoodStandingSql('m', actor.calendar)} AND ${isInForce('a', actor.calendar.now)}
        ORDER BY ${inNameOrder('v.name::text')}`);
    return {
      member: { id: member.public_id, sca_name: member.sca_name, membership_number: member.membership_number },
      authorizations: held.map(withKmpBounds),
    };
  }
}
