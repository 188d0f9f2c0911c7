import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tempProject } from '../../support/command';

const project = tempProject({
  'wire.h': `#include <stdint.h>
typedef enum { IDLE = 1, RUN } pump_mode;
#pragma pack(push, 1)
typedef struct { uint16_t id; pump_mode mode; uint16_t crc; } pump_status;
#pragma pop()
struct still_packed { uint8_t tag; uint32_t value; };
#pragma pack(pop)`,
  'vague.h': 'struct vague { int32 x; };',
});
const ENDS = ['--target', 'i86-watcom', '--target', 'i686-windows-msvc'];

test('it blames the enum member, marks the shift that follows, and exits with 1', () => {
  const { status, stdout, stderr } = project.run('compare', 'wire.h', ...ENDS, '--type', 'pump_status');
  assert.equal(status, 1);
  assert.match(stdout, /first at mode\n[^]* mode .*← differs\n.* crc .*← follows\n[^]*cause: `mode` .*enum[^]*fix: /);
  assert.match(stderr, /wire\.h:5: .*pragma/);
});

test('a record that is the same exits with 0', () => {
  assert.equal(project.run('compare', 'wire.h', ...ENDS, '--type', 'still_packed').status, 0);
});

test('JSON has a verdict and causes for each record', () => {
  const { records, same } = project.run('compare', 'wire.h', ...ENDS, '--format', 'json').json();
  const digest = records.map((each) => [
    each.name,
    each.verdict,
    each.firstDifference,
    each.causes.map(({ kind }) => kind),
  ]);
  assert.deepEqual(digest, [
    ['pump_status', 'different', 'mode', ['enum-size']],
    ['still_packed', 'same', null, []],
  ]);
  assert.equal(same, false);
});

test('an unknown layout is never called the same', () => {
  const { status, stdout } = project.run('compare', 'vague.h', ...ENDS);
  assert.equal(status, 1);
  assert.match(stdout, /cannot be compared[^]*int32/);
});

test('one target is wrong usage', () => {
  const { status, stderr } = project.run('compare', 'wire.h', '--target', 'avr');
  assert.equal(status, 2);
  assert.match(stderr, /two or more targets/);
});
