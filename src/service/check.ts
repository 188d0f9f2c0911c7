// `check` for a file or a project. Two findings need the whole project: a rule that matches no record, and a record that
// is gone. A run over some files, or a shard, settles those by reading the other files, the likeliest first.
import { baselineFinding, type BaselineRecord, changesSince } from '../analysis/rules/baseline';
import { mergeFindings } from '../analysis/rules/judge';
import { type Finding, RULE_NAMES } from '../analysis/rules/model';
import { startOf, UserError } from '../base/problem';
import { stringsIn } from '../project/json-file';
import { isInside, resolvePath } from '../project/paths';
import type { Project } from '../project/project';
import { isProjectFile } from '../project/source-files';
import { baselineIn, checkFile, type FileCheck } from './check-file';
import { eachPath, type Job } from './job';
import type { Service } from './model';

export type { Finding };

export interface CheckPlan {
  /** All that was asked for, before sharding. */
  files: readonly string[];
  /** The files and folders that the user named. An entry of the baseline counts if its file was in one of them. */
  scope: readonly string[];
  /** `index` counts from 1. */
  shard?: { index: number; count: number };
  isUpdating?: boolean;
}

export type CheckFiles = (paths: readonly string[]) => Promise<FileCheck[]>;

export interface CheckResult {
  findings: Finding[];
  checks: FileCheck[];
}

/** What the editor shows as the user types. */
export function fileFindings(service: Service, path: string): Finding[] {
  try {
    return checkFile(service, service.normalize(path)).findings;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [
      { rule: 'baseline', severity: 'error', message: error.message, at: startOf(path), record: null, targets: [] },
    ];
  }
}

/** What `structlens check` finds in the roots. A damaged baseline throws a UserError. */
export async function projectFindings(service: Service, job: Job = {}): Promise<Finding[]> {
  const checkFiles: CheckFiles = async (paths) => {
    const checks: FileCheck[] = [];
    await eachPath(paths, job, (path) => void checks.push(checkFile(service, path)));
    return checks;
  };
  const plan = { files: await service.projectFiles(undefined, job), scope: service.roots() };
  return (await checkProject(service, plan, checkFiles)).findings;
}

/** The projects whose settings govern the files. */
export function governingProjects(service: Service, files: readonly string[]): Project[] {
  const projects = files.map((path) => service.projectOf(path));
  return [...new Map(projects.map((project) => [project.settingsRoot, project])).values()];
}

export async function checkProject(service: Service, plan: CheckPlan, checkFiles: CheckFiles): Promise<CheckResult> {
  const { index, count } = plan.shard ?? { index: 1, count: 1 };
  const checks = await checkFiles(plan.files.filter((_, position) => position % count === index - 1));

  // The project's headers that the named files include are part of what was asked about.
  const planned = new Set(plan.files);
  const included = [...new Set(checks.flatMap((check) => check.included))].filter((path) => {
    const { root, settings } = service.projectOf(path);
    return !planned.has(path) && isProjectFile(service.files, path, root, settings);
  });
  const all = [...checks, ...(await checkFiles(included.sort()))];

  const findings = all.map((check) => check.findings);
  for (const project of governingProjects(service, plan.files)) {
    findings.push(await settle(service, project, { ...plan, shard: { index, count } }, all, checkFiles));
  }
  return { findings: mergeFindings(findings.flat()), checks: all };
}

