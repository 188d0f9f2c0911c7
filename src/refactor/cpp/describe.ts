// Tells the generator what it needs to know of the record.
import { bare } from '../../semantics/types';
import { descendants, type FunctionNode, type VariableNode } from '../../uses/model';
import type { CarriedMembers, ContainerSpec, FieldSpec } from '../container/spec';
import { indexesOf, spelled, textOf, tokenAt } from '../source';
import { declarationOf, innermost, isBool, isConst, isExpression, isScalar, specifierOf } from '../tree';
import { ownSwapOf } from './algorithms';
import type { Conversion, Facts } from './conversion';
import { slotOf } from './declarations';
import { receivesProxy } from './flow';
import { hasStorage, isConstructor, isDefaultConstructor, isPublic, specialMemberOf, stated } from './members';
import type { TypeTraits } from './traits';

function qualified({ record }: Facts, text: string): string {
  return text.replace(/(?<![\w$:.])[A-Za-z_$][\w$]*/g, (word) =>
    record.scopeNames.has(word) ? `${record.name}::${word}` : word,
  );
}

/** As it was written, where the declarator has only stars and bounds. */
function typeAndBounds(c: Conversion, field: VariableNode): Pick<FieldSpec, 'type' | 'bounds'> {
  const { facts } = c;
  const { derivations } = field.declarator;
  const specifier = specifierOf(field)!;
  const counts: number[] = [];
  for (let type = bare(field.entity.type); type.kind === 'array'; type = bare(type.element)) counts.push(type.count!);
  const arrays = derivations.filter((each) => each.kind === 'array').reverse();
  const stars = derivations.slice(0, derivations.length - arrays.length);
  const definesType = indexesOf(specifier.range).some((index) => tokenAt(specifier.range, index) === '{');
  const isWritable =
    !definesType &&
    stars.every((each) => each.kind === 'pointer' && (!each.isConst || each === stars.at(-1))) &&
    arrays.length === counts.length &&
    !(stars.length === 0 && isConst(specifier.type) && specifier.type.kind === 'alias') &&
    !/\b(const|volatile|alignas|mutable)\b/.test(spelled(specifier.range).replace(/<.*>/, '')) &&
    !(facts.kinds.holds(field.entity.type) && c.isConverted(slotOf(c, field)));
  if (!isWritable) {
    const declared = `decltype(${facts.record.name}::${field.entity.name})`;
    const element = counts.length > 0 ? `std::remove_all_extents_t<${declared}>` : declared;
    return {
      type: isConst(field.entity.type) ? `std::remove_const_t<${element}>` : element,
      bounds: counts.map((count) => ({ text: String(count), count })),
    };
  }
  const { isConst: pointsToConst, isVolatile } = declarationOf(field)!.specifiers!;
  const prefix = stars.length > 0 ? `${pointsToConst ? 'const ' : ''}${isVolatile ? 'volatile ' : ''}` : '';
  return {
    type:
      prefix +
      qualified(facts, textOf(specifier.range)).replace(/\s*\n\s*/g, ' ') +
      (stars.length > 0 ? ` ${'*'.repeat(stars.length)}` : ''),
    bounds: arrays.map(({ bound }, index) => ({ text: qualified(facts, textOf(bound!)), count: counts[index] })),
  };
}

function initializes(constructor: FunctionNode, field: VariableNode): boolean {
  return constructor.children.some(
    (child) => child.kind === 'member-initializer' && (!child.field || child.field.key === field.entity.key),
  );
}

/** Whether a constructor surely leaves the field alone. */
function ignores(constructor: FunctionNode, field: VariableNode): boolean {
  const mayTouch = [...descendants(constructor)].some(
    (node) =>
      node.kind === 'expression' &&
      (node.entity?.key === field.entity.key ||
        isExpression(node, 'this') ||
        (node.callee?.owner === field.entity.owner && !node.callee?.isStatic)),
  );
  return !initializes(constructor, field) && !mayTouch;
}

