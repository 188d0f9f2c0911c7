// The compiler's type traits, on which <type_traits> is built. Each answers only where the answer is certain.
import type { TokenRange } from '../syntax/ast';
import { type ClassTraits, hasVirtualBases, isEmptyClass, isPolymorphic, type Special, traitsOf } from './class-traits';
import { enumDefinitionOf } from './tags';
import {
  ancestorsOf,
  baseClassesOf,
  basesOf,
  classIn,
  contentsOf,
  fieldsOf,
  requireDefinition,
  typeOfField,
} from './members';
import { Unresolved, unsupported } from './problems';
import { cvOf, decayed, unknownIn, unqualified, withoutReference } from './qualifiers';
import { fileOf } from './ranges';
import { areSameTypes } from './specializations';
import { keywordOf } from './spell-type';
import type { RecordSymbol } from './symbols';
import { bare, type BareType, type Type } from './types';
import { virtualsOf } from './virtuals';

/** Undefined where it cannot be told. */
type Verdict = boolean | undefined;

const NOT_OBJECTS = ['void', 'function', 'reference'];
const ARITHMETIC = ['integer', 'float'];
const ownSpecials: Partial<Record<Special, Special[]>> = {
  copy: ['move', 'moveAssign'],
  copyAssign: ['move', 'moveAssign'],
};