async function settle(
  service: Service,
  project: Project,
  plan: CheckPlan,
  done: FileCheck[],
  checkFiles: CheckFiles,
): Promise<Finding[]> {
  const { settingsRoot, settings, locate } = project;
  const isGoverned = (path: string): boolean => service.projectOf(path).settingsRoot === settingsRoot;
  const isFirstShard = plan.shard?.index === 1;
  const rules = settings.rules ?? [];
  const baseline = plan.isUpdating ? undefined : baselineIn(service, settingsRoot);
  const own = done.filter((check) => isGoverned(check.path));
  const keyOf = ({ name, file, target }: BaselineRecord): string => `${name} ${file} ${target}`;

  // A waiver that matches nothing lets nothing pass.
  const isDemanding = (position: number): boolean =>
    RULE_NAMES.some((name) => (rules[position][name] ?? false) !== false);
  const unmatched = new Set(isFirstShard ? [...rules.keys()].filter(isDemanding) : []);
  const missingKeys = new Set(own.flatMap((check) => check.missing.map(keyOf)));
  const { orphans, findings } =
    isFirstShard && baseline ? unreached(service, project, plan, baseline.records) : { orphans: [], findings: [] };
  const missing = new Set([
    ...(baseline?.records ?? []).filter((record) => missingKeys.has(keyOf(record))),
    ...orphans,
  ]);

  const absorb = (checks: FileCheck[]): void => {
    for (const position of checks.flatMap((check) => check.matchedEntries)) unmatched.delete(position);
    const fresh = new Map(
      checks.flatMap((check) => check.fresh).map((each) => [`${each.record.name} ${each.record.target}`, each]),
    );
    for (const before of missing) {
      const moved = fresh.get(`${before.name} ${before.target}`);
      if (moved && missing.delete(before)) findings.push(...changesSince(before, moved));
    }
  };
  absorb(own);
  if (unmatched.size || missing.size) {
    const seen = new Set(done.map((check) => check.path));
    const candidates = new Set([...plan.files, ...(await service.projectFiles([settingsRoot]))]);
    const rest = [...candidates].filter((path) => !seen.has(path) && isGoverned(path));
    const names = [
      ...[...unmatched].flatMap((position) => stringsIn(rules[position].records)),
      ...[...missing].map(({ name }) => name),
    ];
    const clues = [...new Set(names.map((name) => /\w*(?=\W*$)/.exec(name.split(/[<#]/)[0])![0]))];
    const likely = new Set(rest.filter((path) => mentionsAny(service.readText(path) ?? '', clues)));
    absorb(await checkFiles([...likely]));
    if (unmatched.size || missing.size) absorb(await checkFiles(rest.filter((path) => !likely.has(path))));
  }

  for (const before of missing) {
    const message = `\`${before.name}\` was removed from ${before.file}. If that is meant, run \`structlens check --update-baseline\`.`;
    findings.push(baselineFinding(before, message, baseline!.locate(before)));
  }
  for (const position of unmatched) {
    const { records, files, severity = 'error' } = rules[position];
    const selection = [
      records && `records ${JSON.stringify(records)}`,
      files && `files ${JSON.stringify(files)}`,
    ].filter(Boolean);
    const message = `The rule for ${selection.join(' in ') || 'all records'} matches no record. Correct it or remove it.`;
    const at = locate(['rules', position, records ? 'records' : 'files']);
    findings.push({ rule: 'unmatched-rule', severity, message, at, record: null, targets: [] });
  }
  return findings;
}

function mentionsAny(text: string, words: readonly string[]): boolean {
  return words.some((word) => text.includes(word));
}

/** The entries of a baseline that no file's check reaches: their file is gone, or their target is no longer checked. */
function unreached(
  service: Service,
  { settingsRoot }: Project,
  plan: CheckPlan,
  records: readonly BaselineRecord[],
): { orphans: BaselineRecord[]; findings: Finding[] } {
  const pathOf = (record: BaselineRecord): string => resolvePath(settingsRoot, record.file);
  const inScope = records.filter((record) => plan.scope.some((folder) => isInside(folder, pathOf(record))));
  const isGone = (path: string): boolean => {
    const { root, settings } = service.projectOf(path);
    return !service.files.stat(path) || (!planned.has(path) && !isProjectFile(service.files, path, root, settings));
  };
  const planned = new Set(plan.files);
  const paths = [...new Set(inScope.map(pathOf))];
  const gone = new Set(paths.filter(isGone));
  const targetsByPath = new Map(
    paths.map((path) => [path, service.targetsFor(path).map((name) => service.targetOf(path, name).id)]),
  );
  const isChecked = (record: BaselineRecord): boolean => targetsByPath.get(pathOf(record))!.includes(record.target);

  // `--target` narrows a run on purpose.
  const dropped = inScope.filter(
    (record) => !isChecked(record) && service.targetOrigin(pathOf(record)) !== 'overrides',
  );
  const findings = [...new Map(dropped.reverse().map((record) => [record.target, record])).values()].map((record) => {
    const message = `The baseline has layouts for ${record.target}, which is not checked. Add it to "targets", or run \`structlens check --update-baseline\`.`;
    return { ...baselineFinding(record, message, baselineIn(service, settingsRoot)!.locate(record)), record: null };
  });
  return { orphans: inScope.filter((record) => gone.has(pathOf(record)) && isChecked(record)), findings };
}
