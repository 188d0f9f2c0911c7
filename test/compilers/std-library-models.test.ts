// The models are valid C++, so clang alone can check them, apart from our own evaluator.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { builtInHeaderFlags, optionsOf, ROOT, runCompiler } from '../support/header-probes';
import { MSVC_BUILDS, msvcLayouts } from '../support/msvc-library';
import { LIBRARIES, modelAnswers, realAnswers, RECORDED_PATH } from '../support/std-library';

const recorded = JSON.parse(readFileSync(RECORDED_PATH, 'utf8'));

for (const [name, library] of Object.entries(LIBRARIES)) {
  test(`the model of ${name} has the recorded layouts`, () => {
    const { types } = recorded[name];
    assert.deepEqual(modelAnswers(library, Object.keys(types)), types);
  });
}

for (const name of ['libstdc++ x86_64', 'libc++ x86_64']) {
  test(`the recorded layouts of ${name} are those of the installed library`, () => {
    assert.deepEqual(realAnswers(LIBRARIES[name]), recorded[name].types);
  });
}

for (const build of MSVC_BUILDS) {
  test(`the model of MSVC's library has the known layouts on ${build.name}`, () => {
    const wanted = msvcLayouts(build);
    const flags = ['-std=c++20', ...build.flags];
    const library = { target: build.target, flags, clang: ['clang-22', `--target=${build.target}`] };
    const answers = Object.entries(modelAnswers(library, Object.keys(wanted)));
    assert.deepEqual(
      Object.fromEntries(answers.map(([type, values]) => [type, values.split(' ', 2).join(' ')])),
      wanted,
    );
  });
}

const HEADERS = ['cxx', 'cxx-c'].flatMap((folder) =>
  readdirSync(join(ROOT, 'include', folder))
    .filter((name) => name !== 'structlens' && name !== 'bits')
    .map((name) => join(ROOT, 'include', folder, name)),
);

test('every header compiles in each library and standard', () => {
  const source = HEADERS.map((path) => `#include "${path}"\n`).join('');
  for (const target of ['x86_64-linux-gnu', 'x86_64-apple-darwin', 'x86_64-windows-msvc']) {
    for (const standard of ['-std=c++14', '-std=c++17', '-std=c++20']) {
      const flags = builtInHeaderFlags(optionsOf(target, 'c++', [standard]));
      const { stderr } = runCompiler(
        ['clang-22', `--target=${target}`, standard, ...flags, '-fsyntax-only', '-xc++'],
        source,
      );
      assert.equal(stderr, '', `${target} ${standard}`);
    }
  }
});

test('every header compiles alone', () => {
  const flags = builtInHeaderFlags(optionsOf('x86_64-linux-gnu', 'c++', ['-std=c++23']));
  const { stderr } = runCompiler(
    ['clang-22', '--target=x86_64-linux-gnu', '-std=c++23', ...flags, '-fsyntax-only', '-xc++', ...HEADERS],
    '',
  );
  assert.equal(stderr, '');
});
