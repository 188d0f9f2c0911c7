import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findPackageRoot(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isRoot ? folder : findPackageRoot(dirname(folder));
}

/** The same folder whether this runs from src/, a bundle, an npm package or a .vsix. */
export const packageRoot: string = findPackageRoot(__dirname);

export const builtInHeaderRoot: string = join(packageRoot, 'include');

export function readAsset(name: string): Uint8Array {
  return readFileSync(join(packageRoot, 'dist', name));
}

export function readViewStyles(): string {
  return readFileSync(join(packageRoot, 'dist', 'webview.css'), 'utf8');
}
