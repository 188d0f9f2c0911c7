// Concepts and `requires` clauses.
import type { TemplateHead, TokenRange } from '../syntax/ast';
import type { Expression } from '../syntax/code';
import { isTrue } from './arithmetic';
import { UNCHECKED } from './doubts';
import { evaluate } from './evaluate';
import { lookUp, oracleFor } from './lookup';
import { assume, collecting } from './memo';
import { expand } from './packs';
import { attempt, ILL_FORMED, Unresolved, unsupported } from './problems';
import { positionOf } from './ranges';
import type { Scope } from './symbols';
import { conceptOf, instanceOf, readArgument } from './templates';

/**
 * Runs a substitution. Undefined when it surely fails. It throws when the result is good only if some code is valid
 * that was not checked: a guess there could pick the wrong specialization.
 */
export function substituted<T>(scope: Scope, range: TokenRange, work: () => T | undefined): T | undefined {
  const [result, assumptions] = collecting(scope.context, () => attempt(work));
  for (const problem of assumptions) if (problem !== UNCHECKED) assume(scope.context, problem);
  if (result instanceof Unresolved) {
    if (result.problem.code === ILL_FORMED) return undefined;
    throw result;
  }
  if (result && assumptions.includes(UNCHECKED))
    unsupported(range, 'a choice that depends on whether some code is valid (SFINAE)');
  return result;
}

function holds(expression: Expression, scope: Scope): boolean {
  if (expression.kind === 'parentheses') return holds(expression.inner, scope);
  if (expression.kind === 'binary' && (expression.operator === '&&' || expression.operator === '||')) {
    const left = holds(expression.left, scope);
    return left === (expression.operator === '||') ? left : holds(expression.right, scope);
  }
  return substituted(scope, expression.range, () => isTrue(evaluate(expression, scope), expression.range)) === true;
}

export function satisfies(constraint: TokenRange, scope: Scope): boolean {
  return holds(scope.context.parser.expression(constraint, oracleFor(scope)), scope);
}

export function isConstrained(head: TemplateHead, scope: Scope): boolean {
  return head.constraint !== undefined || head.parameters.some((parameter) => conceptOf(parameter, scope));
}

/** `bound` holds the head's parameters. */
export function satisfiesHead(head: TemplateHead, bound: Scope): boolean {
  for (const parameter of head.parameters) {
    const specifier = parameter.type?.specifiers.type;
    if (specifier?.kind === 'auto' && specifier.range.end - specifier.range.start > 1)
      unsupported(parameter.range, 'a constrained `auto`');
    const found = conceptOf(parameter, bound);
    if (!found) continue;
    const own = parameter.name && lookUp(parameter.name, bound, positionOf(parameter.range));
    if (!own || own.kind !== 'argument') return unsupported(parameter.range, 'an unnamed constrained parameter');
    const rest = expand(found.name.parts.at(-1)?.templateArguments ?? [], bound).map(([range, inner]) =>
      readArgument(range, inner.context.parser.isType(range, oracleFor(inner)) ? 'type' : 'value', inner),
    );
    for (const argument of own.pack ?? (own.argument ? [own.argument] : [])) {
      const verdict = instanceOf(found.concept, [argument, ...rest], parameter.range, bound.templateDepth + 1);
      const value = verdict.kind === 'argument' && verdict.argument?.kind === 'value' && verdict.argument.value;
      if (!value || !isTrue(value, parameter.range)) return false;
    }
  }
  return !head.constraint || satisfies(head.constraint, bound);
}
