// `sizeof` of converted arrays and their elements. Each keeps the value that it had, so sums made of them still hold.
import { TokenFlag } from '../../preprocess/model';
import { spellType } from '../../semantics/spell-type';
import type { ExpressionNode, Node } from '../../uses/model';
import { codeOnly } from '../names';
import { spelled } from '../source';
import { isExpression, isUnary, operandsOf, withoutParentheses } from '../tree';
import { isSizeof, measured } from '../values';
import { boundTexts } from './bounds';
import type { Conversion, Edit } from './conversion';
import { isElement, isVariableLength } from './places';

/** `a` for `a[0]` and `*a`. */
function rootOf(expression: ExpressionNode): ExpressionNode {
  const node = withoutParentheses(expression);
  return isExpression(node, 'subscript') || isUnary(node, '*') ? rootOf(operandsOf(node)[0]) : node;
}

/** The bounds of the array that a `sizeof` measures; none for one record. */
export function measuredBounds(conversion: Conversion, query: ExpressionNode): string[] {
  const { counts } = conversion.shapes.ofType(measured(query)!)!;
  const [subject] = operandsOf(query);
  if (isExpression(query, 'value-query')) return boundTexts(conversion, rootOf(subject), counts);
  const written = operandsOf(query).concat(query.children.flatMap(operandsOf));
  if (written.length === counts.length) return written.map((bound) => conversion.textOf(bound));
  return boundTexts(conversion, query, counts);
}

/** `T **` in a cast, or `T *` in a `sizeof`. */
export function carrierTypeEdits(conversion: Conversion, node: ExpressionNode): Edit[] {
  if (!isExpression(node, 'cast', 'type-query')) return [];
  const type = measured(node) ?? node.type;
  const { isConst, depth, coreDepth } = conversion.shapes.ofType(type)!;
  if (spellType(type, { canonical: true }).includes('['))
    return conversion.refuse(
      node,
      `\`${spelled(node.syntax.type)}\` must change. Name the variable instead of its type.`,
    );
  const text = `${conversion.helpers.name('view', isConst)} ${'*'.repeat(depth - coreDepth)}`.trim();
  const operands = isExpression(node, 'cast') ? operandsOf(node) : [];
  return [...conversion.replace(node.syntax.type, text), ...operands.flatMap(conversion.editsOf)];
}

export function sizeEdits(conversion: Conversion, node: ExpressionNode): Edit[] | undefined {
  if (!isExpression(node, 'value-query'))
    return conversion.flow.isConverted(node) ? carrierTypeEdits(conversion, node) : undefined;
  const [subject] = operandsOf(node);
  if (!isElement(conversion, subject) && conversion.converted(subject)?.kind !== 'storage') return undefined;
  const bounds = measuredBounds(conversion, node).map((bound) => `[${bound}]`);
  const keyword = spelled({ ...node.range, end: node.range.start + 1 });
  return conversion.replace(node.range, `${keyword}(${conversion.helpers.spec.record}${bounds.join('')})`);
}

function isFromMacroBody({ range }: Node): boolean {
  return (range.tokens.flags[range.start] & TokenFlag.FromMacroBody) !== 0;
}

/** For `#define COUNT (sizeof table / sizeof table[0])` and `#define COUNT LENGTH(table)`, the definition changes. */
function countMacroEdits(conversion: Conversion, name: string): Edit[] | undefined {
  const column = name + conversion.helpers.lanes[0];
  const enclosed = `\\(\\s*${name}\\s*\\)`;
  const element = `\\s*\\((?:[^()]|\\([^()]*\\))*\\)|\\s*\\*\\s*${name}\\b|\\s+${name}\\s*\\[0\\]`;
  const idiom = new RegExp(
    `sizeof(?:\\s*${enclosed}|\\s+${name})\\s*/\\s*sizeof(?:${element})|\\b(?!sizeof\\b)(\\w+)${enclosed}`,
    'g',
  );
  const edits: Edit[] = [];
  for (const file of conversion.program.files) {
    for (const { 1: head, 2: parameters = '', 3: body, index } of codeOnly(file.text).matchAll(
      /^([ \t]*#[ \t]*define[ \t]+\w+(\([^)]*\))?)((?:.*\\\r?\n)*.*)/gm,
    )) {
      if (parameters.split(/\W+/).includes(name)) continue;
      if (body.replace(idiom, '').split(/\W+/).includes(name)) return undefined;
      for (const found of body.matchAll(idiom)) {
        const start = index + head.length + found.index;
        const text = found[1] ? `${found[1]}(${column})` : `sizeof(${column}) / sizeof(${column}[0])`;
        edits.push({ span: { file, start, end: start + found[0].length }, text });
      }
    }
  }
  return edits.length > 0 ? edits : undefined;
}

/** `sizeof a / sizeof a[0]` counts one column instead. Only `a` changes, so it may be the argument of a macro. */
export function countEdits(conversion: Conversion, node: ExpressionNode): Edit[] | undefined {
  const { shapes, helpers } = conversion;
  const [whole, part] = operandsOf(node).map(withoutParentheses);
  if (!isSizeof(whole) || !isSizeof(part) || !isExpression(whole, 'value-query')) return undefined;
  const [array] = operandsOf(whole);
  const shape = conversion.converted(array);
  const unit = shapes.ofType(measured(part)!);
  const root = rootOf(array);
  const isCount =
    shape?.kind === 'storage' && unit?.depth === shape.depth - 1 && unit.counts.join() === shape.counts.slice(1).join();
  if (!isCount || shapes.of(root)?.kind !== 'storage' || isVariableLength(conversion, root.entity)) return undefined;

  const partRoot = isExpression(part, 'value-query') ? rootOf(operandsOf(part)[0]) : undefined;
  const roots = partRoot && partRoot.entity === root.entity ? [root, partRoot] : [root];
  if (isExpression(root, 'name') && isFromMacroBody(root)) {
    roots.forEach((each) => conversion.countedInMacros.add(each));
    return countMacroEdits(conversion, spelled(root.range));
  }
  const edits = roots.flatMap((each) =>
    conversion.replace(each.range, conversion.render(each.range, conversion.editsInside(each)) + helpers.lanes[0]),
  );
  if (roots.length > 1) return edits;
  return [
    ...edits,
    ...conversion.replace(part.range, `sizeof(${conversion.render(withoutParentheses(array).range, edits)}[0])`),
  ];
}
