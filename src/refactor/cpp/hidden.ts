// Uses that the rules cannot see: in code that is not typed, and through the bytes of what holds a converted array.
import { bare, type Type } from '../../semantics/types';
import { descendants, enclosing, type Entity, type ExpressionNode, type Node } from '../../uses/model';
import { indexesOf, spanOf, subrange, tokenAt } from '../source';
import { isExpression, isUnary, nameOf, operandsOf, positionOf, referent, withParentheses } from '../tree';
import { blockUnseenUses, type WatchedName } from '../unseen';
import { isClearedWhole } from './array-uses';
import { type Conversion, quoted } from './conversion';
import { slotOf } from './declarations';
import { isConverted, isGivenProxy, returnsProxy } from './flow';
import { hasStorage } from './members';
import { functionOf } from './survey';

/** The variables, functions and aliases whose type changes. */
function changedNames(c: Conversion): WatchedName[] {
  const { survey, kinds } = c.facts;
  return survey.nodes.flatMap((node): WatchedName[] => {
    if (node.kind === 'alias')
      return kinds.holds(node.type) && c.isConverted(slotOf(c, node))
        ? [{ name: node.declarator.name!.parts[0].text }]
        : [];
    if (node.kind === 'function')
      return returnsProxy(c, node) || (kinds.holds(node.returns) && c.isConverted(slotOf(c, node)))
        ? [{ name: node.entity.name }]
        : [];
    if (node.kind !== 'variable') return [];
    const { type, name, key } = node.entity;
    if (!(kinds.isRecordReference(type) ? isGivenProxy(c, node) : kinds.holds(type) && c.isConverted(key))) return [];
    const around = enclosing(node, 'function');
    const within = around && spanOf(around.range);
    const owner = kinds.isRecordReference(type) ? undefined : functionOf(node);
    return [{ name, within }, ...(owner?.declarator ? [{ name: owner.entity.name }] : [])];
  });
}

/** Names that the tree could not resolve, or that stand in a template with no instance. */
function blockUntyped(c: Conversion, watched: readonly WatchedName[]): void {
  const { survey, record } = c.facts;
  const names = new Set(watched.filter(({ within }) => !within).map(({ name }) => name));
  for (const node of survey.nodes) {
    const isUnresolved = isExpression(node, 'name', 'member') && !node.entity && bare(node.type).kind === 'unknown';
    const isOnKnown = isExpression(node, 'member') && bare(operandsOf(node)[0].type).kind !== 'unknown';
    if (
      isUnresolved &&
      !isOnKnown &&
      names.has(nameOf(node)) &&
      !callOf(node)?.callee &&
      !callOf(node)?.libraryFunction &&
      isVariableName(c, nameOf(node))
    )
      c.block(
        node,
        `${quoted(node)} cannot be typed, and may be an array of ${record.name}. Add the missing include path or macro.`,
      );
  }
  for (const { range } of survey.unusedTemplates) {
    const index = indexesOf(range).find(
      (each) => names.has(tokenAt(range, each)) && isVariableName(c, tokenAt(range, each)),
    );
    const mentionsRecord = indexesOf(range).some(
      (each) => tokenAt(range, each) === record.name || /^(auto|&)$/.test(tokenAt(range, each)),
    );
    if (index !== undefined && mentionsRecord && !declaresItself(range, tokenAt(range, index)))
      c.plan.block(
        subrange(range, index),
        `\`${tokenAt(range, index)}\` is used in a template that nothing instantiates, so the use cannot be typed.`,
      );
  }
}

function callOf(node: Node): ExpressionNode | undefined {
  return isExpression(node.parent, 'call') ? node.parent : undefined;
}

function isVariableName({ facts }: Conversion, name: string): boolean {
  return facts.survey.functionsNamed(name).length === 0;
}

/** Whether the first mention of a name follows a type, so that the template has its own. */
function declaresItself(range: Node['range'], name: string): boolean {
  const first = indexesOf(range).find((index) => tokenAt(range, index) === name)!;
  return /^([>&*]|&&|>>|(?!return$)\w+)$/.test(tokenAt(range, first - 1));
}

