import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { endBits, isPlaced, leavesOf } from '../../../src/analysis/members';
import { gapsOf } from '../../../src/analysis/padding';
import type { RecordReport } from '../../../src/semantics/report';
import { anyStruct, anyTarget, derivedStruct } from '../../support/random-records';
import { reportOf } from '../../support/source';

async function forRandomRecords(check: (report: RecordReport) => void): Promise<void> {
  for (const [sources, language] of [
    [anyStruct, 'c'],
    [derivedStruct, 'c++'],
  ] as const) {
    const property = fc.asyncProperty(sources, anyTarget, async (source, target) => {
      const report = await reportOf(source, 'S', { target, language });
      assert.notEqual(report.size, null);
      check(report);
    });
    await fc.assert(property, { seed: 4, numRuns: 60 });
  }
}

test('members never overlap outside unions', async () => {
  const check = (members, isUnion) => {
    const placed = members.filter((member) => isPlaced(member) && member.sizeBits > 0);
    placed.sort((a, b) => a.offsetBits - b.offsetBits);
    for (const [index, member] of placed.entries()) {
      if (!isUnion && index > 0) assert.ok(endBits(placed[index - 1]) <= member.offsetBits, member.name);
      check(member.members ?? [], member.isUnion);
    }
  };
  await forRandomRecords((report) => check(report.members, false));
});

test('members and padding add up to the size, each bit being one or the other', async () => {
  await forRandomRecords((report) => {
    const bits = new Uint8Array(report.size! * 8);
    for (const { member } of leavesOf(report.members)) {
      assert.ok(endBits(member) <= bits.length);
      bits.fill(1, member.offsetBits, endBits(member));
    }
    assert.equal(report.paddingBits, bits.filter((bit) => bit === 0).length);
    for (const gap of gapsOf(report)) for (let bit = gap.offsetBits; bit < endBits(gap); bit++) bits[bit]++;
    assert.ok(bits.every((bit) => bit === 1));
  });
});
