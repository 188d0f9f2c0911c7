// Finds the record that a refactoring is about, and every unit that may use it.
import type { Reorderable } from '../analysis/best-order';
import { UserError } from '../base/problem';
import { listed, nearestWord } from '../base/words';
import type { SourceFile } from '../preprocess/model';
import { isHeader, isSource } from '../project/language';
import { baseName, isInside, joinPath, relativePath } from '../project/paths';
import { isProjectFile } from '../project/source-files';
import { subjectAt } from '../refactor/candidate';
import type { RecordChoice } from '../refactor/model';
import type { Program, ProgramUnit } from '../refactor/program';
import { qualifiedName } from '../semantics/spell-type';
import type { RecordSymbol } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';
import { usesOf } from '../uses/create-uses';
import { eachPath, type Job } from './job';
import type { Service } from './model';

interface Found {
  unit: Unit;
  record: RecordSymbol;
}

const SOURCE_ENDINGS = ['.cpp', '.cc', '.cxx', '.c'];
const FILES_SEARCHED_FOR_A_SUGGESTION = 50;
const INCLUDE = /^[ \t]*#[ \t]*include(?:_next)?\b[ \t]*(?:["<]([^">\r\n]+))?/gm;

/** The sources that differ from the file only in their ending. */
export function sourcesBeside(service: Service, path: string): string[] {
  const paths = SOURCE_ENDINGS.map((ending) => path.replace(/\.[^.\\/]*$/, ending));
  return paths.filter((source) => source !== path && service.files.stat(source));
}

function placeOf({ unit, record }: Found): string {
  const { file, offset } = unit.report(record).at;
  return `${file}:${offset}`;
}

/** The files that mention a name or are `seeds`, and those that include such a file, however indirectly. Sources first. */
function filesReaching(
  service: Service,
  paths: readonly string[],
  names: readonly string[],
  seeds: string[] = [],
): string[] {
  const words = names.flatMap((name) => /[\w$]+(?=<|$)/.exec(name) ?? []);
  const mention = new RegExp(`(?<![\\w$])(${words.join('|').replaceAll('$', '\\$')})(?![\\w$])`);
  const includers = new Map<string, string[]>();
  const reached = new Set(seeds);
  for (const path of paths) {
    const text = service.readText(path) ?? '';
    if (words.length > 0 && mention.test(text)) reached.add(path);
    for (const [, header] of text.matchAll(INCLUDE)) {
      // A macro may name any header.
      if (header === undefined) reached.add(path);
      else if (includers.has(baseName(header))) includers.get(baseName(header))!.push(path);
      else includers.set(baseName(header), [path]);
    }
  }
  for (const path of reached) for (const includer of includers.get(baseName(path)) ?? []) reached.add(includer);
  const wanted = paths.filter((path) => reached.has(path));
  return [...wanted.filter(isSource), ...wanted.filter((path) => !isSource(path))];
}

/** A header is a unit only if no unit before it has read it. */
async function readUnits(
  service: Service,
  paths: readonly string[],
  job: Job,
  known: Map<string, Unit>,
): Promise<Unit[]> {
  const units: Unit[] = [];
  const read = new Set<string>();
  await eachPath(paths, job, (path) => {
    if (read.has(path) && !isSource(path)) return;
    const unit = known.get(path) ?? service.unit(path);
    known.set(path, unit);
    units.push(unit);
    for (const file of unit.preprocessed.files) read.add(file.path);
  });
  return units;
}

function noSuchRecord(service: Service, name: string, paths: readonly string[]): UserError {
  const records = paths.slice(0, FILES_SEARCHED_FOR_A_SUGGESTION).flatMap((path) => service.layouts(path).records);
  const nearest = nearestWord(
    name,
    records.flatMap((record) => [record.name, ...record.aliases]),
  );
  const suggestion = nearest && nearest !== name ? ` Did you mean '${nearest}'?` : '';
  return new UserError(
    `No record named '${name}' is defined in the given files, or in what they include.${suggestion}`,
  );
}

async function findByName(
  service: Service,
  name: string,
  paths: string[],
  job: Job,
  known: Map<string, Unit>,
): Promise<Found> {
  const search = async (some: string[]): Promise<Found[]> =>
    (await readUnits(service, some, job, known)).flatMap((unit) =>
      unit.findRecords(name).map((record) => ({ unit, record })),
    );
  let found = await search(filesReaching(service, paths, [name]));
  if (found.length === 0) found = await search(paths);
  if (found.length === 0) throw noSuchRecord(service, name, paths);
  const distinct = [...new Map(found.map((each) => [placeOf(each), each])).values()];
  if (distinct.length === 1) return found[0];
  const places = distinct.map(({ unit, record }) => {
    const report = unit.report(record);
    return `${report.name} (${baseName(report.at.file)}:${report.at.line})`;
  });
  throw new UserError(
    `'${name}' could be ${listed(places, 'or')}. Give its qualified name, or only the file that defines it.`,
  );
}

