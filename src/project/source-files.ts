// The sources and headers of a project, after `include`, `exclude` and .gitignore.
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import type { FileSystem } from '../base/file-system';
import { readText } from './json-file';
import { isHeader, isSource } from './language';
import { ancestorsOf, isInside, joinPath, relativePath } from './paths';
import type { Settings } from './settings';
import { walkFiles } from './walk';

type Ignores = readonly { folder: string; rules: Ignore }[];

/** Tests paths against globs that start at `root`. A glob that matches a folder takes in all below it. */
export function fileMatcher(root: string, globs: readonly string[]): (path: string) => boolean {
  const cleaned = globs.map((glob) => glob.replaceAll('\\', '/').replace(/^(!?)\.?\/|\/$/g, '$1'));
  const matcherOf = (some: string[]): ((path: string) => boolean) =>
    picomatch(
      some.flatMap((glob) => (glob === '.' || !glob ? ['**'] : [glob, `${glob}/**`])),
      { dot: true },
    );
  const wanted = cleaned.filter((glob) => !glob.startsWith('!'));
  const takes = matcherOf(wanted.length || !globs.length ? wanted : ['**']);
  const drops = matcherOf(cleaned.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  return (path) => {
    const relative = relativePath(root, path);
    return takes(relative) && !drops(relative);
  };
}

/** Whether `include` and `exclude` leave a file in the project. */
function scopeOf(root: string, settings: Settings): (path: string) => boolean {
  const isIncluded = settings.include ? fileMatcher(root, settings.include) : () => true;
  const isExcluded = fileMatcher(root, settings.exclude ?? []);
  return (path) => isIncluded(path) && !isExcluded(path);
}

/** Yields the files below `folder`, some at a time. A folder that the project leaves out counts when it is asked for. */
export function sourceFiles(files: FileSystem, folder: string, root: string, settings: Settings): Generator<string[]> {
  const isExcluded = fileMatcher(root, settings.exclude ?? []);
  const isScoped = isInside(root, folder) && !isExcluded(folder);
  const isInScope = scopeOf(root, settings);
  const inherited = ignoresAbove(files, folder).filter((each) => !isIgnored([each], folder, '/'));
  return walkFiles<Ignores>(files, folder, inherited, {
    enter: (entered, names, parent) => (names.includes('.gitignore') ? [...parent, ignoresIn(files, entered)] : parent),
    skipsFolder: (path, ignores) =>
      isIgnored(ignores, path, '/') ||
      (isScoped && isExcluded(path) && !settings.exclude?.some((glob) => glob[0] === '!')),
    takesFile: (path, ignores) =>
      (isSource(path) || isHeader(path)) && (!isScoped || isInScope(path)) && !isIgnored(ignores, path, ''),
  });
}

/** For a file that was not found by walking, such as one that another includes. */
export function isProjectFile(files: FileSystem, path: string, root: string, settings: Settings): boolean {
  return isInside(root, path) && scopeOf(root, settings)(path) && !isIgnored(ignoresAbove(files, path), path, '');
}

function ignoresIn(files: FileSystem, folder: string): Ignores[number] {
  const text = readText(files, joinPath(folder, '.gitignore')) ?? '';
  return { folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text.split(/\r\n?|\n/)) };
}

/** Up to the top of the repository, or else to the project's settings. */
function ignoresAbove(files: FileSystem, folder: string): Ignores {
  const chain = [folder, ...ancestorsOf(folder)];
  const topWith = (name: string): number => chain.findIndex((each) => files.stat(joinPath(each, name)));
  const top = topWith('.git') >= 0 ? topWith('.git') : topWith('structlens.json');
  return chain
    .slice(1, top + 1)
    .reverse()
    .map((each) => ignoresIn(files, each));
}

/** The deepest file that mentions the path decides. */
function isIgnored(ignores: Ignores, path: string, suffix: '' | '/'): boolean {
  for (const { folder, rules } of ignores.toReversed()) {
    const { ignored, unignored } = rules.test(relativePath(folder, path) + suffix);
    if (ignored || unignored) return ignored;
  }
  return false;
}
