// A type with a value category, and small questions about both.
import type { TokenRange } from '../syntax/ast';
import { UNCHECKED } from '../semantics/doubts';
import { collecting } from '../semantics/memo';
import { attempt, excerpt, problemAt, Unresolved } from '../semantics/problems';
import { assumedType, cvOf, decayed, qualified, referenceTo, sameType, unqualified } from '../semantics/qualifiers';
import { namedInteger } from '../semantics/scalars';
import type { RecordSymbol, Scope } from '../semantics/symbols';
import { bare, type FunctionType, type Type } from '../semantics/types';
import type { ExpressionNode, Node, UnreadableNode } from './model';
import { withoutParentheses } from './tree';

/** An expression's node, or a value that the library or the language passes with no expression for it. */
export type Operand = Pick<ExpressionNode, 'type' | 'category'>;

/** What typing an expression finds out. */
export type Outcome = Operand & Pick<ExpressionNode, 'entity' | 'callee' | 'libraryFunction' | 'callbacks'>;

export function isNode(operand: Operand): operand is ExpressionNode {
  return 'syntax' in operand;
}

export function isList(operand: Operand): operand is ExpressionNode & { syntax: { kind: 'list' } } {
  return isNode(operand) && operand.syntax.kind === 'list';
}

export function unwrapped(operand: Operand): Operand {
  return isNode(operand) ? withoutParentheses(operand) : operand;
}

export function prvalue(type: Type): Operand {
  return { type, category: 'prvalue' };
}

export function lvalue(type: Type): Operand {
  const found = bare(type);
  return { type: found.kind === 'reference' ? found.to : type, category: 'lvalue' };
}

/** The same value, with no trace of the expression that gave it. */
export function valueOf({ type, category }: Operand): Operand {
  return { type, category };
}

/** What a call or a cast gives, from its declared type. */
export function resultOf(declared: Type): Operand {
  const found = bare(declared);
  if (found.kind !== 'reference') return prvalue(declared);
  return { type: found.to, category: found.isRvalue ? 'xvalue' : 'lvalue' };
}

/** The inverse of `resultOf`. */
export function typeOfResult({ type, category }: Operand): Type {
  return category === 'prvalue' ? type : referenceTo(type, category === 'xvalue');
}

/** `cause` is a clause. Most of these are soon replaced, so the place is found only when it is asked for. */
export function untyped(range: TokenRange, cause: string): Type {
  return {
    kind: 'unknown',
    name: '?',
    get problem() {
      return problemAt(range, 'untyped', `The type of \`${excerpt(range)}\` is not known: ${cause}.`);
    },
  };
}

export function orUnknown(resolve: () => Type): Type {
  const type = attempt(resolve);
  return type instanceof Unresolved ? { kind: 'unknown', name: '?', problem: type.problem } : type;
}

/** The type, which keeps the assumptions that it rests on. */
export function resolved(scope: Scope, resolve: () => Type): Type {
  const [type, assumptions] = collecting(scope.context, () => orUnknown(resolve));
  return assumedType(
    type,
    assumptions.filter((problem) => problem.severity === 'assumed' && problem !== UNCHECKED),
  );
}

/** The result of `work`, or undefined where the code cannot be resolved. */
export function optional<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof Unresolved ? undefined : result;
}

export function isUnknown(type: Type): boolean {
  return bare(type).kind === 'unknown';
}

export function isConst(type: Type): boolean {
  return cvOf(type).isConst;
}

export function withConst(type: Type, add = true): Type {
  return add && !isConst(type) ? qualified(type, { isConst: true, isVolatile: false }) : type;
}

export function isSameUnqualified(a: Type, b: Type): boolean {
  return sameType(unqualified(a), unqualified(b));
}

export function recordOf(type: Type): RecordSymbol | undefined {
  const found = bare(type);
  return found.kind === 'record' ? found.symbol : undefined;
}

export function recordType(symbol: RecordSymbol): Type {
  return { kind: 'record', symbol };
}

export function pointerTo(to: Type): Type {
  return { kind: 'pointer', to };
}

/** What a pointer points to, or an array's element with its `const`. */
export function pointeeOf(type: Type): Type | undefined {
  const found = bare(type);
  if (found.kind === 'atomic') return pointeeOf(found.of);
  const pointer = found.kind === 'array' ? bare(decayed(type)) : found;
  return pointer.kind === 'pointer' ? pointer.to : undefined;
}

export function isArithmetic(type: Type): boolean {
  return ['integer', 'float', 'enum'].includes(bare(type).kind);
}

export function sizeType({ context: { target } }: Scope): Type {
  return namedInteger(target, target.sizeType);
}

export function differenceType({ context: { target } }: Scope): Type {
  return namedInteger(target, { ...target.sizeType, signed: true });
}

export function functionType(returns: Type, types: readonly Type[], isVariadic = false, qualifiers = ''): FunctionType {
  const signature = { parameters: types.map((type) => ({ type })), isVariadic };
  return { kind: 'function', returns, qualifiers, signature: () => signature };
}

/** The fields that every node starts with. */
export function branch(range: TokenRange, children: Node[] = []): Pick<Node, 'range' | 'parent' | 'children'> {
  return { range, parent: undefined, children };
}

export function unreadableNode(range: TokenRange, reason: string): UnreadableNode {
  return { kind: 'unreadable', ...branch(range), reason };
}

/** A declaration that cannot be resolved, or that nests too deeply for the stack, spoils only itself. */
export function guarded(range: TokenRange, build: () => Node): Node {
  try {
    return build();
  } catch (error) {
    if (error instanceof Unresolved) return unreadableNode(range, error.problem.message.replace(/\.$/, ''));
    if (error instanceof RangeError) return unreadableNode(range, 'it nests too deeply');
    throw error;
  }
}
