// Operators that the user has overloaded for an enum or a class, as with flag types.
import type { TokenRange } from '../syntax/ast';
import { convert } from './arithmetic';
import { runFunction } from './constexpr-calls';
import { lookUp } from './lookup';
import { exactOverload } from './overloads';
import { positionOf } from './ranges';
import type { Scope, Value } from './symbols';
import { bare } from './types';

/** Undefined where the built-in operator applies. */
export function overloadedOperator(
  operator: string,
  operands: readonly Value[],
  scope: Scope,
  range: TokenRange,
): Value | undefined {
  if (!scope.context.isCxx) return undefined;
  const homes = operands.flatMap(({ type }) => {
    const inner = bare(type);
    return inner.kind === 'enum' || inner.kind === 'record' ? [inner.symbol.scope] : [];
  });
  const part = { text: `operator${operator}`, range };
  for (const from of homes.length > 0 ? [scope, ...homes] : []) {
    const symbol = lookUp(part.text, from, scope.templateDepth > 0 ? Infinity : positionOf(range));
    const list = operands.map(({ type }) => ({ type, isLvalue: false }));
    const candidate = symbol?.kind === 'function' && !symbol.scope.record && exactOverload(symbol, part, list, scope);
    if (candidate)
      return runFunction(
        candidate,
        operands.map((value, index) => convert(value, candidate.parameters[index].type, scope, range)),
        range,
      );
  }
  return undefined;
}
