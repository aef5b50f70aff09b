import { sql } from '@chancery/platform';
import { useKingdom } from '@chancery/testing';

const kingdom = useKingdom();

test('the migrations make exactly the schema that the entities describe', async () => {
  const { upQueries } = await kingdom.db.dataSource.driver.createSchemaBuilder().log();
  // Checks are written in the migrations alone.
  const differences = upQueries
    .map(({ query }) => query)
    .filter((query) => !/DROP CONSTRAINT "\w+_check\d*"/.test(query));
  expect(differences).toEqual([]);
});

test('every table has an entity', async () => {
  const tables = await kingdom.db.column<string>(sql`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
  expect(tables.sort()).toEqual(
    [...kingdom.db.dataSource.entityMetadatas.map(({ tableName }) => tableName), 'migrations', 'cache_versions'].sort(),
  );
});