/** The unit's own symbol for the record; null if the name means another record there. */
export function counterpartIn(unit: Unit, origin: Found): RecordSymbol | undefined | null {
  if (unit === origin.unit) return origin.record;
  const { name, at } = origin.unit.report(origin.record);
  const isIt = (record: RecordSymbol): boolean => placeOf({ unit, record }) === placeOf(origin);
  const named = unit.findRecords(name);
  const same = named.find(isIt) ?? unit.records((path) => path === at.file).find(isIt);
  return same ?? (named.some((record) => qualifiedName(record) === name) ? null : undefined);
}

/** `named` are files that the user asked for, which may be changed wherever they lie. */
export function programAround(
  service: Service,
  origin: Found,
  candidates: readonly Unit[],
  named: readonly string[] = [],
): Program {
  const report = origin.unit.report(origin.record);
  const files = new Map<string, SourceFile>();
  const units = candidates.flatMap((unit): ProgramUnit[] => {
    const record = counterpartIn(unit, origin);
    if (record === null) return [];
    const isSystem = (path: string): boolean => unit.options.systemFolders.some((folder) => isInside(folder, path));
    const own = unit.preprocessed.files.filter(
      ({ path, isBuiltIn }) => !isBuiltIn && (!isSystem(path) || path === report.at.file),
    );
    for (const file of own) files.set(file.path, file);
    const paths = new Set(own.map((file) => file.path));
    const uses = usesOf(unit);
    return [{ unit, uses, record, roots: uses.roots((path) => paths.has(path)) }];
  });
  units.sort((a, b) => Number(!a.record) - Number(!b.record));

  const defined = new Set(units.map(({ record }) => record));
  const declaring = new Set(units.filter(({ record }) => !record).map(({ unit }) => unit.preprocessed));
  const main = units[0].unit.preprocessed.mainFile.path;
  const subjects = service.targetsFor(main).flatMap((target, index): Reorderable[] => {
    const unit = index === 0 ? units[0].unit : service.unit(main, target);
    const record = counterpartIn(unit, origin);
    return record ? [{ report: unit.report(record), reorder: (order) => unit.reordered(record, order) }] : [];
  });
  const reports = subjects.map((subject) => subject.report);
  const projects = [...new Set(units.map(({ unit }) => service.projectOf(unit.preprocessed.mainFile.path)))];
  return {
    recordName: report.name,
    report: reports[0],
    reports,
    subjects,
    units,
    files: [...files.values()],
    cacheLineBytes: service.cacheLineBytes(main),
    isRecord: (symbol) =>
      defined.has(symbol) ||
      (declaring.has(symbol.scope.context.preprocessed) && qualifiedName(symbol) === report.name),
    whyReadOnly(path) {
      const isInProject = projects.some(({ root, settings }) => isProjectFile(service.files, path, root, settings));
      if (files.has(path) && (isInProject || named.includes(path))) return undefined;
      return `${relativePath(projects[0].root, path)} would have to change, but it is outside the project or left out of it. Name it on the command line too.`;
    },
  };
}

export async function readProgram(
  service: Service,
  choice: RecordChoice,
  paths: readonly string[] | undefined,
  job: Job,
): Promise<Program> {
  const named = await service.projectFiles(paths, job);
  const known = new Map<string, Unit>();
  let origin: Found;
  if ('name' in choice) origin = await findByName(service, choice.name, named, job, known);
  else {
    const file = service.normalize(choice.file);
    const unit = service.unit(file);
    const record = subjectAt(unit, { ...choice, file })?.record;
    if (!record) throw new UserError('Put the cursor on the name of a struct or a class, or on one of its arrays.');
    origin = { unit, record };
    known.set(file, unit);
    if (!named.includes(file)) named.push(file);
  }

  const { name, aliases, at } = origin.unit.report(origin.record);
  const project = service.projectOf(at.file);
  // A file that lies in no project has only its folder's files for company.
  const around = project.isWorkspace
    ? await service.projectFiles([project.root], job)
    : (service.files.readDirectory(project.root) ?? [])
        .map((each) => joinPath(project.root, each))
        .filter((path) => isSource(path) || isHeader(path));
  const main = origin.unit.preprocessed.mainFile.path;
  const isShared = !isSource(at.file);
  const candidates = [...new Set([main, ...named, ...(isShared ? around : [])])];
  const units = await readUnits(
    service,
    filesReaching(service, candidates, [name, ...aliases], [at.file, main]),
    job,
    known,
  );
  const isDefined = units.some((unit) => counterpartIn(unit, origin));
  return programAround(service, origin, isDefined ? units : [origin.unit, ...units], named);
}
