import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { migration } from '@chancery/platform';
import type { Values } from './reading/source';

/** A row of KMP's that was not imported, kept for a later feature to adopt. */
@Entity('kmp_archive')
export class ArchivedRow {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') @Index() source_table!: string;
  @Column('text') reason!: string;
  @Column('jsonb') data!: Values;
}

export const createKmpArchive = migration(
  2026_12_19_00950,
  'CreateKmpArchive',
  `CREATE TABLE kmp_archive (id serial PRIMARY KEY, source_table text NOT NULL, reason text NOT NULL, data jsonb NOT NULL);
  CREATE INDEX ON kmp_archive (source_table);`,
);

const SECRET =
  /passw(or)?d|passphrase|secret|token(?!_id)|hash|credential|api_access|(api|access|private|encryption)[_.]?key|connection_?string/i;
/** Their payloads hold sign-ins and mailed links. */
const SECRET_TABLES = ['sessions', 'tokens', 'queued_jobs', 'queue_processes'];

export const isSecretSetting = ({ name, type, value }: Values): boolean =>
  type === 'password' ||
  SECRET.test(String(name)) ||
  /key$|dsn$/i.test(String(name)) ||
  String(value).startsWith('enc:');

function holdsSecret(value: unknown): boolean {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return [...(text?.matchAll(/"([\w.-]{1,64})\\?"\s*:/g) ?? [])].some(([, key]) => SECRET.test(key!));
}

export function withoutSecrets(table: string, values: Values): Values {
  const isKept = ([column, value]: [string, unknown]) => {
    if (SECRET_TABLES.includes(table)) return column === 'created';
    if (table === 'app_settings' && column === 'value' && isSecretSetting(values)) return false;
    return !SECRET.test(column) && !holdsSecret(value);
  };
  return Object.fromEntries(Object.entries(values).filter(isKept));
}