/** Whether some record, or some fixed array of them, is declared with no initializer. */
function isEverLeftBlank({ survey, kinds }: Facts): boolean {
  return survey.nodes.some((node) => {
    if (isExpression(node, 'new')) return kinds.isPointer(node.type) && !node.syntax.initializer;
    if (
      node.kind !== 'variable' ||
      node.initializers.length > 0 ||
      node.entity.isStatic ||
      node.entity.kind === 'parameter'
    )
      return false;
    const isLoopVariable = node.parent?.parent?.kind === 'statement' && node.parent.parent.variable === node;
    return (
      !isLoopVariable &&
      (kinds.isRecord(innermost(node.entity.type)) || kinds.arrayKind(innermost(node.entity.type)) === 'array')
    );
  });
}

function bitFieldOf(
  facts: Facts,
  { declarator: { width }, entity }: VariableNode,
  type: string,
): FieldSpec['bitField'] {
  if (!width) return undefined;
  const { program } = facts;
  const { sizeBits } = program.report.members.find(({ name }) => name === entity.name)!;
  const intBits = 8 * program.units[0].unit.options.target.scalars.int[0];
  const found = bare(entity.type);
  const fitsInt = found.kind === 'integer' && (sizeBits! < intBits || (sizeBits === intBits && found.signed));
  return {
    width: qualified(facts, textOf(width)),
    promoted: fitsInt ? 'int' : found.kind === 'integer' && sizeBits === intBits ? 'unsigned' : type,
  };
}

export function describeContainer(c: Conversion, traits: TypeTraits, members: CarriedMembers): ContainerSpec {
  const { facts } = c;
  const { record, request, survey, program, naming } = facts;
  const constructors = record.functions
    .filter((node) => isConstructor(node) && !specialMemberOf(node) && !stated(node))
    .map((node) => ({ isDefault: isDefaultConstructor(node), definition: survey.definitionOf(node.entity) ?? node }));
  const byDefault = constructors.find(({ isDefault }) => isDefault)?.definition;
  const isLeftBlank = !byDefault && isEverLeftBlank(facts);
  const fields = record.fields.map((field): FieldSpec => {
    const { name, type } = field.entity;
    const { isTrivial, isPlain } = traits.of(type);
    const written = typeAndBounds(c, field);
    const hasNoValue = isPlain && field.initializers.length === 0;
    const { alignBytes, sizeBits, facts: natural } = program.report.members.find((member) => member.name === name)!;
    const isOverAligned = !field.declarator.width && alignBytes! > natural.alignBytes!;
    return {
      name,
      ...written,
      isScalar: isScalar(innermost(type)),
      isTrivial,
      isPlain,
      isConst: isConst(type),
      isMutable: hasStorage(field, 'mutable'),
      isMoved: !isTrivial && !record.neverMoves && (!hasStorage(field, 'mutable') || !record.isCopyable),
      isPublic: isPublic(record.node, field),
      mayBeUnset: hasNoValue && (isLeftBlank || constructors.some(({ definition }) => !initializes(definition, field))),
      hasInvalidValues: isBool(innermost(type)) || bare(innermost(type)).kind === 'enum',
      isLeftUnset: hasNoValue && !!byDefault?.body && ignores(byDefault, field),
      bitField: bitFieldOf(facts, field, written.type),
      alignBytes: isOverAligned ? alignBytes! : undefined,
      isCold: (request.cold?.includes(name) ?? false) && !field.declarator.width && sizeBits !== 0,
      split: request.split?.includes(name) ? { count: written.bounds[0].count, type: written.type } : undefined,
    };
  });
  const declarations = record.node.children.filter(
    (child) => child.kind === 'declaration' || child.kind === 'template',
  );
  return {
    names: naming.names,
    fields,
    isAggregate: record.isAggregate,
    isCopyable: record.isCopyable,
    isAssignable: record.isAssignable,
    defaultConstructor: record.isPlain ? 'trivial' : record.hasDefault ? 'runs' : 'none',
    hasOwnSwap: ownSwapOf(c)?.parameters.every((each) => receivesProxy(c, each)) ?? false,
    hasFriends: /\bfriend\b/.test(spelled(record.node.range)),
    hasPrivateParts: declarations.some(
      (member) => !isPublic(record.node, member) && !/^\w+ ?:$/.test(spelled(member.range)),
    ),
    declaresConstructor: record.functions.some(isConstructor),
    recordAlignBytes: program.report.align!,
    columnAlignBytes: request.alignBytes,
    features: c.demands.features,
    members,
    takenNames: naming.taken,
  };
}
