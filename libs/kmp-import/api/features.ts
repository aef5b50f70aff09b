import { Entity, PrimaryColumn } from 'typeorm';
import { migration, sql, type Transaction } from '@chancery/platform';
import type { Move } from './moving/move';
import { bringCourt } from './tables/court';
import { bringDocuments } from './tables/documents';
import { bringGatherings } from './tables/gatherings';
import { bringWaivers } from './tables/waivers';

/**
 * The steps that 0.1.0 lacked, in the order in which they run. An import runs each on the file's rows. In a kingdom that
 * moved in without one, it runs once, at a start, on the rows in the archive. A name is stored, so never change it.
 */
export const FEATURES: Record<string, (move: Move) => Promise<void>> = {
  documents: bringDocuments,
  gatherings: bringGatherings,
  court: bringCourt,
  waivers: bringWaivers,
};

/** A step that has run in this kingdom. */
@Entity('kmp_features')
export class BroughtFeature {
  @PrimaryColumn('text') name!: string;
}

export const createKmpFeatures = migration(
  2026_12_20_01120,
  'CreateKmpFeatures',
  'CREATE TABLE kmp_features (name text PRIMARY KEY)',
);

export async function bringFeature(move: Move, name: string): Promise<void> {
  await FEATURES[name]!(move);
  await move.tx.rows(sql`INSERT INTO kmp_features (name) VALUES (${name}) ON CONFLICT DO NOTHING`);
}

/** The steps that have yet to run on the archive. */
export async function dormantFeatures(tx: Transaction): Promise<string[]> {
  const brought = await tx.column<string>(sql`SELECT name FROM kmp_features`);
  const dormant = Object.keys(FEATURES).filter((name) => !brought.includes(name));
  return dormant.length && (await tx.exists(sql`kmp_archive`)) ? dormant : [];
}
