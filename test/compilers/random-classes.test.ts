import { test } from 'node:test';
import { clang } from '../support/abi/compilers';
import { checkRandom } from '../support/abi/random-check';

const ITANIUM = [
  'x86_64-linux-gnu',
  'i686-linux-gnu',
  'aarch64-linux-gnu',
  'arm-none-eabi',
  'x86_64-windows-gnu',
  'aarch64-apple-darwin',
  'x86_64-apple-darwin',
  'wasm32',
];
const MICROSOFT = ['x86_64-windows-msvc', 'i686-windows-msvc', 'aarch64-windows-msvc'];

for (const target of [...ITANIUM, ...MICROSOFT]) {
  test(`random hierarchies on ${target} agree with its compiler`, () =>
    checkRandom({ target, language: 'c++', flags: ['-std=c++20'] }));
}

test('random hierarchies agree with GCC in C++17, which counts more classes as POD', () =>
  checkRandom({ target: 'x86_64-linux-gnu', language: 'c++', flags: ['-std=c++17'] }));

test('random hierarchies on x86_64-linux-gnu agree with clang, where it agrees with GCC', () =>
  checkRandom({
    target: 'x86_64-linux-gnu',
    language: 'c++',
    flags: ['-std=c++17'],
    compiler: clang('x86_64-linux-gnu'),
  }));

test('random hierarchies agree with clang under /Zp2 and /vmg', () =>
  checkRandom({
    target: 'x86_64-windows-msvc',
    language: 'c++',
    flags: ['/std:c++20', '/Zp2', '/vmg'],
    compilerFlags: ['-std=c++20', '-fpack-struct=2', '-Xclang', '-fms-memptr-rep=virtual'],
  }));
