// Seeded random macros and conditions, against clang -E. FUZZ_RUNS asks for a longer run.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { tokenize } from '../../src/preprocess/fragment';
import { diceOf, type Dice } from '../support/abi/dice';
import { tempProject } from '../support/command';
import { preprocessed, wordsIn } from '../support/preprocess';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const NAMES = ['A', 'B', 'F', 'G', 'V'];
const HEADS = [
  ['A', []],
  ['B', []],
  ['F(x)', ['x']],
  ['G(x, y)', ['x', 'y']],
  ['V(x, ...)', ['x', '__VA_ARGS__']],
];
const some = (dice: Dice, most: number, make: () => string) =>
  Array.from({ length: dice.between(0, most) }, make).join(' ');

function piece(dice: Dice, parameters: string[], depth: number): string {
  const word = () => dice.pick([...NAMES, ...parameters, ...parameters, ...parameters, 'k', '1']);
  const inner = () => some(dice, 2, () => piece(dice, parameters, depth - 1));
  const kind = dice.between(0, depth > 0 ? 11 : 5);
  if (kind <= 2) return word();
  if (kind === 3) return dice.chance(0.3) ? dice.pick(['(', ')', ',']) : dice.pick(['+', '"s"', 'k']);
  if (kind <= 5 && parameters.length === 0) return word();
  if (kind === 4) return `#${dice.pick(parameters)}`;
  if (kind === 5) return `${word()} ## ${word()}`;
  if (kind === 6 && parameters.includes('__VA_ARGS__')) return `__VA_OPT__(${inner() || word()})`;
  const [name, count] = dice.pick([
    ['F', 1],
    ['G', 2],
    ['V', dice.between(1, 3)],
    ['', dice.between(1, 2)],
  ]);
  return `${name}(${Array.from({ length: count }, inner).join(',')})`;
}

function macroProgram(dice: Dice) {
  const definitions = HEADS.map(
    ([head, parameters]) => `#define ${head} ${some(dice, 4, () => piece(dice, parameters, 2))}\n`,
  );
  return `${definitions.join('')}${some(dice, 3, () => piece(dice, [], 3))} ; ))\n`;
}

const VALUES = "0 1 2 7 63 0u 3u 010 0x7fffffffffffffff 0x8000000000000000 4294967296 'a' '\\377' L'a' u'a' NONE".split(
  ' ',
);
const OPERATORS = '|| && | ^ & == != < > <= >= + - * / %'.split(' ');

function expression(dice: Dice, depth: number): string {
  const inner = () => expression(dice, depth - 1);
  const kind = dice.between(0, depth > 0 ? 7 : 0);
  if (kind === 0) return dice.pick(VALUES);
  if (kind === 1) return `${dice.pick([...'-+~!'])} ${inner()}`;
  if (kind === 2) return `${inner()} ? ${inner()} : ${inner()}`;
  if (kind === 3) return `((${inner()}) ${dice.pick(['<<', '>>'])} ${dice.between(0, 63)})`;
  return kind === 4 ? `(${inner()})` : `${inner()} ${dice.pick(OPERATORS)} ${inner()}`;
}

function conditionProgram(dice: Dice) {
  const value = expression(dice, 3);
  return [value, `(${value}) < 0`, `(${value}) & 2`].map((test, at) => `#if ${test}\n${at}\n#endif\n`).join('');
}

/** One run of clang takes all the programs. Those that it rejects are left out. */
function compareWithClang(program: (dice: Dice) => string) {
  const programs = Array.from({ length: RUNS }, (_, seed) => program(diceOf(seed)));
  const files = Object.fromEntries(programs.map((text, seed) => [`p${seed}`, `NEXT_PROGRAM\n${text}`]));
  // The driver would start a process for each file.
  const words = [...'-cc1 -triple x86_64-apple-macosx11 -x c -E -P -w'.split(' '), ...Object.keys(files)];
  const { stdout, stderr } = spawnSync('clang-22', words, {
    cwd: tempProject(files).root,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const outputs = stdout.split('NEXT_PROGRAM').slice(1);
  const rejected = new Set(Array.from(stderr.matchAll(/^p(\d+):.*error/gm), ([, seed]) => Number(seed)));
  assert.equal(outputs.length, RUNS);
  assert.ok(rejected.size < RUNS * 0.8);
  programs.forEach((text, seed) => {
    if (rejected.has(seed)) return;
    const unit = preprocessed(text, { target: 'x86_64-apple-darwin' });
    assert.equal(wordsIn(unit.lists).join(' '), wordsIn([tokenize(outputs[seed])]).join(' '), text);
  });
}

test('random macros expand as in clang', () => compareWithClang(macroProgram));
test('random conditions have the values that clang gives', () => compareWithClang(conditionProgram));
