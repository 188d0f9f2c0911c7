import { test } from 'node:test';
import { clang, USUAL_COMPILERS } from '../support/abi/compilers';
import { checkRandom } from '../support/abi/random-check';

for (const target of Object.keys(USUAL_COMPILERS)) {
  test(`random C records on ${target} agree with its compiler`, () => checkRandom({ target, language: 'c' }));
}

for (const target of ['x86_64-linux-gnu', 'i686-linux-gnu', 'aarch64-linux-gnu', 'powerpc64-linux-gnu']) {
  test(`random C records on ${target} agree with clang, where it agrees with GCC`, () =>
    checkRandom({ target, language: 'c', compiler: clang(target) }));
}

const FLAGGED: [target: string, ...flags: string[]][] = [
  ['x86_64-linux-gnu', '-fpack-struct'],
  ['x86_64-linux-gnu', '-fpack-struct=4', '-fshort-enums', '-fshort-wchar'],
  ['x86_64-linux-gnu', '-mx32'],
  ['i686-linux-gnu', '-malign-double'],
  ['x86_64-windows-gnu', '-mno-ms-bitfields'],
  ['arm-none-eabi', '-fpack-struct=2', '-fno-short-enums', '-mbig-endian'],
  ['x86_64-apple-darwin', '-fpack-struct=2', '-mavx'],
  ['aarch64-apple-darwin', '-mms-bitfields'],
];

for (const [target, ...flags] of FLAGGED) {
  test(`random C records on ${target} with ${flags.join(' ')} agree with its compiler`, () =>
    checkRandom({ target, language: 'c', flags }));
}
