import { Injectable } from '@nestjs/common';
import { PROGRESS_OFFICES, type ProgressOffice, type ProgressSource } from '@chancery/gatherings/api';
import { type Calendar, Contributes, inPhase, type Reader, sql } from '@chancery/platform';

@Injectable()
@Contributes(PROGRESS_OFFICES)
export class ProgressOffices implements ProgressSource {
  progressOffices(reader: Reader, memberId: number, { now }: Calendar): Promise<ProgressOffice[]> {
    return reader.rows(sql`SELECT t.public_id AS id, o.name::text AS office_name, b.name::text AS branch_name
      FROM officers_officers t JOIN officers_offices o ON o.id = t.office_id JOIN branches b ON b.id = t.branch_id
      WHERE t.member_id = ${memberId} AND o.is_royal_progress AND o.deleted IS NULL AND ${inPhase('t', 'current', now)} ORDER BY t.id`);
  }
}
