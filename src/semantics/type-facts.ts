// What a report says of a member's type.
import type { TypeLayout } from '../layout/model';
import { TokenFlag } from '../preprocess/model';
import { locate } from '../preprocess/origins';
import type { TokenRange } from '../syntax/ast';
import { enumUnderlyingType } from './enums';
import { isDependent } from './members';
import { attempt, Unresolved } from './problems';
import { fileOf, textOf } from './ranges';
import type { LaidField } from './record-layout';
import type { TypeFacts } from './report';
import { qualifiedName, spellType } from './spell-type';
import { bare, type BareType, type Type } from './types';

function categoryOf(type: BareType): TypeFacts['category'] {
  if (type.kind === 'integer') return type.scalar === 'bool' ? 'bool' : 'integer';
  if (['reference', 'nullptr', 'member-pointer'].includes(type.kind)) return 'pointer';
  return (['float', 'enum', 'pointer', 'record', 'unknown'] as const).find((kind) => kind === type.kind) ?? 'other';
}

function isSigned(type: BareType): boolean {
  const integer = type.kind === 'enum' ? attempt(() => enumUnderlyingType(type.symbol)) : type;
  return (
    !(integer instanceof Unresolved) && (integer.kind === 'float' || (integer.kind === 'integer' && integer.signed))
  );
}

export function factsOf(whole: Type, layout: TypeLayout | undefined): TypeFacts {
  const aliases: string[] = [];
  const dimensions: (number | null)[] = [];
  let [type, isAtomic] = [whole, false];
  for (;;) {
    if (type.kind === 'alias' && type.name !== '') aliases.push(type.name);
    if (type.kind === 'array') dimensions.push(type.count);
    isAtomic ||= type.kind === 'atomic';
    if (type.kind === 'array') type = type.element;
    else if ('of' in type && type.kind !== 'complex') type = type.of;
    else break;
  }
  const element = bare(type);
  const count = layout?.elementCount ?? 1;
  return {
    category: categoryOf(element),
    canonical: spellType(whole, { canonical: true }),
    aliases,
    scalar: element.kind === 'complex' ? null : (layout?.scalar ?? null),
    signed: isSigned(element),
    isAtomic,
    recordName: element.kind === 'record' ? qualifiedName(element.symbol) : null,
    dimensions,
    elementSizeBytes: layout && count > 0 ? layout.sizeBytes / count : null,
    alignBytes: layout?.alignBytes ?? null,
  };
}

/** The element of an array, at any depth. */
export function elementOf(type: Type): Type {
  const inner = bare(type);
  return inner.kind === 'array' ? elementOf(inner.element) : type;
}

/** A type that one plain macro gives, as `bool` does in C17, goes by that macro's name. */
function writtenText(range: TokenRange, memberName: TokenRange): string {
  const { tokens, start, end } = range;
  const origin = ({ tokens: { flags }, start: at }: TokenRange): number =>
    flags[at] & (TokenFlag.FromMacroBody | TokenFlag.FromMacroCall);
  const isMacro =
    origin(range) === TokenFlag.FromMacroBody &&
    !origin(memberName) &&
    tokens.offsets[start] === tokens.offsets[end - 1];
  if (!isMacro) return textOf(range);
  const { offset, length } = locate(tokens, start);
  return fileOf(range).text.slice(offset, offset + length);
}

/** As the source spells it. In a template's instance, what depends on a parameter is spelt as it came out. */
export function spellFieldType({ field: { site, range }, type, specified }: LaidField): string {
  const { type: specifier } = site.declaration.specifiers;
  if (isDependent(specifier.range, site.scope)) return spellType(type, { canonical: true });
  const hasBody = specifier.kind === 'record' ? specifier.body : specifier.kind === 'enum' && specifier.enumerators;
  const isUnnamed = hasBody && !('name' in specifier && specifier.name);
  const text = isUnnamed
    ? `${specifier.kind === 'record' ? specifier.keyword : 'enum'} {…}`
    : hasBody
      ? undefined
      : writtenText(specifier.range, range);
  let named = specified.kind === 'qualified' ? specified.of : specified;
  if (site.declaration.specifiers.isAtomic && named.kind === 'atomic') named = named.of;
  return spellType(type, text ? { written: { type: named, text } } : {});
}
