import assert from 'node:assert/strict';
import { test } from 'node:test';
import { recordTable } from '../../../src/render/record-table';
import { bitField, facts, field, record } from '../../support/made-reports';

const table = (report, options = {}) => recordTable(report, { cacheLineBytes: 64, ...options });

test('bits, holes, cache lines and the tail stand in place', () => {
  const members = [
    bitField('on', 0, 3),
    field('name', 4, 58, { type: 'char[58]' }),
    field('code', 62, 4, { type: 'char[4]' }),
    field('end', 66, 1),
  ];
  assert.equal(
    table(record(68, members, { align: 4 })),
    `struct S  a.h:1  x86_64-linux-gnu
  offset  size  type      name
     0:0    3b  unsigned  on : 3
     0:3    5b  ·· padding ··
       1     3  ·· padding ··
       4    58  char[58]  name
      62     4  char[4]   code  (crosses a cache line)
  ── cache line 1, from byte 64 ──
      66     1  int       end
      67     1  ·· tail padding ··
  size 68, align 4, 4 bytes 5 bits of padding (7%) in 1 hole and the tail, 2 cache lines`,
  );
});

test('bases, hidden pointers and reused tail padding are named', () => {
  const parts = [field(null, 0, 8, { kind: 'vptr', type: 'void *' }), field('c', 8, 1)];
  const base = field('B', 0, 9, { kind: 'base', members: parts, facts: facts({ category: 'record', alignBytes: 8 }) });
  assert.match(
    table(record(16, [base, field('d', 9, 1)])),
    /B +\(base\)\n.*\(vptr\)\n.* c\n.* d {2}\(reuses the tail padding of B\)/,
  );
});

test('padding inside a nested member says so, and nesting can be turned off', () => {
  const report = record(8, [field('pos', 0, 8, { members: [field('x', 0, 1), field('y', 4, 4)] })]);
  assert.match(table(report), /padding ·· {2}\(inside pos\)[^]*no padding/);
  assert.doesNotMatch(table(report, { nestedDepth: 0 }), / x\n/);
});

test('a width shortens long types and wraps problems', () => {
  const problem = { severity: 'unknown', code: 'x', message: 'word '.repeat(30).trim(), at: record(1, []).at };
  const text = table(record(null, [field('m', 0, null, { type: 'T'.repeat(90) })], { problems: [problem] }), {
    width: 50,
  });
  assert.ok(text.split('\n').every((line) => line.length <= 50));
  assert.match(text, /\? +T+… {2}m\n {2}size unknown\n {2}unknown: a\.h:1: word/);
});
