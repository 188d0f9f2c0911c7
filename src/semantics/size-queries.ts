// `sizeof` and `alignof`.
import type { TokenRange } from '../syntax/ast';
import type { Expression } from '../syntax/code';
import { fits } from './arithmetic';
import { requestedAlignment } from './attributes';
import { requireName } from './evaluate';
import { objectTypeOf, typeOf } from './expression-type';
import { fail, ILL_FORMED } from './problems';
import { fieldAlignment, findField } from './record-layout';
import { attributesOf } from './declared-attributes';
import { resolveTypeRange } from './resolve-type';
import { integerType, namedInteger } from './scalars';
import type { Scope, Value } from './symbols';
import { requireFormed } from './templates';
import { layoutOfType, preferredAlignment } from './type-layout';
import { bare } from './types';

export function sizeValue(bytes: number, { context: { target } }: Scope, range: TokenRange): Value {
  const sizeType = namedInteger(target, target.sizeType);
  if (!Number.isSafeInteger(bytes) || bytes > target.maxObjectBytes || !fits(BigInt(bytes), sizeType)) {
    fail(range, 'too-large', `This size is too large for ${target.id}. Make the array smaller.`);
  }
  const [value, byte] = [BigInt(bytes), integerType(target, 'char', false)];
  return { kind: 'integer', value, type: target.sizeofHasSmallestType && fits(value, byte) ? byte : sizeType };
}

/** A variable or a member has the alignment of its declaration, which can differ from its type's. */
function declaredAlignment(operand: Expression, scope: Scope): number | null {
  if (operand.kind === 'parentheses') return declaredAlignment(operand.inner, scope);
  if (operand.kind === 'name') {
    const symbol = requireName(operand.name, scope);
    const site = symbol.kind === 'variable' && symbol.sites[0];
    return site ? requestedAlignment(attributesOf(site), site.scope) : null;
  }
  if (operand.kind !== 'member') return null;
  const { record } = layoutOfType(objectTypeOf(operand, scope), scope, operand.range);
  const found = record && findField(record, operand.name.parts[operand.name.parts.length - 1].text, scope.context);
  return found?.input ? fieldAlignment(found.input, found.offsetBits, found.layout, scope) : null;
}

export function queriedSize(query: Extract<Expression, { kind: 'type-query' | 'value-query' }>, scope: Scope): number {
  const { operator, range } = query;
  const type = query.kind === 'type-query' ? resolveTypeRange(query.type, scope) : typeOf(query.operand, scope);
  const { kind } = bare(type);
  // A GNU extension.
  if ((kind === 'void' || kind === 'function') && !scope.context.isCxx && operator === 'sizeof') return 1;
  if (scope.templateDepth > 0) requireFormed(type, range);
  const layout = layoutOfType(type, scope, range, 'referent');
  if (operator === 'sizeof')
    return layout.isFlexible
      ? fail(range, ILL_FORMED, 'An array with no bound has no size. Give the bound.')
      : layout.sizeBytes;
  if (query.kind === 'value-query') return declaredAlignment(query.operand, scope) ?? preferredAlignment(layout, scope);
  return operator === 'alignof' ? layout.alignBytes : preferredAlignment(layout, scope);
}
