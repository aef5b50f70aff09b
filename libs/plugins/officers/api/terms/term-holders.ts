import { Injectable } from '@nestjs/common';
import { Calendar, Contributes, notEnded, Reader, sql } from '@chancery/platform';
import { OFFICE_HOLDERS, type OfficeHolders, type OfficeTerm } from '@chancery/rbac/api';

@Injectable()
@Contributes(OFFICE_HOLDERS)
export class TermHolders implements OfficeHolders {
  offices(reader: Reader): Promise<{ id: number; name: string }[]> {
    return reader.rows(sql`SELECT id, name FROM officers_offices WHERE deleted IS NULL ORDER BY name`);
  }

  terms(reader: Reader, officeIds: number[], { now }: Calendar): Promise<OfficeTerm[]> {
    return reader.rows(sql`SELECT office_id, branch_id, member_id, start_on <= ${now} AS current FROM officers_officers t
      WHERE office_id = ANY(${officeIds}) AND ${notEnded('t', now)}`);
  }
}
