import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { UserError } from '../../base/problem';
import { counted } from '../../base/words';
import { writeAtomically } from '../../host/write';
import { BASELINE_FILE, baselineText, DamagedBaseline } from '../../project/baseline-file';
import { isInside, joinPath, normalizePath, relativePath, resolvePath } from '../../project/paths';
import { type CheckReport, findingsGithub, findingsJson, findingsMarkdown, findingsText } from '../../render/findings';
import { findingsSarif } from '../../render/sarif';
import type { TextStyle } from '../../render/text';
import { type CheckPlan, checkProject, governingProjects } from '../../service/check';
import { baselineIn, type FileCheck } from '../../service/check-file';
import type { Service } from '../../service/model';
import { checkInPool } from '../check-pool';
import { type Invocation, openProject } from '../invocation';
import { progressBar } from '../progress';
import { EXIT_DONE, EXIT_FINDING, EXIT_TROUBLE, print, printAside, showPath, styleOf } from '../terminal';

interface Options {
  format: keyof typeof FORMATS;
  report?: string[];
  updateBaseline?: boolean;
  shard?: string;
  jobs?: string;
}

/** Each thread keeps its own caches, and this many stay under 1 GB. */
const MOST_THREADS = 6;

/** CI services want paths from the top of the checkout, wherever in it the command runs. */
function fromSourceRoot(path: string): string {
  const folder = normalizePath(process.cwd());
  const checkout = process.env.GITHUB_WORKSPACE && normalizePath(resolve(process.env.GITHUB_WORKSPACE));
  return relativePath(checkout && isInside(checkout, folder) ? checkout : folder, path);
}

const FORMATS = {
  text: findingsText,
  json: findingsJson,
  sarif: (report) => findingsSarif(report, fromSourceRoot),
  github: (report) => findingsGithub({ ...report, showPath: fromSourceRoot }),
  markdown: (report) => findingsMarkdown({ ...report, showPath: fromSourceRoot }),
} satisfies Record<string, (report: CheckReport, style: TextStyle) => Iterable<string>>;

export async function run(invocation: Invocation<Options>): Promise<number> {
  const { format, updateBaseline: isUpdating = false, jobs } = invocation.options;
  const shard = readShard(invocation.options.shard);
  const reportFiles = (invocation.options.report ?? []).map(readReportFile);
  if (shard && isUpdating)
    throw new UserError('--update-baseline needs the whole run, so it cannot be used with --shard.');
  if (jobs !== undefined && !/^[1-9]\d{0,2}$/.test(jobs))
    throw new UserError(`--jobs takes a number from 1 to 999, not '${jobs}'.`);
  const { service, workspace, files, inputs } = await openProject(invocation);
  const plan: CheckPlan = { files, scope: inputs, shard, isUpdating };
  const isPartial = invocation.paths.length > 0 || invocation.options.target !== undefined;
  const roots = governingProjects(service, files).map((project) => project.settingsRoot);
  for (const root of roots) {
    try {
      baselineIn(service, root);
    } catch (error) {
      if (!(error instanceof DamagedBaseline && isUpdating && !isPartial)) throw error;
    }
  }

  const threads = jobs ? Number(jobs) : Math.min(availableParallelism(), MOST_THREADS);
  const pool = { workspace, isUpdating, threads, isEager: jobs !== undefined };
  const { findings, checks } = await checkProject(service, plan, (paths) =>
    checkInPool(service, paths, pool, progressBar()),
  );
  const checkedCount = checks.reduce(
    (sum, check) => sum + check.checkedCount + (isUpdating ? check.fresh.length : 0),
    0,
  );
  const report = { findings, fileCount: checks.length, checkedCount, showPath, readText: service.readText };
  print(FORMATS[format](report, styleOf(1)));
  for (const file of reportFiles) writeAtomically(file.path, [...FORMATS[file.format](report, {})].join(''));

  if (findings.some((finding) => finding.rule === 'unreadable-file')) {
    if (isUpdating) throw new UserError('The baseline was not written, because a file could not be read.');
    return EXIT_TROUBLE;
  }
  for (const root of isUpdating ? roots : []) writeBaseline(service, root, checks, isPartial ? plan : undefined);
  return findings.some((finding) => finding.severity === 'error') ? EXIT_FINDING : EXIT_DONE;
}

function readReportFile(text: string): { format: Options['format']; path: string } {
  const [, format = '', path] = /^(\w+)=(.+)$/s.exec(text) ?? [];
  if (Object.hasOwn(FORMATS, format)) return { format: format as Options['format'], path: resolve(path) };
  throw new UserError(`--report takes FORMAT=FILE, such as sarif=layouts.sarif, not '${text}'.`);
}

function readShard(text: string | undefined): CheckPlan['shard'] {
  if (text === undefined) return undefined;
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new UserError(`--shard takes I/N with I from 1 to N, such as 2/4, not '${text}'.`);
}

/** A run over some files or some targets keeps what the baseline says of the others. */
function writeBaseline(service: Service, root: string, allChecks: FileCheck[], partial: CheckPlan | undefined): void {
  const checks = allChecks.filter((check) => service.projectOf(check.path).settingsRoot === root);
  const checked = new Set(checks.map((check) => check.path));
  const kept = ((partial && baselineIn(service, root)?.records) ?? []).filter((record) => {
    const path = resolvePath(root, record.file);
    if (!checked.has(path) && !partial!.scope.some((folder) => isInside(folder, path))) return true;
    const isCovered = service.targetsFor(path).some((name) => service.targetOf(path, name).id === record.target);
    return !isCovered && service.targetOrigin(path) === 'overrides';
  });
  const records = [...kept, ...checks.flatMap((check) => check.fresh.map((snapshot) => snapshot.record))];
  const path = joinPath(root, BASELINE_FILE);
  writeAtomically(path, baselineText(records));
  const unknown = checks.reduce((sum, check) => sum + check.unknownCount, 0);
  const omission = unknown ? ` It leaves out ${counted(unknown, 'unknown layout')}: 'structlens show' tells why.` : '';
  printAside(`Wrote ${counted(records.length, 'layout')} to ${showPath(path)}.${omission}\n`);
}
