// Concepts and `requires` clauses.
import type { Name, TemplateHead, TokenRange } from '../syntax/ast';
import type { Expression, Requirement, Requirements } from '../syntax/code';
import { isTrue } from './arithmetic';
import { UNCHECKED } from './doubts';
import { evaluate } from './evaluate';
import { declaredTypeOf } from './expression-type';
import { lookUp, lookUpName, oracleFor } from './lookup';
import { assume, collecting } from './memo';
import { attempt, ILL_FORMED, Unresolved, unsupported } from './problems';
import { positionOf } from './ranges';
import { parameterType, resolveTypeName } from './resolve-type';
import { bind, innerScope } from './scopes';
import type { Scope, TemplateArgument, TemplateSymbol } from './symbols';
import { argumentsFor, conceptOf, instanceOf, readArgument, requireFormed, typeArgument } from './templates';
import { bare } from './types';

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
  // Boxed, since `false` too must not rest on unchecked code.
  const verdict = substituted(scope, expression.range, () => [isTrue(evaluate(expression, scope), expression.range)]);
  return verdict?.[0] === true;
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
    const list = own.pack ?? (own.argument ? [own.argument] : []);
    if (!list.every((argument) => models(argument, found.concept, found.name, bound))) return false;
  }
  return !head.constraint || satisfies(head.constraint, bound);
}

/** Whether the concept holds with `first` put before the arguments that its name is written with. */
function models(first: TemplateArgument, concept: TemplateSymbol, name: Name, scope: Scope): boolean {
  const rest = argumentsFor(concept, name.parts.at(-1)?.templateArguments ?? [], scope, 1);
  const verdict = instanceOf(concept, [first, ...rest], name.range, scope.templateDepth + 1);
  return (
    verdict.kind === 'argument' && verdict.argument?.kind === 'value' && isTrue(verdict.argument.value, name.range)
  );
}

function meets({ kind, range, isNoexcept, result }: Requirement, scope: Scope): boolean {
  const { parser } = scope.context;
  if (kind === 'nested') return satisfies(range, scope);
  if (kind === 'type') return readArgument(range, 'type', scope).kind === 'type';
  if (isNoexcept) assume(scope.context, UNCHECKED);
  const type = declaredTypeOf({ kind: 'parentheses', inner: parser.expression(range, oracleFor(scope)), range }, scope);
  if (!result) return true;
  const name = parser.name(result);
  const concept = name && lookUpName(name, scope, 'any', true);
  return concept?.kind === 'template'
    ? models(typeArgument(type), concept, name as Name, scope)
    : unsupported(result, 'this concept');
}

export function meetsRequirements({ parameters, list }: Requirements, outer: Scope, range: TokenRange): boolean {
  const scope = innerScope(outer, 'template');
  const check = (): boolean => {
    for (const parameter of (parameters && scope.context.parser.parameters(parameters)?.parameters) ?? []) {
      const { name, isPack } = parameter.declarator;
      if (isPack) unsupported(range, 'a pack of parameters in a `requires` expression');
      const type = resolveTypeName(parameter, scope);
      requireFormed(type, range);
      if (bare(type).kind === 'void') return false;
      if (name) bind(scope, name.parts[0].text, { kind: 'local', type: parameterType(type) });
    }
    return list.every((requirement) => meets(requirement, scope));
  };
  return substituted(scope, range, check) === true;
}
