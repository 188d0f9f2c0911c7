import assert from 'node:assert/strict';
import { test } from 'node:test';
import recorded from '../../recorded/semantics.json';
import { fixtureReports, measuredFields } from '../../support/semantics';

for (const [file, expected] of Object.entries(recorded.files)) {
  test(`${file} is laid out as ${recorded.compiler} does it`, async () => {
    const found = (await fixtureReports(file)).map((report) => {
      const offsets = measuredFields(report).map(({ name, offsetBits }) => ` ${name}@${offsetBits / 8}`);
      const numbers = `${report.size}/${report.align}${offsets.join('')}`;
      return [report.name, report.status === 'exact' ? numbers : report.problems[0].message];
    });
    assert.deepEqual(Object.fromEntries(found), expected);
  });
}
