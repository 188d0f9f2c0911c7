// What flags do to sizes is checked against compilers in test/unit/layout/recorded.test.ts.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { findTarget } from '../../../src/targets/catalog';
import { compileOptions, type OptionsRequest, readFlags, withoutTargetFlags } from '../../../src/targets/flags';

const directory = resolve('/build');
const inBuild = (...paths: string[]) => paths.map((path) => resolve(directory, path));

function optionsOf(line: string, target = 'x86_64-linux-gnu', more: Partial<OptionsRequest> = {}) {
  return compileOptions({ target: findTarget(target), flags: line.split(' '), directory, language: 'c', ...more });
}

test('a value may be joined to its flag or follow it', () => {
  const options = optionsOf(
    '-Ia -I b -isystem c -isystemd -iquote e -include f.h -imacros g.h -DA -D B=2 -DF(x)=x=1 -DE= -U C',
  );
  assert.deepEqual(options.includeFolders, inBuild('a', 'b'));
  assert.deepEqual(options.systemFolders, inBuild('c', 'd'));
  assert.deepEqual(options.quoteFolders, inBuild('e'));
  assert.deepEqual(options.forcedIncludes, ['f.h', 'g.h']);
  assert.deepEqual(
    options.defines.map(({ name, body }) => [name, body]),
    [
      ['A', '1'],
      ['B', '2'],
      ['F(x)', 'x=1'],
      ['E', ''],
      ['C', null],
    ],
  );
});

test("cl's flags are read, and POSIX paths are not taken for them", () => {
  const options = optionsOf(
    '/Iinc /I other /DA#2 /UB /FIpch.h /external:I sdk /Users/me/x.c /Data/y.c /Include/z.cpp /Jobs/a.o',
    'x86_64-windows-msvc',
  );
  assert.deepEqual(options.includeFolders, inBuild('inc', 'other'));
  assert.deepEqual(options.systemFolders, inBuild('sdk'));
  assert.deepEqual(options.forcedIncludes, ['pch.h']);
  assert.deepEqual(options.defines, [
    { name: 'A', body: '2' },
    { name: 'B', body: null },
  ]);
  assert.equal(options.target.charIsSigned, true);
});

test('flags inside -Xclang and -Wp count', () => {
  const options = optionsOf(
    '-Xclang -include -Xclang pch.h -Xclang -include-pch -Xclang pch.pch -Wp,-DA=1,-UB -Xclang -fshort-enums',
  );
  assert.deepEqual(options.forcedIncludes, ['pch.h']);
  assert.deepEqual(
    options.defines.map(({ name }) => name),
    ['A', 'B'],
  );
  assert.equal(options.target.enumRule, 'smallest');
});

test('flags with no bearing on layout, and their values, are ignored', () => {
  const options = optionsOf(
    '-Wall -g -c -o -m32 -MD -MT x.o -MF -DX -fno-strict-aliasing -mtune=native -m64 -Wl,-z,now -I',
  );
  assert.deepEqual(options, optionsOf('-c'));
});

test("one compiler's flags leave another's target alone", () => {
  assert.deepEqual(
    optionsOf('-ml -zp1 -ei -j -mint8 --model-large -dumpversion /MDd').target,
    findTarget('x86_64-linux-gnu'),
  );
  assert.deepEqual(optionsOf('-m32 -mavx -malign-double', 'avr').target, findTarget('avr'));
});

test("Watcom's own spellings of -I, -D and -include are read", () => {
  const options = optionsOf('-i=h -dDEBUG -dN=2 -d2 -fi=first.h /zp4 -bt=nt -ml', 'i86-watcom');
  assert.deepEqual(options.includeFolders, inBuild('h'));
  assert.deepEqual(
    options.defines.map(({ name }) => name),
    ['DEBUG', 'N'],
  );
  assert.deepEqual(options.forcedIncludes, ['first.h']);
  assert.equal(options.target.defaultPackBytes, 4);
  const { __LARGE__, M_I86LM, __NT__, __SMALL__, __DOS__ } = options.target.macros;
  assert.deepEqual([__LARGE__, M_I86LM, __NT__, __SMALL__, __DOS__], ['1', '1', '1', undefined, undefined]);
});

test('the standard is read in every spelling, for its own language only', () => {
  const standard = (flag: string, language: 'c' | 'c++') => {
    const { standardYear, gnuMode } = optionsOf(flag, undefined, { language });
    return [standardYear, gnuMode];
  };
  assert.deepEqual(standard('-std=c99', 'c'), [1999, false]);
  assert.deepEqual(standard('-std=gnu2x', 'c'), [2023, true]);
  assert.deepEqual(standard('-std=iso9899:2011', 'c'), [2011, false]);
  assert.deepEqual(standard('-ansi', 'c'), [1989, false]);
  assert.deepEqual(standard('-std=gnu++1z', 'c++'), [2017, true]);
  assert.deepEqual(standard('/std:c++20', 'c++'), [2020, false]);
  assert.deepEqual(standard('-std=c++20', 'c'), [2017, true]);
});

