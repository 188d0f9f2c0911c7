// Path arithmetic that follows each path's own style, so that Windows paths behave the same on any machine.
import { posix, win32 } from 'node:path';

export function isWindowsPath(path: string): boolean {
  return /^([A-Za-z]:([\\/]|$)|\\\\)/.test(path);
}

function styleOf(path: string): typeof posix {
  return isWindowsPath(path) ? win32 : posix;
}

/** Of an absolute path. Editors write a drive letter in lower case and build tools in upper case. */
export function normalizePath(path: string): string {
  return styleOf(path)
    .resolve(path)
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** `path` may be absolute, and may have backslashes, as in a project written on Windows. */
export function resolvePath(folder: string, path: string): string {
  if (isWindowsPath(path)) return normalizePath(path);
  return normalizePath(styleOf(folder).resolve(folder, path.replaceAll('\\', '/')));
}

export function joinPath(folder: string, name: string): string {
  return styleOf(folder).join(folder, name);
}

export function folderOf(path: string): string {
  return styleOf(path).dirname(path);
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]*$/, '');
}

/** The nearest first. */
export function ancestorsOf(path: string): string[] {
  const parent = folderOf(path);
  return parent === path ? [] : [parent, ...ancestorsOf(parent)];
}

/** With forward slashes. */
export function relativePath(folder: string, path: string): string {
  return isWindowsPath(folder) ? win32.relative(folder, path).replaceAll('\\', '/') : posix.relative(folder, path);
}

/** Equal for two normalised paths of one file. */
export function pathKey(path: string): string {
  return isWindowsPath(path) ? path.toLowerCase() : path;
}

/** Of normalised paths. A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  const [outer, inner] = [pathKey(folder), pathKey(path)];
  const { sep } = styleOf(folder);
  return inner === outer || inner.startsWith(outer.endsWith(sep) ? outer : outer + sep);
}

/** How many leading folders two files have in common. */
export function sharedDepth(a: string, b: string): number {
  const [first, second] = [pathKey(a), pathKey(b)];
  let depth = 0;
  for (let index = 0; index < first.length && first[index] === second[index]; index++) {
    if (first[index] === '/' || first[index] === '\\') depth++;
  }
  return depth;
}

/** Higher for a file that shares more folders with `near`, and then for one with its stem: `x.c` for `x.h`. */
export function nearness(path: string, near: string): number {
  return 2 * sharedDepth(path, near) + Number(stemOf(path) === stemOf(near));
}
