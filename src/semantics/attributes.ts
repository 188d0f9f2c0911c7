// The attributes that bear on layout.
import { honoursDeclspecAlign, honoursGnuAttributes } from '../layout/type-rules';
import type { Attribute, TokenRange } from '../syntax/ast';
import { evaluateInteger } from './evaluate';
import { oracleFor } from './lookup';
import { assume } from './memo';
import { expand } from './packs';
import { fail, problemAt, unsupported } from './problems';
import { textOf, wordAt } from './ranges';
import { resolveTypeRange } from './resolve-type';
import { DOUBLE, FLOAT, integerOfSize, typeOfWord } from './scalars';
import type { Scope } from './symbols';
import { layoutOfType } from './type-layout';
import { enumUnderlyingType } from './enums';
import { bare, type Type } from './types';

/** They change a layout, or what its bytes mean, in a way that is not modelled. */
const NOT_MODELLED = [
  'scalar_storage_order',
  'randomize_layout',
  'copy',
  'address_space',
  'matrix_type',
  'layout_version',
  'altivec',
  'arm_sve_vector_bits',
  'riscv_rvv_vector_bits',
  'hardbool',
];
const MODE_BYTES: Readonly<Record<string, number>> = { QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, TI: 16 };
const MAX_ALIGN_BYTES = 2 ** 28;

/** The attribute of that name, if the target's compiler honours the way that it is written. */
export function findAttribute(attributes: readonly Attribute[], name: string, scope: Scope): Attribute | undefined {
  const { target } = scope.context;
  return attributes.find((found) => found.name === name && (found.style !== 'gnu' || honoursGnuAttributes(target)));
}

export function assumeUnmodelled(attributes: readonly Attribute[], { context }: Scope): void {
  for (const { name, style, range } of attributes) {
    const isAbsent = style === 'gnu' && !honoursGnuAttributes(context.target) && ['packed', 'aligned'].includes(name);
    if (!isAbsent && !NOT_MODELLED.includes(name)) continue;
    const cause = isAbsent
      ? `The compiler for ${context.target.id} has no \`${name}\` attribute`
      : `The \`${name}\` attribute is not modelled`;
    assume(context, problemAt(range, 'unmodelled-attribute', `${cause}; the layout is shown without it.`, 'assumed'));
  }
}

function alignmentArgument(range: TokenRange, scope: Scope, mayBeType: boolean): number {
  if (mayBeType && scope.context.parser.isType(range, oracleFor(scope))) {
    return layoutOfType(resolveTypeRange(range, scope), scope, range, 'referent').alignBytes;
  }
  const bytes = evaluateInteger(range, scope);
  if (bytes < 0n || bytes > MAX_ALIGN_BYTES || (bytes & (bytes - 1n)) !== 0n) {
    fail(
      range,
      'bad-alignment',
      `An alignment must be a power of two up to 2^28, and \`${textOf(range)}\` is ${bytes}.`,
    );
  }
  return Number(bytes);
}

function alignmentsOf(attributes: readonly Attribute[], scope: Scope): number[] {
  const { target } = scope.context;
  return attributes.flatMap(({ name, style, arguments: ranges }) => {
    const isGnu = name === 'aligned' && style !== 'declspec' && honoursGnuAttributes(target);
    const isDeclspec = name === 'align' && style === 'declspec' && honoursDeclspecAlign(target);
    if (!isGnu && !isDeclspec && name !== 'alignas') return [];
    if (ranges.length === 0) return [target.biggestAlignBytes];
    return expand(ranges, scope).map(([range, inner]) => alignmentArgument(range, inner, name === 'alignas'));
  });
}

/** Of a member or a variable: the largest that the attributes ask for, or null. */
export function requestedAlignment(attributes: readonly Attribute[], scope: Scope): number | null {
  return Math.max(0, ...alignmentsOf(attributes, scope)) || null;
}

/** Of a record, an enum or a typedef. GCC applies the attributes in turn, so there the last one wins. */
export function requestedTypeAlignment(attributes: readonly Attribute[], scope: Scope): number | null {
  if (scope.context.target.compiler !== 'gcc') return requestedAlignment(attributes, scope);
  // These make a new type, with an alignment of its own.
  const replacedAt = attributes.findLastIndex(({ name }) => name === 'vector_size' || name === 'mode');
  return alignmentsOf(attributes.slice(replacedAt + 1), scope).findLast((bytes) => bytes > 0) ?? null;
}

export function modeBytes(attribute: Attribute, { context: { target } }: Scope): number | undefined {
  const mode = wordAt(attribute.arguments[0] ?? attribute.range).replace(/^__|__$/g, '');
  if (mode === 'pointer') return target.scalars.pointer[0];
  if (mode !== 'word' && mode !== 'unwind_word') return MODE_BYTES[mode];
  return target.cpu === 'avr'
    ? 1
    : target.cpu === 'x86_64'
      ? 8
      : target.scalars.pointer[0] === 8
        ? 8
        : target.scalars.int[0];
}

function withMode(type: Type, attribute: Attribute, scope: Scope): Type {
  const { target } = scope.context;
  const inner = bare(type);
  if (inner.kind === 'unknown') return type;
  const sizeBytes = modeBytes(attribute, scope);
  const signed =
    inner.kind === 'integer' ? inner.signed : inner.kind === 'enum' && enumUnderlyingType(inner.symbol).signed;
  const isInteger = inner.kind === 'integer' || inner.kind === 'enum';
  const [, letter, form] = /^_*([HSDXT])([FC])_*$/.exec(wordAt(attribute.arguments[0] ?? attribute.range)) ?? [];
  const floats: Record<string, Type | null | undefined> = {
    H: typeOfWord('_Float16', target),
    S: FLOAT,
    D: target.scalars.double[0] === 8 ? DOUBLE : null,
    X: typeOfWord('__float80', target),
    T: typeOfWord('__float128', target),
  };
  const result = sizeBytes && isInteger ? integerOfSize(target, sizeBytes, signed) : floats[letter];
  if (!result) return unsupported(attribute.range, 'this machine mode');
  return form === 'C' ? { kind: 'complex', of: result } : result;
}

/** `mode` and the vector attributes, which replace the type that the specifiers name. */
export function withTypeAttributes(type: Type, attributes: readonly Attribute[], scope: Scope): Type {
  const mode = findAttribute(attributes, 'mode', scope);
  if (mode) type = withMode(type, mode, scope);
  for (const {
    name,
    arguments: [argument],
    range,
  } of attributes) {
    const counts = ['ext_vector_type', 'neon_vector_type', 'neon_polyvector_type'].includes(name);
    if (!argument || !(counts || name === 'vector_size')) continue;
    const element = layoutOfType(type, scope, range);
    if (counts && element.scalar === 'bool') unsupported(range, 'a vector of bool');
    const sizeBytes = Number(evaluateInteger(argument, scope)) * (counts ? element.sizeBytes : 1);
    if (sizeBytes <= 0 || sizeBytes % element.sizeBytes !== 0) {
      fail(range, 'bad-vector', 'The size of a vector must be a positive multiple of the size of its element.');
    }
    type = { kind: 'vector', element: type, sizeBytes };
  }
  return type;
}