test('flags choose the target, unless the user has', () => {
  assert.equal(optionsOf('--target=arm-none-eabi').target.id, 'arm-none-eabi');
  assert.equal(optionsOf('-target avr').target.id, 'avr');
  assert.equal(optionsOf('-arch arm64').target.id, 'aarch64-apple-darwin');
  assert.equal(optionsOf('--target=avr', undefined, { keepTarget: true }).target.id, 'x86_64-linux-gnu');
  assert.deepEqual(withoutTargetFlags(['-m64', '-target', 'avr', '-I', 'a', '--sysroot=/sdk', '-fshort-enums']), [
    '-I',
    'a',
    '-fshort-enums',
  ]);
});

test('a flag that selects another row keeps the flags before it', () => {
  const { target } = optionsOf('-fshort-enums -m32', 'x86_64-windows-gnu');
  assert.deepEqual([target.id, target.enumRule], ['i686-windows-gnu', 'smallest']);
  assert.equal(optionsOf('-m32 -m64').target.id, 'x86_64-linux-gnu');
  assert.equal(optionsOf('-mlarge', 'msp430').target.id, 'msp430-large');
  assert.equal(optionsOf('-mstm8', 'mcs51-sdcc').target.id, 'stm8-sdcc');
});

test('a flag that changes layout and is not modelled becomes an assumption that names it', () => {
  const cases = [
    ['-mabi=apcs-gnu', 'arm-none-eabi'],
    ['-mstructure-size-boundary=32', 'arm-none-eabi'],
    ['-mabi=n32', 'mips-linux-gnu'],
    ['-m32', 'powerpc64-linux-gnu'],
    ['-fsso-struct=big-endian', 'x86_64-linux-gnu'],
    ['-fpack-struct=3', 'x86_64-linux-gnu'],
    ['-mz80', 'mcs51-sdcc'],
  ];
  for (const [flag, target] of cases)
    assert.match(optionsOf(flag, target).target.assumptions.join(), new RegExp(`flag ${flag} `));
  assert.match(optionsOf('--target=sparc-sun-solaris').target.assumptions.join(), /sparc-sun-solaris/);
});

test('flags define the macros that their compiler would', () => {
  const defines = (line: string, target: string, ...names: string[]) =>
    names.map((name) => name in optionsOf(line, target).target.macros);
  assert.deepEqual(defines('-pthread -O2', 'x86_64-linux-gnu', '_REENTRANT', '__OPTIMIZE__', '__OPTIMIZE_SIZE__'), [
    true,
    true,
    false,
  ]);
  assert.deepEqual(defines('-mavx2 -mno-avx', 'x86_64-linux-gnu', '__SSE4_2__', '__AVX__', '__AVX2__'), [
    true,
    false,
    false,
  ]);
  assert.deepEqual(defines('-march=haswell', 'x86_64-linux-gnu', '__AVX2__', '__AVX512F__'), [true, false]);
  assert.deepEqual(defines('/MDd', 'i686-windows-msvc', '_DEBUG', '_DLL'), [true, true]);
  assert.deepEqual(defines('-MT -O2', 'i686-windows-msvc', '_DEBUG', '_DLL'), [false, false]);
  assert.deepEqual(defines('-mcpu=cortex-m4', 'arm-none-eabi', '__ARM_ARCH_7EM__', '__ARM_ARCH_4T__'), [true, false]);
  assert.deepEqual(defines('-mmcu=atmega328p', 'avr', '__AVR_ATmega328P__'), [true]);
});

test('/vms counts only beside /vmg', () => {
  const modelOf = (line: string) => optionsOf(line, 'x86_64-windows-msvc').target.memberPointerModel;
  assert.deepEqual(['/vms', '/vmg', '/vms /vmg', '/vmg /vmm', '/vmg /vmb'].map(modelOf), [
    null,
    'unspecified',
    'single',
    'multiple',
    null,
  ]);
});

test('the language, the sysroot and late folders are read apart from the options', () => {
  assert.deepEqual(readFlags(['-xc++-header', '--sysroot', 'sdk', '-idirafter', '=/late', '-nostdinc'], directory), {
    language: 'c++',
    targetName: null,
    sysroot: inBuild('sdk')[0],
    afterFolders: inBuild('sdk/late'),
    usesSystemHeaders: false,
  });
  assert.equal(readFlags(['/TP'], directory).language, 'c++');
  assert.equal(readFlags(['-std=c++17', '-x', 'c'], directory).language, 'c');
  assert.equal(readFlags(['-std=c11', '-std=c++17'], directory).language, null);
});
