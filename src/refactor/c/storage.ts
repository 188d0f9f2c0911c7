// What an array of records is declared as afterwards: a struct with an array for each column.
import { type DeclarationNode, enclosing, type VariableNode } from '../../uses/model';
import { indented, lines } from '../container/text';
import { identifiersIn } from '../names';
import { fileOf, indentationAt, inStyleOf, locationOf, spanOf, subrange } from '../source';
import { boundsOf, isSteady, rewrittenBound, tight } from './bounds';
import { declareColumn } from './columns';
import type { Conversion } from './conversion';
import { headOf, type NewDeclaration, standsAlone } from './declarations';
import { CANNOT_TRANSPOSE, transposed } from './initializers';
import type { Shape } from './shapes';
import { mayCopyUnsetFields } from './unset-fields';

const declarationsByKey = new WeakMap<Conversion, Map<string, VariableNode[]>>();

/** Those in every unit, each place in the source once. */
function declarationsOf(conversion: Conversion, key: string): VariableNode[] {
  if (!declarationsByKey.has(conversion)) {
    const all = new Map<string, VariableNode[]>();
    for (const node of conversion.nodes) {
      if (node.kind !== 'variable' || !conversion.flow.isConverted(node.entity.key)) continue;
      const known = all.get(node.entity.key) ?? [];
      const { file, offset } = locationOf(node.range);
      const isKnown = known.some(({ range }) => locationOf(range).file === file && locationOf(range).offset === offset);
      if (!isKnown) all.set(node.entity.key, [...known, node]);
    }
    declarationsByKey.set(conversion, all);
  }
  return declarationsByKey.get(conversion)!.get(key) ?? [];
}

/** `extern T all[]` takes its bound from the definition: by name if its own file knows the names, else as a number. */
function boundTextsOf(conversion: Conversion, node: VariableNode, shape: Shape): string[] {
  const siblings = declarationsOf(conversion, node.entity.key);
  const own = boundsOf(conversion, node);
  const before = new Set(identifiersIn(fileOf(node.range).text.slice(0, locationOf(node.range).offset)));
  return shape.counts.map((_, index) => {
    const bound = own[index];
    if (bound) return rewrittenBound(conversion, bound);
    const counts = [node, ...siblings].map(({ entity }) => conversion.shapes.ofEntity(entity)!.counts[index]);
    const count = counts.find((each) => each !== null);
    const other = siblings.map((each) => boundsOf(conversion, each)[index]).find(Boolean);
    const text = other && conversion.render(other.range, []);
    if (text && identifiersIn(text).every((name) => before.has(name))) return text;
    if (count === undefined)
      conversion.refuse(
        node,
        `The length of \`${node.entity.name}\` is not known here. Give it a bound, or make it a pointer.`,
      );
    else if (text)
      conversion.plan.note(
        `${node.entity.name} now has its length, ${count}, written in ${fileOf(node.range).path.replace(/^.*\//, '')}. Keep it equal to ${text}.`,
      );
    return String(count);
  });
}

function alignment({ helpers }: Pick<Conversion, 'helpers'>): string {
  return helpers.spec.alignBytes ? `_Alignas(${helpers.spec.alignBytes}) ` : '';
}

function structOfArrays(conversion: Pick<Conversion, 'helpers'>, tag: string, bounds: readonly string[]): string {
  const suffix = bounds.map((bound) => `[${bound}]`).join('');
  const members = conversion.helpers.spec.columns.map((column) => {
    const components = column.components ? `[${column.components.text}]` : '';
    return `${alignment(conversion)}${declareColumn(column, column.name + components + suffix)};`;
  });
  return lines(`struct ${tag && `${tag} `}{`, indented(members), '}');
}

/** An array that is declared more than once needs a tag, which the first declaration in each unit defines. */
function typeOf(conversion: Conversion, node: VariableNode, bounds: readonly string[]): string {
  const { entity } = node;
  const isShared = declarationsOf(conversion, entity.key).length > 1;
  const tag = isShared ? conversion.nameFor(`${entity.name}_columns`, entity.key) : '';
  const [first] = entity.declarations;
  if (isShared && first !== node && !enclosing(first, 'function')) return `struct ${tag}`;
  if (isShared && first !== node) conversion.refuse(first, `Declare \`${entity.name}\` outside the function.`);
  const { text } = fileOf(node.range);
  const { offset } = locationOf(node.parent!.range);
  return inStyleOf(text, offset, structOfArrays(conversion, tag, bounds), indentationAt(text, offset)).trimStart();
}

