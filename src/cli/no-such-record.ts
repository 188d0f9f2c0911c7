import { UserError } from '../base/problem';
import { nearestWord } from '../base/words';
import type { Opened } from './invocation';
import { showPath } from './terminal';

const FILES_SEARCHED = 50;

/** The error for a `--type` that selects nothing, with the nearest name or the missing header that may hold it. */
export function noSuchRecord({ service, files }: Opened, type: string): UserError {
  const layouts = files.slice(0, FILES_SEARCHED).map((path) => service.layouts(path));
  const names = layouts.flatMap(({ records }) => records.flatMap((record) => [record.name, ...record.aliases]));
  const nearest = nearestWord(type, names);
  const trouble = layouts.flatMap(({ problems }) => problems).find((problem) => problem.severity !== 'note');
  const where = files.length === 1 ? showPath(files[0]) : `the ${files.length} files`;
  return new UserError(
    `No record named '${type}' is defined in ${where}, or in what is included there.` +
      (nearest && nearest !== type ? ` Did you mean '${nearest}'?` : '') +
      (trouble ? `\n${showPath(trouble.at.file)}:${trouble.at.line}: ${trouble.message}` : ''),
  );
}
