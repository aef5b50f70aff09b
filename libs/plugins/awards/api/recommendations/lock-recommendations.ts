import { forbidden, notFound, sql, Transaction } from '@chancery/platform';
import { RANKING, Recommendation, RECOMMENDATION_TABLES } from './recommendation';
import { decidable, readable } from './recommendation-reach';

/** All changes take turns on the ranking's own lock, so what is read here stays true. */
export async function lockRecommendations(tx: Transaction, publicIds: string[]): Promise<Recommendation[]> {
  await RANKING.takeTurn(tx);
  const rows = await tx.rows<
    Recommendation & { decidable: boolean }
  >(sql`SELECT r.*, ${decidable(tx.actor)} AS decidable
    FROM ${RECOMMENDATION_TABLES} WHERE r.public_id = ANY(${publicIds}) AND ${readable(tx.actor)} ORDER BY array_position(${publicIds}::text[], r.public_id)`);
  if (rows.length < publicIds.length) throw notFound('Recommendation');
  if (!rows.every((row) => row.decidable))
    throw forbidden('You may read recommendations for this award, but not decide them.');
  return rows;
}
