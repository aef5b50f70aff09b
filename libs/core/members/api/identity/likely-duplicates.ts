import { type Actor, Page, type PageQuery, type Reader, sql } from '@chancery/platform';
import { memberNameSql } from '../find-member';
import { MemberAbilities } from '../member';
import type { LikelyDuplicate } from './identity-shapes';

/** A value that more records share is a placeholder, or a common name. */
const MOST_ALIKE = 5;

// Each is null unless all its parts are there, but for a birth's month. Twins share an address and a birth, but not a first name.
const SIGNS = sql`('SCA name', m.search_name),
  ('member number', ltrim(m.membership_number, '0')),
  ('legal name and birth', name_key(m.first_name || ' ' || m.last_name) || m.birth_year || '/' || coalesce(m.birth_month, 0)),
  ('legal name and address', name_key(m.first_name || ' ' || m.last_name || ' ' || m.street_address)),
  ('first name, address and birth', name_key(m.first_name || ' ' || m.street_address) || m.birth_year || '/' || coalesce(m.birth_month, 0))`;

/** Pairs that the actor could merge, those with most in common first. */
export function likelyDuplicates(reader: Reader, actor: Actor, query: PageQuery): Promise<Page<LikelyDuplicate>> {
  const reach = [MemberAbilities.merge, MemberAbilities.viewPrivate].map((ability) =>
    actor.require(ability).sql('m.branch_id'),
  );
  const pairs = sql`(SELECT a, b, array_agg(sign ORDER BY sign) AS shared FROM (
      SELECT sign, array_agg(m.id) AS ids FROM members m, LATERAL (VALUES ${SIGNS}) signs (sign, key)
      WHERE m.deleted IS NULL AND key <> '' AND ${sql.and(...reach)}
      GROUP BY sign, key COLLATE "C" HAVING count(*) BETWEEN 2 AND ${MOST_ALIKE}) alike, unnest(ids) a, unnest(ids) b
    WHERE a < b GROUP BY a, b) p`;
  const select = sql`${memberNameSql('p.a')} AS older, ${memberNameSql('p.b')} AS newer, shared`;
  return Page.readOnce(
    reader,
    { select, from: pairs, where: sql`TRUE`, order: sql`cardinality(shared) DESC, a, b` },
    query,
  );
}
