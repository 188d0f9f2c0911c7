// Codecs and the decoder against the bytes that each target's compiler emits. The codecs run here, under the sanitizers.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { typeNamesOf } from '../../src/export/c-text';
import { flatMembers } from '../../src/export/decode/value-text';
import { decodeRecord, type Value } from '../../src/export/decode/values';
import { USUAL_COMPILERS } from '../support/abi/compilers';
import { diceOf } from '../support/abi/dice';
import { type Bench, benchOf, bytesFrom, driverOf } from '../support/export/bench';
import { portableRecords, sampleOf } from '../support/export/samples';

const HOST = 'x86_64-linux-gnu';
const SEED = Number(process.env.SEED ?? 1);
const WARNINGS = ['-Wall', '-Wextra', '-Wconversion', '-Wshadow', '-Wcast-align', '-Wcast-qual', '-Werror'];
const SANITIZERS = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
const HOSTS = {
  gcc: ['gcc', '-x', 'c', '-std=c99'],
  'g++': ['g++', '-x', 'c++', '-std=c++20'],
  clang: ['clang-22', '-x', 'c', '-std=c99'],
  'clang++': ['clang++-22', '-x', 'c++', '-std=c++11', '-D_Bool=bool'],
};
const TARGETS: [string, keyof typeof HOSTS][] = [
  ['x86_64-linux-gnu', 'clang'],
  ['mips-linux-gnu', 'gcc'],
  ['powerpc64-linux-gnu', 'clang++'],
  ['aarch64-linux-gnu', 'clang'],
  ['i686-windows-msvc', 'clang'],
  ['arm-none-eabi', 'g++'],
  ['msp430', 'clang++'],
  ['avr', 'gcc'],
  ['stm8-sdcc', 'clang'],
];
const FROM_FIXTURES = [
  'pump_status',
  'pump_shift',
  'still_packed',
  'reading',
  'loose',
  'tail',
  'halfway',
  'per_pointer',
  'motion_view',
  'parameter',
  'object_record_',
  'counted',
  'tagged',
  'straddle',
  'mixed_units',
  'gaps',
  'wide',
  'flags',
  'control',
  'packed_bits',
];

/** A buffer has exactly the record's size and an odd address, so that the sanitizers see any other access. */
const HARNESS = `#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "codec.h"
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wfloat-conversion"
#pragma GCC diagnostic ignored "-Wsign-compare"
#define CHECK(condition) if (!(condition)) printf("line %d: %s\\n", __LINE__, #condition)
static uint8_t *block;
static uint8_t *buffer(const char *bytes, size_t size) {
  free(block);
  block = (uint8_t *)malloc(size + 1);
  return (uint8_t *)(bytes ? memcpy(block + 1, bytes, size) : memset(block + 1, 0xAA, size));
}`;

function runOnHost(bench: Bench, host: keyof typeof HOSTS, header: string, statements: string[]) {
  const functions = statements.map((body, index) => `static void part${index}(void) { ${body} }`);
  const main = `int main(void) { ${statements.map((_, index) => `part${index}();`).join(' ')} free(block); puts("done"); }`;
  bench.write('main.c', [`#include "${header}"`, HARNESS, ...functions, main, ''].join('\n'));
  bench.tool(
    ...HOSTS[host],
    ...WARNINGS,
    '-Wno-unknown-pragmas',
    '-Wno-pragmas',
    '-Wno-unused-variable',
    ...SANITIZERS,
    'main.c',
    '-o',
    'main',
    '-lm',
  );
  assert.equal(bench.tool('./main'), 'done\n');
}

function scalarsOf(path: string, value: Value): [string, Value][] {
  return value.kind === 'array'
    ? value.items.flatMap((item, index) => scalarsOf(`${path}[${index}]`, item))
    : [[path, value]];
}

