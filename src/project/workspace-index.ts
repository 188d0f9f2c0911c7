// What a workspace can tell when nothing describes its build: where a header lies, and which files include it.
// Both indexes are built on first use, since a project with good settings never needs them.
import type { FileSystem } from '../base/file-system';
import { LIMITS } from '../base/limits';
import { macrosOfTemplate, servesIncluder, templateNames } from './header-templates';
import { readText } from './json-file';
import { isHeader, isSource } from './language';
import { baseName, folderOf, nearness, relativePath, resolvePath, sharedDepth } from './paths';
import { walkFiles } from './walk';

export type HeaderGuess =
  /** `doubt` says why the build may use another file. */
  | { path: string; doubt?: string }
  /** It is yet to be generated. `macros` are all that it can define, if its template tells. */
  | { template: string; macros?: string[] };

export interface WorkspaceIndex {
  findHeader(name: string, includer: string): HeaderGuess | undefined;
  /** Files that may include the header, the likeliest first: directly, then through other headers. */
  includersOf(header: string): Generator<string>;
  /** Drops what was read from a file that changed. */
  forget(path: string): void;
  has(path: string): boolean;
}

const INCLUDE_LINE = /#[ \t]*include[ \t]*[<"]([^>"\r\n]+)/g;

export function createWorkspaceIndex(files: FileSystem, roots: readonly string[]): WorkspaceIndex {
  let byName: Map<string, string[]> | undefined;
  let unread: string[] | undefined;
  const answers = new Map<string, HeaderGuess | undefined>();
  const includeLines = new Map<string, { includer: string; name: string }[]>();
  const index = (): Map<string, string[]> => (byName ??= indexByName(files, roots));
  const named = (name: string): string[] => index().get(keyOf(name)) ?? [];
  const show = (path: string): string => relativePath(roots[0], path);

  // The preprocessor asks again at every edit.
  function findHeader(name: string, includer: string): HeaderGuess | undefined {
    const key = `${folderOf(includer)} ${name}`;
    if (!answers.has(key)) answers.set(key, chooseHeader(name, includer));
    return answers.get(key);
  }

  function chooseHeader(name: string, includer: string): HeaderGuess | undefined {
    const candidates = nearestFirst(
      named(name).filter((path) => endsWithName(path, name)),
      includer,
    );
    if (!candidates.length) return ungenerated(name, includer);
    const [path] = candidates;
    const remedy = 'Add the right folder with -I.';
    const depth = sharedDepth(path, includer);
    const isAsNear = (other: string): boolean => sharedDepth(other, includer) >= depth;
    const template = templateNames(name).flatMap(named).find(isAsNear);
    if (template && !/build/i.test(show(path)) && folderOf(template) !== folderOf(path)) {
      return { path, doubt: `The build makes '${name}' from ${show(template)}, but ${show(path)} was used. ${remedy}` };
    }
    const text = candidates.length > 1 ? readText(files, path) : undefined;
    const rival = candidates.slice(1).find((other) => isAsNear(other) && readText(files, other) !== text);
    return rival
      ? { path, doubt: `'${name}' may be ${show(path)}, which was used, or ${show(rival)}. ${remedy}` }
      : { path };
  }

  function ungenerated(name: string, includer: string): HeaderGuess | undefined {
    const templates = nearestFirst(templateNames(name).flatMap(named), includer);
    const template = templates.find((path) => servesIncluder(path, name, includer));
    if (template === undefined) return undefined;
    // A project may have one for each of its build systems.
    const lists = templates
      .map((path) => readText(files, path))
      .map((text) => (text ? macrosOfTemplate(text) : undefined));
    return { template: show(template), macros: lists.every((list) => list !== undefined) ? lists.flat() : undefined };
  }

  function readIncludeLines(near: string): void {
    unread ??= [...index().values()].flat().filter((path) => isSource(path) || isHeader(path));
    if (unread.length > LIMITS.includerSearchFiles) unread = nearestFirst(unread, near);
    for (const includer of unread.splice(0, LIMITS.includerSearchFiles)) {
      if ((files.stat(includer)?.sizeBytes ?? 0) > LIMITS.fileBytes) continue;
      for (const [, name] of (readText(files, includer) ?? '').matchAll(INCLUDE_LINE)) {
        // A copy, so that the whole text of the file is not kept alive by a slice of it.
        append(includeLines, keyOf(name), { includer, name: [...name].join('') });
      }
    }
  }

  function* includersOf(header: string): Generator<string> {
    readIncludeLines(header);
    const reached = new Set([header]);
    const headers: string[] = [];
    for (const included of reached) {
      const lines = (includeLines.get(keyOf(included)) ?? []).filter(
        ({ includer, name }) => endsWithName(included, name) || resolvePath(folderOf(includer), name) === included,
      );
      const includers = new Set(lines.map((line) => line.includer).filter((path) => !reached.has(path)));
      for (const includer of nearestFirst([...includers], included)) {
        reached.add(includer);
        if (isSource(includer)) yield includer;
        else headers.push(includer);
      }
    }
    // A header-only library has no source; its outermost header gives the context.
    yield* headers.reverse();
  }

  function forget(path: string): void {
    answers.clear();
    if (!unread || unread.includes(path) || !(isSource(path) || isHeader(path))) return;
    for (const [key, lines] of includeLines) {
      includeLines.set(
        key,
        lines.filter((line) => line.includer !== path),
      );
    }
    unread.push(path);
  }

  return { findHeader, includersOf, forget, has: (path) => !!byName?.get(keyOf(path))?.includes(path) };
}

/** Ignored folders are searched too, since generated headers lie there. */
function indexByName(files: FileSystem, roots: readonly string[]): Map<string, string[]> {
  const byName = new Map<string, string[]>();
  let count = 0;
  const everything = { enter: () => null, skipsFolder: () => false, takesFile: () => true };
  for (const root of roots) {
    for (const paths of walkFiles(files, root, null, everything)) {
      for (const path of paths) append(byName, keyOf(path), path);
      count += paths.length + 1;
      if (count > LIMITS.headerSearchFiles) return byName;
    }
  }
  return byName;
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function keyOf(name: string): string {
  return baseName(name).toLowerCase();
}

function endsWithName(path: string, name: string): boolean {
  const plain = (text: string): string => text.replaceAll('\\', '/').toLowerCase();
  return plain(path).endsWith(`/${plain(name).replace(/^(\.\.?\/)+/, '')}`);
}

function nearestFirst(paths: readonly string[], near: string): string[] {
  return paths
    .map((path) => ({ path, score: nearness(path, near) }))
    .sort((a, b) => b.score - a.score || a.path.length - b.path.length)
    .map(({ path }) => path);
}
