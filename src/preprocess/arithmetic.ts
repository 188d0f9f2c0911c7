// The expressions of `#if`, in `intmax_t` and `uintmax_t`. A value carries the doubt of whatever decided it, so that
// `defined(_WIN32) && MAYBE` is certainly false on Linux.
import { LIMITS } from '../base/limits';
import type { Problem } from '../base/problem';
import { LimitReached } from './limit-reached';
import type { IntegerValue } from './literals';

export interface Value extends IntegerValue {
  doubt: Problem | undefined;
}

/** An operand, or the spelling of an operator. */
export type Term = Value | string;

export class BadExpression extends Error {}

const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
);

export function truth(isTrue: boolean, doubt?: Problem): Value {
  return { value: isTrue ? 1n : 0n, isUnsigned: false, doubt };
}

function wrapped(value: bigint, isUnsigned: boolean, doubt: Problem | undefined): Value {
  return { value: isUnsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), isUnsigned, doubt };
}

function logical(left: Value, right: Value, decisive: boolean): Value {
  const deciders = [left, right].filter(({ value }) => (value !== 0n) === decisive);
  const isCertain = deciders.some(({ doubt }) => !doubt);
  return truth(deciders.length > 0 === decisive, isCertain ? undefined : (left.doubt ?? right.doubt));
}

function calculate(operator: string, a: bigint, b: bigint): bigint | boolean {
  // prettier-ignore
  switch (operator) {
    case '==': return a === b;
    case '!=': return a !== b;
    case '<': return a < b;
    case '>': return a > b;
    case '<=': return a <= b;
    case '>=': return a >= b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '&': return a & b;
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b === 0n ? 0n : a / b;
    default: return b === 0n ? 0n : a % b;
  }
}

function binary(operator: string, left: Value, right: Value, isLive: boolean): Value {
  if (operator === '&&' || operator === '||') return logical(left, right, operator === '||');
  const doubt = left.doubt ?? right.doubt;
  if (operator === '<<' || operator === '>>') {
    const count = right.value > 64n ? 64n : right.value < -64n ? -64n : right.value;
    return wrapped(operator === '<<' ? left.value << count : left.value >> count, left.isUnsigned, doubt);
  }
  if (isLive && !doubt && right.value === 0n && '/%'.includes(operator)) throw new BadExpression('it divides by zero');
  const isUnsigned = left.isUnsigned || right.isUnsigned;
  const result = isUnsigned
    ? calculate(operator, BigInt.asUintN(64, left.value), BigInt.asUintN(64, right.value))
    : calculate(operator, left.value, right.value);
  return typeof result === 'boolean' ? truth(result, doubt) : wrapped(result, isUnsigned, doubt);
}

class Evaluator {
  private at = 0;
  private depth = 0;

  constructor(private readonly terms: readonly Term[]) {}

  whole(): Value {
    const value = this.sequence(true);
    if (this.at < this.terms.length) throw new BadExpression('an operator is missing');
    return value;
  }

  private take(operator: string): boolean {
    const isNext = this.at < this.terms.length && this.terms[this.at] === operator;
    if (isNext) this.at++;
    return isNext;
  }

  private expect(operator: string): void {
    if (!this.take(operator)) throw new BadExpression(`'${operator}' is missing`);
  }

  private descend(): void {
    if (++this.depth <= LIMITS.nesting) return;
    throw new LimitReached(`This condition is nested over ${LIMITS.nesting} deep`, 'nesting');
  }

  private sequence(isLive: boolean): Value {
    let value = this.choice(isLive);
    while (this.take(',')) value = this.choice(isLive);
    return value;
  }

  private choice(isLive: boolean): Value {
    const test = this.operation(1, isLive);
    if (!this.take('?')) return test;
    this.descend();
    const first = this.sequence(isLive && test.value !== 0n);
    this.expect(':');
    const second = this.choice(isLive && test.value === 0n);
    this.depth--;
    const chosen = test.value !== 0n ? first : second;
    return wrapped(chosen.value, first.isUnsigned || second.isUnsigned, test.doubt ?? chosen.doubt);
  }

  private operation(leastPrecedence: number, isLive: boolean): Value {
    let left = this.operand(isLive);
    while (this.at < this.terms.length) {
      const operator = this.terms[this.at];
      if (typeof operator !== 'string') break;
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < leastPrecedence) break;
      this.at++;
      const isDecided = operator === (left.value === 0n ? '&&' : '||');
      left = binary(operator, left, this.operation(precedence + 1, isLive && !isDecided), isLive);
    }
    return left;
  }

  private operand(isLive: boolean): Value {
    if (this.at >= this.terms.length) throw new BadExpression('a value is missing');
    const term = this.terms[this.at++];
    if (typeof term !== 'string') return term;
    if (term.length !== 1 || !'(!+-~'.includes(term)) throw new BadExpression(`'${term.slice(0, 40)}' is not a value`);
    this.descend();
    const inner = term === '(' ? this.sequence(isLive) : this.operand(isLive);
    this.depth--;
    if (term === '(') this.expect(')');
    if (term === '(' || term === '+') return inner;
    if (term === '!') return truth(inner.value === 0n, inner.doubt);
    return wrapped(term === '-' ? -inner.value : ~inner.value, inner.isUnsigned, inner.doubt);
  }
}

export function evaluate(terms: readonly Term[]): Value {
  return new Evaluator(terms).whole();
}