for (const [index, [target, host]] of TARGETS.entries()) {
  test(`random values make the round trip through the bytes of ${target}, in a program built by ${host}`, async () => {
    const dice = diceOf(SEED * 100 + index);
    const isSdcc = target.endsWith('sdcc');
    const fixtures = isSdcc || target.endsWith('msvc') ? [] : ['wire.h', 'unions.h', 'bitfields.h'];
    const bench = benchOf({
      'all.h': fixtures.map((name) => `#include "${name}"\n`).join('') + portableRecords(dice, 16, isSdcc),
    });
    const read = async (on: string) =>
      (await bench.subjects('all.h', on, { withIncludes: true })).filter(
        ({ report }) => /^r\d+$/.test(report.name) || FROM_FIXTURES.includes(report.name),
      );
    const [subjects, onHost] = [await read(target), await read(HOST)];
    assert.equal(subjects.length, 16 + (fixtures.length && FROM_FIXTURES.length));
    const cases = subjects.flatMap((subject, at) =>
      [0, 1].map(() => ({ subject, type: typeNamesOf(subject).c!, ...sampleOf([subject, onHost[at]], dice) })),
    );
    const emitted = bytesFrom(bench, USUAL_COMPILERS[target], '#include "all.h"', cases);

    for (const [at, { subject, leaves }] of cases.entries()) {
      assert.equal(emitted[at].length, subject.report.size, subject.report.name);
      const { members, nonZeroPadding } = decodeRecord(subject, emitted[at]);
      assert.deepEqual(nonZeroPadding, []);
      const decoded = new Map(flatMembers(members).flatMap(({ name, value }) => scalarsOf(name, value)));
      for (const { path, value } of leaves) {
        const found = decoded.get(path)!;
        const rounded = (text: string) =>
          Math.fround(value as number) === value ? Math.fround(Number(text)) : Number(text);
        assert.equal(
          found.kind === 'float' ? rounded(found.text) : found.kind === 'integer' && found.value,
          value,
          `${subject.report.name}.${path}`,
        );
      }
    }

    bench.generate('codec.h', subjects, { to: 'codec', unions: [...new Set(cases.flatMap(({ unions }) => unions))] });
    const statements = cases.map(({ subject: { report }, type, leaves }, at) => {
      const [name, size] = [report.name, emitted[at].length];
      return `static ${type} given, got; const char *emitted = "${emitted[at].toString('hex').replace(/../g, '\\x$&')}"; uint8_t *bytes;
        ${leaves.map(({ path, literal }) => `STRUCTLENS_SET(given.${path}, ${literal.replace(/p-?\d+$/, (power) => `p0 * ldexp(1, ${power.slice(1)})`).replace(/0x(\w+)\.0p0/, '(double)0x$1')});`).join(' ')}
        CHECK(${name}_ENCODED_SIZE == ${size} && ${name}_decode(&got, buffer(emitted, ${size}), ${size}));
        ${leaves.map(({ path }) => `CHECK(got.${path} == given.${path});`).join(' ')}
        CHECK(${name}_encode(&given, bytes = buffer(0, ${size}), ${size}) && !memcmp(bytes, emitted, ${size}));
        CHECK(!${name}_decode(&got, buffer(emitted, ${size - 1}), ${size - 1}) && !${name}_encode(&given, buffer(0, ${size - 1}), ${size - 1}));`;
    });
    runOnHost(bench, host, 'all.h', statements);
  });
}

async function withCodec(source: string, target: string, hosts: (keyof typeof HOSTS)[], statements: string[]) {
  const bench = benchOf({ 'types.h': `#include <stdbool.h>\n#include <stdint.h>\n${source}\n` });
  bench.generate('codec.h', await bench.subjects('types.h', target), { to: 'codec' });
  for (const host of hosts) runOnHost(bench, host, 'types.h', statements);
  return bench;
}

test('a value that does not fit is refused in both directions', async () => {
  const source = `enum mode { OFF, ON = 3 };
    typedef struct { int i; unsigned u; double d; } narrow;
    typedef struct { bool on; enum mode mode; char text[sizeof(int)]; } odd;
    #ifdef __AVR__
    typedef struct { int32_t wide; char text[4]; } shrinks;
    #else
    typedef struct { uint16_t wide; char text[2]; } shrinks;
    #endif`;
  const encodes = (type: string, set: string, fits: boolean) =>
    `static ${type} v; ${set}; CHECK(${type}_encode(&v, buffer(0, 8), 8) == ${fits});`;
  const decodes = (type: string, bytes: string, fits: string | boolean) =>
    `static ${type} v; CHECK(${type}_decode(&v, buffer("${bytes.padEnd(16, '0').replace(/../g, '\\x$&')}", 8), 8) == ${fits});`;
  await withCodec(
    source,
    'avr',
    ['gcc', 'clang++'],
    [
      encodes('narrow', 'v.i = -32768; v.u = 65535; v.d = 3e38', true),
      encodes('narrow', 'v.i = 32768', false),
      encodes('narrow', 'v.i = -32769', false),
      encodes('narrow', 'v.u = 65536', false),
      encodes('narrow', 'v.d = 4e38', false),
      encodes('odd', "v.text[1] = 'a'", true),
      encodes('odd', "v.text[2] = 'a'", false),
      decodes('odd', '010300', true),
      decodes('odd', '02', false),
      `\n#ifdef __cplusplus\n${decodes('odd', '0004', false)}\n#else\n${decodes('odd', '0004', true)}\n#endif\n`,
      decodes('shrinks', 'ffff00006162', true),
      decodes('shrinks', '00000100', false),
      decodes('shrinks', 'ffffffff', false),
      decodes('shrinks', '00000000616263', false),
    ],
  );
});

