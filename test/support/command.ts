// Runs the built command in a temporary project. `npm test` builds it first; `npm run build` does when a test is run alone.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packageRoot } from '../../src/host/assets';

export const COMMAND = join(packageRoot, 'dist', 'cli.js');

const folders: string[] = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function runCommand(words: string[], cwd = packageRoot, env = {}) {
  const options = {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    timeout: 120_000,
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words], options);
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** A value that is neither text nor bytes is written as JSON. The folder is removed when the test process ends. */
export function tempProject(files: Record<string, unknown> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'structlens-')));
  folders.push(root);
  const path = (name: string) => join(root, name);
  const write = (name: string, content: unknown) => {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 2));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path,
    write,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    run: (...words: string[]) => runCommand(words, root),
  };
}
