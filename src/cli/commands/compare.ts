import type { Comparison } from '../../analysis/compare-model';
import { UserError } from '../../base/problem';
import { counted } from '../../base/words';
import { comparisonHeading, comparisonTable } from '../../render/comparison-table';
import { comparisonsJson } from '../../render/json';
import { eachReadable, type Invocation, openProject } from '../invocation';
import { noSuchRecord } from '../no-such-record';
import { EXIT_DONE, EXIT_FINDING, EXIT_TROUBLE, print, printAside, showPath, styleOf } from '../terminal';
import { problemLines } from '../../render/record-table';

interface Options {
  type?: string;
  format: 'text' | 'json';
}

export async function run(invocation: Invocation<Options>): Promise<number> {
  const { type, format } = invocation.options;
  const opened = await openProject(invocation);
  const { service, files } = opened;
  if (files.some((path) => service.targetsFor(path).length < 2)) {
    throw new UserError(
      'compare needs two or more targets. Repeat --target, or list them under "targets" in structlens.json.',
    );
  }
  const found = new Map<string, Comparison>();
  const notes = new Set<string>();
  const allRead = eachReadable(files, (path) => {
    for (const comparison of service.compare(path, undefined, { type })) {
      const { at } = comparison.records.find((record) => record !== null)!;
      found.set(`${at.file}:${at.offset} ${comparison.name} ${comparison.verdict}`, comparison);
    }
    // A pack pragma that went wrong is often the cause.
    for (const target of service.targetsFor(path)) {
      const { problems } = service.layouts(path, target, { type });
      for (const problem of problems) notes.add(`${problemLines(problem, styleOf(2), '').join('\n')}\n`);
    }
  });
  const comparisons = [...found.values()];
  if (!comparisons.length && !allRead) return EXIT_TROUBLE;
  if (!comparisons.length)
    throw type === undefined ? new UserError('No record is defined there.') : noSuchRecord(opened, type);

  print(format === 'json' ? comparisonsJson(comparisons, showPath) : comparisonsText(comparisons));
  printAside([...notes].join(''));
  if (!allRead) return EXIT_TROUBLE;
  // A record that cannot be laid out is not known to be the same.
  return comparisons.every(({ verdict }) => verdict === 'same') ? EXIT_DONE : EXIT_FINDING;
}

/** Among several records, one that is exactly the same everywhere takes a single line. */
function* comparisonsText(comparisons: Comparison[]): Iterable<string> {
  const style = styleOf(1);
  if (comparisons.length === 1) return yield `${comparisonTable(comparisons[0], style)}\n`;
  const isPlain = ({ verdict, records }: Comparison): boolean =>
    verdict === 'same' && records.every((record) => record?.status === 'exact');
  for (const comparison of comparisons.filter((each) => !isPlain(each)))
    yield `${comparisonTable(comparison, style)}\n\n`;
  for (const comparison of comparisons.filter(isPlain)) yield `${comparisonHeading(comparison, style)}\n`;
  const count = (verdict: Comparison['verdict']): number =>
    comparisons.filter((each) => each.verdict === verdict).length;
  const unknown = count('unknown') ? `, ${count('unknown')} unknown` : '';
  const gap = comparisons.some(isPlain) ? '\n' : '';
  yield `${gap}${counted(comparisons.length, 'record')}: ${count('different')} different, ${count('same')} the same${unknown}\n`;
}
