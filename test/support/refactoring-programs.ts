// Runs a refactoring on the programs in test/fixtures/refactorings, and checks that each behaves as before.
// A program is a file or a folder with `// run: COMMAND` and `// expect: rewrite | refuse` lines. It prints
// `probe A B` lines to standard error, whose numbers differ before the rewrite and agree after it. In a program that
// must be refused, `blocks` in a comment marks each line that the refusal must name.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { packageRoot } from '../../src/host/assets';
import { tempProject } from './command';

const PROGRAMS = join(packageRoot, 'test', 'fixtures', 'refactorings');
const STRICT = ['-Wall', '-Wextra', '-Werror', '-fsanitize=address,undefined', '-fno-sanitize-recover=all'];

/** GCC optimises, since some of its warnings need that. */
const COMPILERS = {
  c: [
    ['gcc', '-std=c11', '-O1'],
    ['clang-22', '-std=c11'],
  ],
  cpp: [
    ['g++', '-std=c++17', '-O1'],
    ['clang++-22', '-std=c++17', '-stdlib=libc++'],
  ],
};

type Project = ReturnType<typeof tempProject>;

/** `checks` are off for the original program, whose only job is to give the expected output. */
export async function buildAndRun(
  project: Project,
  sources: string[],
  [compiler, ...flags]: string[],
  checks = STRICT,
) {
  const options = { cwd: project.root, timeout: 300_000 };
  const program = `program-${compiler}`;
  await promisify(execFile)(compiler, [...flags, ...checks, ...sources, '-o', program, '-lm'], options);
  const { stdout, stderr } = await promisify(execFile)(project.path(program), options);
  return { output: stdout, probes: [...stderr.matchAll(/^probe (\d+) (\d+)$/gm)].map(([, a, b]) => a === b) };
}

function filesOf(name: string): Record<string, string> {
  const isFolder = statSync(join(PROGRAMS, name)).isDirectory();
  const folder = isFolder ? join(PROGRAMS, name) : PROGRAMS;
  const names = isFolder ? readdirSync(folder) : [name];
  return Object.fromEntries(names.map((each) => [each, readFileSync(join(folder, each), 'utf8')]));
}

function checkRefusal(project: Project, files: Record<string, string>, command: string[]) {
  const { status, stdout, stderr } = project.run(...command);
  assert.equal(status, 1, stdout + stderr);
  assert.match(stderr, /\.(c|h|cpp|hpp):\d+/);
  for (const [name, text] of Object.entries(files)) {
    assert.equal(project.read(name), text);
    text.split('\n').forEach((line, index) => {
      if (/(\/\/|\/\*) blocks\b/.test(line)) assert.ok(stderr.includes(`${name}:${index + 1}:`), `${line}\n${stderr}`);
    });
  }
}

async function checkRewrite(project: Project, files: Record<string, string>, command: string[], flags: string[]) {
  const sources = Object.keys(files).filter((name) => /\.(c|cpp)$/.test(name));
  const compilers = COMPILERS[sources[0].endsWith('.c') ? 'c' : 'cpp'].map((words) => [...words, ...flags]);
  const before = await Promise.all(compilers.map((compiler) => buildAndRun(project, sources, compiler, ['-O0'])));
  for (const { output, probes } of before)
    assert.ok(
      output !== '' && probes.length > 0 && !probes.includes(true),
      'the program prints, and probes its layout',
    );
  const { status, stderr } = project.run(...command);
  assert.equal(status, 0, stderr);
  const after = await Promise.all(compilers.map((compiler) => buildAndRun(project, sources, compiler)));
  assert.deepEqual(
    after,
    before.map(({ output, probes }) => ({ output, probes: probes.map(() => true) })),
  );
}

/** A test for each program whose name matches. Flags after `--` on its `run` line go to the compilers too. */
export function testPrograms(pattern: RegExp) {
  for (const name of readdirSync(PROGRAMS).filter((each) => pattern.test(each))) {
    const files = filesOf(name);
    const text = Object.values(files).join('\n');
    const [words, flags = ''] = /\/\/ run: (.*)/.exec(text)![1].split(' -- ');
    const [verb, ...options] = words.split(' ');
    const flagWords = flags.split(' ').filter(Boolean);
    const command = [verb, '.', ...options, '--write', '--', ...flagWords];
    if (/\/\/ expect: refuse/.test(text)) {
      test(`${name} is refused, and left as it was`, () => checkRefusal(tempProject(files), files, command));
    } else {
      test(`${name} behaves the same after ${verb}`, () => checkRewrite(tempProject(files), files, command, flagWords));
    }
  }
}
