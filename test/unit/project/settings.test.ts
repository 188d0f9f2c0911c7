import Ajv from 'ajv';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import schema from '../../../schemas/structlens.schema.json';
import { RULE_NAMES } from '../../../src/analysis/rules/model';
import { readSettings } from '../../../src/project/settings';
import { validate } from '../../../src/project/validate';
import { BIT_FIELD_RULES, ENUM_RULES } from '../../../src/targets/target';
import { memoryFiles } from '../../support/memory-files';

function read(content) {
  const problems: string[] = [];
  const complain = ({ at, message }) => problems.push(`${at.line}: ${message}`);
  return {
    file: readSettings(memoryFiles({ '/p/structlens.json': content }), '/p/structlens.json', complain),
    problems,
  };
}

const FULL = {
  targets: [
    'x86_64-linux-gnu',
    {
      name: 'pump',
      extends: 'i86-watcom',
      flags: ['-ml'],
      scalars: { double: { size: 4, align: 2 } },
      endian: 'big',
      enumRule: 'int',
    },
  ],
  flags: ['-Iinclude'],
  include: ['src/**'],
  exclude: ['third_party/**'],
  cacheLine: 64,
  types: { 'vendor::Handle': { size: 8, align: 8 } },
  rules: [
    {
      records: ['msg_*'],
      files: 'a',
      portable: true,
      'max-size': 64,
      size: false,
      'same-size': ['a', 'b'],
      severity: 'note',
    },
  ],
};

test('comments, trailing commas and any encoding are read', () => {
  const text = '// caf\xe9\r\n{ "flags": ["-DA",], /* x */ }\r\n';
  for (const content of [
    text,
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(`${text}\x1a`, 'latin1'),
  ]) {
    assert.deepEqual(read(content).file?.settings.flags?.[0], '-DA');
  }
});

const FAULTS: [string, RegExp][] = [
  ['{\n"target": [] }', /^2: Unknown key "target"\. Did you mean "targets"\?/],
  ['{ "rules": [\n{ "noPadding": true }] }', /^2: .*Did you mean "no-padding"/],
  ['{ "rules": [\n{ "records": "a" }] }', /^2: .*sets no rule/],
  ['{ "rules": [{\n"size": -1 }] }', /^2: "rules\[0\]\.size" must be at least 0/],
  ['{ "targets": ["avr"], "rules": [{ "size": 1,\n"targets": "wasm32" }] }', /^2: .*"targets" does not list/],
  ['{\n"flags": "-DA" }', /^2: "flags" must be a list/],
  ['{\n"cacheLine": 48 }', /^2: "cacheLine" must be a power of two/],
  ['{ "targets": ["avr",\n"wasm23"] }', /^2: Unknown target 'wasm23'\. Did you mean 'wasm32'/],
  [
    '{ "targets": [{ "name": "a", "extends": "avr", "scalars": { "int": {\n"align": 3 } } }] }',
    /^2: .*int\.align" must be a power of two/,
  ],
  ['{ "targets": ["avr", { "name": "a",\n"extends": "b" }, { "name": "b", "extends": "a" }] }', /^2: .*cycle/],
  ['{ "types": { "T": {\n"size": 6, "align": 4 } } }', /^2: .*multiple of its "align"/],
  ['{ "types": {\n"T": { "size": 4 } } }', /^2: .*needs the key "align"/],
  ['{ "flags": [],\n"flags": [] }', /^2: The key "flags" is given twice/],
  ['{ "flags": []\n"include": [] }', /^2: This is not valid JSON: comma expected/],
  ['{\n"compileCommands": "build" }', /^2: .*does not exist/],
  ['{ "constructor": 1 }', /^1: Unknown key "constructor"/],
  ['', /^1: .*holds no value/],
  ['['.repeat(100_000), /^1: .*nested too deeply/],
];

for (const [text, message] of FAULTS) {
  test(`a fault is named with its line: ${message.source}`, () => assert.match(read(text).problems[0], message));
}

test('every fault of a file is reported at once', () => {
  assert.equal(read('{ "flag": [], "cacheLine": "64", "rules": [{ "sise": 1 }] }').problems.length, 3);
});

test('the shipped schema names the rules and the target rules that the code has', () => {
  const { rule, customTarget } = schema.definitions;
  assert.deepEqual(Object.keys(rule.properties).slice(5), RULE_NAMES);
  assert.deepEqual(customTarget.properties.enumRule.enum, ENUM_RULES);
  assert.deepEqual(customTarget.properties.bitFieldRule.enum, BIT_FIELD_RULES);
});

test('our validator and Ajv agree on the shipped schema, for any one change to full settings', () => {
  const isValid = new Ajv({ keywords: ['allowComments', 'allowTrailingCommas'] }).compile(schema);
  assert.deepEqual([isValid(FULL), read(JSON.stringify(FULL)).problems], [true, []]);
  const pathsIn = (value): string[][] =>
    typeof value === 'object'
      ? ['other', ...Object.keys(value)].flatMap((key) => [[key], ...pathsIn(value[key]).map((rest) => [key, ...rest])])
      : [];
  const value = fc.oneof(
    fc.constantFrom(undefined, '', 0, 3, 4, -1, 1.5, 2 ** 60, true, false, 'big', [], {}, ['a']),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const agrees = (path, replacement) => {
    const changed = structuredClone(FULL);
    path.slice(0, -1).reduce((parent, key) => parent[key], changed)[path.at(-1)] = replacement;
    const parsed = JSON.parse(JSON.stringify(changed));
    return isValid(parsed) === (validate(parsed, schema).length === 0);
  };
  fc.assert(fc.property(fc.constantFrom(...pathsIn(FULL)), value, agrees), { seed: 1, numRuns: 3000 });
});
