import { posix, win32 } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ON_WINDOWS = process.platform === 'win32';

/** Undefined for a document that is not a file of this machine. */
export function pathOfUri(uri: string, windows = ON_WINDOWS): string | undefined {
  try {
    // Editors write the drive as `c%3A`, `c:` or `C:`.
    return fileURLToPath(uri, { windows }).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  } catch {
    return undefined;
  }
}

export function uriOfPath(path: string, windows = ON_WINDOWS): string {
  return pathToFileURL(windows ? win32.normalize(path) : path, { windows }).href;
}

/** A path in `folder` that stands for a document with no file, such as `untitled:Untitled-1`. */
export function standInPath(uri: string, languageId: string, folder: string, windows = ON_WINDOWS): string {
  const name = uri.replace(/[^\w.-]+/g, '-');
  return (windows ? win32 : posix).join(folder, `${name}.${languageId === 'c' ? 'c' : 'cpp'}`);
}
