// How a type's bytes are to be read, which is less than the type itself says.
import { enumeratorValues, enumUnderlyingType } from '../semantics/enums';
import { lookUp } from '../semantics/lookup';
import { fileOf } from '../semantics/ranges';
import { qualifiedName } from '../semantics/spell-type';
import type { EnumSymbol, RecordSymbol } from '../semantics/symbols';
import { bare, type FloatType, type IntegerType, type Type } from '../semantics/types';
import type { Unit } from '../semantics/unit';
import { floatFormat } from '../targets/number-macros';
import type { Target } from '../targets/target';
import type { DataField } from './fields';

export type FloatFormat = ReturnType<typeof floatFormat> | 'half' | 'brain';

/** An IEEE 754 encoding. `precision` counts the leading bit, which only x87 stores. */
export const FLOAT_ENCODINGS = {
  half: { exponentBits: 5, precision: 11, storesLeadingBit: false },
  brain: { exponentBits: 8, precision: 8, storesLeadingBit: false },
  single: { exponentBits: 8, precision: 24, storesLeadingBit: false },
  double: { exponentBits: 11, precision: 53, storesLeadingBit: false },
  x87: { exponentBits: 15, precision: 64, storesLeadingBit: true },
  quad: { exponentBits: 15, precision: 113, storesLeadingBit: false },
} as const;

export interface IntegerShape {
  kind: 'integer';
  signed: boolean;
  /** The bits that hold the value, from the least significant. */
  widthBits: number;
  role: 'number' | 'bool' | 'char' | 'wide-char' | 'enum';
  enum?: EnumSymbol;
}

export type Shape = { sizeBytes: number } & (
  | IntegerShape
  | { kind: 'float'; format: FloatFormat }
  | { kind: 'pointer' }
  /** A count of 0 is a flexible array too. */
  | { kind: 'array'; element: Type; count: number; origin: 'array' | 'vector' | 'complex' | 'std::array' }
  | { kind: 'record'; symbol: RecordSymbol }
  /** Known by its size alone. */
  | { kind: 'bytes' }
);

/** Whether the first bit of a value, in allocation order, is its least or its most significant. */
export type BitOrder = 'little' | 'big';

const WIDE_CHARACTERS = ['wchar_t', 'char16_t', 'char32_t'];

/** The typedefs on the way to the type, outermost first. */
export function aliasesOf(type: Type): string[] {
  if (type.kind === 'alias') return type.name ? [type.name, ...aliasesOf(type.of)] : aliasesOf(type.of);
  return type.kind === 'qualified' || type.kind === 'assumed' ? aliasesOf(type.of) : [];
}

/** Its members are those of the built-in model, which has the library's layout and not its names or meanings. */
export function isLibraryModel(record: RecordSymbol): boolean {
  const name = qualifiedName(record);
  return fileOf(record.range).isBuiltIn && name.startsWith('std::') && !name.startsWith('std::pair<');
}

