import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { contributes, icon } from '../../../package.json';
import { packageRoot } from '../../../src/host/assets';
import { DEFAULT_SETTINGS, readSettings } from '../../../src/protocol/settings';

test('package.json describes each setting of the server, with the same default', () => {
  const flat = (value, key: string) =>
    value.constructor === Object
      ? Object.entries(value).flatMap(([name, part]) => flat(part, `${key}.${name}`))
      : [[key, value]];
  const described = Object.entries(contributes.configuration.properties).map(([key, setting]) => [
    key,
    setting.default,
  ]);
  assert.deepEqual(described, [...flat(DEFAULT_SETTINGS, 'structlens'), ['structlens.trace.server', 'off']]);
});

test('a setting of the wrong type takes its default', () => {
  assert.deepEqual(readSettings({ targets: 7, hover: null, codeLens: { enabled: 'no' } }), DEFAULT_SETTINGS);
  assert.deepEqual(readSettings({ targets: 'avr' }).targets, ['avr']);
});

test('every file that package.json names exists', () => {
  const files = [
    icon,
    ...contributes.grammars.map((grammar) => grammar.path),
    ...contributes.jsonValidation.map((validation) => validation.url),
    ...contributes.walkthroughs.flatMap(({ steps }) => steps.map((step) => step.media.markdown)),
  ];
  assert.deepEqual(
    files.filter((file) => !existsSync(join(packageRoot, file))),
    [],
  );
});
