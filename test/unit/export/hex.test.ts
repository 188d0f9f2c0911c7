import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseHex } from '../../../src/export/decode/hex';

const hexOf = (text: string, endian: 'little' | 'big' = 'little') =>
  Buffer.from(parseHex(text, endian).bytes).toString('hex');

test('bytes as people type and paste them', () => {
  for (const text of [
    'deadbe0f',
    ' DE AD\tbe\r\n0f\n',
    'dead be 0f',
    'dead  be 0f',
    'de:ad:be:0f',
    'DE-AD-BE-0F',
    '0xde, 0xAD, 0xbe, 0xf',
    '{0xde,0xad,0xbe,0x0f}',
    '0xdeadbe0f',
    '$de $ad $be $0f',
    String.raw`b'\xde\xad\xbe\x0f'`,
    '"\\xde\\xad" \\\n"\\xbe\\x0f"',
    'unsigned char a_bin[] = {\n  0xde, 0xad, 0xbe, 0x0f\n};\nunsigned int a_bin_len = 4;\n',
    '/* Frame (4 bytes) */\nstatic const unsigned char pkt1[4] = {\n0xde, 0xad, 0xbe, 0x0f /* ..}. */\n};',
  ]) {
    assert.equal(hexOf(text), 'deadbe0f', text);
  }
  assert.equal(hexOf('0000 01 02'), '00000102');
  assert.equal(hexOf('01000000 02000000\n03000000 04000000'), '01000000020000000300000004000000');
});

test('dumps, whose addresses and characters are not data', () => {
  const expected = Buffer.from('ab cd ef 12 \x00\xff|:cafe', 'latin1').toString('hex');
  const dumps = {
    xxd: '00000000: 6162 2063 6420 6566 2031 3220 00ff 7c3a  ab cd ef 12 ..|:\n00000010: 6361 6665                                cafe\n',
    'hexdump -C':
      '00000000  61 62 20 63 64 20 65 66  20 31 32 20 00 ff 7c 3a  |ab cd ef 12 ..|:|\n00000010  63 61 66 65                                       |cafe|\n00000014\n',
    hexdump: '0000000 6261 6320 2064 6665 3120 2032 ff00 3a7c\n0000010 6163 6566\n0000014\n',
    'od -Ax -tx1z':
      '000000 61 62 20 63 64 20 65 66 20 31 32 20 00 ff 7c 3a  >ab cd ef 12 ..|:<\n000010 63 61 66 65                                      >cafe<\n000014\n',
    Wireshark:
      '0000   61 62 20 63 64 20 65 66 20 31 32 20 00 ff 7c 3a   ab cd ef 12 ..|:\n0010   63 61 66 65                                       cafe\n',
    tcpdump:
      '\t0x0000:  6162 2063 6420 6566 2031 3220 00ff 7c3a  ab.cd.ef.12...|:\n\t0x0010:  6361 6665                                cafe\n',
    'gdb x/5xw':
      '(gdb) x/5xw &v\n0x4020 <v>:\t0x63206261\t0x66652064\t0x20323120\t0x3a7cff00\n0x4030 <v+16>:\t0x65666163\n',
    lldb: '0x16fdff2a0: 61 62 20 63 64 20 65 66 20 31 32 20 00 ff 7c 3a  ab cd ef 12 ..|:\n0x16fdff2b0: 63 61 66 65                                      cafe',
    'Visual Studio':
      '0x0012FF60  61 62 20 63 64 20 65 66 20 31 32 20 00 ff 7c 3a  ab cd ef 12 .ÿ|:\n0x0012FF70  63 61 66 65  cafe',
    'WinDbg db':
      '0:000> db v\n00000000`0012ff60  61 62 20 63 64 20 65 66-20 31 32 20 00 ff 7c 3a  ab cd ef 12 ..|:\n00000000`0012ff70  63 61 66 65                                      cafe',
    'WinDbg dq': '00000000`0012ff60  66652064`63206261 3a7cff00`20323120\n00000000`0012ff70  65666163',
  };
  for (const [tool, dump] of Object.entries(dumps)) assert.equal(hexOf(dump), expected, tool);
});

test('a dump of one line', () => {
  assert.equal(hexOf('0000   01 02 03'), '010203');
  assert.equal(hexOf('0020   31 32 33 34   1234'), '31323334');
  assert.equal(hexOf('00000000  01 02 03 04 05 06 07 08  09 0a'), '0102030405060708090a');
  assert.equal(hexOf('0x7fffffffe3a0:\t0x01\t0x00\t0xff'), '0100ff');
  assert.equal(hexOf('00000000: 4102 0304  ....'), '41020304');
});

test("a debugger's words are stored in the target's byte order", () => {
  assert.equal(hexOf('0x1000:\t0x01020304\t0x0506', 'big'), '010203040506');
  assert.equal(hexOf('0x01020304 0x0506'), '040302010605');
  assert.equal(parseHex('0x1000: 0x0102', 'little').hadWords, true);
  assert.equal(parseHex('0102 0304', 'little').hadWords, false);
});

test('a star stands for repeated lines', () => {
  assert.equal(hexOf('00000000  07 07  |..|\n*\n00000006  01  |.|\n00000007'), '07070707070701');
  assert.throws(() => hexOf('00000000: 0707  ..\n*\nffffffffff: 01  .'), /line 3/);
});

test('bad hex gives its position', () => {
  assert.throws(() => hexOf('01 02 0g 04'), /position 8: 'g' is not a hex digit/);
  assert.throws(() => hexOf('0102 030'), /position 8: '030' has an odd number of digits/);
  assert.throws(() => hexOf('01 02\n0x'), /line 2, column 2: '0x' has no digits/);
  assert.throws(() => hexOf('0000   01 02  0z 04\n0004   05'), /line 1, column 16/);
  assert.throws(
    () => hexOf('00000000: 0102  ..\n00000010: 0304  ..'),
    /line 2, column 1: its address is 0x10, but the lines before end at 0x2/,
  );
  assert.throws(() => hexOf('0000   01 02\n0010   03 04'), /line 2, column 1: its address/);
  assert.throws(() => hexOf('0x0012FF60  01 ?? ??  ...'), /position 16: '\?'/);
});
