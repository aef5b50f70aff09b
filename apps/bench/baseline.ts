// What PostgreSQL and Node allow: no sign-in, no checks, and one prepared statement written for each path.
import Fastify from 'fastify';
import pg from 'pg';
import { REGION } from './generate';

const TODAY = `(now() AT TIME ZONE 'America/Chicago')::date`;
const WARRANTABLE = `COALESCE(m.account_status = 'active' AND m.membership_verified_at IS NOT NULL AND m.membership_expires_on >= ${TODAY}
  AND m.birth_year + 18 < extract(year FROM now()) AND m.first_name <> '' AND m.last_name <> '' AND m.street_address <> ''
  AND m.city <> '' AND m.phone_number <> '' AND NOT EXISTS (SELECT FROM warrant_bars WHERE member_id = m.id), FALSE)`;
const FROM = 'members m LEFT JOIN branches b ON b.id = m.branch_id';
const ORDER = 'ORDER BY m.sca_name COLLATE "und-x-icu", m.id';
const COLUMNS = `m.sca_name, b.name AS branch_name, m.first_name, m.last_name, m.membership_expires_on, m.account_status,
  ${WARRANTABLE} AS warrantable, m.email_address`;

export async function reachOf(db: pg.Pool): Promise<string> {
  const { rows } = await db.query<{ id: number }>('SELECT id FROM branches WHERE $1 IN (id, parent_id)', [REGION]);
  return `m.deleted IS NULL AND m.branch_id IN (${rows.map(({ id }) => id)})`;
}

export const copyStatement = (reach: string) =>
  `COPY (SELECT ${COLUMNS} FROM ${FROM} WHERE ${reach} ${ORDER}) TO STDOUT (FORMAT csv)`;

export async function serveBaseline(): Promise<void> {
  const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 10, options: '-c jit=off' });
  const reach = await reachOf(pool);
  const page = (where: string, total: string) => `SELECT m.id, m.public_id, b.public_id AS branch_id, ${COLUMNS},
    ${total} AS total FROM ${FROM} WHERE ${where} ${ORDER} LIMIT 25`;
  const statements = {
    page: page(reach, `(SELECT count(*) FROM members m WHERE ${reach})`),
    search: page(`${reach} AND (m.search_name LIKE $1 OR m.search_private LIKE $1)`, 'count(*) OVER ()'),
    member: `SELECT m.id, m.public_id, b.public_id AS branch_id, m.sca_name, m.title, m.pronouns, m.pronunciation, m.first_name,
      m.middle_name, m.last_name, m.email_address, m.street_address, m.city, m.state, m.zip, m.phone_number, m.birth_month,
      m.birth_year, m.membership_number, m.membership_expires_on, m.background_check_expires_on, m.account_status,
      m.additional_info FROM ${FROM} WHERE m.id = $1`,
  };
  const read = async (name: keyof typeof statements, ...values: string[]) =>
    (await pool.query<{ total?: number }>({ name, text: statements[name], values })).rows;

  const fastify = Fastify();
  fastify.get<{ Querystring: { search?: string } }>('/api/v1/grids/:key', async ({ query: { search } }) => {
    const rows = await (search ? read('search', `%${search}%`) : read('page'));
    return { data: rows.map(({ total, ...row }) => row), meta: { pagination: { total: rows[0]?.total ?? 0 } } };
  });
  fastify.get<{ Params: { id: string } }>('/api/v1/members/:id', async ({ params }) => ({
    data: (await read('member', params.id))[0],
  }));
  console.log(`The baseline is ready at ${await fastify.listen({ host: '127.0.0.1', port: 0 })}`);
}
