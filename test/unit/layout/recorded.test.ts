import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { TARGETS } from '../../../src/targets/catalog';
import { asMeasured, type Measured } from '../../support/abi/measured';
import { ROOT, serviceOf } from '../../support/source';

interface Recording {
  compiler: string;
  target: string;
  language: 'c' | 'c++';
  flags: string[];
  cases: (Measured & { source: string })[];
}

const recordings: Recording[] = ['layouts', 'embedded'].flatMap((name) => {
  const folder = new URL(`../../recorded/${name}/`, import.meta.url);
  return readdirSync(folder).map((file) => JSON.parse(readFileSync(new URL(file, folder), 'utf8')));
});

for (const { compiler, target, language, flags, cases } of recordings) {
  test(`${target} agrees with ${compiler} on ${cases.length} cases`, async () => {
    const pathOf = (index: number) => `${ROOT}/case${index}.${language === 'c' ? 'c' : 'cpp'}`;
    const { service } = await serviceOf(
      Object.fromEntries(cases.map(({ source }, index) => [pathOf(index), `${source}\n`])),
      { target, flags },
    );
    const reported = cases.map((expected, index) => {
      const answer = asMeasured(service.layouts(pathOf(index), undefined, { type: 'S' }).records[0], expected);
      return { source: expected.source, ...(typeof answer === 'string' ? { answer } : answer) };
    });
    assert.deepEqual(reported, cases);
  });
}

test('every target that gives exact results has recorded answers', () => {
  const unrecorded = TARGETS.filter(
    ({ id, assumptions }) => !assumptions.length && !recordings.some(({ target }) => target === id),
  );
  assert.deepEqual(unrecorded, []);
});
