// Seeded records without pointers, and seeded values for them. Only names and ranges come from StructLens: the bytes
// that the values are checked against come from a compiler.
import { dataFieldsOf, type Field, fieldsOf, holdsData } from '../../../src/export/fields';
import type { Subject } from '../../../src/export/model';
import { FLOAT_ENCODINGS, knownEnumerators, type Shape, shapeOf, shapeOfField } from '../../../src/export/shapes';
import type { Dice } from '../abi/dice';

export interface Sample {
  /** In C, for the whole record. */
  initializer: string;
  leaves: { path: string; literal: string; value: bigint | number }[];
  /** As `--union` takes them. */
  unions: string[];
}

const INTEGERS = [
  'char',
  'signed char',
  'unsigned char',
  'short',
  'unsigned short',
  'int',
  'unsigned',
  'long',
  'unsigned long',
  'int64_t',
  'uint64_t',
  'size_t',
  'bool',
];
const BIT_FIELDS = [
  ['signed char', 8],
  ['unsigned char', 8],
  ['signed int', 16],
  ['unsigned', 16],
  ['int', 16],
  ['bool', 1],
] as const;
const WIDE_BIT_FIELDS = [
  ['int32_t', 32],
  ['uint32_t', 32],
  ['int64_t', 64],
  ['uint64_t', 64],
  ['enum small', 8],
] as const;

/** `isPlain` keeps to what SDCC compiles, and has no union: SDCC initializes a bit-field in one as a whole integer. */
export function portableRecords(dice: Dice, count: number, isPlain: boolean): string {
  const types = [...INTEGERS, 'float', 'double', 'enum small', 'enum below', ...(isPlain ? [] : ['long double'])];
  const records: string[] = [];
  let fields = 0;
  const member = (depth: number): string => {
    if (!isPlain && depth < 2 && dice.chance(0.12))
      return `${dice.pick(['struct', 'union'])} { ${body(depth + 1)} }${dice.maybe(0.5, ` m${fields++}`)};`;
    if (dice.chance(0.4)) {
      const [type, most] = dice.pick([...BIT_FIELDS, ...(isPlain ? [] : WIDE_BIT_FIELDS)]);
      return `${type} m${fields++} : ${type === 'enum small' ? 8 : dice.between(1, most)};`;
    }
    const type = records.length > 0 && dice.chance(0.15) ? dice.pick(records.slice(0, 4)) : dice.pick(types);
    return `${type} m${fields++}${dice.maybe(0.25, `[${dice.between(1, 3)}]${dice.maybe(0.3, '[2]')}`)};`;
  };
  const body = (depth: number): string =>
    Array.from({ length: dice.between(1, depth ? 3 : 7) }, () => member(depth)).join(' ');
  const lines = Array.from({ length: count }, (_, index) => {
    const name = `${dice.chance(0.15) && !isPlain ? 'union' : 'struct'} r${index}`;
    const definition = `${name} { ${body(0)} };`;
    records.push(name);
    return !isPlain && dice.chance(0.25)
      ? `#pragma pack(push, ${dice.pick([1, 2])})\n${definition}\n#pragma pack(pop)`
      : definition;
  });
  const enums = 'enum small { S0, S1 = 5, S2 = 100 }; enum below { B0 = -300, B1 = -1, B2 = 9 };';
  return ['#include <stdbool.h>', '#include <stddef.h>', '#include <stdint.h>', enums, ...lines, ''].join('\n');
}

export function integerIn(dice: Dice, least: bigint, most: bigint): bigint {
  const random = Array.from({ length: 5 }).reduce<bigint>((sum) => (sum << 16n) + BigInt(dice.between(0, 0xffff)), 0n);
  return dice.chance(0.3) ? dice.pick([least, most]) : least + (random % (most - least + 1n));
}

export function rangeOf(shapes: readonly Shape[]): [bigint, bigint] {
  const ranges = shapes.map((shape) => {
    if (shape.kind !== 'integer' || shape.role === 'bool') return [0n, 1n];
    const span = 1n << BigInt(shape.widthBits - Number(shape.signed));
    return [shape.signed ? -span : 0n, span - 1n];
  });
  return ranges.reduce<[bigint, bigint]>(
    (all, [least, most]) => [least > all[0] ? least : all[0], most < all[1] ? most : all[1]],
    [-(2n ** 63n), 2n ** 64n],
  );
}

export function literalOf(value: bigint): string {
  return value < 0n ? `(${value + 1n}LL - 1)` : `${value}${value < 2n ** 63n ? 'LL' : 'ULL'}`;
}

/** `subjects` are one record on several targets. The values fit on all of them. */
export function sampleOf(subjects: readonly Subject[], dice: Dice): Sample {
  const units = subjects.map(({ unit }) => unit);
  const sample: Sample = { initializer: '', leaves: [], unions: [] };

  function ofShape(shapes: Shape[], path: string): string {
    const [shape] = shapes;
    if (shape.kind === 'record') {
      const groups = shapes.map((each, index) => fieldsOf(units[index], (each as typeof shape).symbol));
      return `{ ${ofFields(
        groups.map(({ fields }) => fields),
        groups[0].isUnion,
        path && `${path}.`,
      ).join(', ')} }`;
    }
    if (shape.kind === 'array') {
      const elements = shapes.map((each, index) => shapeOf(units[index], (each as typeof shape).element));
      return `{ ${Array.from({ length: shape.count }, (_, index) => ofShape(elements, `${path}[${index}]`)).join(', ')} }`;
    }
    let [value, literal]: [bigint | number, string] = [0n, ''];
    if (shape.kind === 'float') {
      const precisions = shapes.map((each) => FLOAT_ENCODINGS[(each as typeof shape).format]?.precision ?? 53);
      const most = 2n ** BigInt(Math.min(53, ...precisions)) - 1n;
      const [digits, power] = [integerIn(dice, -most, most), dice.between(-80, 40)];
      value = Number(digits) * 2 ** power;
      literal = `${digits < 0n ? '-' : ''}0x${(digits < 0n ? -digits : digits).toString(16)}.0p${power}`;
    } else {
      value =
        shape.kind === 'integer' && shape.enum
          ? dice.pick(knownEnumerators(shape.enum)).value
          : integerIn(dice, ...rangeOf(shapes));
      literal = literalOf(value);
    }
    sample.leaves.push({ path, literal, value });
    return literal;
  }

  function ofFields(lists: Field[][], isUnion: boolean, prefix: string): string[] {
    let indexes = lists[0].map((_, index) => index);
    if (isUnion) {
      // The same member in every element of an array, and in every sample.
      const route = `${subjects[0].report.name}.${prefix.replace(/\[\d+\]/g, '')}`;
      const usable = indexes.filter((index) => !lists[0][index].spelling.includes('*'));
      indexes = [usable[(route.length + usable.length * 7 - 1) % usable.length]];
      sample.unions.push(route + dataFieldsOf([lists[0][indexes[0]]])[0].name);
    }
    return indexes.flatMap((index) => {
      const fields = lists.map((list) => list[index]);
      const [field] = fields;
      if (field.parts)
        return ofFields(
          fields.map(({ parts }) => parts!.fields),
          field.parts.isUnion,
          prefix,
        );
      if (!fields.every(holdsData)) return [];
      return [
        `.${field.name} = ${ofShape(
          fields.map((each, at) => shapeOfField(units[at], each)),
          prefix + field.name,
        )}`,
      ];
    });
  }

  sample.initializer = ofShape(
    subjects.map(({ symbol }) => ({ kind: 'record', symbol, sizeBytes: 0 })),
    '',
  );
  return sample;
}
