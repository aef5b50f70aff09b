import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';
import { inGoodStandingSql, nameForSql } from '@chancery/members/api';
import {
  Acting,
  Actor,
  addDays,
  Database,
  type Dated,
  inNameOrder,
  Int,
  Open,
  ReturnsFile,
  sql,
  Text,
} from '@chancery/platform';
import { TERM_TABLES } from '../terms/read-terms';
import { termDays, termStatusSql } from '../terms/term';

export const OFFICERS_CSV_PATH = 'officers/officers/api';

class OfficersCsvQuery {
  @Text({ optional: true, description: 'A term status, in any case. Without one, all history.' }) status?: string;
  @Int({ optional: true, most: 36_500, description: 'Only terms that end within so many days, or never.' })
  endsIn?: number;
}

const monthFirst = (day: string | null) => (day ? `${day.slice(5)}-${day.slice(0, 4)}` : '');

/** The file that kingdom websites fetch from KMP, at KMP's path and in its layout. */
@Controller()
export class OfficersCsvController {
  constructor(private readonly db: Database) {}

  @Get(OFFICERS_CSV_PATH)
  @Open()
  @ReturnsFile(['text/csv'], 'Download the officers as CSV')
  async download(@Acting() actor: Actor, @Query() { status, endsIn }: OfficersCsvQuery) {
    const { calendar } = actor;
    const horizon = endsIn !== undefined && calendar.endOf(addDays(calendar.today, endsIn));
    const where = sql.and(
      sql`${inGoodStandingSql('m', calendar)} AND b.active AND o.deleted IS NULL`,
      status && sql`lower(${termStatusSql('t', calendar.now)}) = ${status.toLowerCase()}`,
      horizon && sql`t.expires_on IS NULL OR t.expires_on > ${calendar.now} AND t.expires_on <= ${horizon}`,
    );
    const terms = await this.db.rows<Dated & { cells: (string | null)[] }>(sql`SELECT t.start_on, t.expires_on,
        ARRAY[o.name || COALESCE(' (' || NULLIF(t.deputy_description, '') || ')', ''), ${nameForSql(actor, 'm').sca_name},
          t.email_address, b.name::text, d.name::text] AS cells
      FROM ${TERM_TABLES} JOIN branches b ON b.id = t.branch_id JOIN officers_departments d ON d.id = o.department_id
      WHERE ${where} ORDER BY ${inNameOrder('o.name::text')}, t.id`);
    const rows = terms.map((term) => [...term.cells, ...Object.values(termDays(term, calendar)).map(monthFirst)]);
    const text = stringify([['Office', 'Name', 'email', 'Branch', 'Department', 'Start', 'End'], ...rows], {
      escape_formulas: true,
    });
    const stamp = calendar.now.toISOString().slice(0, 19).replace(/[T:]/g, '-');
    return new StreamableFile(Buffer.from(text), {
      type: 'text/csv; charset=utf-8',
      disposition: `attachment; filename="officers-${stamp}.csv"`,
    });
  }
}
