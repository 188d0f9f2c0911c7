import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UserError } from '../../../src/base/problem';
import { findTarget, machineTarget, targetOfCompiler, TARGETS } from '../../../src/targets/catalog';

test('the usual spellings of a triple name one target', () => {
  const spellings = {
    'x86_64-linux-gnu': ['x86_64-unknown-linux-gnu', 'x86_64-pc-linux-gnu', 'amd64-linux', 'x86_64-redhat-linux'],
    'i686-linux-gnu': ['i386-linux-gnu', 'i586-pc-linux-gnu'],
    'arm-linux-gnueabihf': ['armv7-unknown-linux-gnueabihf', 'armv7l-linux-gnueabihf', 'arm-none-linux-gnueabihf'],
    'riscv64-linux-gnu': ['riscv64gc-unknown-linux-gnu'],
    'powerpc64-linux-gnu': ['ppc64-linux-gnu'],
    'x86_64-windows-gnu': ['x86_64-w64-mingw32', 'x86_64-pc-windows-gnu'],
    'i686-windows-gnu': ['i686-w64-mingw32'],
    'x86_64-windows-msvc': ['x86_64-pc-windows-msvc', 'x86_64-pc-windows-msvc19.33.0', 'X64-Windows'],
    'aarch64-windows-msvc': ['arm64-pc-windows-msvc'],
    'aarch64-apple-darwin': ['arm64-apple-macosx14.0.0', 'arm64-apple-darwin23.1.0'],
    wasm32: ['wasm32-unknown-unknown', 'wasm32-wasi', 'wasm32-unknown-emscripten'],
    'arm-none-eabi': [
      'thumbv7em-none-eabi',
      'thumbv7em-none-eabihf',
      'thumbv8m.main-none-eabi',
      'armv6m-unknown-none-eabi',
    ],
    'riscv32-unknown-elf': ['riscv32imac-unknown-none-elf', 'riscv32-esp-elf'],
    'xtensa-elf': ['xtensa-esp32-elf', 'xtensa-lx106-elf', 'xtensa-esp32s3-none-elf'],
    msp430: ['msp430-elf', 'msp430-none-elf'],
    'i386-watcom': ['i386-watcom'],
  };
  for (const [id, names] of Object.entries(spellings))
    for (const name of names) assert.equal(findTarget(name).id, id, name);
});

test('a triple with another ABI is not taken for its neighbour', () => {
  assert.equal(findTarget('powerpc64le-linux-gnu').endian, 'little');
  assert.equal(findTarget('mipsel-linux-gnu').endian, 'little');
  assert.equal(findTarget('x86_64-linux-gnux32').scalars.pointer[0], 4);
  assert.equal(findTarget('riscv64-unknown-elf').scalars.long[0], 8);
  for (const name of [
    'armeb-linux-gnueabihf',
    'armv7eb-none-eabi',
    'mips64-linux-gnuabi64',
    'i686-linux-android',
    'wasm64',
    'constructor',
    '',
  ]) {
    assert.throws(() => findTarget(name), UserError, name);
  }
});

test('an unknown target is answered with the nearest name', () => {
  assert.throws(() => findTarget('x86_64-linx-gnu'), /Did you mean 'x86_64-linux-gnu'/);
  assert.throws(() => findTarget('watcom'), /Did you mean 'i86-watcom'/);
  assert.throws(() => findTarget('pumpp', [{ ...TARGETS[0], id: 'pump' }]), /Did you mean 'pump'/);
});

test('a machine has its own target, or none', () => {
  assert.equal(machineTarget('darwin', 'arm64')?.id, 'aarch64-apple-darwin');
  assert.equal(machineTarget('win32', 'x64')?.id, 'x86_64-windows-msvc');
  assert.equal(machineTarget('linux', 's390x'), undefined);
});

test("a compiler's name implies its target", () => {
  const implied = {
    '/opt/arm/bin/arm-none-eabi-gcc': 'arm-none-eabi',
    'x86_64-w64-mingw32-g++-win32': 'x86_64-windows-gnu',
    'aarch64-linux-gnu-gcc-12': 'aarch64-linux-gnu',
    'avr-g++.exe': 'avr',
    'xc16-gcc': 'xc16',
    'C:\\VC\\bin\\Hostx64\\x86\\CL.EXE': 'i686-windows-msvc',
    'C:\\VC\\bin\\Hostx64\\arm64\\cl.exe': 'aarch64-windows-msvc',
    'cl.exe': 'x86_64-windows-msvc',
    'C:/msys64/ucrt64/bin/gcc.exe': 'x86_64-windows-gnu',
    wcc: 'i86-watcom',
    wpp386: 'i386-watcom',
    sdcc: 'mcs51-sdcc',
    '/usr/bin/gcc-12': undefined,
    'clang++': undefined,
  };
  for (const [compiler, id] of Object.entries(implied)) assert.equal(targetOfCompiler(compiler)?.id, id, compiler);
});

test('only the targets that no compiler confirmed are assumed, and they say so', () => {
  const assumed = TARGETS.filter(({ assumptions }) => assumptions.length > 0);
  assert.deepEqual(
    assumed.map(({ id }) => id),
    ['msp430-large', 'xc16', 'rl78'],
  );
  for (const { verification } of assumed) assert.match(verification, /assumed/i);
});
