import { Injectable } from '@nestjs/common';
import { nameForSql } from '@chancery/members/api';
import {
  type Actor,
  allowed,
  Contributes,
  Database,
  type DetailExtension,
  DETAILS,
  type DetailSubject,
  inNameOrder,
  sql,
  withKmpBounds,
} from '@chancery/platform';
import { OfficerAbilities } from '../officer-abilities';
import { fillsSeat, SEE_TERMS, TERM_TABLES } from '../terms/read-terms';
import type { BranchOfficer } from './seat-shapes';

@Injectable()
@Contributes(DETAILS)
export class OfficersOfBranch implements DetailExtension {
  readonly subject = 'branch';

  constructor(private readonly db: Database) {}

  async extend(actor: Actor, { id }: DetailSubject) {
    const { public_id, sca_name } = nameForSql(actor, 'm');
    const officers = await this.db.preparedRows<BranchOfficer>(sql`SELECT o.name AS office, d.name AS department,
        json_build_object('id', ${public_id}, 'sca_name', ${sca_name}) AS member, COALESCE(t.email_address, '') AS email_address,
        t.start_on, t.expires_on
      FROM ${TERM_TABLES} JOIN officers_departments d ON d.id = o.department_id JOIN branches b ON b.id = t.branch_id
      WHERE t.branch_id = ${id} AND b.active AND ${fillsSeat(actor.calendar)}
      ORDER BY ${inNameOrder('o.name::text')}, t.id`);
    const manages = SEE_TERMS.some((ability) => actor.can(ability, id));
    return {
      fields: { officers: officers.map(withKmpBounds) },
      actions: allowed({
        manage_officers: manages,
        list_officers: !manages,
        view_terms: actor.can(OfficerAbilities.view, id),
      }),
    };
  }
}

@Injectable()
@Contributes(DETAILS)
export class OfficesOfMember implements DetailExtension {
  readonly subject = 'member';

  extend(actor: Actor, { id }: DetailSubject) {
    return { actions: allowed({ view_offices: id === actor.memberId || actor.can(OfficerAbilities.view) }) };
  }
}
