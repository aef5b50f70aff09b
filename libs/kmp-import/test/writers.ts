import { createCipheriv, pbkdf2Sync, randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import sodium from 'libsodium-wrappers';
import { scratchFolder } from '@chancery/testing';

// The same tables, written as each of KMP's exports writes them.

export type Tables = Record<string, Record<string, any>[]>;

const columnsOf = (rows) => [...new Set<string>(['id', ...rows.flatMap(Object.keys)])];
const textOf = (value) => (typeof value === 'object' ? JSON.stringify(value) : String(value));
const ESCAPES = { '\n': 'n', '\r': 'r', '\t': 't' };
const escaped = (value, special: RegExp) => textOf(value).replace(special, (one) => `\\${ESCAPES[one] ?? one}`);

export function mariaTables(tables: Tables): string {
  const literal = (value) =>
    value == null
      ? 'NULL'
      : ['number', 'boolean'].includes(typeof value)
        ? Number(value)
        : `'${escaped(value, /['"\\\n\r]/g)}'`;
  return Object.entries(tables)
    .sort()
    .map(([name, rows]) => {
      const columns = columnsOf(rows);
      const tuples = rows.map((row) => `(${columns.map((column) => literal(row[column]))})`);
      const definitions = columns
        .map((column) => `  \`${column}\` decimal(10,2) DEFAULT NULL COMMENT 'a, (b',\n`)
        .join('');
      const insert = rows.length ? `INSERT INTO \`${name}\` VALUES\n${tuples.join(',\n')};\n` : '';
      return `CREATE TABLE \`${name}\` (\n${definitions}  PRIMARY KEY (\`id\`)\n) ENGINE=InnoDB;\nLOCK TABLES \`${name}\` WRITE;\n${insert}UNLOCK TABLES;\n`;
    })
    .join('');
}

const ROUTINE =
  "DELIMITER ;;\nCREATE PROCEDURE tidy() BEGIN SELECT 1; INSERT INTO `roles` VALUES (99,'Never'); END ;;\nDELIMITER ;\n";

export const mariaDump = (body: Tables | string) =>
  `/*M!999999\\- enable the sandbox mode */ \n-- MariaDB dump 10.19\n${typeof body === 'string' ? body : mariaTables(body)}${ROUTINE}-- Dump completed on 2027-03-01\n`;

export function postgresDump(tables: Tables): string {
  const field = (value) =>
    value == null ? '\\N' : typeof value === 'boolean' ? 'ft'[+value] : escaped(value, /[\\\n\r\t]/g);
  const blocks = Object.entries(tables).map(([name, rows]) => {
    const columns = columnsOf(rows);
    const lines = rows.map((row) => `${columns.map((column) => field(row[column])).join('\t')}\n`).join('');
    return `COPY public.${name} (${columns.map((column) => `"${column}"`).join(', ')}) FROM stdin;\n${lines}\\.\n\n`;
  });
  const routine =
    "CREATE FUNCTION f() RETURNS void AS $_$ SELECT '; INSERT INTO roles (id) VALUES (99); $_$;\nCOMMENT ON TABLE roles IS 'C:\\';\n";
  return `--\n-- PostgreSQL database dump\n--\n\n\\restrict abc\n${routine}${blocks.join('')}--\n-- PostgreSQL database dump complete\n--\n`;
}

/** Version 1 has ISO instants and decoded JSON. Version 2 has what the driver gave. */
function gzippedPayload(tables: Tables, version: number): Buffer {
  const value = (given) => {
    if (version === 1)
      return typeof given === 'string' ? given.replace(/^(\d{4}-\d\d-\d\d) ([\d:]{8})$/, '$1T$2+00:00') : given;
    return given && typeof given === 'object' ? JSON.stringify(given) : given;
  };
  const written = Object.entries(tables).map(([name, rows]) => [
    name,
    rows.map((row) => Object.fromEntries(Object.entries(row).map(([column, given]) => [column, value(given)]))),
  ]);
  const payload = {
    meta: { version, tables: Object.keys(tables) },
    schema: { tables: { members: { columns: [{ name: 'id' }] } } },
    tables: Object.fromEntries(written),
  };
  return gzipSync(JSON.stringify(payload));
}

export function kmpBackup(tables: Tables, version: number, passphrase: string): Buffer {
  const [salt, iv] = [randomBytes(16), randomBytes(12)];
  const cipher = createCipheriv('aes-256-gcm', pbkdf2Sync(passphrase, salt, 100_000, 32, 'sha256'), iv);
  const body = Buffer.concat([cipher.update(gzippedPayload(tables, version)), cipher.final()]);
  return Buffer.concat([salt, iv, cipher.getAuthTag(), body]);
}

/** A hosted kingdom's archive, in pieces: its opening, and then each frame. */
export async function hostedBackup(tables: Tables, backup_id = 'b1') {
  await sodium.ready;
  const [key, plain] = [randomBytes(32), gzippedPayload(tables, 2)];
  const { state, header } = sodium.crypto_secretstream_xchacha20poly1305_init_push(key);
  const block = (bytes) => Buffer.concat([Buffer.from(bytes.length.toString(16).padStart(8, '0'), 'hex'), bytes]);
  const stream_header = Buffer.from(header).toString('base64');
  const about = { version: 2, algorithm: 'XCHACHA20-POLY1305-SECRETSTREAM', stream_header, backup_id };
  const pieces = [Buffer.concat([Buffer.from('KMPBACKUP\x02'), block(Buffer.from(JSON.stringify(about)))])];
  // The last frame is empty, so that the gzip stream is whole without it.
  for (let at = 0; at < plain.length + 500; at += 500) {
    const tag = at < plain.length ? 0 : sodium.crypto_secretstream_xchacha20poly1305_TAG_FINAL;
    const [frame, context] = [plain.subarray(at, at + 500), `t1|fenmark|${backup_id}`];
    pieces.push(block(sodium.crypto_secretstream_xchacha20poly1305_push(state, frame, context, tag)));
  }
  const key_file = JSON.stringify({
    format: 'kmp-managed-backup-recovery-key',
    backup_id,
    tenant: { id: 't1', slug: 'fenmark' },
    data_encryption_key: { encoding: 'base64', value: key.toString('base64') },
  });
  return { pieces, file: Buffer.concat(pieces), key_file };
}

export function saved(content: Buffer | string): string {
  const path = join(scratchFolder(), 'export');
  writeFileSync(path, content);
  return path;
}
