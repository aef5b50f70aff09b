import { rmSync } from 'node:fs';

export default async function stopDatabase() {
  await (globalThis as any).testDatabase.release();
  rmSync(process.env.TEST_FOLDER!, { recursive: true, force: true });
}
