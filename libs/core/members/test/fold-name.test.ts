import { Database, sql } from '@chancery/platform';
import { useKingdom } from '@chancery/testing';

const kingdom = useKingdom();

test('the short way for plain ASCII folds every character as the long way does', async () => {
  const db = kingdom.app.get(Database);
  const differing = await db.column(sql`SELECT n FROM generate_series(1, 400) n, concat('Ab', chr(n), 'I') name
    WHERE fold_name(name) IS DISTINCT FROM fold_accented(name)`);
  expect(differing).toEqual([]);
  expect(await db.column(sql`SELECT name_key(unnest(${["O'Neill", 'Æðel Ó’Brien', '', null]}::text[]))`)).toEqual([
    'oneill',
    'aedel obrien\naethel obrien',
    '',
    null,
  ]);
});