export function storageDeclaration(conversion: Conversion, node: VariableNode, shape: Shape): NewDeclaration {
  const { helpers } = conversion;
  const { entity, declarator } = node;
  const declaration = node.parent as DeclarationNode;
  if (!standsAlone(declaration)) conversion.refuse(node, `Declare \`${entity.name}\` before the loop.`);
  const bounds = boundTextsOf(conversion, node, shape);
  const type = typeOf(conversion, node, bounds);
  const head = declarator.derivations.length > 0 ? conversion.replace(headOf(declarator), entity.name) : [];
  const wanted = { type, isConst: shape.isConst };
  const [list] = node.initializers;
  const isAutomatic =
    entity.kind === 'variable' && !entity.isStatic && !declaration.specifiers?.storage.includes('extern');
  if (!list && isAutomatic && mayCopyUnsetFields(conversion))
    return { ...wanted, edits: conversion.replace(headOf(declarator), `${entity.name} = {0}`) };
  if (!list) return { ...wanted, edits: head };
  const text = transposed(conversion, list, bounds.length);
  if (text)
    return {
      ...wanted,
      edits: [...head, ...(spanOf(list.range) || text !== '{0}' ? conversion.replace(list.range, text) : [])],
    };
  if (entity.isStatic || !helpers.isAssignable) return { edits: conversion.refuse(list, CANNOT_TRANSPOSE) };

  // The records are made as before, and then copied into the columns.
  const records = `(${helpers.spec.record}${bounds.map((bound) => `[${bound}]`).join('')})${conversion.render(list.range, conversion.editsInside(list))}`;
  const first = bounds.length > 1 ? `(${helpers.spec.record} *)${records}` : records;
  const after = `${helpers.name('load')}(${helpers.name('macro')}(${entity.name}), ${first}, ${bounds.map(tight).join(' * ')});`;
  return {
    type,
    isConst: false,
    after,
    edits: [
      ...head,
      ...conversion.replace(subrange(list.range, list.range.start - 1, list.range.end), '').map((edit) => ({
        ...edit,
        text: '',
        span: { ...edit.span, start: edit.span.file.text.slice(0, edit.span.start).trimEnd().length },
      })),
    ],
  };
}

export function variableLengthDeclaration(conversion: Conversion, node: VariableNode, shape: Shape): NewDeclaration {
  const { helpers } = conversion;
  const { entity, declarator } = node;
  const bounds = boundsOf(conversion, node);
  const isRepeatable = bounds.every(
    (bound) => bound && (isSteady(conversion, bound) || !conversion.effects.changesState(bound.owner)),
  );
  if (!isRepeatable || node.initializers.length > 0 || !standsAlone(node.parent as DeclarationNode))
    return {
      edits: conversion.refuse(
        node,
        `The length of \`${entity.name}\` would be evaluated once for each column. Put it in a variable first.`,
      ),
    };
  const texts = bounds.map((bound) => rewrittenBound(conversion, bound!));
  const length = texts.length > 1 ? texts.map(tight).join(' * ') : texts[0];
  const nameOf = (column: string): string => conversion.nameFor(`${entity.name}_${column}`, `${entity.key} ${column}`);
  const before = helpers.spec.columns.map((column) => {
    const components = column.components ? `[${column.components.text}]` : '';
    return `${alignment(conversion)}${declareColumn(column, `${nameOf(column.name)}${components}[${length}]`)};`;
  });
  const items = helpers.items((lane, column) => nameOf(column.name) + lane.slice(column.name.length + 1));
  const edits = conversion.replace(headOf(declarator), `${entity.name} = {${items.join(', ')}}`);
  return { type: helpers.name('view', shape.isConst), isConst: true, before, edits };
}
