// Everything that names the record's fields by position: lists, constructors' initializers and structured bindings.
import type { RecordSymbol } from '../../semantics/symbols';
import { bare, type Type } from '../../semantics/types';
import {
  descendants,
  enclosing,
  type ExpressionNode,
  type FunctionNode,
  type Node,
  type VariableNode,
} from '../../uses/model';
import { fieldsOf, recordIn } from '../holders';
import { codeOnly } from '../names';
import { spelled } from '../source';
import { ancestorsOf, argumentsOf, isExpression, isScalar, itemsOf, methodCallOf, referent } from '../tree';
import { sortItems } from './items';
import { itemsWithPaths, updateList } from './lists';
import { itemsInDefinition } from './macro-lists';
import { updateArguments } from './parentheses';
import { placeKey, type Subject } from './subject';

const CONSTRUCTS_IN_PLACE = /^(emplace(_back|_front|_hint)?|try_emplace|make_(unique|shared|optional)|construct_at)$/;

function updateConstructor(subject: Subject, node: FunctionNode, order: readonly number[]): void {
  const initializers = node.children.filter((child) => child.kind === 'member-initializer');
  const ranks = initializers.map(({ field }) => order.indexOf(subject.indexOf(field)));
  sortItems(
    subject.plan,
    initializers.map(({ range }) => range),
    ranks,
  );
}

/** A binding takes the fields of the one class in the hierarchy that has any, unless the class acts as a tuple. */
function bindsFields(subject: Subject, record: RecordSymbol | undefined): boolean {
  if (!record) return false;
  const asTuple = new RegExp(`\\btuple_size\\s*<[\\s\\w:]*\\b${record.name}\\b`);
  if (record.name !== '' && subject.program.files.some(({ text }) => asTuple.test(codeOnly(text)))) return false;
  if (subject.isRecord(record)) return true;
  return (
    fieldsOf(subject.program, record).length === 0 && subject.basesOf(record).some((base) => bindsFields(subject, base))
  );
}

function isBindingOfRecord(subject: Subject, { entity }: VariableNode): boolean {
  const type = bare(referent(entity.type));
  return type.kind === 'record' && bindsFields(subject, type.symbol);
}

function updateBinding(subject: Subject, node: VariableNode, order: readonly number[]): void {
  const valued = subject.fields.flatMap(({ takesValue }, index) => (takesValue ? [index] : []));
  const names = node.declarator.bindings!.map(({ range }) => range);
  if (names.length !== valued.length) subject.plan.block(node.range, 'This binding does not name each field once.');
  else
    sortItems(
      subject.plan,
      names,
      valued.map((index) => order.indexOf(index)),
    );
}

function mentions(subject: Subject, type: Type, depth = 0): boolean {
  const found = bare(type);
  if (found.kind === 'pointer' || found.kind === 'reference') return mentions(subject, found.to, depth);
  if (found.kind === 'function')
    return found.signature().parameters.some((each) => mentions(subject, each.type, depth));
  const record = recordIn(found);
  if (!record || depth > 4) return false;
  const inner = (record.instance?.arguments ?? []).flatMap((each) => (each.kind === 'type' ? [each.type] : []));
  return subject.isRecord(record) || inner.some((each) => mentions(subject, each, depth + 1));
}

/** Whether the record's type comes up in the statement or declaration around a node. */
function isNearRecord(subject: Subject, node: Node): boolean {
  const around = [...ancestorsOf(node)].find(({ kind }) => kind === 'statement' || kind === 'declaration') ?? node;
  const types = [...descendants(around)].flatMap((each) =>
    each.kind === 'expression'
      ? [each.type, ...(each.destination ? [each.destination.type] : [])]
      : each.kind === 'type'
        ? [each.type]
        : [],
  );
  return types.some((type) => mentions(subject, type));
}

function hasConstructors({ record }: Subject): boolean {
  return record.children.some((member) => {
    const functions = [member, ...member.children]
      .flatMap((each) => each.children)
      .filter((each) => each.kind === 'function');
    return functions.some(
      ({ entity, declarator }) => entity.name === record.symbol.name && !declarator?.function?.definition,
    );
  });
}

function initializesWithParentheses(subject: Subject, node: Node): boolean {
  const given = argumentsOf(node).filter((each) => !isExpression(each, 'list'));
  if (given.length === 0 || given.some(({ type }) => subject.isRecord(recordIn(type)))) return false;
  const isRecord = (type: Type): boolean => bare(type).kind === 'record' && subject.isRecord(recordIn(type));
  if (node.kind === 'variable')
    return node.declarator.initializer?.style === 'parentheses' && isRecord(node.entity.type);
  if (node.kind === 'member-initializer') return given.length > 1 && isRecord(node.type);
  if (isExpression(node, 'construct')) return node.syntax.style === 'parentheses' && isRecord(node.type);
  if (isExpression(node, 'new')) return given.length > 1 && mentions(subject, node.type);
  if (!isExpression(node, 'call')) return false;
  const method = methodCallOf(node);
  const isInPlace = CONSTRUCTS_IN_PLACE.test(method?.name ?? node.libraryFunction ?? '');
  return (
    isInPlace &&
    subject.program.units[0].unit.options.standardYear >= 2020 &&
    mentions(subject, (method?.object ?? node).type)
  );
}

