// Seeded mutations of our own fixtures. FUZZ_RUNS asks for a longer run.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { spellingOf } from '../../../src/preprocess/atoms';
import { oracleByName, parseEverything, parserOf, rangeOf, startSyntax, text as spell } from '../../support/syntax';

before(startSyntax);

const FIXTURES = join(__dirname, '../../fixtures');
const STRAYS = `( ) [ ] { } < > >> ; , : :: = * & ... ? ~ . -> struct enum typedef template typename operator using
  namespace extern "C" requires decltype sizeof new else do case try catch __attribute__ alignas MACRO 1`.split(/\s+/);
const WINDOW = 400;

const samples = readdirSync(FIXTURES, { recursive: true })
  .filter((name) => /\.(c|h|cpp|hpp)$/.test(name))
  .sort()
  .map((name) => {
    const { tokens } = rangeOf(readFileSync(join(FIXTURES, name), 'utf8').replace(/^\s*#.*/gm, ''));
    return { language: name.endsWith('pp') ? 'c++' : 'c', words: Array.from(tokens.atoms, spellingOf) };
  })
  .filter(({ words }) => words.length > 0);

const edit = fc.record({
  at: fc.nat(WINDOW),
  remove: fc.nat(2),
  insert: fc.array(fc.constantFrom(...STRAYS), { maxLength: 2 }),
});
const mutant = fc
  .tuple(fc.constantFrom(...samples), fc.nat(), fc.array(edit, { minLength: 1, maxLength: 8 }))
  .map(([{ language, words }, offset, edits]) => {
    const start = offset % Math.max(1, words.length - WINDOW);
    const mutated = words.slice(start, start + WINDOW);
    for (const { at, remove, insert } of edits) mutated.splice(at % (mutated.length + 1), remove, ...insert);
    return { language, source: mutated.join(' ').replaceAll('; ', ';\n') };
  });

const settings = { seed: 20_261_221, numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

test('any tokens are split in order, and parse to nodes whose ranges lie within them', () => {
  const holds = ({ language, source }) => {
    const parser = parserOf(language);
    const whole = rangeOf(source);
    let position = 0;
    for (const { start, end } of parser.index(whole).chunks) {
      assert.ok(position <= start && start < end && end <= whole.end);
      position = end;
    }
    parseEverything(parser, whole, oracleByName, (node) => {
      for (const range of Object.values(node).filter((value) => value?.tokens)) {
        assert.ok(0 <= range.start && range.start <= range.end && range.end <= whole.end);
      }
    });
  };
  fc.assert(fc.property(mutant, holds), settings);
});

test('whatever a chunk declares, the index lists it under that name', () => {
  const holds = ({ language, source }) => {
    const parser = parserOf(language);
    const index = parser.index(rangeOf(source));
    for (const chunk of index.chunks) {
      const { specifiers, declarators } = parser.declaration(chunk);
      if (!specifiers) continue;
      const { type } = specifiers;
      const names = [...declarators, ...(type.kind === 'name' ? [] : [type])].flatMap((it) => it.name?.parts[0] ?? []);
      if (!type.isScoped) names.push(...(type.enumerators ?? []).map(({ name }) => name));
      for (const { text } of names)
        assert.ok(!text || index.declaring(text).includes(chunk), `${text} in ${spell(chunk)}`);
    }
  };
  fc.assert(fc.property(mutant, holds), settings);
});

test('no method throws on any range', () => {
  const holds = ({ language, source }, from, length) => {
    const parser = parserOf(language);
    const { tokens } = rangeOf(source);
    const start = from % (tokens.length + 1);
    const range = { tokens, start, end: Math.min(tokens.length, start + length) };
    const methods = ['typeName', 'name', 'parameters', 'isType', 'expression', 'expressions', 'block', 'clause'];
    for (const method of methods) assert.doesNotThrow(() => parser[method](range, oracleByName));
    assert.doesNotThrow(() => parser.index(range, 'S').chunks.map(parser.declaration));
  };
  fc.assert(fc.property(mutant, fc.nat(), fc.nat(40), holds), settings);
});
