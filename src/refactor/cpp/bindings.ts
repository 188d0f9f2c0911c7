// Structured bindings of an element. A proxy's members are references, in the record's order.
import type { VariableNode } from '../../uses/model';
import { freshName, identifiersIn } from '../names';
import { fileOf, spanOf, subrange, textOf } from '../source';
import { declarationOf, isReference } from '../tree';
import type { Conversion } from './conversion';
import { dependsOnConst } from './member-uses';
import type { Respelling } from './respell';

/** `for (auto [a, b] : v)` copies each element, so the loop gets a whole record, and its body takes that apart. */
function copyInLoop(c: Conversion, variable: VariableNode): void {
  const declaration = variable.parent!;
  const loop = declaration.parent!;
  if (loop.kind !== 'statement' || loop.syntax.kind !== 'range-for') return;
  const used = new Set(identifiersIn(fileOf(variable.range).text));
  const name = freshName('element', (each) => used.has(each));
  const binding = `${textOf({ ...variable.range, start: declaration.range.start })} = std::move(${name});`;
  const { body } = loop.syntax;
  c.replace(variable, `${c.name('value', variable)} ${name}`, { ...variable.range, start: declaration.range.start });
  if (body.kind !== 'block') return c.plan.wrap(body.range, `{ ${binding} `, ' }', 8);
  const brace = spanOf(subrange(body.range, body.range.start));
  const gap = brace && /^\s*/.exec(brace.file.text.slice(brace.end))![0];
  c.plan.wrap(subrange(body.range, body.range.start), '', (gap || ' ') + binding);
}

export function rewriteBindings(c: Conversion, variable: VariableNode): Respelling | undefined {
  const { record, request, survey, addresses } = c.facts;
  if (!isReference(variable.entity.type)) return void copyInLoop(c, variable);
  if (request.split?.length || record.fields.some(({ declarator }) => declarator.width))
    c.block(
      variable,
      `A binding to a bit-field or a split member of ${record.name} would be no alias. Name the fields instead.`,
    );
  const isWrittenConst = declarationOf(variable)?.specifiers?.isConst;
  for (const use of variable.bindings!.flatMap((binding) => survey.usesOf(binding))) {
    const misuse = addresses.misuse(use);
    if (misuse) c.block(use, misuse);
    if (isWrittenConst && dependsOnConst(c, use))
      c.block(use, 'This use depends on `const`, which a binding to a proxy would not have. Name the field instead.');
  }
  return isWrittenConst ? undefined : { mark: '&&' };
}