export function shapeOf(unit: Unit, type: Type): Shape {
  const inner = bare(type);
  const sizeBytes = inner.kind === 'array' && !inner.count ? 0 : (unit.sizeOf(type)?.sizeBytes ?? 0);
  const row = (element: Type, origin: 'vector' | 'complex' | 'std::array'): Shape => {
    const count = Math.floor(sizeBytes / (unit.sizeOf(element)?.sizeBytes || Infinity));
    return { kind: 'array', sizeBytes, element, count, origin };
  };
  switch (inner.kind) {
    case 'integer': {
      const widthBits = inner.scalar === 'bool' ? 8 * sizeBytes : inner.widthBits;
      return { kind: 'integer', sizeBytes, signed: inner.signed, widthBits, role: roleOf(inner, type) };
    }
    case 'enum': {
      const { signed } = enumUnderlyingType(inner.symbol);
      return { kind: 'integer', sizeBytes, signed, widthBits: 8 * sizeBytes, role: 'enum', enum: inner.symbol };
    }
    case 'float':
      return { kind: 'float', sizeBytes, format: formatOf(inner, sizeBytes, unit.options.target) };
    case 'pointer':
    case 'reference':
    case 'nullptr':
      return { kind: 'pointer', sizeBytes };
    case 'array':
      return { kind: 'array', sizeBytes, element: inner.element, count: inner.count ?? 0, origin: 'array' };
    case 'vector':
      return row(inner.element, 'vector');
    case 'complex':
      return row(inner.of, 'complex');
    case 'atomic': {
      const plain = shapeOf(unit, inner.of);
      return plain.sizeBytes === sizeBytes ? plain : { kind: 'bytes', sizeBytes };
    }
    case 'record': {
      const { symbol } = inner;
      if (!isLibraryModel(symbol)) return { kind: 'record', sizeBytes, symbol };
      const [element, count] = symbol.instance?.arguments ?? [];
      const isFilled = count?.kind === 'value' && count.value.kind === 'integer' && count.value.value > 0n;
      if (symbol.name === 'array' && element.kind === 'type' && isFilled) return row(element.type, 'std::array');
      return { kind: 'bytes', sizeBytes };
    }
    default:
      return { kind: 'bytes', sizeBytes };
  }
}

/** A bit-field has its own width. */
export function shapeOfField(unit: Unit, field: DataField): Shape {
  const shape = shapeOf(unit, field.type);
  if (field.kind !== 'bitfield' || shape.kind !== 'integer') return shape;
  const signed = shape.signed && (unit.options.target.compiler !== 'sdcc' || saysSigned(unit, field));
  return { ...shape, signed, widthBits: Math.min(field.sizeBits, shape.widthBits) };
}

/** SDCC makes a bit-field unsigned unless its type has the keyword `signed`. */
function saysSigned(unit: Unit, { type, spelling }: DataField): boolean {
  const innermost = aliasesOf(type).at(-1);
  const typedef = innermost === undefined ? undefined : lookUp(innermost, unit.scope, Infinity);
  if (typedef?.kind !== 'typedef') return /\bsigned\b/.test(spelling);
  const specifier = typedef.site.declaration.specifiers.type;
  return specifier.kind === 'keywords' && specifier.words.includes('signed');
}

/** SDCC fills a bit-field from its low byte, even on a big-endian CPU. */
export function bitOrderOf({ endian, bitFieldRule }: Target, isBitField: boolean): BitOrder {
  return isBitField && bitFieldRule === 'sdcc' ? 'little' : endian;
}

/** Where the value of an integer starts: one that is narrower than its storage has the low end of it. */
export function valueStartBits(shape: Shape & IntegerShape, order: BitOrder, isBitField: boolean): number {
  return isBitField || order === 'little' ? 0 : 8 * shape.sizeBytes - shape.widthBits;
}

const enumerators = new WeakMap<EnumSymbol, { name: string; value: bigint }[]>();

export function knownEnumerators(symbol: EnumSymbol): { name: string; value: bigint }[] {
  let known = enumerators.get(symbol);
  known ??= enumeratorValues(symbol).flatMap(({ name, value }) => (value === undefined ? [] : [{ name, value }]));
  enumerators.set(symbol, known);
  return known;
}

function roleOf({ scalar, name }: IntegerType, written: Type): IntegerShape['role'] {
  if (scalar === 'bool') return 'bool';
  if (name === 'char' || name === 'char8_t') return 'char';
  return [name, ...aliasesOf(written)].some((each) => WIDE_CHARACTERS.includes(each)) ? 'wide-char' : 'number';
}

function formatOf({ name, scalar }: FloatType, sizeBytes: number, target: Target): FloatFormat {
  if (scalar === 'float16') return name === '__bf16' ? 'brain' : 'half';
  if (scalar === 'float128') return name === '__ibm128' ? 'doubleDouble' : 'quad';
  return floatFormat(target, sizeBytes);
}
