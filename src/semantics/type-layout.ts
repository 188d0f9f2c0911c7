// The size and alignment of any type.
import { roundUp } from '../layout/arithmetic';
import type { TypeLayout } from '../layout/model';
import { atomicLayout, bitIntLayout, lacksMmx, memberPointerLayout, vectorLayout } from '../layout/type-rules';
import type { TokenRange } from '../syntax/ast';
import type { ScalarKind, SizeAndAlign } from '../targets/target';
import { requestedTypeAlignment } from './attributes';
import { enumUnderlyingType } from './enums';
import { givenType } from './given-types';
import { inheritanceModel } from './member-pointers';
import { requireDefinition } from './members';
import { assume } from './memo';
import { attempt, fail, ILL_FORMED, problemAt, Unresolved } from './problems';
import { cvOf } from './qualifiers';
import { layoutOfRecord } from './record-layout';
import { pointersAreAlike } from './resolve-type';
import { absentType } from './scalars';
import { qualifiedName, spellType } from './spell-type';
import type { EnumSymbol, RecordSymbol, Scope } from './symbols';
import { enumDefinitionOf } from './tags';
import { bare, type BareType, type Type } from './types';

export function plainLayout([sizeBytes, alignBytes]: SizeAndAlign, scalar: ScalarKind | null = null): TypeLayout {
  return {
    sizeBytes,
    alignBytes,
    naturalAlignBytes: alignBytes,
    alignIsDeclared: false,
    scalar,
    record: null,
    elementCount: null,
    isFlexible: false,
    isEnum: false,
    isAtomic: false,
  };
}

/** With `referent`, a reference measures as what it refers to, as in `sizeof`; otherwise as a member. */
export function layoutOfType(type: Type, scope: Scope, range: TokenRange, referent?: 'referent'): TypeLayout {
  let declaredBytes: number | undefined;
  for (; type.kind === 'alias' || type.kind === 'qualified' || type.kind === 'assumed'; type = type.of) {
    if (type.kind === 'alias') declaredBytes ??= type.alignBytes;
    if (type.kind === 'assumed') for (const problem of type.problems) assume(scope.context, problem);
  }
  if (referent && type.kind === 'reference') return layoutOfType(type.to, scope, range);
  const layout = layoutOfBare(type, scope, range);
  return declaredBytes === undefined ? layout : { ...layout, alignBytes: declaredBytes, alignIsDeclared: true };
}

/** What `__alignof__` gives. */
export function preferredAlignment(layout: TypeLayout, { context: { target } }: Scope): number {
  if (layout.alignIsDeclared) return layout.alignBytes;
  const preferred = layout.scalar
    ? target.preferredAlignBytes[layout.scalar]
    : layout.record?.itanium?.preferredAlignBytes;
  return Math.max(layout.alignBytes, preferred ?? 0);
}

function layoutOfBare(type: BareType, scope: Scope, range: TokenRange): TypeLayout {
  const { target } = scope.context;
  const present = (found: SizeAndAlign | null): SizeAndAlign => found ?? absentType(range, spellType(type), target);
  switch (type.kind) {
    case 'integer':
    case 'float':
      if (type.scalar === 'bitInt') return plainLayout(present(bitIntLayout(type.widthBits, target)));
      return plainLayout(present(target.scalars[type.scalar]), type.scalar);
    case 'nullptr':
      return plainLayout(target.scalars.pointer, 'pointer');
    case 'pointer':
      return pointerLayout(type.to, type.space, scope, range);
    case 'reference':
      return { ...pointerLayout(type.to, undefined, scope, range), isReference: true };
    case 'member-pointer': {
      const to = bare(type.to);
      if (to.kind === 'unknown') throw new Unresolved(to.problem);
      const model = target.cxxAbi === 'microsoft' ? inheritanceModel(type.owner, scope, range) : 'single';
      const message = `The size of a pointer to member is not known for ${target.id}. Measure it with the compiler.`;
      return plainLayout(
        memberPointerLayout(to.kind === 'function', model, target) ?? fail(range, 'unknown-abi', message),
      );
    }
    case 'array':
      return arrayLayout(type, scope, range);
    case 'record':
    case 'enum':
      return tagLayout(type.symbol, scope, range);
    case 'atomic': {
      const inner = layoutOfType(type.of, scope, range);
      const [sizeBytes, alignBytes] = present(atomicLayout(inner.sizeBytes, inner.alignBytes, target));
      const record = target.compiler === 'gcc' ? inner.record : null;
      return { ...inner, sizeBytes, alignBytes, naturalAlignBytes: alignBytes, record, isAtomic: true };
    }
    case 'complex': {
      const part = layoutOfType(type.of, scope, range);
      return { ...part, sizeBytes: 2 * part.sizeBytes };
    }
    case 'vector':
      // With no MMX registers, GCC handles 8 bytes of integers as one integer.
      return type.sizeBytes === 8 && bare(type.element).kind === 'integer' && lacksMmx(target)
        ? plainLayout(target.scalars.longLong, 'longLong')
        : plainLayout(vectorLayout(type.sizeBytes, target));
    case 'opaque':
      return plainLayout([type.sizeBytes, type.alignBytes]);
    case 'unknown':
      throw new Unresolved(type.problem);
    case 'void':
    case 'function':
      return fail(range, ILL_FORMED, `\`${spellType(type)}\` has no size. Hold a pointer to it instead.`);
  }
}

