import { Injectable } from '@nestjs/common';
import { nameForSql } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  Database,
  type Finder,
  FINDERS,
  type Found,
  holdsWords,
  inNameOrder,
  matchesName,
  type Search,
  sql,
} from '@chancery/platform';
import { Establishments } from '../offices/establishment';
import { fillsSeat, TERM_TABLES } from '../terms/read-terms';

/** Who holds an office, as the directory has it. "seneschal" gives the reader's own first, and "seneschal heron" that branch's. */
@Injectable()
@Contributes(FINDERS)
export class OfficeFinder implements Finder {
  readonly label = 'Officers';
  readonly order = 35;

  constructor(
    private readonly db: Database,
    private readonly establishments: Establishments,
  ) {}

  async find(actor: Actor, { text, most }: Search): Promise<Found[]> {
    const words = text.split(/\s+/);
    const offices = [...(await this.establishments.get()).offices.values()].filter(({ name }) =>
      words.some((word) => holdsWords(name, word, 'at a start')),
    );
    if (!offices.length) return [];
    return this.db.rows(sql`SELECT o.name || ' at ' || b.name AS label, ${nameForSql(actor, 'm').sca_name} AS about,
        '/branches/' || b.public_id || '?tab=officers' AS path, 'directory' AS icon
      FROM ${TERM_TABLES} JOIN branches b ON b.id = t.branch_id
      WHERE o.id = ANY(${offices.map(({ id }) => id)}) AND b.active AND ${fillsSeat(actor.calendar)}
        AND ${matchesName(sql`name_key(o.name || ' at ' || b.name)`, text)}
      ORDER BY b.id = (SELECT branch_id FROM members WHERE id = ${actor.memberId}) DESC, b.parent_id IS NULL DESC, o.position,
        ${inNameOrder('b.name::text')} LIMIT ${most}`);
  }
}