/** A number cannot make a whole aggregate, nor can several values make a wrapper such as `std::optional`. */
function seemsMistyped(subject: Subject, list: ExpressionNode): boolean {
  const values = itemsOf(list).map(({ value }) => value);
  const isRecord = (type: Type | undefined): boolean =>
    type !== undefined && subject.isRecord(recordIn(referent(type)));
  if (values.some(({ type, destination }) => isScalar(type) && isRecord(destination?.type))) return true;
  const library = subject.program.units[0].uses.library(list.type);
  const isWrapper = /^(optional|variant|expected|atomic|reference_wrapper)$/.test(library?.name ?? '');
  return isWrapper && values.length > 1 && library!.arguments.some(isRecord);
}

function isUntraced(subject: Subject, list: ExpressionNode): boolean {
  const items = itemsOf(list);
  if (items.length === 0 || list.callee) return false;
  if (bare(list.type).kind === 'unknown')
    return (
      items.length <= subject.fields.length &&
      !items.every(({ value }) => subject.isRecord(recordIn(value.type))) &&
      isNearRecord(subject, list)
    );
  if (seemsMistyped(subject, list)) return true;
  const isCopy = items.length === 1 && subject.isRecord(recordIn(items[0].value.type));
  return (
    subject.isRecord(recordIn(list.type)) && !isCopy && items.some(({ value }) => value.destination?.kind !== 'part')
  );
}

function blockUnknowns(subject: Subject): void {
  const { nodes, plan, program, fields, record } = subject;
  const isAggregate = !hasConstructors(subject);
  const risky = new RegExp(
    `\\bauto\\s*&*\\s*\\[|\\b${record.symbol.name || program.report.aliases[0]}\\b[^;()]*\\{[^;}]`,
  );
  for (const node of nodes) {
    if (isAggregate && isExpression(node, 'list') && isUntraced(subject, node))
      plan.block(
        node.range,
        `This list may initialize ${program.recordName} by position, but its type cannot be worked out. Write the type before it.`,
      );
    if (
      node.kind === 'variable' &&
      node.declarator.bindings?.length === fields.length &&
      bare(referent(node.entity.type)).kind === 'unknown'
    )
      plan.block(
        node.range,
        `This binding may take ${program.recordName} apart by position, but its type cannot be worked out. Use the fields' names.`,
      );
    if (node.kind === 'template' && !node.isComplete && risky.test(spelled(node.range)))
      plan.block(
        node.range,
        `This template may use ${program.recordName}'s fields by position, and not all its instances are known.`,
      );
  }
}

/** What decides a node's change, which must be the same wherever its text is compiled. */
function roleOf(subject: Subject, node: Node): string | undefined {
  if (isExpression(node, 'list')) {
    const items = itemsWithPaths(subject, node);
    return items.some(({ depth }) => depth >= 0) ? items.map(({ depth, field }) => `${depth}.${field}`).join() : '';
  }
  if (node.kind === 'variable' && node.declarator.bindings) return isBindingOfRecord(subject, node) ? 'binding' : '';
  if (initializesWithParentheses(subject, node) && !hasConstructors(subject)) return 'arguments';
  if (isExpression(node, 'call', 'construct') && enclosing(node, 'template')) return '';
  const isConstructor =
    node.kind === 'function' &&
    node.children.some((child) => child.kind === 'member-initializer' && subject.indexOf(child.field) >= 0);
  return isConstructor ? 'constructor' : undefined;
}

export function updatePositions(subject: Subject, order: readonly number[]): void {
  const { nodes, plan } = subject;
  blockUnknowns(subject);
  const roles = new Map<string, string>();
  // Inner lists first, so that their changes move with the items that hold them.
  for (const node of nodes.toReversed()) {
    const role = roleOf(subject, node);
    if (role === undefined) continue;
    const [inMacro] = (isExpression(node, 'list') && itemsInDefinition(subject.program, node)) || [];
    const key = inMacro
      ? `${inMacro.file.path}:${inMacro.start}`
      : `${node.kind} ${placeKey(node.range)} ${spelled(node.range)}`;
    const known = roles.get(key);
    roles.set(key, role);
    if (known !== undefined && known !== role)
      plan.block(
        node.range,
        `This code is used with ${subject.program.recordName} and with another type, and only one of them changes. Give each its own copy.`,
      );
    if (known !== undefined || role === '') continue;
    if (role === 'arguments') updateArguments(subject, node, order);
    else if (node.kind === 'expression') updateList(subject, node, order);
    else if (node.kind === 'variable') updateBinding(subject, node, order);
    else if (node.kind === 'function') updateConstructor(subject, node, order);
  }
}
