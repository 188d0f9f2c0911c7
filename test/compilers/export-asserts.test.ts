// Generated assertions, compiled by GCC, clang and SDCC.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findTarget, TARGETS } from '../../src/targets/catalog';
import { clang, USUAL_COMPILERS } from '../support/abi/compilers';
import { randomRecords } from '../support/abi/random-c';
import { benchOf, driverOf } from '../support/export/bench';
import { REAL_HEADERS } from '../support/export/real-headers';

const HOST = 'x86_64-linux-gnu';
const DIALECTS = [
  'gcc -x c -std=gnu99',
  'gcc -x c',
  'g++ -x c++',
  'clang-22 -x c',
  'clang-22 -x c++ -std=c++98',
  'clang-22 -x c++',
];
const checking = (header: string) => ['-fsyntax-only', '-include', header, '-include', 'asserts.h', 'asserts.h'];

for (const header of ['wire.h', 'unions.h', 'bitfields.h']) {
  test(`the assertions for ${header} compile as C and as C++, and fail under -fpack-struct`, async () => {
    const bench = benchOf();
    bench.generate('asserts.h', await bench.subjects(header, HOST), { to: 'asserts' });
    for (const dialect of DIALECTS) {
      const command = [...dialect.split(' '), '-D_Bool=bool', '-include', 'stdbool.h', ...checking(header)].filter(
        (word) => dialect.includes('++') || word !== '-D_Bool=bool',
      );
      bench.tool(...command, '-Wall', '-Wextra', '-Werror', '-Wno-unknown-pragmas');
      const packed = bench.attempt([...command, '-fpack-struct']);
      assert.notEqual(packed.status, 0);
      assert.match(packed.output, /is (at )?\d+ on x86_64-linux-gnu/);
    }
  });
}

test('one header serves every target, and each compiler sees only its own part', async () => {
  const bench = benchOf({ 'a.h': 'struct a { char c; long l; void *p; double d; enum { E } e; int i; };\n' });
  const subjects = await Promise.all(Object.keys(USUAL_COMPILERS).map((target) => bench.subjects('a.h', target)));
  const { notes } = bench.generate('asserts.h', subjects.flat(), { to: 'asserts' });
  assert.deepEqual(notes, []);
  bench.write('use.c', '#include "a.h"\n#include "asserts.h"\n');
  for (const [target, compiler] of Object.entries(USUAL_COMPILERS)) {
    bench.tool(...driverOf(compiler), '-c', 'use.c');
    const seen = bench.tool(...driverOf(compiler), '-E', 'use.c').match(/(?<=size is \d+ on )[\w-]+/g);
    assert.deepEqual(seen, [target]);
  }
  const stranger = [...driverOf(clang('sparc-linux-gnu')), '-fsyntax-only', 'use.c'];
  bench.tool(...stranger);
  assert.match(bench.attempt([...stranger, '-DSTRUCTLENS_REQUIRE_TARGET']).output, /asserted only for/);
});

test('targets that differ only in flags are told apart by a macro of the compiler, or else of the user', () => {
  const targets = [
    HOST,
    { name: 'tight', extends: HOST, flags: ['-fpack-struct=2'] },
    { name: 'small wchar', extends: HOST, flags: ['-fshort-wchar'] },
  ];
  const bench = benchOf({ 'a.h': '#include <stddef.h>\nstruct a { char c; wchar_t w; };\n' });
  bench.write('structlens.json', {
    targets: targets.map((each) => (typeof each === 'string' ? each : { ...each, name: each.name.replace(' ', '-') })),
  });
  assert.match(
    bench.run('export', 'a.h', '--to', 'asserts', '--output', 'asserts.h').stderr,
    /Define STRUCTLENS_TARGET_X86_64_LINUX_GNU or STRUCTLENS_TARGET_TIGHT/,
  );
  const gcc = (...flags: string[]) => bench.attempt(['gcc', '-x', 'c', ...flags, ...checking('a.h')]).status;
  assert.equal(gcc('-fshort-wchar'), 0);
  assert.equal(gcc('-fpack-struct=2', '-DSTRUCTLENS_TARGET_TIGHT'), 0);
  assert.equal(gcc('-DSTRUCTLENS_TARGET_X86_64_LINUX_GNU'), 0);
  assert.equal(gcc('-DSTRUCTLENS_TARGET_TIGHT'), 1);
  assert.equal(gcc(), 1);
});

test('C++ classes are asserted as far as offsetof reaches', async () => {
  const bench = benchOf();
  const subjects = [
    ...(await bench.subjects('classes.hpp', HOST, {}, ['-std=c++20'])),
    ...(await bench.subjects('classes.hpp', HOST, { type: 'net::Row' })),
  ];
  const { text, skipped } = bench.generate('asserts.h', subjects, { to: 'asserts' });
  assert.match(text, /offsetof\(struct net::Packet, time\)[^]*offsetof\(class Account, balance\)/);
  assert.match(skipped.map(({ reason }) => reason).join(), /Grid.*Secret.*Local/);
  for (const compiler of ['g++', 'clang-22'])
    bench.tool(compiler, '-x', 'c++', '-std=c++20', '-Werror', ...checking('classes.hpp'));
});

test('random records with attributes are asserted as each compiler lays them out', async () => {
  for (const [target, dialect] of [
    ['i686-linux-gnu', 'gcc'],
    [HOST, 'gcc'],
    ['x86_64-windows-msvc', 'msvc'],
  ] as const) {
    const bench = benchOf({ 'a.h': randomRecords(1, 150, findTarget(target, TARGETS), dialect).source });
    const { recordCount } = bench.generate('asserts.h', await bench.subjects('a.h', target), {
      to: 'asserts',
      skipRefused: true,
    });
    assert.ok(recordCount > 120, `${recordCount} records`);
    bench.tool(...driverOf(USUAL_COMPILERS[target]), '-w', ...checking('a.h'));
  }
});

for (const { name, target, source, flags, least } of REAL_HEADERS) {
  test(`the assertions for ${name} compile`, async (t) => {
    const bench = benchOf({ 'real.c': source });
    const { recordCount } = bench.generate(
      'asserts.h',
      await bench.subjects('real.c', target, { withIncludes: true }, flags),
      { to: 'asserts', skipRefused: true },
    );
    t.diagnostic(`${recordCount} records`);
    assert.ok(recordCount >= least, `${recordCount} records`);
    bench.tool(...driverOf(USUAL_COMPILERS[target]), '-fhosted', '-w', ...checking('real.c'));
  });
}
