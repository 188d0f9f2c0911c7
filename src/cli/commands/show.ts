import type { Problem } from '../../base/problem';
import { amountOfBits, counted } from '../../base/words';
import { readViewStyles } from '../../host/assets';
import { layoutsJson } from '../../render/json';
import { problemLines, recordTable } from '../../render/record-table';
import type { RecordReport } from '../../semantics/report';
import { eachReadable, type Invocation, openProject } from '../invocation';
import { noSuchRecord } from '../no-such-record';
import { EXIT_DONE, EXIT_TROUBLE, print, printAside, showPath, styleOf } from '../terminal';

interface Options {
  type?: string;
  withIncludes?: boolean;
  sort?: 'waste' | 'size';
  format: keyof typeof FORMATS;
}

interface Shown {
  record: RecordReport;
  cacheLineBytes: number;
}

type Format = (shown: Shown[], problems: Problem[]) => Iterable<string> | Promise<Iterable<string>>;

const FORMATS = {
  text: layoutsText,
  json: (shown, problems) =>
    layoutsJson(
      shown.map(({ record }) => record),
      problems,
      showPath,
    ),
  html: (shown) => drawn('htmlDocument', shown),
  svg: (shown) => drawn('svgDocument', shown),
} satisfies Record<string, Format>;

export async function run(invocation: Invocation<Options>): Promise<number> {
  const { type, withIncludes, sort, format } = invocation.options;
  const opened = await openProject(invocation);
  const { service, files } = opened;
  const found = new Map<string, Shown>();
  const problems = new Map<string, Problem>();
  const allRead = eachReadable(files, (path) => {
    for (const target of service.targetsFor(path)) {
      const layouts = service.layouts(path, target, { type, withIncludes });
      const cacheLineBytes = service.cacheLineBytes(path, target);
      for (const record of layouts.records) found.set(identityOf(record), { record, cacheLineBytes });
      for (const each of layouts.problems) problems.set(`${each.at.file}:${each.at.offset} ${each.message}`, each);
    }
  });
  if (!found.size && !allRead) return EXIT_TROUBLE;
  if (!found.size && type !== undefined) throw noSuchRecord(opened, type);

  const shown = [...found.values()];
  const rank = ({ record }: Shown): number => (sort === 'waste' ? record.paddingBits : record.size) ?? -1;
  if (sort) shown.sort((a, b) => rank(b) - rank(a));
  print(await FORMATS[format](shown, [...problems.values()]));
  if (format !== 'json') printAside(asides(shown, [...problems.values()]));
  return allRead ? EXIT_DONE : EXIT_TROUBLE;
}

async function drawn(kind: 'htmlDocument' | 'svgDocument', shown: Shown[]): Promise<string[]> {
  const documents = await import('../../view/documents');
  const layouts = shown.map(({ record, cacheLineBytes }) => ({ report: record, cacheLineBytes }));
  return [documents[kind](layouts, readViewStyles())];
}

/** A header that several files include is shown once, unless they see it differently. */
function identityOf({ at, name, target, status, size, align, members }: RecordReport): string {
  return [at.file, at.offset, name, target, status, size, align, members.map((member) => member.offsetBits)].join(' ');
}

function* layoutsText(shown: Shown[]): Iterable<string> {
  const style = styleOf(1);
  for (const [index, { record, cacheLineBytes }] of shown.entries()) {
    yield `${index ? '\n' : ''}${recordTable(record, { ...style, cacheLineBytes })}\n`;
  }
  const records = shown.map(({ record }) => record).filter((record) => !record.isTemplate);
  if (records.length < 2) return;
  const statuses = ['exact', 'assumed', 'unknown']
    .map((status) => `${records.filter((record) => record.status === status).length} ${status}`)
    .filter((text) => !text.startsWith('0 '));
  const paddingBits = records.reduce((sum, record) => sum + (record.paddingBits ?? 0), 0);
  yield `\n${counted(records.length, 'layout')} (${statuses.join(', ')}), ${amountOfBits(paddingBits)} of padding in all\n`;
}

/** The problems that no table has shown. */
function asides(shown: Shown[], problems: Problem[]): string {
  const style = styleOf(2);
  const told = new Set(shown.flatMap(({ record }) => record.problems.map((problem) => problem.message)));
  const lines = problems.filter(({ message }) => !told.has(message)).flatMap((each) => problemLines(each, style, ''));
  if (!shown.length)
    lines.push('No struct, union or class is defined there. --with-includes shows those of included files.');
  return lines.map((line) => `${line}\n`).join('');
}
