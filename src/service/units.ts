// Makes and caches units. A header is read alone if that gives exact layouts, and otherwise in whichever way gives more
// of them: within a file that includes it, or as C++.
import type { FileSystem } from '../base/file-system';
import { UserError } from '../base/problem';
import type { Preprocessed } from '../preprocess/model';
import { createPreprocessor } from '../preprocess/preprocessor';
import { type Configuration, createConfiguration } from '../project/configuration';
import { readText } from '../project/json-file';
import { isSource } from '../project/language';
import { pathKey } from '../project/paths';
import { createProjects, type Projects } from '../project/project';
import { createHeaderSearch } from '../project/header-search';
import { createUnit } from '../semantics/create-unit';
import type { RecordReport } from '../semantics/report';
import type { Unit } from '../semantics/unit';
import { parserFor } from '../syntax/create-parser';
import type { CompileOptions } from '../targets/options';
import { createWitness } from './files';
import type { ServiceHost, Workspace } from './model';
import { isMainFile, reportsIn } from './selection';

/** A way to read a header other than alone. */
interface Context {
  /** The file that includes it. Absent when it is only read as C++. */
  includer?: string;
  /** What it reads when it stands alone. */
  ownFiles: ReadonlySet<string>;
}

export interface Reading {
  unit: Unit;
  context: Context | null;
}

/** All that follows from one state of the settings. When they change, the service starts a new one. */
export interface Units {
  projects: Projects;
  configuration: Configuration;
  /** `isEnough` spares the search for a better context when the header alone answers the question. */
  read(path: string, target: string, isEnough?: (alone: Unit) => boolean): Reading;
  /** The text of an existing file changed. */
  edited(path: string): void;
  /** Files were created, saved or deleted. */
  changedOnDisk(paths: readonly string[]): void;
  settingsHaveChanged(): boolean;
}

const CACHED_UNITS = 12;
const CONTEXTS_TRIED = 4;
/** A host may have no file watcher, so a unit's files are looked at again when it is older than this. */
export const TRUSTED_MS = 2000;

export function createUnits(host: ServiceHost, files: FileSystem, { roots, guests, overrides = {} }: Workspace): Units {
  // Settings count as saved: half-typed JSON would throw every cache away at each keystroke.
  const settingsFiles = createWitness(host.files, true);
  const sources = createWitness(files, false);
  const projects = createProjects(settingsFiles, host.machine, roots, guests);
  const configuration = createConfiguration(settingsFiles, host.machine, projects, overrides, (path) =>
    readText(files, path),
  );
  const search = createHeaderSearch(files, host.machine, projects, roots);
  const preprocessor = createPreprocessor(sources, host.builtInHeaderRoot, { findHeader: search.findHeader });
  const cache = new Map<string, Reading>();
  const contexts = new Map<string, Context | null>();
  let lastCheck = Date.now();

  function unitOf(path: string, preprocessed: Preprocessed, options: CompileOptions): Unit {
    return createUnit(preprocessed, parserFor(options), options, projects.ofFile(path).settings.types ?? {});
  }

  function alone(path: string, target: string, language = configuration.language(path).language): Unit {
    const options = configuration.options(path, target, language);
    return unitOf(path, preprocessor.preprocess(path, options), options);
  }

  function inContext(path: string, target: string, { includer }: Context): Unit | undefined {
    if (includer === undefined) return alone(path, target, 'c++');
    const options = configuration.options(includer, target, configuration.language(includer).language);
    try {
      const preprocessed = preprocessor.preprocessWithin(path, includer, options);
      return preprocessed && unitOf(path, preprocessed, options);
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }

  function bestReading(path: string, target: string, unit: Unit): Reading {
    let best: Reading = { unit, context: null };
    const mayBeCxx = configuration.language(path).isGuess;
    if (!mayBeCxx && !projects.ofFile(path).isWorkspace) return best;
    const layoutsOf = (each: Unit): RecordReport[] =>
      reportsIn(each, isMainFile(each)).filter((report) => !report.isTemplate);
    const score = (each: Unit): number =>
      layoutsOf(each).reduce((sum, { status }) => sum + { exact: 2, assumed: 1, unknown: 0 }[status], 0);
    const isComplete = (each: Unit): boolean =>
      layoutsOf(each).every(({ status }) => status === (each.options.target.assumptions.length ? 'assumed' : 'exact'));
    const lacksHeaders = (each: Unit): boolean => each.preprocessed.missingHeaders.length > 0;
    if (isComplete(unit)) return best;

    const includers: string[] = [];
    for (const includer of search.includersOf(path)) if (includers.push(includer) === CONTEXTS_TRIED) break;
    const ownFiles = new Set(unit.preprocessed.files.map((file) => file.path));
    for (const includer of mayBeCxx ? [...includers, undefined] : includers) {
      const context = { includer, ownFiles };
      const candidate = inContext(path, target, context);
      if (!candidate) continue;
      const gain = score(candidate) - score(best.unit);
      // Where it does no better, an includer may still show the true cause: a header of its own that is missing.
      const explains = !lacksHeaders(best.unit) && lacksHeaders(candidate) && includer !== undefined;
      if (gain > 0 || (gain === 0 && explains)) best = { unit: candidate, context };
      if (isComplete(best.unit)) break;
    }
    return best;
  }

  function readAfresh(key: string, path: string, target: string, isEnough?: (alone: Unit) => boolean): Reading {
    const context = contexts.get(key);
    const borrowed = context && inContext(path, target, context);
    if (borrowed) return { unit: borrowed, context };
    const unit = alone(path, target);
    if (context === null || isSource(path) || isEnough?.(unit)) return { unit, context: null };
    const best = bestReading(path, target, unit);
    contexts.set(key, best.context);
    return best;
  }

  function read(path: string, target: string, isEnough?: (alone: Unit) => boolean): Reading {
    const key = `${target} ${path}`;
    const now = Date.now();
    const earlier = cache.get(key);
    if (earlier && now - lastCheck > TRUSTED_MS) {
      lastCheck = now;
      const changed = earlier.unit.preprocessed.files.map((file) => file.path).filter(sources.hasChanged);
      if (changed.length) changedOnDisk(changed);
    }
    const reading = cache.get(key) ?? readAfresh(key, path, target, isEnough);
    cache.delete(key);
    if (contexts.has(key) || isSource(path)) cache.set(key, reading);
    if (cache.size > CACHED_UNITS) cache.delete(cache.keys().next().value!);
    return reading;
  }

  function edited(path: string): void {
    preprocessor.filesChanged([path]);
    const key = pathKey(path);
    for (const [cacheKey, { unit }] of cache) {
      if (unit.preprocessed.files.some((file) => pathKey(file.path) === key)) cache.delete(cacheKey);
    }
  }

  function changedOnDisk(paths: readonly string[]): void {
    preprocessor.filesChanged([...paths]);
    search.filesChanged(paths);
    // A new file may be a header that was missing, or one that hides another.
    cache.clear();
    contexts.clear();
  }

  const settingsHaveChanged = (): boolean => settingsFiles.seenPaths().some(settingsFiles.hasChanged);
  return { projects, configuration, read, edited, changedOnDisk, settingsHaveChanged };
}
