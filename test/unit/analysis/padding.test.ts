import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gapsOf, layoutRows } from '../../../src/analysis/padding';
import { bitField, facts, field, record } from '../../support/made-reports';

const gaps = (report) => gapsOf(report).map((gap) => `${gap.kind} ${gap.offsetBits}+${gap.sizeBits}`);
const rows = (report, opens?) =>
  layoutRows(report, opens).map((row) => ' '.repeat(row.depth) + (row.kind === 'gap' ? row.gap.kind : row.member.name));

test('holes lie between members and the tail after them', () => {
  const report = record(24, [field('a', 0, 1), field('b', 8, 8), field('c', 16, 2)]);
  assert.deepEqual(gaps(report), ['hole 8+56', 'tail 144+48']);
  assert.deepEqual(rows(report), ['a', 'hole', 'b', 'c', 'tail']);
});

test('a union wastes only what its largest member leaves', () => {
  assert.deepEqual(gaps(record(8, [field('text', 0, 5), field('n', 0, 4)])), ['tail 40+24']);
});

test('an unnamed bit-field is reserved room, listed as a member', () => {
  const report = record(4, [bitField('a', 0, 3), bitField(null, 3, 2), bitField('b', 5, 1)]);
  assert.deepEqual(gaps(report), ['reserved 3+2', 'tail 6+26']);
  assert.deepEqual(rows(report), ['a', 'null', 'b', 'tail']);
});

test('tail padding of a base that a member reuses is no padding', () => {
  const base = field('B', 0, 5, { kind: 'base', members: [field('n', 0, 4), field('c', 4, 1)] });
  assert.deepEqual(gaps(record(8, [base, field('d', 5, 1)])), ['tail 48+16']);
});

test('holes count inside an anonymous member but not inside a named one', () => {
  const members = [field('c', 0, 1), field('n', 4, 4)];
  assert.deepEqual(gaps(record(8, [field(null, 0, 8, { members })])), ['hole 8+24']);
  const named = record(8, [field('inner', 0, 8, { members })]);
  assert.deepEqual(gaps(named), []);
  assert.deepEqual(
    rows(named, () => true),
    ['inner', ' c', ' hole', ' n'],
  );
});

test('padding before a flexible array is a hole', () => {
  const data = field('data', 8, 0, { facts: facts({ dimensions: [null] }) });
  assert.deepEqual(gaps(record(8, [field('c', 0, 1), data])), ['hole 8+56']);
});

test('an unknown record keeps the holes before its unknown member', () => {
  const report = record(null, [field('c', 0, 1), field('n', 4, 4), field('x', null, null), field('y', null, 4)]);
  assert.deepEqual(gaps(report), ['hole 8+24']);
  assert.deepEqual(rows(report), ['c', 'hole', 'n', 'x', 'y']);
});
