// Each level of brackets in an expression becomes a skeleton of its own: operands pass as `x`, prefix operators and
// casts as `*`, and calls, subscripts and members as `. x`. Tree-sitter gives the precedence and the grouping.
import { LIMITS } from '../base/limits';
import type { TokenRange } from './ast';
import type { Expression, NameOracle } from './code';
import { attempt, Fault, nestingFault, type Cursor } from './cursor';
import { readOperand, readPostfix, readPrefix, type Wrap } from './operands';
import { isInfix, Role } from './roles';
import { parseSkeleton, type Shape } from './skeleton';

/** What was lifted out of one piece of the skeleton. */
interface Lifted {
  start: number;
  end: number;
  operand?: Expression;
  wrap?: Wrap;
  operator?: string;
}

/** C lacks these. Each passes as an operator that binds just less tightly, and `joinBinary` makes up for it. */
const STAND_INS: Record<string, { piece: string; looser: string[] }> = {
  '.*': { piece: '*', looser: ['*', '/', '%'] },
  '->*': { piece: '*', looser: ['*', '/', '%'] },
  '<=>': { piece: '<', looser: ['<', '<=', '>', '>='] },
};

function span(first: TokenRange, last: TokenRange): TokenRange {
  return { tokens: first.tokens, start: first.start, end: last.end };
}

function joinBinary(operator: string, left: Expression, right: Expression): Expression {
  const range = span(left.range, right.range);
  if (left.kind === 'binary' && STAND_INS[operator]?.looser.includes(left.operator)) {
    return { ...left, right: joinBinary(operator, left.right, right), range };
  }
  return { kind: 'binary', operator, left, right, range };
}

class Lowering {
  constructor(
    readonly cursor: Cursor,
    readonly lifted: Lifted[],
  ) {}

  /** Left operands are walked in a loop, so a long sum or a long chain of calls is no deeper than a short one. */
  lower(root: Shape, depth: number): Expression {
    if (depth > LIMITS.nesting) throw nestingFault(this.lifted[root.first].start);
    const spine: Shape[] = [];
    let shape = root;
    for (; shape.type === 'binary_expression' || shape.type === 'field_expression'; shape = shape.children[0]) {
      spine.push(shape);
    }
    let result = this.lowerOther(shape, depth);
    for (const outer of spine.reverse()) {
      const [left, right] = outer.children;
      const { wrap, operator = '' } = this.lifted[left.last + 1];
      result = wrap ? wrap(result, this.rangeOf(outer)) : joinBinary(operator, result, this.lower(right, depth + 1));
    }
    return result;
  }

  private rangeOf(shape: Shape): TokenRange {
    return this.cursor.range(this.lifted[shape.first].start, this.lifted[shape.last].end);
  }

  private lowerOther(shape: Shape, depth: number): Expression {
    const { operand, wrap, start } = this.lifted[shape.first];
    if (shape.type === 'identifier' && operand) return operand;
    const range = this.rangeOf(shape);
    if (shape.type === 'assignment_expression' && wrap && shape.children[0].last === shape.first) {
      return wrap(this.lower(shape.children[1], depth + 1), range);
    }
    const [first, second, third] = shape.children.map((child) => this.lower(child, depth + 1));
    if (shape.type === 'pointer_expression' && wrap) return wrap(first, range);
    if (shape.type === 'comma_expression') return joinBinary(',', first, second);
    if (shape.type === 'conditional_expression') {
      return { kind: 'conditional', condition: first, whenTrue: third && second, whenFalse: third ?? second, range };
    }
    const { operator } = this.lifted[shape.children[0]?.last + 1] ?? {};
    if (shape.type !== 'assignment_expression' || !operator) throw new Fault('it is no expression', start);
    return { kind: 'assignment', operator, left: first, right: second, range };
  }
}

/** Reads as far as a comma, a `...` or the cursor's end. */
export function readAssignment(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  const pieces: string[] = [];
  const lifted: Lifted[] = [];
  const add = (piece: string, content: Omit<Lifted, 'start' | 'end'>): void => {
    pieces.push(piece);
    lifted.push({ start: lifted.at(-1)?.end ?? start, end: cursor.at, ...content });
  };
  let openConditionals = 0;
  for (;;) {
    for (let count = 0, isThrow = cursor.is(Role.Throw); ; count++, isThrow = cursor.is(Role.Throw)) {
      const wrap = readPrefix(cursor, oracle);
      if (!wrap) break;
      if (count > LIMITS.nesting) throw nestingFault(cursor.at - 1);
      // `throw` binds as loosely as an assignment.
      add(isThrow ? 'x =' : '*', { wrap });
    }
    add('x', { operand: readOperand(cursor, oracle) });
    for (let wrap = readPostfix(cursor, oracle); wrap; wrap = readPostfix(cursor, oracle)) add('. x', { wrap });
    const role = cursor.role();
    const isInConditional = openConditionals > 0 && (role === Role.Colon || role === Role.Comma);
    if (role !== Role.Question && !isInConditional && (!isInfix(role) || cursor.is(Role.Ellipsis, 1))) break;
    const operator = cursor.takeWord();
    if (role === Role.Question && cursor.accept(Role.Colon)) add('? :', {});
    else {
      if (role === Role.Question) openConditionals++;
      if (role === Role.Colon) openConditionals--;
      add(STAND_INS[operator]?.piece ?? operator, { operator });
    }
  }
  if (lifted.length === 1 && lifted[0].operand) return lifted[0].operand;
  if (openConditionals > 0) throw cursor.expected('`:`');
  const shape = parseSkeleton('expression', pieces);
  if (!shape) throw new Fault('its operators do not fit together', start);
  return new Lowering(cursor, lifted).lower(shape, 0);
}

/** An item of a list, which may be a pack expansion. */
export function readItem(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  const pattern = readAssignment(cursor, oracle);
  return cursor.accept(Role.Ellipsis) ? { kind: 'pack-expansion', pattern, range: cursor.since(start) } : pattern;
}

/** All that is left of the cursor, as items between commas. */
export function readItems(cursor: Cursor, oracle: NameOracle): Expression[] {
  const items: Expression[] = [];
  if (cursor.atEnd()) return items;
  do items.push(readItem(cursor, oracle));
  while (cursor.accept(Role.Comma));
  cursor.expectEnd();
  return items;
}

/** All that is left of the cursor. */
export function readExpression(cursor: Cursor, oracle: NameOracle): Expression {
  if (cursor.atEnd()) throw new Fault('it is empty', cursor.at);
  return readItems(cursor, oracle).reduce((left, right) => joinBinary(',', left, right));
}

export function unreadable(fault: Fault, range: TokenRange): Expression {
  return { kind: 'unsupported', construct: `an expression in which ${fault.reason}`, range };
}

/** It throws nothing: what cannot be read is `unsupported`. */
export function parseExpression(cursor: Cursor, oracle: NameOracle): Expression {
  return attempt(
    () => readExpression(cursor.copy().checkDepth(), oracle),
    (fault) => unreadable(fault, cursor.range()),
  );
}
