import { compareRecords, matchRecords } from '../analysis/compare';
import type { Comparison } from '../analysis/compare-model';
import { isNameGlob } from '../base/names';
import { type Problem, startOf, UserError } from '../base/problem';
import { readText } from '../project/json-file';
import { languageByName } from '../project/language';
import { joinPath, normalizePath } from '../project/paths';
import type { Project } from '../project/project';
import { SETTINGS_FILE } from '../project/settings';
import type { RecordReport } from '../semantics/report';
import type { Unit } from '../semantics/unit';
import { initSyntax } from '../syntax/create-parser';
import { TARGETS } from '../targets/catalog';
import type { Target } from '../targets/target';
import { createOverlay } from './files';
import { eachPath, type Job, pacer } from './job';
import type { FileLayouts, Selection, Service, ServiceHost, Workspace } from './model';
import { comparisonContext, selectReports, selectSubjects } from './selection';
import { createUnits, type Reading, TRUSTED_MS, type Units } from './units';

export type * from './model';

export async function createService(host: ServiceHost, initial: Workspace): Promise<Service> {
  await initSyntax(host.readAsset);
  const files = createOverlay(host.files);
  let workspace: Workspace = { roots: [] };
  let current: Units | undefined;
  let settingsCheckedAt = 0;

  function configure(change: Partial<Workspace>): void {
    workspace = { ...workspace, ...change, roots: (change.roots ?? workspace.roots).map(normalizePath) };
    current = undefined;
  }

  function units(): Units {
    if (Date.now() - settingsCheckedAt > TRUSTED_MS) {
      if (current?.settingsHaveChanged()) current = undefined;
      settingsCheckedAt = Date.now();
    }
    return (current ??= createUnits(host, files, workspace));
  }

  const projectOf = (path: string): Project => units().projects.ofFile(normalizePath(path));
  const targetsFor = (path: string): string[] => units().configuration.targets(normalizePath(path)).names;

  const targetOf = (path: string, target = targetsFor(path)[0]): Target =>
    units().configuration.options(normalizePath(path), target, languageByName(path) ?? 'c').target;

  function read(path: string, target = targetsFor(path)[0], { type }: Selection = {}): Reading {
    const answers = (unit: Unit): boolean => {
      const reports = selectReports(unit, { type });
      return reports.length > 0 && reports.every((report) => report.status === 'exact');
    };
    return units().read(normalizePath(path), target, type === undefined || isNameGlob(type) ? undefined : answers);
  }

  function layouts(path: string, target?: string, selection: Selection = {}): FileLayouts {
    const { unit, context } = read(path, target, selection);
    const problems = [...unit.preprocessed.problems];
    if (context?.includer) {
      const message = `This header does not stand alone, so it was read as ${context.includer} includes it.`;
      problems.push({ severity: 'note', code: 'borrowed-context', message, at: startOf(normalizePath(path)) });
    }
    return { records: selectReports(unit, selection, context?.ownFiles), problems };
  }

  function compare(
    path: string,
    targets: readonly string[] = targetsFor(path),
    selection: Selection = {},
  ): Comparison[] {
    const readings = targets.map((target) => read(path, target, selection));
    const context = comparisonContext(readings.map(({ unit }) => unit));
    const perTarget = readings.map(({ unit, context }) =>
      selectReports(unit, selection, context?.ownFiles).filter((report) => !report.isTemplate),
    );
    return matchRecords(perTarget).map((records) => compareRecords(targets, records, context));
  }

  function settingsProblems(paths: readonly string[] = []): Problem[] {
    const probes = [...workspace.roots.map((root) => joinPath(root, SETTINGS_FILE)), ...paths.map(normalizePath)];
    for (const path of probes) projectOf(path).buildOf(path);
    return [...units().projects.problems];
  }

  async function projectFiles(paths: readonly string[] = workspace.roots, job: Job = {}): Promise<string[]> {
    const found = new Set<string>();
    const pause = pacer(job);
    for (const path of paths.map(normalizePath)) {
      if (files.stat(path)?.kind !== 'directory') {
        found.add(path);
        continue;
      }
      const { sourceFiles } = await import('../project/source-files');
      const { root, settings } = units().projects.ofFolder(path);
      for (const some of sourceFiles(files, path, root, settings)) {
        for (const file of some) found.add(file);
        await pause();
      }
    }
    return [...found].sort();
  }

  async function projectLayouts(target?: string, job: Job = {}): Promise<FileLayouts> {
    const records: RecordReport[][] = [];
    const problems = new Map<string, Problem>();
    await eachPath(await projectFiles(undefined, job), job, (path) => {
      const note = (problem: Problem): unknown => problems.set(JSON.stringify([problem.at, problem.message]), problem);

      try {
        const found = layouts(path, target);
        records.push(found.records);
        found.problems.forEach(note);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        note({ severity: 'unknown', code: 'unreadable-file', message: error.message, at: startOf(path) });
      }
    });
    return { records: records.flat(), problems: [...problems.values()] };
  }

  function changeDocument(path: string, change: () => void): void {
    const existed = files.stat(path) !== undefined;
    change();
    if (existed && files.stat(path)) current?.edited(path);
    else current?.changedOnDisk([path]);
  }

  const refactorings = (): Promise<typeof import('./refactorings')> => import('./refactorings');

  configure(initial);
  const service: Service = {
    files,
    configure,
    setDocument: (path, text) => changeDocument(normalizePath(path), () => files.set(normalizePath(path), text)),
    closeDocument: (path) => changeDocument(normalizePath(path), () => files.close(normalizePath(path))),
    filesChanged(paths) {
      const mayDescribeBuild = paths.some((path) => path.endsWith('compile_commands.json'));
      if (mayDescribeBuild || current?.settingsHaveChanged()) current = undefined;
      current?.changedOnDisk(paths.map(normalizePath));
    },
    normalize: normalizePath,
    readText: (path) => readText(files, normalizePath(path)),
    roots: () => workspace.roots,
    projectOf,
    rootOf: (path) => projectOf(path).settingsRoot,
    settingsProblems,
    targetsFor,
    targetOrigin: (path) => units().configuration.targets(normalizePath(path)).origin,
    targetOf,
    knownTargets(path) {
      const projects = path ? [projectOf(path)] : workspace.roots.map((root) => units().projects.ofFolder(root));
      return [...new Set(projects.flatMap((project) => project.customTargets)), ...TARGETS];
    },
    cacheLineBytes(path, target) {
      return (
        workspace.overrides?.cacheLine || (projectOf(path).settings.cacheLine ?? targetOf(path, target).cacheLineBytes)
      );
    },
    unit: (path, target) => read(path, target).unit,
    layouts,
    subjects(path, target, selection = {}) {
      const { unit, context } = read(path, target, selection);
      return selectSubjects(unit, selection, context?.ownFiles);
    },
    compare,
    projectFiles,
    projectLayouts,
    convertToSoa: async (...request) => (await refactorings()).convertToSoa(service, ...request),
    reorderFields: async (...request) => (await refactorings()).reorder(service, ...request),
    soaCandidateAt: async (cursor) => (await import('./soa-candidate')).soaCandidateAt(service, cursor),
  };
  return service;
}
