// The record to be converted, and the reasons why some records cannot be taken apart.
import { locateOffset } from '../../preprocess/origins';
import { bare, type Type } from '../../semantics/types';
import {
  type DeclarationNode,
  descendants,
  enclosing,
  type FunctionNode,
  type Node,
  type RecordNode,
  type VariableNode,
} from '../../uses/model';
import type { Plan } from '../plan';
import type { Program } from '../program';
import { spanOf, spelled } from '../source';
import {
  ancestorsOf,
  declarationOf,
  isExpression,
  isUnary,
  operandsOf,
  withoutParentheses,
  withParentheses,
} from '../tree';
import { canHoist, withSemicolon } from './hoisting';
import {
  fieldsIn,
  functionsIn,
  hasStorage,
  isConstructor,
  isPublic,
  scopeNamesOf,
  specialMemberOf,
  stated,
} from './members';
import type { Survey } from './survey';
import type { Traits, TypeTraits } from './traits';

export interface RecordFacts extends Traits {
  node: RecordNode;
  declaration: DeclarationNode;
  /** Its tag or its typedef, unqualified. */
  name: string;
  fields: VariableNode[];
  /** Those declared in its body, friends too. */
  functions: FunctionNode[];
  scopeNames: Set<string>;
  isAggregate: boolean;
  /** A declared destructor or copy has taken its move away, so that a move copies. */
  neverMoves: boolean;
  isInClass: boolean;
}

const FIRST_STANDARD = 2017;

function isVolatile(type: Type): boolean {
  if (type.kind === 'qualified' && type.isVolatile) return true;
  return type.kind === 'array' ? isVolatile(type.element) : 'of' in type && isVolatile(type.of);
}

export function describeRecord(program: Program, node: RecordNode, traits: TypeTraits): RecordFacts {
  const [fields, functions] = [fieldsIn(node), functionsIn(node)];
  const specials = functions.map(specialMemberOf).filter(Boolean);
  const { standardYear } = program.units[0].unit.options;
  const endsAggregate = (each: FunctionNode): boolean =>
    isConstructor(each) && (standardYear > FIRST_STANDARD || !stated(each) || hasStorage(each, 'explicit'));
  const hasTemplateConstructor = node.children.some(
    (child) =>
      child.kind === 'template' &&
      child.children.length === 0 &&
      new RegExp(`>\\s*(explicit )?${node.symbol.name}\\s*\\(`).test(spelled(child.range)),
  );
  return {
    ...traits.of({ kind: 'record', symbol: node.symbol }),
    node,
    declaration: enclosing(node, 'declaration')!,
    name: node.symbol.name || program.recordName.replace(/^.*::/, ''),
    fields,
    functions,
    scopeNames: scopeNamesOf(node),
    isAggregate:
      !functions.some(endsAggregate) && !hasTemplateConstructor && fields.every((field) => isPublic(node, field)),
    neverMoves: specials.length > 0 && !specials.includes('move'),
    isInClass: enclosing(node, 'record') !== undefined,
  };
}

/** The record's definition, or undefined with a blocker if no container can stand beside it. */
export function findDefinition(program: Program, survey: Survey, plan: Plan): RecordNode | undefined {
  const { report, recordName, units } = program;
  const node = survey.recordNodeOf(units[0].record!);
  const refuse = (reason: string): undefined => void plan.block(report.at, reason);
  if (report.isTemplate || (node && enclosing(node, 'template')))
    return refuse(
      `${recordName} belongs to a template, whose instances would each need a container. Make it a plain struct first.`,
    );
  if (report.status === 'unknown' || !node) {
    for (const { at, message } of report.problems) plan.block(at, message);
    return refuse(`The members of ${recordName} are not all known.`);
  }
  if (enclosing(node, 'function') && !canHoist(program, node))
    return refuse(
      `${recordName} is defined inside a function, where its container cannot be. Move it out of the function.`,
    );
  if (recordName.startsWith('(')) return refuse('The struct has no name. Give it one.');
  const old = units.find(({ unit, record }) => record && unit.options.standardYear < FIRST_STANDARD);
  if (old)
    return refuse(
      'The container needs C++17, and this is compiled as an older standard. Use -std=c++17 or /std:c++17.',
    );
  return node;
}

function checkField(field: VariableNode, traits: TypeTraits, plan: Plan): void {
  const { name, type } = field.entity;
  const found = bare(type);
  const refuse = (reason: string): void => plan.block(field.range, `\`${name}\` ${reason}`);
  if (found.kind === 'reference') refuse('is a reference, which cannot lie in a column. Make it a pointer.');
  else if (found.kind === 'array' && !found.count) refuse('has no fixed size, so it cannot lie in a column.');
  else if (isVolatile(type)) refuse('is volatile, and the container would add accesses to it.');
  else if (!traits.of(type).isMovable) refuse('can be neither copied nor moved, which its column needs.');
  else if (found.kind === 'array' && bare(found.element).kind === 'array' && !traits.of(type).isTrivial)
    refuse('has several dimensions of a class that owns something. Make it a std::array.');
}

