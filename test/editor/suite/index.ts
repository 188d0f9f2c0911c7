import { join } from 'node:path';
import Mocha from 'mocha';

/** The entry that an extension host calls. */
export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 180_000, slow: 60_000, color: false }).addFile(join(__dirname, 'cases.js'));
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} extension tests failed.`);
}
