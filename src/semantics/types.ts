import type { Problem } from '../base/problem';
import type { IntegerKind } from '../targets/target';
import type { EnumSymbol, RecordSymbol } from './symbols';

export interface IntegerType {
  kind: 'integer';
  /** The spelling that tells it from other types of its size: `unsigned long`, `char`, `bool`, `char16_t`, `_BitInt(7)`. */
  name: string;
  scalar: IntegerKind | 'bool' | 'wchar' | 'bitInt';
  signed: boolean;
  widthBits: number;
}

export interface FloatType {
  kind: 'float';
  name: string;
  scalar: 'float16' | 'float' | 'double' | 'longDouble' | 'float80' | 'float128';
}

export interface FunctionType {
  kind: 'function';
  returns: Type;
  /** Resolved on first use, since layout seldom needs them. */
  signature(): { parameters: { name?: string; type: Type }[]; isVariadic: boolean };
  /** `const`, `&` and their kin, on a method. */
  qualifiers: string;
  /** `stdcall`, `cdecl`, `fastcall`, `pascal` and their kin, where one was written. */
  convention?: string;
}

export interface UnknownType {
  kind: 'unknown';
  name: string;
  problem: Problem;
}

/** A type with no typedef or qualifier at its top. */
export type BareType =
  | { kind: 'void' }
  | { kind: 'nullptr' }
  | IntegerType
  | FloatType
  | { kind: 'pointer'; to: Type; space?: string }
  | { kind: 'reference'; to: Type; isRvalue: boolean }
  | { kind: 'member-pointer'; owner: Type; to: Type }
  /** A null count is `[]`. */
  | { kind: 'array'; element: Type; count: number | null }
  | FunctionType
  | { kind: 'record'; symbol: RecordSymbol }
  | { kind: 'enum'; symbol: EnumSymbol }
  | { kind: 'atomic'; of: Type }
  | { kind: 'complex'; of: Type }
  | { kind: 'vector'; element: Type; sizeBytes: number }
  /** Known by its size alone: `va_list`, or an entry of `types` in structlens.json. */
  | { kind: 'opaque'; name: string; sizeBytes: number; alignBytes: number }
  | UnknownType;

export type Type =
  | BareType
  | { kind: 'alias'; name: string; of: Type; alignBytes?: number }
  | { kind: 'qualified'; of: Type; isConst: boolean; isVolatile: boolean; space?: string }
  /** A type that rests on an assumption, which every record that holds it inherits. */
  | { kind: 'assumed'; of: Type; problems: readonly Problem[] };

export function bare(type: Type): BareType {
  while (type.kind === 'alias' || type.kind === 'qualified' || type.kind === 'assumed') type = type.of;
  return type;
}