/** An element is made as a whole record and then taken apart, so its constructor must not keep the record's address. */
function checkConstruction({ fields, functions, node: record }: RecordFacts, survey: Survey, plan: Plan): void {
  const pending: Node[] = [
    ...fields,
    ...functions.filter(isConstructor).flatMap(({ entity }) => survey.definitionOf(entity) ?? []),
  ];
  const isOwnField = (node: Node): boolean => {
    if (isExpression(node, 'subscript', 'parentheses'))
      return bare(operandsOf(node)[0].type).kind !== 'pointer' && isOwnField(operandsOf(node)[0]);
    if (isExpression(node, 'member'))
      return isExpression(operandsOf(node)[0], 'this') || (!node.syntax.isArrow && isOwnField(operandsOf(node)[0]));
    return isExpression(node, 'name') && node.entity?.kind === 'field' && node.entity.owner === record.symbol;
  };
  for (const root of pending) {
    for (const node of descendants(root)) {
      if (node.kind !== 'expression') continue;
      const method = node.callee?.owner === record.symbol ? survey.definitionOf(node.callee) : undefined;
      if (method && !pending.includes(method)) pending.push(method);
      const { parent, destination } = withParentheses(node);
      const isStored = destination
        ? destination.kind !== 'parameter' && bare(destination.type).kind === 'pointer'
        : isExpression(parent, 'assignment') && bare(parent.type).kind === 'pointer';
      const isInnerAddress = isUnary(node, '&')
        ? isOwnField(withoutParentheses(operandsOf(node)[0]))
        : bare(node.type).kind === 'array' && isOwnField(node);
      const isWholeAddress =
        isExpression(node, 'this') &&
        !isExpression(parent, 'member') &&
        (!isUnary(parent, '*') || isUnary(parent!.parent, '&'));
      const isCaptured =
        (isExpression(node, 'this') || isOwnField(node)) &&
        [...ancestorsOf(node)].some((each) => isExpression(each, 'lambda') && each.destination?.kind !== 'parameter');
      if (
        isWholeAddress ||
        (isInnerAddress && isStored && destination?.kind !== 'variable') ||
        (isInnerAddress && root.kind === 'variable') ||
        isCaptured
      )
        plan.block(
          node.range,
          'The constructor keeps an address inside the new element, which would no longer be where it is stored.',
        );
    }
  }
}

export function checkRecord(
  program: Program,
  record: RecordFacts,
  survey: Survey,
  traits: TypeTraits,
  plan: Plan,
): void {
  const { node, name, declaration } = record;
  const { report } = program;
  for (const { name: base } of node.syntax.bases)
    plan.block(base.range, `${name} has a base class, which a proxy cannot stand in for. Make the base a member.`);
  for (const member of report.members) {
    if (member.kind === 'field' && member.name === null)
      plan.block(
        member.at ?? report.at,
        'The parts of an anonymous member cannot have columns. Give the member a name.',
      );
    else if (member.kind === 'field' && member.alignBytes! < member.facts.alignBytes! && report.packBytes !== null)
      plan.block(
        member.at ?? report.at,
        `\`${member.name}\` is packed, so nothing can refer to it. Remove the packing first.`,
      );
  }
  for (const field of record.fields) checkField(field, traits, plan);
  if (record.fields.length === 0) plan.block(report.at, `${name} has no fields.`);
  if (!record.isMovable) plan.block(report.at, `${name} can be neither copied nor moved, which the container needs.`);
  for (const member of record.functions) {
    const definition = survey.definitionOf(member.entity);
    const isIdle = specialMemberOf(member) === 'destructor' && definition?.body?.children.length === 0;
    const isStated = survey.declarationsOf(member.entity).some((each) => each.kind === 'function' && stated(each));
    if (hasStorage(member, 'virtual'))
      plan.block(
        member.range,
        `\`${member.entity.name}\` is virtual, and an element in columns has no table to call it through.`,
      );
    else if (specialMemberOf(member) && !isStated && !isIdle && !declarationOf(member)?.isFriend)
      plan.block(
        member.range,
        `${name} has its own way to be copied, moved or destroyed, which needs a whole ${name}. Move that into the type of a field.`,
      );
    else if (member.entity.name === 'operator&' && member.parameters.length === 0)
      plan.block(member.range, `${name} overloads the address operator, which its proxies need.`);
  }
  const span = spanOf(withSemicolon(declaration));
  if (!span || !spanOf(node.range) || span.file.text[span.end - 1] !== ';')
    return plan.block(report.at, `${name} is defined by a macro, so there is no place beside it for the container.`);
  for (const { file, start } of program.units.flatMap(({ unit }) => unit.preprocessed.skipped)) {
    if (file.path === span.file.path && start > span.start && start < span.end)
      plan.block(
        locateOffset(file, start, 0),
        `Part of ${name} is in an inactive #if branch, which the container would not follow.`,
      );
  }
  for (const each of node.children)
    if (each.kind === 'unreadable') plan.block(each.range, `A member of ${name} cannot be read: ${each.reason}.`);
  checkConstruction(record, survey, plan);
}
