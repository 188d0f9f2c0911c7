import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { builtInFolders } from '../../../src/targets/built-in-folders';
import { TARGETS } from '../../../src/targets/catalog';
import { predefinedMacros } from '../../../src/targets/predefined';
import { optionsOf, ROOT } from '../../support/header-probes';
import { reportOf, serviceOf } from '../../support/source';

const holding = (header, type, target, flags = []) =>
  reportOf(`#include <${header}>\nstruct S { ${type} value; };`, 'S', { target, flags });

// From each target's GCC with its C library, and from SDCC 4.2. MinGW's headers stand in for the Windows SDK.
const LAYOUTS = [
  ['x86_64-linux-gnu', 'stdint.h', 'int_fast16_t', 8, 8],
  ['x86_64-windows-gnu', 'stdint.h', 'int_fast16_t', 2, 2],
  ['arm-none-eabi', 'stdint.h', 'int_fast8_t', 4, 4],
  ['mcs51-sdcc', 'stdint.h', 'intptr_t', 4, 1],
  ['stm8-sdcc', 'stdint.h', 'intptr_t', 2, 1],
  ['mcs51-sdcc', 'stddef.h', 'ptrdiff_t', 4, 1],
  ['avr', 'time.h', 'struct tm', 12, 1],
  ['i686-linux-gnu', 'stddef.h', 'max_align_t', 48, 16],
  ['i686-linux-gnu', 'stdatomic.h', 'atomic_long', 4, 4],
  ['aarch64-linux-gnu', 'pthread.h', 'pthread_mutex_t', 48, 8],
  ['aarch64-linux-gnu', 'arm_neon.h', 'float32x4x2_t', 32, 16],
  ['arm-linux-gnueabihf', 'sys/time.h', 'struct timeval', 8, 4],
  ['mips-linux-gnu', 'netinet/in.h', 'struct sockaddr_in6', 28, 4],
  ['powerpc64-linux-gnu', 'setjmp.h', 'jmp_buf', 656, 16],
  ['x86_64-linux-gnu', 'immintrin.h', '__m128', 16, 16],
  ['i686-windows-gnu', 'time.h', 'time_t', 4, 4],
  ['x86_64-windows-msvc', 'windows.h', 'CRITICAL_SECTION', 40, 8],
  ['i686-windows-msvc', 'windows.h', 'LARGE_INTEGER', 8, 8],
  ['i686-windows-msvc', 'Windows.h', 'GUID', 16, 4],
  ['x86_64-windows-msvc', 'windows.h', 'BITMAPFILEHEADER', 14, 2],
];

for (const [target, header, type, size, align] of LAYOUTS) {
  test(`${type} of <${header}> is ${size}/${align} on ${target}`, async () => {
    const record = await holding(header, type, target);
    assert.deepEqual([record.status, record.size, record.align], ['exact', size, align]);
  });
}

test('an atomic_llong is aligned to 8 on i686, where a long long is aligned to 4', async () => {
  const source = '#include <stdatomic.h>\nstruct S { char tag; atomic_llong value; };';
  // i686-linux-gnu-gcc 12.2.
  assert.equal((await reportOf(source, 'S', { target: 'i686-linux-gnu' })).size, 16);
});

test('a library type that no SDK confirmed is assumed, and the integer types beside it are not', async () => {
  const target = 'aarch64-apple-darwin';
  const record = await holding('pthread.h', 'pthread_mutex_t', target);
  assert.equal(record.status, 'assumed');
  assert.match(record.problems[0].message, /--sysroot/);
  assert.equal((await holding('pthread.h', 'uint32_t', target)).status, 'exact');
});

test('a library type that is not built in is unknown', async () => {
  assert.equal((await holding('pthread.h', 'pthread_mutex_t', 'arm-none-eabi')).status, 'unknown');
});

test('testing a macro that only the real header defines makes a record assumed', async () => {
  const source = '#include <sys/socket.h>\nstruct S { int fd;\n#ifdef SO_REUSEPORT\nint shared;\n#endif\n};';
  assert.equal((await reportOf(source, 'S', { target: 'aarch64-linux-gnu' })).status, 'assumed');
});

test("the library's own <stdint.h> is used where there is one", async () => {
  const files = {
    'main.c': '#include <stdint.h>\nstruct S { int_fast8_t value; };',
    'sdk/stdint.h': 'typedef short int_fast8_t;',
  };
  assert.equal((await reportOf(files, 'S', { target: 'arm-none-eabi', flags: ['-isystem', '/project/sdk'] })).size, 2);
});

test('a compiler that is not GCC or clang has none of their macros', () => {
  for (const target of ['x86_64-windows-msvc', 'i86-watcom', 'mcs51-sdcc']) {
    const names = Object.keys(predefinedMacros(optionsOf(target, 'c')));
    assert.deepEqual(
      names.filter((name) => /^__(GNUC|SIZEOF|INT|BYTE_ORDER)/.test(name)),
      [],
      target,
    );
  }
});

for (const { id } of TARGETS) {
  test(`every built-in C header of ${id} is read with no problem`, async () => {
    const { before, after } = builtInFolders(optionsOf(id, 'c'));
    const names = [...before, ...after]
      .flatMap((folder) => readdirSync(join(ROOT, 'include', folder), { recursive: true }))
      .filter((name) => name.endsWith('.h') && !/structlens|pack/.test(name));
    const { service, path } = await serviceOf(names.map((name) => `#include <${name}>\n`).join(''), { target: id });
    const { records, problems } = service.layouts(path, undefined, { withIncludes: true });
    assert.deepEqual([...problems, ...records.filter(({ status }) => status === 'unknown')], []);
  });
}
