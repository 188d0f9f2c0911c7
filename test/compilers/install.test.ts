import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../src/host/assets';

const scratch = mkdtempSync(join(tmpdir(), 'structlens install '));
const clone = join(scratch, 'clone');
// npm hands its own settings to the scripts that it runs, and a user's shell has none of them.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)));
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 600_000 });

before(() => {
  const files = run(packageRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && existsSync(join(packageRoot, name))))
    cpSync(join(packageRoot, file), join(clone, file));
  run(clone, 'git', 'init', '--quiet');
  run(clone, 'git', 'add', '.');
  run(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--quiet', '-m', 'Copy');
});
after(() => rmSync(scratch, { recursive: true, force: true }));

function checkInstall(name: string, source: string) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  writeFileSync(join(project, 'a.c'), '#include <stdint.h>\nstruct a { char c; uint64_t n; };\n');
  writeFileSync(join(project, 'b.cpp'), 'class b { virtual ~b(); char c; };\n');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);

  const modules = join(project, 'node_modules');
  const shown = run(
    project,
    join(modules, '.bin/structlens'),
    ...'show a.c b.cpp --target i686-linux-gnu --format json'.split(' '),
  );
  // gcc 12.2.0 -m32
  assert.deepEqual(
    JSON.parse(shown).records.map((record) => [record.name, record.status, record.size]),
    [
      ['a', 'exact', 12],
      ['b', 'exact', 8],
    ],
  );
  assert.deepEqual(
    readdirSync(modules).filter((entry) => !entry.startsWith('.')),
    ['structlens'],
  );
  assert.match(readFileSync(join(modules, 'structlens/dist/THIRD-PARTY-NOTICES.txt'), 'utf8'), /^tree-sitter-c /m);
}

test('the tarball packed from a fresh clone gives a working command, and brings no other package', () => {
  const [{ filename }] = JSON.parse(run(clone, 'npm', 'pack', '--json', '--pack-destination', scratch));
  checkInstall('from-tarball', join(scratch, filename));
});

test('a git URL gives a working command, and brings no other package', () => {
  checkInstall('from-git', `git+${pathToFileURL(clone)}`);
});
