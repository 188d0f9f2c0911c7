// A lambda must keep what it had: a copy of the element, or a way to reach it that outlives the proxy variable.
import { type Capture, descendants, enclosing, type ExpressionNode, type FunctionNode } from '../../uses/model';
import { spelled, subrange } from '../source';
import { callThrough, type ExpressionOf, functionsOf, isExpression, withParentheses } from '../tree';
import type { Conversion } from './conversion';
import { isInCarriedMethod, isOnProxy, isProxyEntity, isSelf } from './flow';
import { isAlgorithm } from './library';

/** Whether the lambda is only ever called, there or by an algorithm. */
function staysLocal(c: Conversion, lambda: ExpressionNode, seen = new Set<string>()): boolean {
  const { parent, destination } = withParentheses(lambda);
  if (callThrough(lambda) || (isExpression(parent, 'call') && isAlgorithm(parent.libraryFunction ?? ''))) return true;
  const holder = destination?.kind === 'variable' || destination?.kind === 'parameter' ? destination.entity : undefined;
  if (!holder?.declarations.length || holder.isStatic || holder.kind === 'field') return false;
  if (seen.has(holder.key)) return true;
  seen.add(holder.key);
  const isCaptured = (use: ExpressionNode): boolean =>
    enclosing(use, 'function')?.captures?.some(({ entity }) => entity === holder) ?? false;
  return c.facts.survey.usesOf(holder).every((use) => !isCaptured(use) && staysLocal(c, use, seen));
}

function usesSelf(c: Conversion, { body }: FunctionNode): boolean {
  return [...descendants(body!)].some(
    (node) => node.kind === 'expression' && (isSelf(c, node) || (isExpression(node, 'name') && isOnProxy(c, node))),
  );
}

export function rewriteCaptures(c: Conversion, lambda: ExpressionOf<'lambda'>): void {
  const functions = functionsOf(lambda);
  const { captures: written } = lambda.syntax;
  const isLocal = (): boolean => staysLocal(c, lambda);
  if (
    isInCarriedMethod(c, lambda) &&
    functions.some((each) => usesSelf(c, each)) &&
    (/\*\s*this/.test(spelled(written)) || !isLocal())
  )
    c.block(
      lambda,
      'The lambda keeps `this`, which will be a proxy that does not outlive the call. Capture the fields that it needs.',
    );

  const captures = new Map<string, Capture>(
    functions.flatMap((each) => each.captures ?? []).map((each) => [each.entity.key, each]),
  );
  const added: string[] = [];
  for (const { entity, byReference, range } of captures.values()) {
    if (!isProxyEntity(c, entity, lambda) || (byReference && isLocal())) continue;
    const text = byReference ? entity.name : `${entity.name} = ${c.name('value', lambda)}(${entity.name})`;
    c.claim(lambda, text);
    if (range) c.plan.replace(range, text);
    else added.push(text);
  }
  if (added.length > 0) c.plan.wrap(subrange(written, written.end), `, ${added.join(', ')}`, '');
}
