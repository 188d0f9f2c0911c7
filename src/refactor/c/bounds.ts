// The bounds of the record's arrays, as text that can be used again.
import type { TokenRange } from '../../syntax/ast';
import {
  descendants,
  enclosing,
  type Entity,
  type ExpressionNode,
  type Node,
  type VariableNode,
} from '../../uses/model';
import { spelled, textOf } from '../source';
import { isExpression, isUnary, operandsOf, specifierOf, withParentheses } from '../tree';
import type { Conversion } from './conversion';

export interface Bound {
  range: TokenRange;
  /** The variable or typedef that it is written in. */
  owner: Node;
}

/** In parentheses, unless it is one operand already. */
export function tight(text: string): string {
  let flat = text;
  for (let before = ''; before !== flat;) [before, flat] = [flat, flat.replace(/\([^()]*\)|\[[^[\]]*\]/g, '@')];
  return /^(\w+|@)(@|\.\w+|->\w+|\+\+|--)*$/.test(flat) ? text : `(${text})`;
}

/** Those of the arrays directly above the record, outermost first, through typedefs too. `[]` has none. */
export function boundsOf(conversion: Conversion, node: Node): (Bound | undefined)[] {
  if (node.kind !== 'variable' && node.kind !== 'alias') return [];
  const { derivations } = node.declarator;
  const pointerAt = derivations.findIndex(({ kind }) => kind !== 'array');
  const own = derivations
    .slice(0, pointerAt < 0 ? undefined : pointerAt)
    .map((derivation) =>
      derivation.kind === 'array' && derivation.bound ? { range: derivation.bound, owner: node } : undefined,
    );
  const specifier = specifierOf(node);
  if (!specifier || conversion.shapes.ofType(specifier.type)?.kind !== 'storage') return own.reverse();
  const name = spelled(specifier.range);
  const aliases = conversion.nodes.filter(
    (each) => each.kind === 'alias' && each !== node && each.declarator.name?.parts[0].text === name,
  );
  const isOne = new Set(aliases.map((alias) => spelled(alias.parent!.range))).size === 1;
  const unknown = conversion.shapes.ofType(specifier.type)!.counts.map(() => undefined);
  return [...own.reverse(), ...(isOne ? boundsOf(conversion, aliases[0]) : unknown)];
}

function isChanged(use: ExpressionNode): boolean {
  const node = withParentheses(use);
  const { parent } = node;
  return isUnary(parent, '&') || (isExpression(parent, 'assignment', 'update') && operandsOf(parent)[0] === node);
}

function nodesIn({ range, owner }: Bound): Node[] {
  return owner.children.filter((child) => child.range.start >= range.start && child.range.end <= range.end);
}

export function rewrittenBound(conversion: Conversion, bound: Bound): string {
  return conversion.render(bound.range, nodesIn(bound).flatMap(conversion.editsOf));
}

/** Whether a variable bound has the same value wherever the array can be named. */
export function isSteady(conversion: Conversion, bound: Bound): boolean {
  const inside = nodesIn(bound).flatMap((child) => [...descendants(child)]);
  const scope = enclosing(bound.owner, 'function');
  const locals = scope ? [...descendants(scope)].filter((node) => node.kind === 'variable') : [];
  const isSteadyName = (entity: Entity | undefined): boolean =>
    entity !== undefined &&
    !conversion.values.usesOf(entity.key).some(isChanged) &&
    !locals.some((local) => local.entity.name === entity.name && local.entity.key !== entity.key);
  return (
    inside.length > 0 &&
    inside.every((node) =>
      isExpression(node, 'name')
        ? isSteadyName(node.entity)
        : node.kind === 'type' || isExpression(node, 'number', 'binary', 'parentheses', 'cast'),
    )
  );
}

/**
 * The innermost bounds of the array that `root` names, which have the given counts, for use at `root`. A constant keeps
 * its name only if that is in capitals, which no local is likely to hide.
 */
export function boundTexts(conversion: Conversion, root: ExpressionNode, counts: readonly (number | null)[]): string[] {
  const declarations = (root.entity?.declarations ?? []).filter(
    (each): each is VariableNode => each.kind === 'variable',
  );
  const scope = enclosing(root, 'function');
  const declaration = declarations.find((each) => enclosing(each, 'function') === scope) ?? declarations.at(-1);
  const declared = (root.entity && conversion.shapes.ofEntity(root.entity)?.counts) ?? [];
  const bounds = declaration ? boundsOf(conversion, declaration) : [];
  return counts.map((count, index) => {
    const bound = declared.at(index - counts.length) === count ? bounds.at(index - counts.length) : undefined;
    const text = bound && textOf(bound.range);
    if (count !== null) return text && !/[a-z]/.test(text) ? text : String(count);
    if (bound && isSteady(conversion, bound)) return text!;
    conversion.refuse(
      root,
      `The length of \`${spelled(root.range)}\` is needed here, but it is not known or may have changed. Keep it in a const variable.`,
    );
    return '0';
  });
}
