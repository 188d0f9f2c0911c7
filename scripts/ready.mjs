// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` need no earlier step.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// The grammars ship as WebAssembly, so their native install scripts have nothing to do.
if (!existsSync('node_modules/esbuild')) execSync('npm ci --include=dev --ignore-scripts', { stdio: ['ignore', 2, 2] });
await import('./build.mjs');
