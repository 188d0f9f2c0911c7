// Seeded mutations of our own cases. FUZZ_RUNS asks for a longer run.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { locate } from '../../../src/preprocess/origins';
import { preprocessed, projectOf, wordsIn } from '../../support/preprocess';
import { CONDITIONAL_CASES, LEXER_CASES, MACRO_CASES } from '../../support/preprocessor-cases';

const LINES = `#include "a.h"|#include "b.h"|#include "main.c"|#include "none.h"|#include A|#pragma once|#if A|#ifndef G
|#define G|#undef G|#else|#elif|#endif|#pragma pack(push, 1)|#pragma pack(pop)|#pragma pack(A)|#error|#embed "a.h"|#line 5
|struct S { int a; };|struct T {|};`.split(/\n?\|/);
const SCRAPS = [
  ...'\\\n\r"\'#(),/*<>\0é',
  '##',
  '/*',
  '...',
  '__VA_OPT__(',
  '_Pragma(',
  '__has_include(',
  'R"(',
  'defined',
];

const line = fc.constantFrom(...LINES);
const piece = fc.oneof(
  line,
  line,
  fc.constantFrom(...[...MACRO_CASES, ...LEXER_CASES, ...CONDITIONAL_CASES].map((each) => each[1])),
);
const edit = fc.tuple(
  fc.nat(),
  fc.nat(3),
  fc.oneof(
    fc.constantFrom('', ...SCRAPS),
    line.map((text) => `\n${text}\n`),
  ),
);
function edited(text: string, [place, removed, added]) {
  const at = place % (text.length + 1);
  return text.slice(0, at) + added + text.slice(at + removed);
}
const mutant = fc
  .tuple(fc.array(piece, { maxLength: 8 }), fc.array(edit, { maxLength: 3 }))
  .map(([pieces, edits]) => edits.reduce(edited, pieces.join('\n')));
const project = fc
  .record({ 'main.c': mutant, 'a.h': mutant, 'b.h': mutant })
  .map((files) => ({ 'main.c': '', ...files }));
const setup = fc.constantFrom(
  {},
  { target: 'x86_64-windows-msvc', language: 'c++' },
  { target: 'aarch64-apple-darwin' },
);
const settings = { seed: 20_261_221, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };

test('any text gives tokens, doubts and problems that lie within their files', () => {
  const holds = (files, options) => {
    const unit = preprocessed(files, options);
    const count = wordsIn(unit.lists).length;
    const ends = unit.lists.flatMap((list) => Array.from(list.atoms.subarray(0, 500), (_, at) => locate(list, at)));
    for (const { file, offset, length } of [...ends, ...unit.problems.map(({ at }) => at)]) {
      assert.ok(offset >= 0 && length >= 0 && offset + length <= files[file.slice('/project/'.length)].length);
    }
    for (const { start, end } of unit.doubts) assert.ok(0 <= start && start <= end && end <= count);
    const positions = unit.pragmas.map(({ position }) => position);
    assert.deepEqual(
      positions,
      positions.toSorted((a, b) => a - b),
    );
  };
  fc.assert(fc.property(project, setup, holds), settings);
});

function summary({ lists, pragmas, doubts, problems, missingHeaders, skipped }) {
  const origins = lists.flatMap((list) =>
    Array.from(list.offsets, (at, index) => `${list.files[list.fileIndexes[index]].path}:${at}`),
  );
  const spans = skipped.map(({ file, start, end }) => [file.path, start, end]);
  return { words: wordsIn(lists), origins, pragmas, doubts, problems, missingHeaders, spans };
}

test('after any edits, the result is that of a fresh run', () => {
  const changes = fc.array(fc.tuple(fc.constantFrom('main.c', 'main.c', 'a.h'), edit), { minLength: 1, maxLength: 4 });
  const holds = (initial, options, edits) => {
    const texts = { ...initial, 'main.c': `#include "a.h"\n${initial['main.c']}` };
    const { files, preprocessor, run } = projectOf(texts, options);
    run();
    for (const [name, change] of edits) {
      files.write(`/project/${name}`, (texts[name] = edited(texts[name], change)));
      preprocessor.filesChanged([`/project/${name}`]);
      assert.deepEqual(summary(run()), summary(preprocessed(texts, options)));
    }
  };
  fc.assert(fc.property(project, setup, changes, holds), settings);
});
