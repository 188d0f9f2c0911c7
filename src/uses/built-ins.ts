// What compilers know with no declaration: `__builtin_*` functions, and the operators that may take types.
import type { TokenRange } from '../syntax/ast';
import type { Expression } from '../syntax/code';
import { truthType } from '../semantics/arithmetic';
import { decayed, sameType, unqualified } from '../semantics/qualifiers';
import { wordAt } from '../semantics/ranges';
import { BOOL, DOUBLE, FLOAT, integerType, intType, VOID } from '../semantics/scalars';
import type { Type } from '../semantics/types';
import { standardType } from './library/classes';
import type { ExpressionNode, Node, TypeNode } from './model';
import {
  lvalue,
  type Operand,
  type Outcome,
  pointeeOf,
  pointerTo,
  prvalue,
  sizeType,
  untyped,
  valueOf,
  withConst,
} from './operands';
import type { At, Frame } from './state';
import { typeOrExpressionNodes } from './type-nodes';

type Result = (args: readonly Operand[], at: At) => Type | undefined;

const RESULTS: readonly [RegExp, Result][] = [
  [
    /^__builtin_(abort|trap|unreachable|prefetch|assume|va_start|va_end|va_copy|c23_va_start|free)$|^__assume$/,
    () => VOID,
  ],
  [
    /^__(atomic|c11_atomic)_(store|clear|thread_fence|signal_fence|init)|^__sync_(synchronize|lock_release)/,
    () => VOID,
  ],
  [/^__builtin_\w+_overflow$|^__(atomic|c11_atomic)_(compare_exchange|test_and_set)|^__sync_bool/, () => BOOL],
  [/^__(atomic|c11_atomic|sync)_/, ([first]) => first && pointeeOf(first.type) && unqualified(pointeeOf(first.type)!)],
  [/^__builtin_expect/, (_, { scope }) => integerType(scope.context.target, 'long', true)],
  [/^__builtin_(inf|nan|huge_val|fabs|sqrt)f$/, () => FLOAT],
  [/^__builtin_(inf|nan|huge_val|fabs|sqrt)$/, () => DOUBLE],
  [/^__builtin_(alloca|malloc|calloc|realloc|mem(cpy|move|set|chr)|assume_aligned)$/, () => pointerTo(VOID)],
  [/^__builtin_(strlen|object_size)$/, (_, { scope }) => sizeType(scope)],
  [/^__builtin_(bswap\d+|launder)$/, ([first]) => first && decayed(first.type)],
  [
    /^__builtin_(clz|ctz|ffs|popcount|parity|is|signbit|fpclassify|constant_p|memcmp|strcmp|abs)/,
    (_, { scope }) => intType(scope.context.target),
  ],
];

export function builtInCall(name: string, args: readonly Operand[], at: At): Outcome | undefined {
  const type = RESULTS.find(([pattern]) => pattern.test(name))?.[1](args, at);
  return type && { ...prvalue(type), libraryFunction: name.replace(/^__builtin_/, '') };
}

function typeOfNode(node: Node | undefined): Type | undefined {
  return node?.kind === 'type' ? (node.whole ?? node.type) : undefined;
}

function genericSelection(
  [control, ...associations]: TokenRange[],
  frame: Frame,
  children: Node[],
): Operand | undefined {
  const [subject] = typeOrExpressionNodes(control, frame) as (ExpressionNode | TypeNode)[];
  children.push(subject);
  let [chosen, fallback]: (Operand | undefined)[] = [];
  for (const range of associations) {
    let colon = 0;
    while (range.start + colon < range.end && wordAt(range, colon) !== ':') colon++;
    const label =
      wordAt(range) === 'default' ? [] : typeOrExpressionNodes({ ...range, end: range.start + colon }, frame);
    const [value] = typeOrExpressionNodes({ ...range, start: Math.min(range.end, range.start + colon + 1) }, frame);
    children.push(...label, value);
    const type = typeOfNode(label[0]);
    if (value.kind !== 'expression') continue;
    if (label.length === 0) fallback = value;
    else if (type && sameType(type, decayed(subject.type))) chosen = value;
  }
  return chosen ?? fallback;
}

/** Adds its operands to `children`. */
export function builtInOperation(syntax: Expression & { kind: 'builtin' }, frame: Frame, children: Node[]): Operand {
  const { name, range } = syntax;
  const unknown = untyped(range, `\`${name}\` is not supported here`);
  if (name === '_Generic') return valueOf(genericSelection(syntax.arguments, frame, children) ?? prvalue(unknown));
  children.push(...syntax.arguments.flatMap((argument) => typeOrExpressionNodes(argument, frame)));
  if (/va_arg|bit_cast|convertvector/.test(name)) return prvalue(children.map(typeOfNode).find(Boolean) ?? unknown);
  if (name === 'typeid') return lvalue(withConst(standardType('type_info', [], { scope: frame.scope, range })));
  if (name === '__uuidof') return prvalue(unknown);
  return prvalue(/^__(array_|datasizeof)/.test(name) ? sizeType(frame.scope) : truthType(frame.scope));
}
