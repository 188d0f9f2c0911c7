import { resolve } from 'node:path';
import { UserError } from '../../base/problem';
import { counted } from '../../base/words';
import { exportRecords, isGenerated } from '../../export/export';
import type { ExportFormat, Subject } from '../../export/model';
import { withoutRepeats } from '../../export/subjects';
import { disk } from '../../host/disk';
import { writeAtomically } from '../../host/write';
import { acceptanceHint, blockerLines } from '../export-blockers';
import { type Invocation, type Opened, openProject } from '../invocation';
import { noSuchRecord } from '../no-such-record';
import { EXIT_DONE, EXIT_FINDING, print, say, showPath } from '../terminal';

interface Options {
  to: ExportFormat;
  type?: string[];
  withIncludes?: boolean;
  output?: string;
  union?: string[];
  acceptAssumptions?: boolean;
  skipRefused?: boolean;
}

export async function run(invocation: Invocation<Options>): Promise<number> {
  const { to, union: unions, acceptAssumptions, skipRefused } = invocation.options;
  const output = invocation.options.output === undefined ? undefined : resolve(invocation.options.output);
  const subjects = chosenRecords(await openProject(invocation), invocation.options);
  if (output !== undefined) refuseToOverwriteSource(output, subjects);

  const result = exportRecords(subjects, { to, output, unions, acceptAssumptions, skipRefused });
  if (result.kind === 'refusal') {
    const hasOthers = !skipRefused && new Set(subjects.map(({ report }) => report.name)).size > 1;
    say([
      ...blockerLines(result.blockers),
      'Refused: nothing was exported.',
      ...acceptanceHint(result.blockers),
      ...(hasOthers ? ['Choose records with --type, or leave these out with --skip-refused.'] : []),
    ]);
    return EXIT_FINDING;
  }
  if (output === undefined) print(result.text);
  else writeAtomically(output, result.text);
  say([
    ...blockerLines(result.skipped, 'Left out: '),
    ...result.notes,
    ...(output === undefined ? [] : [`Wrote ${counted(result.recordCount, 'record')} to ${showPath(output)}.`]),
  ]);
  return EXIT_DONE;
}

function chosenRecords(opened: Opened, { type: types, withIncludes }: Options): Subject[] {
  const { service, files } = opened;
  const subjects = (types ?? [undefined]).flatMap((type) => {
    const found = files.flatMap((path) =>
      service.targetsFor(path).flatMap((target) => service.subjects(path, target, { type, withIncludes })),
    );
    if (found.length > 0) return found;
    if (type !== undefined) throw noSuchRecord(opened, type);
    throw new UserError('No struct, union or class is defined there. --with-includes exports those of included files.');
  });
  return withoutRepeats(subjects);
}

/** A file that an earlier export wrote may be among those that were read, and is there to be replaced. */
function refuseToOverwriteSource(output: string, subjects: readonly Subject[]): void {
  const real = disk.realPath(output);
  if (real === undefined) return;
  const files = [...new Set(subjects.map(({ unit }) => unit))].flatMap((unit) => unit.preprocessed.files);
  const source = files.find(({ path }) => disk.realPath(path) === real);
  if (source?.text.trim() && !isGenerated(source.text)) {
    throw new UserError(
      `Cannot write ${showPath(output)}: it is one of the files that were read. Choose another --output.`,
    );
  }
}