function all(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

/** True of scalars; for a class or an array of one, what its traits say. */
function ofObject(type: Type, pick: (traits: ClassTraits) => boolean): boolean {
  const record = classIn(type);
  return record ? pick(traitsOf(record)) : !NOT_OBJECTS.includes(bare(type).kind);
}

function isAbstract(record: RecordSymbol): Verdict {
  if (!isPolymorphic(record)) return false;
  const hasPure = [...virtualsOf(record).table.values()].some(({ isPure }) => isPure);
  // Through a virtual base, a sister class may have overridden it.
  return hasPure && hasVirtualBases(record) ? undefined : hasPure;
}

/** Whether the special member can be called from outside the class. */
function isUsable(type: Type, special: Special): Verdict {
  const record = classIn(type);
  const isAssignment = special.endsWith('Assign');
  if (isAssignment && cvOf(type).isConst) return record ? undefined : false;
  if (!record) return true;
  if (record.isClosure) return undefined;
  const { specials, trivial } = traitsOf(record);
  const declared = specials[special];
  if (declared.length === 1 && declared[0].declarator.function?.definition === 'delete') return false;
  // A model of the library does not declare all that its class can do.
  if (fileOf(record.range).isBuiltIn) return special === 'destructor' || trivial[special] || undefined;
  if (declared.length > 1 || declared.some(({ declaration }) => declaration.templateHeads.length > 0)) return undefined;
  const definition = declared[0]?.declarator.function?.definition;
  if (declared[0] && declared[0].access !== 'public') return false;
  if (declared[0] && definition !== 'default') return true;
  if (!declared[0] && special === 'default' && contentsOf(record).methods.some(({ isConstructor }) => isConstructor))
    return false;
  if (!declared[0] && ownSpecials[special]?.some((other) => specials[other].length > 0)) return false;
  const lacksMove =
    special.startsWith('move') &&
    Object.entries(specials).some(([name, list]) => name !== 'default' && list.length > 0);
  if (!declared[0] && lacksMove) return isUsable(type, isAssignment ? 'copyAssign' : 'copy');
  if (keywordOf(record) === 'union') return trivial[special] || undefined;
  const fields = fieldsOf(record)
    .filter(({ site }) => special !== 'default' || !site.declarator?.initializer)
    .map(typeOfField);
  const isFixed = (field: Type): boolean => bare(field).kind === 'reference' || cvOf(field).isConst;
  if (special !== 'destructor' && fields.some(isFixed)) return isAssignment ? false : undefined;
  // A base's protected member serves its derived class.
  const bases = basesOf(record).map((base) => isUsable(base.type, special) || undefined);
  return all([...bases, ...fields.map((field) => isUsable(field, special))]);
}

function isPlainlyConvertible(from: Type, to: Type): Verdict {
  const [source, goal] = [bare(decayed(from)), bare(to)];
  if (source.kind === 'void' || goal.kind === 'void') return source.kind === goal.kind;
  if (goal.kind === 'array' || goal.kind === 'function') return false;
  if (source.kind === 'record' || goal.kind === 'record' || goal.kind === 'reference') return undefined;
  if (areSameTypes(source, goal)) return true;
  const isUnscoped = source.kind === 'enum' && !enumDefinitionOf(source.symbol).specifier.isScoped;
  if (ARITHMETIC.includes(goal.kind)) {
    const isBool = goal.kind === 'integer' && goal.scalar === 'bool';
    return ARITHMETIC.includes(source.kind) || isUnscoped || (isBool && source.kind.endsWith('pointer'));
  }
  if (goal.kind === 'pointer' && source.kind === 'pointer') return pointsWithin(source.to, goal.to);
  return goal.kind === 'pointer' ? source.kind === 'nullptr' : goal.kind === 'enum' ? false : undefined;
}

function pointsWithin(from: Type, to: Type): Verdict {
  const [source, goal, have, want] = [bare(from), bare(to), cvOf(from), cvOf(to)];
  if ((have.isConst && !want.isConst) || (have.isVolatile && !want.isVolatile)) return false;
  if (areSameTypes(unqualified(from), unqualified(to)) || (goal.kind === 'void' && source.kind !== 'function'))
    return true;
  if (source.kind !== 'record' || goal.kind !== 'record')
    return source.kind === goal.kind && 'to' in source ? undefined : false;
  const family = [source.symbol, ...ancestorsOf(source.symbol)];
  if (!family.includes(goal.symbol)) return false;
  const isOneOpenLine = (each: RecordSymbol): boolean =>
    baseClassesOf(each).length <= 1 && basesOf(each).every(({ access }) => access === 'public');
  return family.every(isOneOpenLine) || undefined;
}

/** Which special member takes an operand of this type, if it is the class's own. */
function specialFor(type: Type, operand: Type, copy: Special, move: Special): Special | undefined {
  if (!areSameTypes(unqualified(withoutReference(operand)), unqualified(type))) return undefined;
  const inner = bare(operand);
  const { isConst } = cvOf(withoutReference(operand));
  return inner.kind === 'reference' && !inner.isRvalue ? (isConst ? copy : undefined) : isConst ? copy : move;
}

function isConstructible([type, ...operands]: readonly Type[], mustBeTrivial: boolean): Verdict {
  const { kind } = bare(type);
  const record = classIn(type);
  if (operands.length === 0 && NOT_OBJECTS.includes(kind)) return false;
  if (!record)
    return (
      operands.length === 0 ||
      (operands.length === 1 && kind !== 'array' ? isPlainlyConvertible(operands[0], type) : undefined)
    );
  const special =
    operands.length === 0
      ? 'default'
      : operands.length === 1 && kind !== 'array' && specialFor(type, operands[0], 'copy', 'move');
  if (!special) return undefined;
  const { trivial, specials } = traitsOf(record);
  const runs = special === 'move' && specials.move.length === 0 && specials.copy.length > 0 ? 'copy' : special;
  if (mustBeTrivial && !(trivial[runs] && trivial.destructor)) return false;
  const abstract = isAbstract(record);
  return all([abstract === undefined ? undefined : !abstract, isUsable(type, special), isUsable(type, 'destructor')]);
}

function isAssignable([to, from]: readonly Type[]): Verdict {
  const goal = bare(to);
  if (goal.kind !== 'reference' || goal.isRvalue) return classIn(withoutReference(to)) ? undefined : false;
  if (bare(goal.to).kind !== 'record') return !cvOf(goal.to).isConst && isPlainlyConvertible(from, goal.to);
  const special = specialFor(goal.to, from, 'copyAssign', 'moveAssign');
  return special && isUsable(goal.to, special);
}

function verdictOf(name: string, types: readonly Type[]): Verdict {
  const [type, second] = types;
  const inner: BareType = bare(type);
  const record = inner.kind === 'record' ? inner.symbol : undefined;
  const isUnion = record !== undefined && keywordOf(record) === 'union';
  switch (name) {
    case '__is_enum':
    case '__is_function':
      return inner.kind === name.slice('__is_'.length);
    case '__is_union':
      return isUnion;
    case '__is_class':
      return record !== undefined && !isUnion;
    case '__is_final':
      return record !== undefined && requireDefinition(record).specifier.isFinal;
    case '__is_empty':
      return record !== undefined && !isUnion && isEmptyClass(record);
    case '__is_polymorphic':
      return record !== undefined && isPolymorphic(record);
    case '__is_abstract':
      return record !== undefined && isAbstract(record);
    case '__has_virtual_destructor':
      return record !== undefined && traitsOf(record).hasVirtualDestructor;
    case '__is_aggregate':
      return inner.kind === 'array' || (record !== undefined && traitsOf(record).isAggregate);
    case '__is_pod':
      return ofObject(type, (traits) => traits.isTrivial && traits.isStandardLayout);
    case '__is_trivial':
      return ofObject(type, (traits) => traits.isTrivial);
    case '__is_trivially_copyable':
      return ofObject(type, (traits) => traits.isTriviallyCopyable);
    case '__is_standard_layout':
      return ofObject(type, (traits) => traits.isStandardLayout);
    case '__has_trivial_destructor':
    case '__is_trivially_destructible':
      return (
        inner.kind === 'reference' ||
        (ofObject(type, (traits) => traits.trivial.destructor) && isUsable(type, 'destructor'))
      );
    case '__is_destructible':
      return inner.kind === 'reference' || (!NOT_OBJECTS.includes(inner.kind) && isUsable(type, 'destructor'));
    case '__is_base_of': {
      const derived = second && bare(second);
      return (
        record !== undefined &&
        !isUnion &&
        derived?.kind === 'record' &&
        (derived.symbol === record || ancestorsOf(derived.symbol).includes(record))
      );
    }
    case '__is_convertible':
    case '__is_convertible_to':
      return second && isPlainlyConvertible(type, second);
    case '__is_constructible':
    case '__is_trivially_constructible':
      return isConstructible(types, name.includes('trivially'));
    case '__is_assignable':
      return second && isAssignable(types);
    default:
      return undefined;
  }
}

export function traitHolds(name: string, types: readonly Type[], range: TokenRange): boolean {
  if (types.length === 2 && (name === '__is_same' || name === '__is_same_as')) return areSameTypes(types[0], types[1]);
  for (const type of types) {
    const inner = bare(withoutReference(type));
    if (inner.kind === 'unknown') throw new Unresolved((unknownIn(inner) ?? inner).problem);
  }
  return (types.length > 0 ? verdictOf(name, types) : undefined) ?? unsupported(range, `\`${name}\` for these types`);
}
