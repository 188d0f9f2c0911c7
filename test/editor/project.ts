import { cpSync, mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../src/host/assets';

/** As `npm run package` writes it. */
export const vsix = join(packageRoot, 'structlens.vsix');

/** The editor writes settings and saves files, so it works on a copy. The caller removes it. */
export function copyOf(folder: string): string {
  const copy = realpathSync(mkdtempSync(join(tmpdir(), 'structlens-')));
  cpSync(join(packageRoot, folder), copy, { recursive: true });
  return copy;
}
