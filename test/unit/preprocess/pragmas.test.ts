// test/compilers/preprocessor.test.ts holds the odd forms of `#pragma pack` against each compiler.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { doubtedIn, pragmaAt, preprocessed, problemsIn } from '../../support/preprocess';

const MSVC = { target: 'x86_64-windows-msvc' };
const lines = (pragmas: string) => pragmas.replace(/\s*([^;]+);?/g, '#pragma $1\n');
const packOf = (source, setup?) => pragmaAt(preprocessed(source, setup), 'here').packBytes;
const packAfter = (pragmas: string, setup?) => packOf(`#define N 2\n${lines(pragmas)}here`, setup);
const notesOn = (source, setup?) => problemsIn(preprocessed(source, setup));

test('pack sets, resets, pushes and pops', () => {
  assert.equal(packAfter('pack(2)'), 2);
  assert.equal(packAfter('pack(2); pack()'), null);
  assert.equal(packAfter('pack(2); pack(push)'), 2);
  assert.equal(packAfter('pack(2); pack(push, 1)'), 1);
  assert.equal(packAfter('pack(2); pack(push, 1); pack(4); pack(pop)'), 2);
  assert.equal(packAfter('pack(2); pack(push, outer, 4); pack(push, 1); pack(pop, outer)'), 2);
});

test('compilers differ on macros, and on a pop with a value', () => {
  assert.equal(packAfter('pack(N)'), null);
  assert.equal(packAfter('pack(N)', MSVC), 2);
  assert.equal(packAfter('pack(push, 1); pack(pop, 4)'), 1);
  assert.equal(packAfter('pack(push, 1); pack(pop, 4)', MSVC), 4);
  assert.equal(packAfter('pack(1)', { target: 'mcs51-sdcc' }), null);
});

test('_Pragma and __pragma act at their place in a replacement', () => {
  for (const [operator, setup] of [['_Pragma(#x)'], ['__pragma(x)', MSVC]]) {
    const source = `#define P(x) ${operator}\n#define PACKED(d) P(pack(push, 1)) d P(pack(pop))\na PACKED(b) c`;
    const unit = preprocessed(source, setup);
    assert.deepEqual(
      ['a', 'b', 'c'].map((word) => pragmaAt(unit, word).packBytes),
      [null, 1, null],
    );
  }
});

test('a pragma in an argument acts once for each use of the argument', () => {
  assert.equal(packOf('#define DROP(x)\nDROP(_Pragma("pack(1)")) here'), null);
  assert.equal(packOf('#define LATE(x) here x\nLATE(_Pragma("pack(1)"))'), null);
});

test('the packing headers of Windows work, and draw no note', () => {
  const source = '#include <pshpack2.h>\nhere\n#include <poppack.h>\n';
  assert.equal(packOf(source, MSVC), 2);
  assert.deepEqual(notesOn(source, MSVC), []);
});

test('other layout pragmas count only for the compilers that have them', () => {
  const state = (pragmas, target) => pragmaAt(preprocessed(`${lines(pragmas)}here`, { target }), 'here');
  assert.equal(state('ms_struct on', 'x86_64-apple-darwin').msStruct, true);
  assert.equal(state('ms_struct on', 'x86_64-linux-gnu').msStruct, false);
  assert.equal(state('enum int; enum minimum; enum pop', 'i86-watcom').enumRule, 'int');
  assert.equal(state('enum int', 'avr').enumRule, null);
  assert.equal(state('vtordisp(push, 2)', MSVC.target).vtordispMode, 2);
  const pragma = 'pointers_to_members(full_generality, multiple_inheritance)';
  assert.equal(state(pragma, MSVC.target).memberPointerModel, 'multiple');
});

test('a layout pragma that is not modelled casts doubt while it holds', () => {
  const source = 'a\n#pragma scalar_storage_order big-endian\nb\n#pragma scalar_storage_order default\nc';
  assert.equal(doubtedIn(preprocessed(source)), 'b');
});

test('packing is doubtful under a doubtful condition or a missing packing header, until it is popped', () => {
  const maybe = (pragma) => `#ifdef TIGHT\n#pragma ${pragma}\n#endif\n`;
  assert.equal(doubtedIn(preprocessed(`#include "no.h"\na\n${maybe('pack(push, 1)')}b\n${maybe('pack(pop)')}c`)), 'b');
  assert.equal(doubtedIn(preprocessed('a\n#include "pack_begin.h"\nb\n#include "pack_end.h"\nc')), 'b');
});

test('a push that is never popped is noted at the push', () => {
  assert.deepEqual(notesOn(lines('pack(push, 1); pack(push, 2); pack(pop)')), ['pack-not-popped:1']);
  assert.deepEqual(notesOn('\n#include <pshpack1.h>\n', MSVC), ['pack-not-popped:2']);
  assert.deepEqual(notesOn(lines('pack(push, 1); pack(pop); pack(2)')), []);
});

for (const spelling of ['pop()', 'pop', 'pop(pack)', 'pack pop', 'unpack', 'pack_pop()']) {
  test(`#pragma ${spelling} leaves the packing on, and is noted with the right spelling`, () => {
    const unit = preprocessed(`${lines(`pack(push, 1); ${spelling}`)}here`);
    assert.equal(pragmaAt(unit, 'here').packBytes, 1);
    assert.deepEqual(problemsIn(unit), ['pack-pop-misspelled:2', 'pack-not-popped:1']);
    assert.match(unit.problems[0].message, /Write '#pragma pack\(pop\)'/);
    assert.ok(unit.problems.every(({ severity }) => severity === 'note'));
  });
}

test('a pop with no push, and a pack that the compiler ignores, are noted', () => {
  assert.deepEqual(notesOn(lines('pack(1); pack(pop)')), ['pack-pop-unmatched:2']);
  assert.deepEqual(notesOn(lines('pack(3); pack 1; pack(POP)')), [
    'pack-ignored:1',
    'pack-ignored:2',
    'pack-ignored:3',
  ]);
  assert.deepEqual(notesOn('#pragma pop\n'), []);
});

test('packing that leaks out of a header is noted in that header', () => {
  const leaks = (text) => {
    const { problems } = preprocessed({ 'main.c': '#include "wire.h"\nint x;', 'wire.h': text });
    return problems.map(({ code, at }) => `${code} ${at.file}:${at.line}`);
  };
  assert.deepEqual(leaks('int a;\n#pragma pack(1)\nint b;'), ['pack-leaks /project/wire.h:2']);
  assert.deepEqual(leaks('#pragma pack(1)\nint b;\n#pragma pack()'), []);
  assert.deepEqual(notesOn({ 'wire.h': '#pragma pack(1)\nint b;' }), ['pack-leaks:1']);
});

test("a header that resets its includer's packing is noted", () => {
  const main = '#pragma pack(push, 2)\n#include "wire.h"\n#pragma pack(pop)';
  assert.deepEqual(notesOn({ 'main.c': main, 'wire.h': '#pragma pack(1)\nint b;\n#pragma pack()' }), ['pack-leaks:3']);
});

test("the system's headers draw no notes", () => {
  const files = { 'main.c': '#include <wire.h>', 'sdk/wire.h': '#pragma pack(push, 1)\nint b;' };
  assert.deepEqual(notesOn(files, { flags: ['-isystem', 'sdk'] }), []);
});
