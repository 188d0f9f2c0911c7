// Finds the code that depends on where a record's bytes lie: code that writes them out, reads them in, or looks at them
// through another type. Addresses are followed through `void *` and `char *`, in both directions.
import { qualifiedName } from '../semantics/spell-type';
import type { RecordSymbol } from '../semantics/symbols';
import { bare, type BareType, type Type } from '../semantics/types';
import { descendants, type Entity, type ExpressionNode, type Node } from '../uses/model';
import type { Plan } from './plan';
import { spelled } from './source';
import {
  argumentsOf,
  calleeOf,
  callThrough,
  innermost,
  isCondition,
  isExpression,
  isUnary,
  nameOf,
  operandsOf,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from './tree';
import { holderOf, isNullConstant, isSizeof, isWholeSize, measured, traceValues } from './values';

const IGNORES_LAYOUT =
  /^(free|realloc(array)?|qsort(_[rs])?|bsearch|(f|sn?)?printf|(pthread|thrd)_create|pthread_(exit|setspecific)|prefetch|assume_aligned|_mm_(free|prefetch)|_aligned_free|operator (new|delete))$/;
const CALLS_BACK = /^(qsort(_[rs])?|bsearch|(pthread|thrd)_create)$/;
const GIVES_FRESH_MEMORY =
  /^([mc]alloc|realloc(array)?|aligned_alloc|alloca|bsearch|mem(cpy|move|set)|assume_aligned|_mm_malloc|_aligned_malloc|pthread_getspecific|operator new)$/;
const REINTERPRETS = /^(bit_cast|as_(writable_)?bytes|start_lifetime_as)$/;

export interface ByteQuestion {
  nodes: readonly Node[];
  /** The record's layout changes, or that of something inside it. */
  changes(record: RecordSymbol): boolean;
  /** Whether code may go on seeing a record that changes as the other type, at the same address. */
  mayOverlay(record: RecordSymbol, other: Type, at: Node): boolean;
}

/** What a pointer leads to, or an array holds, behind all array bounds. */
function pointeeOf(type: Type | undefined): BareType | undefined {
  const found = type && bare(type);
  if (found?.kind === 'pointer') return bare(innermost(found.to));
  return found?.kind === 'array' ? bare(innermost(found)) : undefined;
}

function isRaw(type: BareType | undefined): boolean {
  if (type?.kind === 'enum') return type.symbol.name === 'byte';
  return type?.kind === 'void' || (type?.kind === 'integer' && type.widthBits === 8);
}

function isSame(type: Type | undefined, record: RecordSymbol): boolean {
  const found = type && bare(innermost(type));
  return found?.kind === 'record' && qualifiedName(found.symbol) === qualifiedName(record);
}

function withoutCasts(node: ExpressionNode): ExpressionNode {
  return isExpression(node, 'cast', 'parentheses') ? withoutCasts(operandsOf(node)[0]) : node;
}

function hasOffsetof(node: Node): boolean {
  return [...descendants(node)].some((each) => isExpression(each, 'offsetof'));
}

/** The type that the value is converted to. */
function convertedTypeOf(node: ExpressionNode): Type | undefined {
  const { parent } = node;
  if (isExpression(parent, 'cast') || (operatorOf(parent) === '=' && operandsOf(parent!)[1] === node))
    return (parent as ExpressionNode).type;
  return node.destination?.type;
}

function libraryNameOf(call: ExpressionNode): string {
  return isExpression(call, 'call') ? nameOf(calleeOf(call)).replace(/^__builtin_/, '') : '';
}

export function blockByteUses({ nodes, changes, mayOverlay }: ByteQuestion, plan: Plan): void {
  const values = traceValues(nodes);
  const defined = new Set(nodes.flatMap((node) => (node.kind === 'function' && node.body ? [node.entity.key] : [])));
  const callbacks = nodes.flatMap((node) =>
    node.kind === 'expression' && node.entity?.kind === 'function' && !callThrough(node) ? [node.entity] : [],
  );
  const seen = new Set<string>();
  const isNew = (way: string, holder: Entity, record: RecordSymbol): boolean =>
    seen.size < seen.add(`${way} ${holder.key} ${qualifiedName(record)}`).size;
  const changing = (type: Type | undefined): RecordSymbol | undefined => {
    const found = type && bare(innermost(type));
    return found?.kind === 'record' && changes(found.symbol) ? found.symbol : undefined;
  };
  const block = (node: Node, record: RecordSymbol, what: string): void =>
    plan.block(
      node.range,
      `The bytes of ${qualifiedName(record)} ${what}, and they would no longer lie as they do now.`,
    );

  function followHolder(holder: Entity | undefined, record: RecordSymbol): void {
    if (holder && isNew('to', holder, record)) for (const use of values.usesOf(holder.key)) follow(use, record, false);
  }

  function followCallbacks(given: readonly ExpressionNode[], record: RecordSymbol): void {
    for (const argument of given.filter(({ type }) => bare(pointeeOf(type) ?? type).kind === 'function')) {
      const named = [...descendants(argument)].flatMap((each) =>
        each.kind === 'expression' ? (each.entity ?? []) : [],
      );
      const isKnown = named.every(({ kind }) => kind === 'function');
      for (const { parameters = [] } of isKnown ? named : callbacks)
        for (const parameter of parameters)
          if (pointeeOf(parameter.type)?.kind === 'void') followHolder(parameter, record);
    }
  }

  /** An `offsetof`, or a variable or a table's field that holds nothing else. It follows its field to any place. */
  function isFieldOffset(node: ExpressionNode, visited: readonly string[] = []): boolean {
    if (hasOffsetof(node)) return true;
    const inner = withoutCasts(node);
    const key = (isExpression(inner, 'subscript') ? operandsOf(inner)[0] : inner).entity?.key;
    if (key === undefined || visited.includes(key)) return false;
    const sources = values.sourcesOf(key).filter((source) => !isNullConstant(source));
    const isStepped = values.usesOf(key).some(({ parent }) => /^(\+\+|--|[+-]=)$/.test(operatorOf(parent)));
    return !isStepped && sources.length > 0 && sources.every((source) => isFieldOffset(source, [...visited, key]));
  }

  /** Whether untyped memory is surely fresh or a record's own, as in a generic container, and no one else's buffer. */
  function holdsOnly(address: ExpressionNode, record: RecordSymbol, visited: readonly string[] = []): boolean {
    const node = withoutCasts(address);
    if (isNullConstant(node) || isSame(pointeeOf(node.type), record) || /^([mc]|re)alloc$/.test(libraryNameOf(node)))
      return true;
    if (operatorOf(node) === '+') return holdsOnly(operandsOf(node)[0], record, visited);
    const key = bare(node.type).kind === 'pointer' ? (node.callee ?? node.entity)?.key : undefined;
    if (key === undefined || visited.includes(key)) return key !== undefined;
    const sources = values.sourcesOf(key);
    return sources.length > 0 && sources.every((source) => holdsOnly(source, record, [...visited, key]));
  }

  function followArgument(node: ExpressionNode, call: ExpressionNode, record: RecordSymbol): void {
    const given = argumentsOf(call);
    const position = given.indexOf(node);
    if (call.callee && defined.has(call.callee.key)) return followHolder(holderOf(node), record);
    const target = isExpression(call, 'call') ? calleeOf(call) : undefined;
    if (target && bare(target.type).kind === 'pointer')
      return callbacks.forEach((callback) => followHolder(callback.parameters?.[position], record));
    const name = libraryNameOf(call);
    if (CALLS_BACK.test(name)) followCallbacks(given, record);
    if (IGNORES_LAYOUT.test(name)) return;
    const isWhole = isWholeSize(given.at(-1)!, (type) => isSame(type, record), values);
    const isBetweenEquals = given.slice(0, 2).every((each) => isSame(pointeeOf(withoutCasts(each).type), record));
    const isEquality = isCondition(call) || /^[=!]=$/.test(operatorOf(withParentheses(call).parent));
    if (isWhole && /^(memset|(explicit_)?bzero)$/.test(name)) return;
    if (isWhole && isBetweenEquals && (/^mem(cpy|move)$/.test(name) || (name === 'memcmp' && isEquality))) return;
    const other = given[1 - position];
    if (isWhole && /^mem(cpy|move)$/.test(name) && other && holdsOnly(other, record))
      return traceBack(other, record, call);
    block(call, record, `are handed to \`${name || spelled(call.range)}\``);
  }

  /** `node` holds the record's address, under its own type if `isDirect`, and else as raw memory. */
  function follow(address: ExpressionNode, record: RecordSymbol, isDirect: boolean): void {
    const node = withParentheses(address);
    const { parent } = node;
    const converted = convertedTypeOf(node);
    const pointee = pointeeOf(converted);
    const isArgument = isExpression(parent, 'call') && calleeOf(parent) !== withoutParentheses(node);
    if (pointee && !isRaw(pointee)) {
      if (isSame(pointee, record) || pointee.kind === 'unknown' || mayOverlay(record, pointee, node)) return;
      return block(node, record, 'are looked at as another type');
    }
    if (isDirect && !pointee) {
      const isUndeclared =
        isArgument && !converted && !parent.libraryFunction && isExpression(calleeOf(parent), 'name');
      return isUndeclared && !parent.callee ? followArgument(node, parent, record) : undefined;
    }
    if (isArgument) return followArgument(node, parent, record);
    if (converted && !isExpression(parent, 'cast')) return followHolder(holderOf(node), record);
    if (parent?.kind !== 'expression') return;
    const isRead = isExpression(parent, 'subscript') || isUnary(parent, '*');
    if (isRead && isRaw(pointeeOf(node.type))) return block(parent, record, 'are used one by one');
    if (isExpression(parent, 'binary') && operandsOf(parent).some((each) => isFieldOffset(each))) return;
    if (pointeeOf(parent.type) && !isExpression(parent, 'new')) follow(parent, record, false);
  }

  /** `address` becomes a pointer to the record. */
  function traceBack(address: ExpressionNode, record: RecordSymbol, at: Node): void {
    const node = withoutCasts(address);
    const pointee = pointeeOf(node.type);
    if (isNullConstant(node) || isSame(pointee, record) || bare(node.type).kind === 'unknown') return;
    if (isExpression(node, 'binary') && hasOffsetof(node)) return;
    if (isExpression(node, 'binary', 'conditional', 'assignment', 'update')) {
      const addresses = operandsOf(node).filter((each) => pointeeOf(each.type));
      if (addresses.length > 0) return addresses.forEach((each) => traceBack(each, record, at));
    }
    if (pointee && !isRaw(pointee)) {
      if (!mayOverlay(record, pointee, at)) block(at, record, 'are laid over another type');
      return;
    }
    const isAllocation = argumentsOf(node).some((each) =>
      [...descendants(each)].some((part) => isSizeof(part) && isSame(measured(part), record)),
    );
    const name = libraryNameOf(node);
    if (GIVES_FRESH_MEMORY.test(name) || (name !== '' && isAllocation && !/map|read|load|recv/i.test(name))) return;
    let whole = node;
    while (isExpression(whole, 'subscript') || isUnary(whole, '*')) whole = withoutParentheses(operandsOf(whole)[0]);
    const holder = isExpression(whole, 'call') ? whole.callee : whole.entity;
    const isTraceable = holder && (holder.kind !== 'function' || defined.has(holder.key));
    if (!isTraceable || bare(node.type).kind === 'array') return block(at, record, 'are laid over other memory');
    if (!isNew('from', holder, record)) return;
    for (const source of values.sourcesOf(holder.key)) traceBack(source, record, at);
    followHolder(holder, record);
  }

  for (const node of nodes) {
    if (node.kind !== 'expression') continue;
    const own = changing(pointeeOf(node.type));
    if (own && !isExpression(node.parent, 'parentheses')) follow(node, own, true);
    const wanted = changing(pointeeOf(convertedTypeOf(node)));
    if (wanted && !isExpression(node, 'list')) traceBack(node, wanted, node);

    const isPun =
      REINTERPRETS.test(node.libraryFunction ?? '') ||
      (isExpression(node, 'cast') && node.category === 'lvalue' && /^(c|reinterpret_cast)$/.test(node.syntax.style));
    const sides = isPun ? [node, ...argumentsOf(node)].map(({ type }) => type) : [];
    const punned = sides.map((type) => changing(type) ?? changingArgument(type, changing)).find(Boolean);
    if (punned && !sides.every((type) => isSame(type, punned))) block(node, punned, 'are looked at as another type');
  }
}

/** The element of a `std::span` and its kin. */
function changingArgument(type: Type, changing: (type: Type) => RecordSymbol | undefined): RecordSymbol | undefined {
  const found = bare(type);
  const [first] = found.kind === 'record' ? (found.symbol.instance?.arguments ?? []) : [];
  return first?.kind === 'type' ? changing(first.type) : undefined;
}
