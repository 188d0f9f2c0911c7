// The functions of the C library whose work can be done a column at a time, and the user's thin wrappers of them.
import { descendants, type ExpressionNode, type FunctionNode, type Node } from '../../uses/model';
import {
  argumentsOf,
  calleeOf,
  isCondition,
  isExpression,
  nameOf,
  operandsOf,
  operatorOf,
  withoutParentheses,
} from '../tree';
import { isSizeof } from '../values';
import { isVoidPointer } from './shapes';

export type Operation = 'malloc' | 'calloc' | 'realloc' | 'free' | 'memset' | 'memmove' | 'qsort' | 'bsearch';

export interface LibraryCall {
  operation: Operation;
  /** The name of a function such as `xmalloc`, which only adds a check. */
  wrapper?: string;
  /** What `aligned_alloc`, which counts as `malloc`, asks for. */
  alignBytes?: number;
}

const OPERATIONS = new Map<string, [Operation, argumentCount: number]>([
  ['malloc', ['malloc', 1]],
  ['aligned_alloc', ['malloc', 2]],
  ['calloc', ['calloc', 2]],
  ['realloc', ['realloc', 2]],
  ['free', ['free', 1]],
  ['memset', ['memset', 3]],
  ['memcpy', ['memmove', 3]],
  ['memmove', ['memmove', 3]],
  ['qsort', ['qsort', 4]],
  ['bsearch', ['bsearch', 5]],
]);

/** The arguments of an allocation whose product is its size. */
export function sizesOf(call: ExpressionNode, operation: Operation): ExpressionNode[] {
  return argumentsOf(call).slice(operation === 'calloc' ? -2 : -1);
}

/** Undefined unless the alignment is a plain number, or the record's own, which the columns have anyway. */
function alignedAllocation(alignment: ExpressionNode): LibraryCall | undefined {
  const node = withoutParentheses(alignment);
  if (isExpression(node, 'type-query') && !isSizeof(node)) return { operation: 'malloc' };
  const alignBytes = isExpression(node, 'number') ? Number(node.syntax.text.replace(/[ul]+$/i, '')) : NaN;
  return Number.isInteger(Math.log2(alignBytes)) ? { operation: 'malloc', alignBytes } : undefined;
}

function standardOperationOf(node: Node): Operation | undefined {
  if (!isExpression(node, 'call')) return undefined;
  const callee = calleeOf(node);
  const isOwn = callee.entity?.declarations.some((each) => each.kind !== 'function' || each.body);
  const [operation, count] = OPERATIONS.get(nameOf(callee).replace(/^__builtin_/, '')) ?? [];
  return isExpression(callee, 'name') && !isOwn && argumentsOf(node).length === count ? operation : undefined;
}

/** It hands its parameters to one allocator, returns what that gives, and neither keeps nor counts anything. */
function wrappedOperationOf({ body, parameters, returns }: FunctionNode): Operation | undefined {
  if (!body || !isVoidPointer(returns)) return undefined;
  const inside = [...descendants(body)].filter((node) => node.kind === 'expression');
  const [call, ...otherCalls] = inside.filter(standardOperationOf);
  const operation = call && standardOperationOf(call);
  if (!operation?.endsWith('alloc') || otherCalls.length > 0 || /aligned/.test(nameOf(operandsOf(call)[0])))
    return undefined;
  const given = argumentsOf(call);
  const passesOn = given.every((argument, index) =>
    [...descendants(argument)].some((node) => node.kind === 'expression' && node.entity === parameters[index]?.entity),
  );
  const assignments = inside.filter((node) => isExpression(node, 'assignment', 'update'));
  const block = call.destination?.kind === 'variable' ? call.destination.entity : argumentsOf(call.parent!)[0]?.entity;
  const isOnlyTestedOrReturned = (node: ExpressionNode): boolean =>
    isCondition(node) || /^[=!]?=$/.test(operatorOf(node.parent)) || node.destination?.kind === 'return';
  const isTransparent =
    assignments.every((node) => node === call.parent) &&
    !block?.isStatic &&
    inside.every((node) => !block || node.entity !== block || node.parent === call || isOnlyTestedOrReturned(node)) &&
    inside.every(
      (node) => node.destination?.kind !== 'return' || node === call || withoutParentheses(node).entity === block,
    );
  return passesOn && isTransparent && given.length === parameters.length ? operation : undefined;
}

export class LibraryCalls {
  private readonly wrappers = new Map<string, Operation | undefined>();

  constructor(nodes: readonly Node[]) {
    for (const node of nodes)
      if (node.kind === 'function' && node.body) this.wrappers.set(node.entity.key, wrappedOperationOf(node));
  }

  of(node: Node | undefined): LibraryCall | undefined {
    if (!isExpression(node, 'call')) return undefined;
    const standard = standardOperationOf(node);
    if (standard === 'malloc' && argumentsOf(node).length === 2) return alignedAllocation(argumentsOf(node)[0]);
    if (standard) return { operation: standard };
    const operation = node.callee && this.wrappers.get(node.callee.key);
    return operation && { operation, wrapper: node.callee!.name };
  }
}
