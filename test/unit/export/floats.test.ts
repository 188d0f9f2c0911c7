import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { doubleDoubleText, floatText } from '../../../src/export/decode/floats';

const view = new DataView(new ArrayBuffer(8));

test('the text of a double or a float gives its bits back', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true }), fc.float({ noNaN: true }), (double, float) => {
      view.setFloat64(0, double);
      assert.equal(Number(floatText(view.getBigUint64(0), 'double')), double);
      view.setFloat32(0, float);
      assert.equal(Math.fround(Number(floatText(BigInt(view.getUint32(0)), 'single'))), float);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('each format has its shortest text', () => {
  assert.equal(floatText(0x3dcccccdn, 'single'), '0.1');
  assert.equal(floatText(0x7fc00000n, 'single'), 'NaN');
  assert.equal(floatText(0xff800000n, 'single'), '-Infinity');
  assert.equal(floatText(1n, 'double'), '5e-324');
  assert.equal(floatText(0x3e00n, 'half'), '1.5');
  assert.equal(floatText(0xc2c8n, 'brain'), '-100');
  // 0.1L, with the padding bytes of x86-64 set.
  assert.equal(floatText(0xffffffffffff3ffbcccccccccccccccdn, 'x87'), '0.1');
  assert.equal(floatText(0x3ffb999999999999999999999999999an, 'quad'), '0.1');
  assert.equal(doubleDoubleText(0x3fb999999999999an, 0xbc5999999999999an), '0.1');
});