/** The bytes of a struct with a fixed array in it change places, so they may not be read as anything else. */
function blockHolderBytes(c: Conversion): void {
  const { survey, kinds, program, record } = c.facts;
  const holdsColumns = (type: Type, slot?: string): boolean => {
    const found = bare(type);
    const kind = kinds.arrayKind(type);
    if (kind) return kind !== 'vector' && c.isConverted(slot);
    if (found.kind === 'array' || kinds.library(type)?.name === 'array')
      return holdsColumns(kinds.partsOf(type)[0], slot);
    const fields: Entity[] =
      found.kind === 'record' && !kinds.library(type) ? program.units[0].uses.fields(found.symbol) : [];
    return fields.some((field) => holdsColumns(field.type, field.key));
  };
  for (const node of survey.nodes) {
    if (node.kind === 'variable' && node.entity.owner?.keyword === 'union' && holdsColumns(node.entity.type))
      c.block(
        node,
        `${quoted(node)} holds an array of ${record.name} in a union, where its bytes may be read as another member.`,
      );
    if (node.kind !== 'expression' || isExpression(node, 'parentheses')) continue;
    const type = bare(node.type);
    const target = type.kind === 'pointer' ? type.to : type.kind === 'array' ? type.element : undefined;
    if (!target || !holdsColumns(target) || isConverted(c, node)) continue;
    const { parent, destination } = withParentheses(node);
    const to = bare(referent(isExpression(parent, 'cast') ? parent.type : (destination?.type ?? node.type)));
    const isUndeclared = isExpression(parent, 'call') && !destination && !parent.libraryFunction && !parent.callee;
    const isBytes =
      (to.kind === 'pointer' &&
        !holdsColumns(to.to) &&
        !(bare(to.to).kind === 'record' && !isExpression(parent, 'cast'))) ||
      isUndeclared ||
      /^(mem|f(read|write))/.test((isExpression(parent, 'call') && parent.libraryFunction) || '');
    if (isBytes && !(isUnary(node, '&') && isClearedWhole(parent) && record.isPlain))
      c.block(
        node,
        `The bytes of ${quoted(node)} are used, and they include an array of ${record.name}, whose bytes will change places.`,
      );
  }
}

/** A fixed array was set up before any code ran. Its container may be set up after code that uses it. */
function blockEarlyUses(c: Conversion): void {
  const { survey, kinds, record } = c.facts;
  const globals = survey.nodes
    .filter((node) => node.kind === 'variable')
    .filter((node) => node.entity.isStatic && !enclosing(node, 'function'));
  const arrays = globals.filter(
    ({ entity, initializers }) =>
      kinds.arrayKind(entity.type) &&
      kinds.arrayKind(entity.type) !== 'vector' &&
      c.isConverted(entity.key) &&
      (initializers.length > 0 || !record.isPlain),
  );
  for (const global of arrays.length > 0 ? globals : []) {
    const reached = new Set<Node>([global]);
    for (const root of reached) {
      for (const node of descendants(root)) {
        const definition = 'callee' in node && node.callee && survey.definitionOf(node.callee);
        if (definition) reached.add(definition);
        const key = node.kind === 'expression' ? node.entity?.key : undefined;
        const definitions = arrays.filter((array) => array.entity.key === key && !hasStorage(array, 'extern'));
        const isSetUp = (array: Node): boolean =>
          survey.unitOf(array) === survey.unitOf(global) && positionOf(array) <= positionOf(global);
        if (definitions.length > 0 && !definitions.some(isSetUp))
          c.block(
            global,
            `The initializer of \`${global.entity.name}\` uses ${quoted(node)}, whose container may be constructed later.`,
          );
      }
    }
  }
}

export function blockHiddenUses(c: Conversion): void {
  const { program, record } = c.facts;
  const watched = changedNames(c).filter(({ name }) => /^[\w$]+$/.test(name));
  blockUnseenUses(program, c.plan, [...watched, ...[record.name, ...program.report.aliases].map((name) => ({ name }))]);
  blockUntyped(c, watched);
  blockHolderBytes(c);
  blockEarlyUses(c);
}
