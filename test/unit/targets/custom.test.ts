import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findTarget } from '../../../src/targets/catalog';
import { customFlags, type CustomTarget, defineTargets } from '../../../src/targets/custom';

function targetOf(overrides: Omit<CustomTarget, 'name'>) {
  const { targets, errors } = defineTargets([{ name: 'mine', ...overrides }]);
  assert.deepEqual(errors, []);
  return targets[0];
}

function errorsOf(...definitions: CustomTarget[]) {
  const { errors } = defineTargets(definitions);
  return errors.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n');
}

test('a custom target takes flags from every target that it extends, in any order of definition', () => {
  const definitions = [
    { name: 'pump2', extends: 'pump', flags: ['-ei', '-dREV=2'] },
    { name: 'pump', extends: 'i86-watcom', flags: ['-ml', '-zp1', '-I', 'dos'] },
  ];
  const [{ id, scalars, defaultPackBytes, enumRule }] = defineTargets(definitions).targets;
  assert.deepEqual([id, scalars.pointer[0], defaultPackBytes, enumRule], ['pump2', 4, 1, 'int']);
  assert.deepEqual(customFlags('pump2', definitions), ['-I', 'dos', '-dREV=2']);
});

test('overrides replace sizes, alignments, byte order and rules', () => {
  const target = targetOf({
    extends: 'arm-none-eabi',
    maxAlign: 2,
    scalars: { double: { size: 4 }, long: { align: 4 } },
    endian: 'big',
    enumRule: 'int',
    bitFieldRule: 'next-bit',
  });
  assert.deepEqual(
    [target.scalars.double, target.scalars.long, target.scalars.longLong],
    [
      [4, 2],
      [4, 4],
      [8, 2],
    ],
  );
  assert.deepEqual([target.endian, target.enumRule, target.bitFieldRule], ['big', 'int', 'next-bit']);
  assert.deepEqual([target.macros.__ARMEB__, target.macros.__ARMEL__], ['1', undefined]);
  assert.equal(findTarget('arm-none-eabi').scalars.double[0], 8);
});

test('size_t follows the pointer, and keeps its size when int changes', () => {
  const wide = targetOf({ extends: 'msp430', scalars: { pointer: { size: 4 } } });
  assert.deepEqual([wide.sizeType.kind, wide.scalars.functionPointer], ['long', [4, 2]]);
  const narrow = targetOf({ extends: 'arm-none-eabi', scalars: { int: { size: 2 } } });
  assert.deepEqual([narrow.sizeType.kind, narrow.wcharType.kind], ['long', 'long']);
});

test('a contradiction is reported at its key', () => {
  const scalars = (given: CustomTarget['scalars']) => errorsOf({ name: 'mine', extends: 'wasm32', scalars: given });
  assert.match(scalars({ int: { align: 3 } }), /^0\.scalars\.int\.align: .*power of two/);
  assert.match(scalars({ int: { size: 2, align: 4 } }), /^0\.scalars\.int\.align: .*no multiple/);
  assert.match(scalars({ pointer: { size: 0 } }), /^0\.scalars\.pointer\.size: [^\n]*$/);
  assert.match(scalars({ int: { size: 8 } }), /^0\.scalars\.int\.size: .*larger than long/);
  assert.match(errorsOf({ name: 'mine', extends: 'avr', maxAlign: 6 }), /^0\.maxAlign: /);
});

test('a cycle, an unknown parent and a name that is taken are errors', () => {
  const cycle = [
    { name: 'tail', extends: 'one' },
    { name: 'one', extends: 'two' },
    { name: 'two', extends: 'one' },
  ];
  assert.match(errorsOf(...cycle), /^1\.extends: .*one → two → one/);
  assert.deepEqual(defineTargets(cycle).targets, []);
  assert.match(errorsOf({ name: 'self', extends: 'self' }), /^0\.extends: .*self → self/);
  assert.match(errorsOf({ name: 'mine', extends: 'i86-watcon' }), /^0\.extends: .*'i86-watcom'/);
  assert.match(errorsOf({ name: 'avr', extends: 'msp430' }), /^0\.name: .*built-in/);
  assert.match(errorsOf({ name: 'mine', extends: 'avr' }, { name: 'mine', extends: 'avr' }), /^1\.name: .*two targets/);
});