function pointerLayout(to: Type, written: string | undefined, scope: Scope, range: TokenRange): TypeLayout {
  const { context } = scope;
  const { target } = context;
  const pointee = bare(to);
  const scalar = pointee.kind === 'function' ? 'functionPointer' : 'pointer';
  const space = written ?? cvOf(to).space;
  if (space !== undefined && target.addressSpaces[space]) return plainLayout(target.addressSpaces[space], scalar);
  if (pointee.kind === 'unknown' && !pointersAreAlike(scope)) {
    const message = `On ${target.id} pointers differ in size, and this is taken to be a plain data pointer. ${pointee.problem.message}`;
    assume(context, { ...pointee.problem, ...problemAt(range, pointee.problem.code, message, 'assumed') });
  }
  return plainLayout(target.scalars[scalar], scalar);
}

/** GCC builds an array of the unqualified type and qualifies it afterwards, which can lose an alignment. */
function elementLayout(element: Type, scope: Scope, range: TokenRange): TypeLayout {
  const layout = layoutOfType(element, scope, range);
  const { target, isCxx } = scope.context;
  if (target.compiler !== 'gcc' || isCxx) return layout;
  const type = bare(element);
  if (type.kind === 'atomic')
    return { ...layout, alignBytes: preferredAlignment(layoutOfType(type.of, scope, range), scope) };
  const { isConst, isVolatile } = cvOf(element.kind === 'qualified' ? element.of : element);
  return layout.alignIsDeclared && (isConst || isVolatile) ? layoutOfType(type, scope, range) : layout;
}

function arrayLayout(
  { element, count }: Extract<Type, { kind: 'array' }>,
  scope: Scope,
  range: TokenRange,
): TypeLayout {
  const { target } = scope.context;
  const inner = elementLayout(element, scope, range);
  if (inner.isFlexible) fail(range, ILL_FORMED, 'Only the first bound of an array may be left out. Give the others.');
  if (inner.alignIsDeclared && inner.sizeBytes % inner.alignBytes !== 0 && target.compiler !== 'msvc') {
    const cause = `\`${spellType(element)}\` is aligned to more than its size, so the compiler rejects an array of it.`;
    fail(range, 'bad-alignment', `${cause} Align the array instead.`);
  }
  const bytes = inner.sizeBytes * (count ?? 0);
  const isRounded = target.compiler === 'msvc' && target.scalars.pointer[0] === 8;
  return {
    ...inner,
    sizeBytes: isRounded ? roundUp(bytes, inner.alignBytes) : bytes,
    naturalAlignBytes: inner.alignBytes,
    elementCount: (inner.elementCount ?? 1) * (count ?? 0),
    isFlexible: count === null,
  };
}

function tagLayout(symbol: RecordSymbol | EnumSymbol, scope: Scope, range: TokenRange): TypeLayout {
  const found = attempt(() => (symbol.kind === 'enum' ? enumLayout(symbol, range) : recordLayout(symbol, range)));
  if (!(found instanceof Unresolved)) return found;
  const given = givenType(qualifiedName(symbol), scope, range);
  if (given) return layoutOfType(given, scope, range);
  throw found;
}

function recordLayout(symbol: RecordSymbol, range: TokenRange): TypeLayout {
  requireDefinition(symbol, range);
  const record = layoutOfRecord(symbol);
  return { ...plainLayout([record.sizeBytes, record.alignBytes]), record };
}

function enumLayout(symbol: EnumSymbol, range: TokenRange): TypeLayout {
  const { specifier, scope } = enumDefinitionOf(symbol);
  const layout = { ...layoutOfType(enumUnderlyingType(symbol), scope, range), isEnum: true };
  const { target, isCxx } = scope.context;
  const asked = requestedTypeAlignment(specifier.attributes, scope);
  const isGcc = target.compiler === 'gcc';
  // GCC's C compiler lays the enum out again at its closing brace, and forgets the attribute. AVR's older one does not.
  if (asked === null || (isGcc && !isCxx && target.cpu !== 'avr')) return layout;
  const alignBytes = isGcc ? Math.max(asked, preferredAlignment(layout, scope)) : asked;
  const sizeBytes = isGcc && !isCxx ? roundUp(layout.sizeBytes, alignBytes) : layout.sizeBytes;
  return { ...layout, sizeBytes, alignBytes, naturalAlignBytes: alignBytes, alignIsDeclared: true };
}
