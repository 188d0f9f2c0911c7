import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { arrayFit, straddlingFields } from '../../../src/analysis/cache-lines';
import { falseSharing } from '../../../src/analysis/false-sharing';
import { fieldsOfLoop, loopUse } from '../../../src/analysis/loop-use';
import { bitField, facts, field, record } from '../../support/made-reports';

const atomic = (name, offset, size = 8, more = {}) =>
  field(name, offset, size, { facts: facts({ isAtomic: true, ...more }) });
const sharing = (report, lineBytes = 64) =>
  falseSharing(report, lineBytes).map(({ line, members }) => `${line}: ${members.map((each) => each.path)}`);

test('a field straddles when it would fit in one line but lies on two', () => {
  const report = record(256, [field('a', 0, 60), field('b', 60, 8), field('long', 68, 100), bitField('c', 1535, 2)]);
  const paths = (lineBytes) => straddlingFields(report, lineBytes).map((leaf) => leaf.path);
  assert.deepEqual(paths(64), ['b', 'c']);
  assert.deepEqual(paths(128), ['long']);
});

test('the elements that straddle are those found by walking the array', () => {
  const shapes = fc.tuple(fc.integer({ min: 1, max: 300 }), fc.constantFrom(32, 64, 128), fc.nat(31));
  const property = fc.property(shapes, ([size, line, start]) => {
    let lines = 0;
    for (let at = start; at < start + size * line; at += size) {
      lines += Math.floor((at + size - 1) / line) - Math.floor(at / line) + 1;
    }
    assert.equal(arrayFit(size, line, start).averageLines, lines / line);
  });
  fc.assert(property, { seed: 1 });
  assert.deepEqual(arrayFit(24, 64, 0), { period: 8, straddling: 2, leastLines: 1, averageLines: 1.25 });
});

test('atomics and locks share a line only when they lie in it', () => {
  const lock = field('lock', 40, 40, { facts: facts({ category: 'record', aliases: ['pthread_mutex_t'] }) });
  const report = record(192, [atomic('head', 0), field('plain', 8, 8), lock, atomic('tail', 128)]);
  assert.deepEqual(sharing(report), ['0: head,lock']);
  assert.deepEqual(sharing(report, 32), []);
});

test('atomics are found inside members, and a lock counts once however it is made', () => {
  const mutex = {
    facts: facts({ category: 'record', recordName: 'std::mutex' }),
    members: [atomic('a', 64), atomic('b', 72)],
  };
  const ring = field('ring', 0, 16, { members: [atomic('head', 0), atomic('tail', 8)] });
  assert.deepEqual(sharing(record(128, [ring, field('lock', 64, 16, mutex)])), ['0: ring.head,ring.tail']);
});

test('a pointer to a lock, and two views of one atomic, share nothing', () => {
  const pointer = field('p', 8, 8, { facts: facts({ category: 'pointer', aliases: ['mutex_t'] }) });
  assert.deepEqual(sharing(record(16, [atomic('a', 0), pointer])), []);
  assert.deepEqual(sharing(record(8, [atomic('a', 0), atomic('b', 0, 4)], { kind: 'union' })), []);
});

test('an array of atomics crowds its own line, unless each element fills one', () => {
  const array = (bytes) => atomic('counts', 0, 4 * bytes, { dimensions: [4], elementSizeBytes: bytes });
  assert.deepEqual(sharing(record(32, [array(8)])), ['0: counts']);
  assert.deepEqual(sharing(record(256, [array(64)])), []);
});

test('a loop over two floats of a 64-byte record uses an eighth of each line, and all of its columns', () => {
  const use = loopUse(record(64, [field('x', 0, 4), field('vx', 4, 4), field('cold', 8, 56)]), ['x', 'vx'], 64);
  assert.deepEqual(use, {
    today: { usedBytes: 8, fetchedBytes: 64, share: 0.125 },
    asColumns: { usedBytes: 8, fetchedBytes: 8, share: 1 },
  });
});

test('lines that hold no hot field are not fetched', () => {
  const report = record(2 ** 30, [field('x', 0, 16), field('cold', 16, 2 ** 30 - 16)]);
  assert.equal(loopUse(report, ['x'], 64)?.today.share, 0.25);
});

test('a column holds a whole member, even when the loop uses part of it', () => {
  const position = field('pos', 0, 16, { members: [field('x', 0, 4), field('y', 4, 4), field('z', 8, 8)] });
  const use = loopUse(record(32, [position, field('cold', 16, 16)]), ['pos.x'], 64);
  assert.deepEqual([use?.today.share, use?.asColumns.share], [0.125, 0.25]);
});

test('a loop that uses whole elements uses every field, and one that uses none has no estimate', () => {
  const report = record(16, [field('c', 0, 1), field('d', 8, 8)]);
  const loop = { at: report.at, functionName: 'f', array: 'a', reads: [], writes: [], usesWholeElement: true };
  assert.equal(loopUse(report, fieldsOfLoop(report, loop), 64)?.today.share, 9 / 16);
  assert.equal(loopUse(report, ['gone'], 64), null);
});
