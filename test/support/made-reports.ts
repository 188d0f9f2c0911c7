// Reports put together by hand, for tests of what is done with a layout once it is known.
import { startOf } from '../../src/base/problem';
import { paddingBitsOf } from '../../src/analysis/padding';
import type { MemberReport, RecordReport, TypeFacts } from '../../src/semantics/report';

const AT = startOf('/project/a.h');

export function facts(more: Partial<TypeFacts> = {}): TypeFacts {
  return {
    category: 'integer',
    canonical: 'int',
    aliases: [],
    scalar: 'int',
    signed: true,
    isAtomic: false,
    recordName: null,
    dimensions: [],
    elementSizeBytes: null,
    alignBytes: 1,
    ...more,
  };
}

export function field(name, offsetBytes, sizeBytes, more: Partial<MemberReport> = {}): MemberReport {
  const bits = (bytes) => (bytes === null ? null : bytes * 8);
  const alignBytes = Math.min(8, sizeBytes & -sizeBytes) || 1;
  const place = { offsetBits: bits(offsetBytes), sizeBits: bits(sizeBytes), alignBytes };
  return { kind: 'field', name, type: 'int', ...place, facts: facts({ alignBytes }), at: AT, ...more };
}

export function bitField(name, offsetBits, sizeBits): MemberReport {
  return field(name, 0, 4, { kind: 'bitfield', type: 'unsigned', offsetBits, sizeBits });
}

export function record(size, members: MemberReport[], more: Partial<RecordReport> = {}): RecordReport {
  return {
    name: 'S',
    kind: 'struct',
    aliases: [],
    at: AT,
    extent: AT,
    target: 'x86_64-linux-gnu',
    endian: 'little',
    highBitFirst: false,
    status: size === null ? 'unknown' : 'exact',
    problems: [],
    isTemplate: false,
    size,
    align: size === null ? null : Math.max(1, ...members.map((member) => member.alignBytes ?? 1)),
    paddingBits: paddingBitsOf({ size, members }),
    packBytes: null,
    members,
    ...more,
  };
}
