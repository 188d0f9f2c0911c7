// The types that declarations give, with `decltype`, `auto` and variable bounds, which need the full typer.
import type { Declarator, SimpleDeclaration, Specifiers, TokenRange } from '../syntax/ast';
import { deduceAuto } from '../semantics/deduce';
import { evaluateInteger } from '../semantics/evaluate';
import { oracleFor } from '../semantics/lookup';
import { cvOf, qualified, withCv } from '../semantics/qualifiers';
import { wordAt } from '../semantics/ranges';
import { resolveDeclarator, resolveSpecifiers, resolveTypeRange } from '../semantics/resolve-type';
import type { Scope } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import { expressionIn } from './expressions';
import { isNode, isUnknown, type Operand, optional, orUnknown, resolved, typeOfResult } from './operands';
import type { Frame } from './state';

export interface Written {
  specifiers: Specifiers;
  declarator: Declarator;
}

export function isAuto({ type }: Specifiers): boolean {
  return type.kind === 'auto';
}

/** What `decltype` gives. */
export function declaredTypeOf(operand: Operand): Type {
  const isName = isNode(operand) && (operand.syntax.kind === 'name' || operand.syntax.kind === 'member');
  return isName && operand.entity ? operand.entity.type : typeOfResult(operand);
}

/** The type before any declarator. */
export function specifierType(specifiers: Specifiers, frame: Frame, declaration?: SimpleDeclaration): Type {
  const { scope } = frame;
  const { type } = specifiers;
  const isQuery =
    type.kind === 'decltype' ||
    (type.kind === 'typeof' && !scope.context.parser.isType(type.operand, oracleFor(scope)));
  if (!isQuery) return resolved(scope, () => resolveSpecifiers(specifiers, scope, declaration));
  const operand = expressionIn(type.operand, frame);
  return qualified(type.kind === 'decltype' ? declaredTypeOf(operand) : operand.type, specifiers);
}

/** An array of variable length has no count. */
export function declaredType({ specifiers, declarator }: Written, frame: Frame, declaration?: SimpleDeclaration): Type {
  const { scope } = frame;
  const derivations = declarator.derivations.map((step) => {
    const isVariable =
      step.kind === 'array' && step.bound && optional(() => evaluateInteger(step.bound!, scope)) === undefined;
    return isVariable ? { kind: 'array' as const } : step;
  });
  const base = (): Type => specifierType(specifiers, frame, declaration);
  return resolved(scope, () => resolveDeclarator(specifiers, { ...declarator, derivations }, scope, declaration, base));
}

export function typeIn(range: TokenRange, frame: Frame): Type {
  const written = frame.scope.context.parser.typeName(range);
  return written ? declaredType(written, frame) : resolveTypeRange(range, frame.scope);
}

export function deducedType({ specifiers, declarator }: Written, value: Operand, scope: Scope): Type {
  if (wordAt(specifiers.type.range) === 'decltype') return declaredTypeOf(value);
  if (isUnknown(value.type)) return value.type;
  const argument = { type: value.type, isLvalue: value.category === 'lvalue' };
  return orUnknown(() => deduceAuto(specifiers, declarator, argument, scope));
}

/** What `auto` itself stands for in a deduced type. */
export function placeholderIn(type: Type, { specifiers, declarator }: Written): Type {
  for (const step of declarator.derivations) {
    const found = bare(type);
    if (step.kind !== 'function' && 'to' in found) type = found.to;
  }
  return specifiers.isConst ? withCv(type, { ...cvOf(type), isConst: false }) : type;
}
