import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import {
  type Actor,
  type ColumnChoices,
  headersKey,
  migration,
  type Reader,
  type Sheet,
  type SheetColumns,
  sql,
  type Transaction,
} from '@chancery/platform';

/** What someone said a file's columns hold. It is theirs alone, so nobody can change how another's file is read. */
@Entity('import_column_choices')
export class RememberedColumns {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') @Index() owner!: string;
  @Column('text') kind!: string;
  @Column('text') headers!: string;
  @Column('jsonb') choices!: ColumnChoices;
}

export const rememberColumnsMigration = migration(
  2026_12_20_00800,
  'RememberColumns',
  `CREATE TABLE import_column_choices (
    id serial PRIMARY KEY, owner text NOT NULL, kind text NOT NULL, headers text NOT NULL, choices jsonb NOT NULL);
  CREATE INDEX ON import_column_choices (owner);`,
);

const MOST_KEPT = 50;

export const ownerKey = ({ kind, id }: Pick<Actor, 'kind' | 'id'>): string => `${kind} ${id}`;

export async function recallColumns(db: Reader, actor: Actor, kind: string): Promise<Map<string, ColumnChoices>> {
  const kept = await db.findAll(RememberedColumns, { owner: ownerKey(actor), kind });
  return new Map(kept.map(({ headers, choices }) => [headers, choices]));
}

export async function rememberColumns(tx: Transaction, kind: string, { layout, source }: Sheet<SheetColumns>) {
  if (!layout.columns.some((column) => column.source === 'chosen')) return;
  const said = layout.columns.filter((column) => column.source !== 'guessed');
  const choices = Object.fromEntries(
    said.map(({ header, field }) => [header.replace(/[\0\p{Surrogate}]/gu, ''), field]),
  );
  const [owner, headers] = [ownerKey(tx.actor), headersKey(source.header)];
  await tx.rows(sql`DELETE FROM import_column_choices WHERE owner = ${owner} AND (kind = ${kind} AND headers = ${headers}
    OR id NOT IN (SELECT id FROM import_column_choices WHERE owner = ${owner} ORDER BY id DESC LIMIT ${MOST_KEPT}))`);
  await tx.insert(RememberedColumns, { owner, kind, headers, choices }, false);
}
