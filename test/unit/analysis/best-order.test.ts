import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { bestOrder, fieldIndexesOf, ownFields, type Reorderable } from '../../../src/analysis/best-order';
import { movedIn } from '../../../src/analysis/order-search';
import { anyStruct, anyTarget, derivedStruct, shortStruct } from '../../support/random-records';
import { unitOf } from '../../support/source';

async function subjectOf(source, options = {}): Promise<Reorderable> {
  const unit = await unitOf(source, options);
  const [record] = unit.findRecords('S');
  return { report: unit.report(record), reorder: (order) => unit.reordered(record, order) };
}

/** The fields in their new order, then the sizes. */
function outcome(subjects: Reorderable[], wishes?): string {
  const best = bestOrder(subjects, wishes);
  if (best.kind !== 'better') return best.kind;
  const fields = ownFields(subjects[0].report);
  return `${best.order.map((index) => fields[index].name).join(' ')}: ${best.reports.map((report) => report.size)}`;
}

function permutations(items: number[]): number[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item) => permutations(items.filter((each) => each !== item)).map((rest) => [item, ...rest]));
}

test('one move is made where one is enough', async () => {
  const subject = await subjectOf('struct S { char a; double b; int c; int d; void *e; char f; };');
  const best = bestOrder([subject]);
  assert.ok(best.kind === 'better');
  assert.deepEqual([subject.report.size, best.reports[0].size, best.moved.length], [40, 32, 1]);
});

test('the engine is not asked when no order can be smaller', async () => {
  const { report } = await subjectOf('struct S { char a; double b; };');
  assert.equal(outcome([{ report, reorder: () => assert.fail('asked') }]), 'already-best');
});

test('a run of bit-fields moves as one', async () => {
  const source = 'struct S { unsigned a : 3, b : 4; double d; char c; };';
  for (const target of ['x86_64-linux-gnu', 'x86_64-windows-msvc']) {
    assert.match(outcome([await subjectOf(source, { target })]), /a b .*: 16$/);
  }
});

test('runs of bit-fields are not joined in a record that threads share', async () => {
  const source = (type) => `struct S { unsigned a : 1; ${type} d; unsigned b : 1; };`;
  assert.match(outcome([await subjectOf(source('long'))]), /: 16$/);
  assert.equal(outcome([await subjectOf(source('_Atomic long'))]), 'already-best');
});

test('an open-ended array stays last', async () => {
  for (const bounds of ['[]', '[0]', '[1]']) {
    const subject = await subjectOf(`struct S { char a; double b; char c; double d; char data${bounds}; };`);
    assert.match(outcome([subject]), / data: (24|32)$/);
  }
});

test('small fields fill the tail padding of a base', async () => {
  const source = 'struct B { virtual void f(); int n; }; struct S : B { double d; int i; };';
  assert.equal(outcome([await subjectOf(source, { language: 'c++' })]), 'i d: 24');
});

test('pairs that must keep their order do', async () => {
  const subject = await subjectOf('struct S { char a; double b; char c; };');
  assert.match(outcome([subject], { keepOrder: [[0, 1]] }), /^(a c|c a) b: 16$/);
  const keepOrder = [
    [0, 1],
    [1, 2],
  ];
  assert.equal(outcome([subject], { keepOrder }), 'already-best');
});

test('hot fields come first without making the record larger', async () => {
  const subject = await subjectOf('struct S { double a; double b; int c; char d; char e; };');
  const hot = fieldIndexesOf(subject.report, ['d', 'b']);
  assert.match(outcome([subject], { hot }), /^b d .*: 24$/);
  assert.equal(outcome([subject], { hot: [0, 1] }), 'already-best');
});

test('a union, an unknown record and fields that differ between targets have no best order', async () => {
  assert.equal(outcome([await subjectOf('union S { char a; double b; };')]), 'not-possible');
  assert.equal(outcome([await subjectOf('struct S { char a; missing b; char c; };')]), 'not-possible');
  const source = 'struct S { char a; double b;\n#ifdef _WIN32\nint w;\n#endif\nchar c; };';
  assert.equal(
    outcome([await subjectOf(source), await subjectOf(source, { target: 'i686-windows-msvc' })]),
    'not-possible',
  );
});

test('5,000 members lose all their padding', async () => {
  const members = Array.from(
    { length: 5000 },
    (_, index) => `${['char', 'double', 'short', 'int'][index % 4]} m${index};`,
  );
  const best = bestOrder([await subjectOf(`struct S { ${members.join('\n')} };`)]);
  assert.ok(best.kind === 'better');
  assert.equal(best.reports[0].size, Math.ceil((1250 * 15) / 8) * 8);
});

test('on two targets, no other order is smaller, or as small with fewer moves', async () => {
  const property = fc.asyncProperty(shortStruct, anyTarget, anyTarget, async (source, ...targets) => {
    const subjects = await Promise.all(targets.map((target) => subjectOf(source, { target })));
    const total = (reports) => reports.reduce((sum, report) => sum + report.size, 0);
    const [[size, moves]] = permutations(ownFields(subjects[0].report).map((_, index) => index))
      .map((order) => ({ order, reports: subjects.map((subject) => subject.reorder(order)) }))
      .filter(({ reports }) => reports.every((report, index) => report.size! <= subjects[index].report.size!))
      .map(({ order, reports }) => [total(reports), movedIn(order).length])
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const best = bestOrder(subjects);
    assert.deepEqual(best.kind === 'better' ? [total(best.reports), best.moved.length] : [size, 0], [size, moves]);
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
});

test('the best order is never larger, and holds each field once', async () => {
  const sources = fc.oneof(
    anyStruct.map((source) => ({ source, language: 'c' })),
    derivedStruct.map((source) => ({ source, language: 'c++' })),
  );
  const property = fc.asyncProperty(sources, anyTarget, fc.nat(12), async ({ source, language }, target, hot) => {
    const subject = await subjectOf(source, { target, language });
    const best = bestOrder([subject], { hot: [hot] });
    if (best.kind !== 'better') return;
    assert.ok(subject.reorder(best.order).size! <= subject.report.size!);
    assert.deepEqual(
      best.order.toSorted((a, b) => a - b),
      ownFields(subject.report).map((_, index) => index),
    );
  });
  await fc.assert(property, { seed: 3, numRuns: 100 });
});
