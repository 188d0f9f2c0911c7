// Declarations of converted arrays and pointers: variables, fields, parameters and results.
import { TokenFlag } from '../../preprocess/model';
import type { Declarator, TokenRange } from '../../syntax/ast';
import { type DeclarationNode, declaredName, type FunctionNode, type VariableNode } from '../../uses/model';
import { fileOf, indentationAt, indexesOf, locationOf, spanOf, spelled, subrange, tokenAt } from '../source';
import { specifierOf } from '../tree';
import type { Conversion, Edit } from './conversion';
import { isVariableLength } from './places';
import type { Shape } from './shapes';
import { storageDeclaration, variableLengthDeclaration } from './storage';

type Declared = VariableNode | FunctionNode;

/** What one declarator needs. */
export interface NewDeclaration {
  /** In place of the type's specifier. */
  type?: string;
  /** Whether the specifiers have `const`, where that changes. */
  isConst?: boolean;
  /** Statements to put before the declaration, and after it. */
  before?: string[];
  after?: string;
  edits: Edit[];
}

const POINTER_QUALIFIER = /^(const|restrict|__restrict(__)?|_Nonnull|_Nullable)$/;

/** The declarator without its attributes and its initializer. */
export function headOf(declarator: Declarator): TokenRange {
  const { range, initializer, attributes } = declarator;
  let end = initializer ? initializer.range.start - 1 : range.end;
  const first = attributes.find((attribute) => attribute.range.start > range.start)?.range.start;
  if (first !== undefined) for (end = first; end > range.start && !/^__attribute/.test(tokenAt(range, end));) end--;
  return subrange(range, range.start, end);
}

/** Takes away tokens, and the space that would be left doubled. */
function removal(conversion: Conversion, range: TokenRange): Edit[] {
  return conversion.replace(range, '').map((edit) => {
    const { file, start, end } = edit.span;
    const [before, after] = [file.text[start - 1], file.text[end]];
    if (/[\s(]/.test(before ?? ' ') && after === ' ') return { ...edit, span: { file, start, end: end + 1 } };
    if (before === ' ' && /[,)]/.test(after)) return { ...edit, span: { file, start: start - 1, end } };
    return /\w/.test(before) && /\w/.test(after) ? { ...edit, text: ` ${edit.text}` } : edit;
  });
}

function viewDeclaration(conversion: Conversion, node: Declared, shape: Shape): NewDeclaration {
  const declarator = node.declarator!;
  const { derivations, range } = declarator;
  const type = conversion.helpers.name('view', shape.isConst);
  const inTypedef = conversion.shapes.ofType(specifierOf(node)!.type)?.depth ?? 0;
  const own = derivations.slice(0, Math.max(0, shape.coreDepth - inTypedef));
  const last = own.at(-1);
  const isConst = last
    ? last.kind === 'pointer' && last.isConst
    : (node.parent as DeclarationNode).specifiers!.isConst &&
      conversion.shapes.ofType(specifierOf(node)!.type)?.kind === 'pointer';
  if (inTypedef <= shape.coreDepth && own.length === 0) return { type, isConst, edits: conversion.editsInside(node) };
  if (own.length === 1 && last?.kind === 'pointer' && tokenAt(range, range.start) === '*') {
    let end = range.start + 1;
    while (POINTER_QUALIFIER.test(tokenAt(range, end))) end++;
    return {
      type,
      isConst,
      edits: [...removal(conversion, subrange(range, range.start, end)), ...conversion.editsInside(node)],
    };
  }
  if (node.kind === 'variable' && own.length === derivations.length && own.length > 0) {
    const name = declaredName(declarator)?.text;
    const head = name ? conversion.replace(headOf(declarator), name) : removal(conversion, headOf(declarator));
    return { type, isConst, edits: [...head, ...node.initializers.flatMap(conversion.editsOf)] };
  }
  return {
    edits: conversion.refuse(
      node,
      `The type of \`${node.entity.name}\` is too involved to rewrite. Declare it as a plain pointer, with no typedef.`,
    ),
  };
}