test("a change of floating-point format agrees with the compiler's own conversions", async () => {
  const values = `double values[] = { 0.0, -0.0, 0.1, 1e-45, 7e-46, 1e-39, 3.4028235e38, 1 + 1.0 / (1 << 24), 1 + 3.0 / (1 << 24), 1.99999999, 5e-324, INFINITY, -INFINITY, NAN };`;
  const convert = (wire: string) => `${values} srand(1);
    for (int n = 0; n < 3000; n++) {
      box given, got; uint8_t bytes[sizeof(${wire})]; ${wire} want;
      given.x = n < 14 ? values[n] : ldexp(rand() * (double)rand() - 1e18, rand() % 230 - 210);
      want = (${wire})given.x;
      CHECK(box_encode(&given, bytes, sizeof bytes) && !memcmp(bytes, &want, sizeof want));
      CHECK(box_decode(&got, buffer((const char *)bytes, sizeof bytes), sizeof bytes));
      CHECK(n == 13 ? isnan(got.x) : got.x == want && !signbit(got.x) == !signbit((double)want));
    }`;
  await withCodec('typedef struct { double x; } box;', 'avr', ['gcc'], [convert('float')]);
  await withCodec('typedef struct { long double x; } box;', 'x86_64-windows-msvc', ['gcc'], [convert('double')]);
  await withCodec('typedef struct { long double x; } box;', 'aarch64-linux-gnu', ['gcc'], [convert('__float128')]);
});

test('a codec is strict C99 that calls no library, on small hosts too, and two can be included together', async () => {
  const bench = benchOf({
    'a.h':
      '#include <stdbool.h>\nstruct a { long n[2]; double d; unsigned b : 3; bool on; };\ntypedef struct { float f; } b;\n',
  });
  for (const type of ['a', 'b'])
    bench.generate(`${type}-codec.h`, await bench.subjects('a.h', 'powerpc64-linux-gnu', { type }), { to: 'codec' });
  const uses =
    'bool f(struct a *x, b *y, uint8_t *p) { return a_decode(x, p, 99) && a_encode(x, p, 99) && b_decode(y, p, 4); }';
  bench.write(
    'use.c',
    `${['a', 'a-codec', 'b-codec', 'a-codec'].map((name) => `#include "${name}.h"\n`).join('')}${uses}\n`,
  );
  const strict = ['-std=c99', '-pedantic-errors', ...WARNINGS, '-O2', '-c', 'use.c', '-o', 'use.o'];
  for (const host of ['avr', 'msp430', 'i686-windows-msvc', 'mips-linux-gnu', HOST])
    bench.tool(...driverOf(USUAL_COMPILERS[host]), ...strict);
  assert.equal(bench.tool('nm', '--undefined-only', 'use.o'), '');
});

test('a C++ record is read through its bases, std::array and std::pair', async () => {
  const bench = benchOf();
  const subjects = await Promise.all(
    ['net::Packet', 'net::Row'].map((type) =>
      bench.subjects('classes.hpp', 'arm-linux-gnueabihf', { type }, ['-mbig-endian']),
    ),
  );
  bench.generate('codec.h', subjects.flat(), { to: 'codec' });
  const fill = `p.kind = net::Kind::Data; p.length = 0x01020304; p.last = true; p.time = -2; p.Stamp::zone = 'z'; p.zone = 'Z';
    p.grid[2][1] = -3; p.pair.first = 'p'; p.pair.second = -4; p.parts[1].weight = 1.5f;`;
  // The cross compiler folds these stores into the object's image.
  bench.write(
    'image.cpp',
    `#include "classes.hpp"\nconstexpr net::Packet make() { net::Packet p{}; ${fill} return p; }\n__attribute__((section(".image"))) net::Packet image = make();`,
  );
  bench.tool('arm-linux-gnueabihf-g++', '-mbig-endian', '-std=c++20', '-c', 'image.cpp');
  bench.tool('arm-linux-gnueabihf-objcopy', '-O', 'binary', '-j', '.image', 'image.o', 'image.bin');
  const emitted = bench.tool('xxd', '-p', '-c', '999', 'image.bin').trim().replace(/../g, '\\x$&');
  runOnHost(bench, 'g++', 'classes.hpp', [
    `static net::Packet p, got; ${fill} const size_t size = net_Packet_ENCODED_SIZE; const char emitted[] = "${emitted}"; uint8_t *bytes;
    CHECK(size == sizeof emitted - 1 && net_Packet_encode(&p, bytes = buffer(0, size), size) && !memcmp(bytes, emitted, size));
    CHECK(net_Packet_decode(&got, buffer(emitted, size), size) && got.Stamp::zone == 'z' && got.zone == 'Z' && got.grid == p.grid && got.pair == p.pair);
    net::Row row{}; CHECK(net_Row_encode(&row, buffer(0, 32), 32));`,
  ]);
});
