// The bytes are those that gcc 12.2.0 emits for each target. test/compilers checks many more.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { COMMAND, tempProject } from '../../support/command';

const project = tempProject({
  'a.h': `#include <stdint.h>
enum mode { IDLE = 1, RUN, FAULT };
enum access { READ = 1, WRITE = 2, EXECUTE = 4 };
struct sample { char name[3]; enum mode mode; uint64_t id; int level : 5; union { float real; uint32_t raw; }; };
struct pair { uint16_t a; uint8_t b; };
struct file { enum access access; enum mode mode; struct pair pairs[2]; _Bool open; };
struct lost { missing m; };
`,
  'pairs.bin': Uint8Array.from([9, 9, 1, 0, 2, 0, 3, 0, 4, 0, 9]),
});
const decode = (type: string, ...words: string[]) =>
  project.run('decode', 'a.h', '--type', type, '--target', 'x86_64-linux-gnu', ...words);
const SAMPLE = '61620a77 02000000 ffffffffffffffff 3d000000 0000c03f';

test('the text shows enum names, every view of a union, and padding that is not zero', () => {
  assert.equal(
    decode('sample', '--hex', SAMPLE).stdout,
    String.raw`struct sample at offset 0: 24 bytes on x86_64-linux-gnu
  offset  size  member  value
  0       3     name    "ab\n"
  4       4     mode    RUN (2)
  8       8     id      18446744073709551615 (0xffffffffffffffff)
  16:0    5b    level   -3 (0x1d)
  20      4     real    1.5
  20      4     raw     1069547520 (0x3fc00000)
  non-zero padding at 3, 1 byte: 77
  non-zero padding at 16:5, 3 bytes 3 bits: 20 00 00 00
`,
  );
});

test('the JSON keeps 64-bit values exact', () => {
  const [{ members, nonZeroPadding }] = decode('sample', '--hex', SAMPLE, '--format', 'json').json().records;
  assert.deepEqual(
    members.map(({ value }) => value),
    [[97, 98, 10], 2, '18446744073709551615', -3, 1.5, 0x3fc00000],
  );
  assert.equal(members[1].enumerator, 'RUN');
  assert.deepEqual(nonZeroPadding[0], { offsetBits: 24, sizeBits: 8, hex: '77' });
});

test('flags, values without a name, and padding inside the elements of an array', () => {
  const { stdout } = decode('file', '--hex', '05000000 07000000 01000200 030004ee 02000000');
  assert.match(
    stdout,
    /READ \| EXECUTE \(5\)\n.* 7 \(no enumerator\)[^]*pairs\[1\]\.b +4\n.* 2 \(not a bool\)\n.*padding at 15, 1 byte: ee/,
  );
});

test('--offset and --count pick records from a file or from standard input', () => {
  const { json, stderr } = decode('pair', '--file', 'pairs.bin', '--offset', '0x2', '--count', '2', '--format', 'json');
  assert.deepEqual(
    json().records.map(({ offset, members }) => [offset, ...members.map(({ value }) => value)]),
    [
      [2, 1, 2],
      [6, 3, 4],
    ],
  );
  assert.match(stderr, /Not decoded: the last 1 byte, from offset 10/);
  const words = [COMMAND, 'decode', project.path('a.h'), '--type', 'pair', '--target', 'mips-linux-gnu', '--hex', '-'];
  assert.match(
    spawnSync(process.execPath, words, { input: '00000000: 0102 0300  ....\n', encoding: 'utf8' }).stdout,
    / a +258 /,
  );
});

test('bad input says what is needed', () => {
  const failure = (status: number, type: string, ...words: string[]) => {
    const result = decode(type, ...words);
    assert.deepEqual([result.status, result.stdout], [status, '']);
    return result.stderr;
  };
  assert.match(failure(2, 'sample', '--hex', '0102'), /sample needs 24 bytes on x86_64-linux-gnu, and the input has 2/);
  assert.match(
    failure(2, 'pair', '--file', 'pairs.bin', '--offset', '2', '--count', '3'),
    /3 × pair at offset 2 needs 14 bytes/,
  );
  assert.match(failure(2, 'pair', '--hex', '01 02 x3'), /position 7/);
  assert.match(failure(2, 'pair'), /either --hex or --file/);
  assert.match(failure(2, 'pair', '--file', '.'), /not a file/);
  assert.match(failure(2, 'pair', '--hex', '00', '--count', '-1'), /--count takes a whole number/);
  assert.match(failure(2, '????', '--hex', '00'), /means 3 records/);
  assert.match(failure(2, 'pair', '--hex', '00', '--target', 'avr'), /one target/);
  assert.match(failure(1, 'lost', '--hex', '00'), /a\.h:7:\d+: The layout of lost/);
});
