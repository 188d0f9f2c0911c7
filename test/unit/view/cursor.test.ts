import assert from 'node:assert/strict';
import { test } from 'node:test';
import { layoutData } from '../../../src/view/page-data';
import { initialState, receive } from '../../../src/webview/state';
import { reportOf } from '../../support/source';

test("in a record on one line, the cursor selects a member but not from the record's name", async () => {
  const source = 'struct point { int x; int y; };';
  const report = await reportOf(source, 'point');
  const data = layoutData([{ report, cacheLineBytes: 64, reorder: () => report }]);
  const shown = receive(initialState(undefined), { kind: 'layout', data });
  const selectedAt = (word: string) =>
    receive(shown, { kind: 'cursor', file: report.at.file, line: 1, offset: source.indexOf(word) }).choices.selected;
  assert.equal(selectedAt('point'), null);
  assert.equal(new Set([null, selectedAt('x;'), selectedAt('y;')]).size, 3);
});