function newDeclarationOf(conversion: Conversion, node: Declared): NewDeclaration {
  const shape = conversion.flow.isConverted(node.entity.key) ? conversion.shapes.ofEntity(node.entity) : undefined;
  if (!shape) return { edits: conversion.editsInside(node) };
  if (shape.kind !== 'storage' || node.kind !== 'variable') return viewDeclaration(conversion, node, shape);
  return (isVariableLength(conversion, node.entity) ? variableLengthDeclaration : storageDeclaration)(
    conversion,
    node,
    shape,
  );
}

/** Everything before the first declarator. */
function specifierEdits(
  conversion: Conversion,
  node: DeclarationNode,
  prefix: TokenRange,
  wanted: NewDeclaration,
): Edit[] {
  const { type, isConst } = node.specifiers!;
  if (wanted.type === undefined) return [];
  const isDropped = (index: number): boolean =>
    (index < type.range.start || index >= type.range.end) &&
    (tokenAt(prefix, index) === 'register' || (tokenAt(prefix, index) === 'const' && wanted.isConst === false));
  return [
    ...indexesOf(prefix)
      .filter(isDropped)
      .flatMap((index) => removal(conversion, subrange(prefix, index))),
    ...conversion.replace(type.range, `${wanted.isConst && !isConst ? 'const ' : ''}${wanted.type}`),
  ];
}

/** Whether more declarations and statements may stand beside it. */
export function standsAlone({ parent }: DeclarationNode): boolean {
  return parent?.kind !== 'function' && !(parent?.kind === 'statement' && parent.syntax.kind === 'for');
}

/** Declarators that no longer share a type get a declaration each. */
export function declarationEdits(conversion: Conversion, node: DeclarationNode): Edit[] | undefined {
  const declared = node.children.filter((child) => child.kind === 'variable' || child.kind === 'function');
  if (!node.specifiers || !declared.some(({ entity }) => conversion.flow.isConverted(entity.key))) return undefined;
  const { range } = node;
  const { type } = node.specifiers;
  const first = declared[0].declarator!.range;
  const prefix = subrange(range, range.start, first.end > first.start ? first.start : range.end);
  const defines = type.kind === 'record' && type.body !== undefined;
  const wanted = declared.map((each) => newDeclarationOf(conversion, each));
  if (defines) for (const each of wanted) each.type ??= conversion.helpers.spec.record;
  const newLine = `\n${indentationAt(fileOf(range).text, locationOf(range).offset)}`;
  const statements = (each: NewDeclaration): string => (each.before ?? []).map((text) => text + newLine).join('');
  const prefixText = (each: NewDeclaration): string =>
    statements(each) + conversion.render(prefix, specifierEdits(conversion, node, prefix, each));
  const afterText = (each: NewDeclaration): string => (each.after ? newLine + each.after : '');

  const edits = wanted.flatMap((each) => each.edits);
  if (defines) {
    const leading = subrange(range, range.start, type.range.start);
    if (leading.end > leading.start) edits.push(...removal(conversion, leading));
    if (type.range.end < prefix.end) edits.push(...removal(conversion, subrange(range, type.range.end, prefix.end)));
    conversion.afterDefinition = prefixText(wanted[0]);
  } else if (wanted[0].before) edits.push(...conversion.replace(prefix, prefixText(wanted[0])));
  else edits.push(...specifierEdits(conversion, node, prefix, wanted[0]));

  wanted.slice(1).forEach((each, index) => {
    const previous = wanted[index];
    if (each.type === previous.type && each.isConst === previous.isConst && !each.before && !previous.after) return;
    if (!standsAlone(node))
      conversion.refuse(node, 'These variables will no longer have one type. Declare them before the loop.');
    const comma = subrange(range, declared[index].declarator!.range.end);
    const isSpaced = range.tokens.flags[comma.end] & TokenFlag.SpaceBefore;
    if (spelled(comma) !== ',' || !spanOf(comma))
      conversion.refuse(node, 'Declare each of these variables on its own.');
    edits.push(
      ...conversion.replace(comma, `;${afterText(previous)}${newLine}${prefixText(each)}${isSpaced ? '' : ' '}`),
    );
  });
  const closing = afterText(wanted.at(-1)!);
  if (closing)
    edits.push(...conversion.replace(subrange(range, declared.at(-1)!.declarator!.range.end), `;${closing}`));
  return edits;
}
