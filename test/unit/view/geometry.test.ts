import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { entriesOf } from '../../../src/view/entries';
import { figuresOf } from '../../../src/view/figures';
import { fitLabel, fitText } from '../../../src/view/labels';
import { arrayPieces, piecesOf } from '../../../src/view/pieces';
import { bitField, facts, field, record } from '../../support/made-reports';
import { anyStruct, anyTarget, derivedStruct } from '../../support/random-records';
import { reportOf } from '../../support/source';

function draw(report, width = 760, lineBytes = 64) {
  const pieces = piecesOf(entriesOf(report, { lineBytes }));
  return { pieces, ...figuresOf(report, pieces, { width, lineBytes, rowBytes: null }) };
}
const blocksOf = (geometry) => geometry.rows.flatMap((row) => row.blocks);
const blockOf = (geometry, id) => blocksOf(geometry).find((block) => block.piece.id === id);

test('a small record has word rows, and a large one a row per cache line', () => {
  const ofSize = (size) => record(size, [field('a', 0, size)]);
  assert.equal(draw(ofSize(24)).bytes.rowBytes, 8);
  assert.equal(draw(ofSize(1024)).bytes.rowBytes, 64);
  assert.equal(draw(ofSize(1024), 760, 32).bytes.rowBytes, 32);
  assert.equal(draw(ofSize(1024), 1200, 128).bytes.rowBytes, 128);
});

test('a narrow pane halves the rows, and rules off each cache line', () => {
  const { bytes } = draw(record(192, [field('a', 0, 64), field('b', 64, 64), field('c', 128, 64)]), 340);
  assert.equal(bytes.rowBytes, 32);
  assert.deepEqual(
    bytes.rows.filter((row) => row.dividerY !== null).map((row) => row.startBytes),
    [0, 64, 128],
  );
});

test('a 1 GB array folds into one row', () => {
  const { bytes } = draw(
    record(2 ** 30 + 16, [field('n', 0, 8), field('data', 8, 2 ** 30), field('end', 2 ** 30 + 8, 8)]),
  );
  assert.deepEqual(
    bytes.rows.map((row) => row.rowCount),
    [1, 2 ** 24 - 1, 1],
  );
});

test('union members lie in lanes, and their neighbours span them all', () => {
  const choice = field(null, 4, 4, { isUnion: true, members: [field('f', 4, 4), field('c', 4, 1)] });
  const { bytes } = draw(record(8, [field('tag', 0, 4), choice], { align: 8 }));
  const [tag, f, c] = ['tag', 'f', 'c'].map((id) => blockOf(bytes, id));
  assert.equal(c.y, f.y + f.height);
  assert.equal(tag.height, f.height + c.height);
});

test('a register is drawn in bits, and the bit-fields of a larger record get a map of their own', () => {
  assert.ok(draw(record(4, [bitField('a', 0, 1), bitField('b', 1, 31)])).bytes.showsBits);
  const { bytes, bits } = draw(record(256, [field('data', 0, 252), bitField('ready', 252 * 8, 1)]));
  assert.ok(!bytes.showsBits && bits?.showsBits);
  assert.deepEqual(
    bits.rows.map((row) => row.startBytes),
    [252],
  );
});

test('a flexible array is drawn open-ended, above the tail padding that it covers', () => {
  const data = field('data', 9, 0, { facts: facts({ dimensions: [null] }) });
  const { bytes } = draw(record(16, [field('n', 0, 8), field('c', 8, 1), data]));
  const [open, tail] = ['data', 'padding after data'].map((id) => blockOf(bytes, id));
  assert.equal(open.piece.look, 'open');
  assert.equal(tail.y, open.y + open.height);
});

test('array mode flags the elements that straddle from the chosen start', () => {
  const { pieces } = draw(record(24, [field('a', 0, 24)]));
  const flagged = (startBytes) =>
    arrayPieces(pieces, { sizeBytes: 24, lineBytes: 64, startBytes, lines: 3 })
      .filter((piece) => piece.isFlagged)
      .map((piece) => piece.label);
  assert.deepEqual(flagged(0), ['[2]', '[5]']);
  assert.deepEqual(flagged(16), ['[4]']);
});

test('a label is cut short, turned upright or left out, as its block allows', () => {
  assert.equal(fitText('temperature', 46), 'tempe…');
  assert.equal(fitText('温度温度温度', 46), '温度…');
  assert.deepEqual(fitLabel('ready', [], 16, 42), { text: 'ready', detail: null, isUpright: true });
  assert.equal(fitLabel('pos.x', ['float'], 24, 24)?.text, 'x');
  assert.equal(fitLabel('ready', [], 6, 42), null);
  const { text, detail } = fitLabel('fifo_threshold', ['6 b'], 80, 42)!;
  assert.deepEqual([text, detail], ['fifo_', 'threshold']);
});

test('blocks never overlap or leave the picture, and each piece is drawn whole', async () => {
  const sources = fc.oneof(
    anyStruct.map((source) => ({ source, language: 'c' as const })),
    derivedStruct.map((source) => ({ source, language: 'c++' as const })),
  );
  const widths = fc.integer({ min: 200, max: 1300 });
  const property = fc.asyncProperty(sources, anyTarget, widths, async ({ source, language }, target, width) => {
    const { pieces, bytes, bits } = draw(await reportOf(source, 'S', { target, language }), width);
    for (const geometry of bits ? [bytes, bits] : [bytes]) {
      const blocks = blocksOf(geometry);
      for (const [index, a] of blocks.entries()) {
        assert.ok(a.x >= geometry.left && a.x + a.width <= width && a.y + a.height <= geometry.height);
        for (const b of blocks.slice(index + 1)) {
          const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
          const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
          assert.ok(across < 0.01 || down <= 0, `${a.piece.id} overlaps ${b.piece.id}`);
        }
      }
    }
    for (const piece of pieces) {
      const drawn = bytes.rows.flatMap((row) =>
        row.blocks.filter((block) => block.piece === piece).map((block) => block.width * row.rowCount),
      );
      assert.equal(Math.round(drawn.reduce((sum, part) => sum + part, 0) / bytes.bitWidth), piece.sizeBits);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 100 });
});
