import { Injectable } from '@nestjs/common';
import { type Actor, Contributes, sql } from '@chancery/platform';
import { type SubjectKind, WARRANT_SUBJECTS, type WarrantSubject } from '@chancery/warrants/api';
import { NEEDS_WARRANT, TERM_SOURCE } from './term';

/** Lets rosters name terms. */
@Injectable()
@Contributes(WARRANT_SUBJECTS)
export class TermSubjects implements SubjectKind {
  readonly type = TERM_SOURCE;
  readonly field = 'officer_id';
  readonly subjects = sql`SELECT ${TERM_SOURCE}::text AS subject_type, t.id AS subject_id, t.id::text AS ref, t.member_id, t.branch_id,
      o.name || ' at ' || b.name AS name, t.start_on, t.expires_on, ${NEEDS_WARRANT} AS needs_warrant
    FROM officers_officers t JOIN officers_offices o ON o.id = t.office_id JOIN branches b ON b.id = t.branch_id`;

  readonly group = sql`SELECT d.name FROM officers_officers t JOIN officers_offices o ON o.id = t.office_id
    JOIN officers_departments d ON d.id = o.department_id WHERE t.id = s.subject_id`;

  mayRequest(actor: Actor, subject: WarrantSubject): boolean {
    return subject.member_id === actor.memberId;
  }
}
