// `struct T { … } items[4];` declares an array before its container can be, so the declarators move behind that.
import type { DeclarationNode, Node, TypeNode, VariableNode } from '../../uses/model';
import { spelled } from '../source';
import { type Conversion, quoted } from './conversion';
import { spanAfter } from './function-text';
import { remove, respellDeclarator, type Respelling } from './respell';

export function moveDeclarators(
  c: Conversion,
  declaration: DeclarationNode,
  specifier: TypeNode,
  declared: readonly { node: Node; respelling: Respelling }[],
): void {
  const { name } = c.facts.record;
  const [{ node: first }] = declared;
  if (declared.some(({ node }) => node.kind !== 'variable') || first.range.start !== specifier.range.end)
    return c.block(
      first,
      `${quoted(first)} is declared in the definition of ${name}, before its container can be. Declare it on its own.`,
    );
  const leading = { ...declaration.range, end: specifier.range.start };
  const storage = leading.end > leading.start ? `${spelled(leading)} ` : '';
  for (const { node, respelling } of declared) {
    respellDeclarator(c.plan, specifier, (node as VariableNode).declarator, respelling);
    const span = c.plan.editable(node.range);
    if (span) c.movedDeclarations.add(`${storage}${respelling.type ?? name} ${c.plan.take(span)};`);
  }
  if (storage) remove(c.plan, leading, 'after');
  const all = spanAfter(c.plan, declaration.range, specifier.range.end - 1, declaration.range.end - 2);
  if (all) c.plan.edit(all, '');
}
