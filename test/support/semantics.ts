// The fixtures whose layouts turn on names, constants and templates.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reportsOf } from './source';

export const FIXTURES = 'test/fixtures/semantics';

/** The records that a program can name. */
export async function fixtureReports(file: string) {
  const flags = [file.endsWith('.cpp') ? '-std=c++20' : '-std=gnu17'];
  const reports = await reportsOf({ [file]: readFileSync(join(FIXTURES, file), 'utf8') }, { flags });
  return reports.filter(({ isTemplate, name }) => !isTemplate && !/[(<]/.test(name));
}

export function measuredFields(report) {
  return report.members.filter(({ kind, name }) => kind === 'field' && name !== null);
}
