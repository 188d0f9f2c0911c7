// Chooses the arrays to convert. An array that cannot be converted is left as it is, with all that it is passed to.
import { UserError } from '../../base/problem';
import { listed } from '../../base/words';
import { bare, type Type } from '../../semantics/types';
import { declaredName, enclosing, type Node, type TypeNode, type VariableNode } from '../../uses/model';
import { subjectAt } from '../candidate';
import { locationOf } from '../source';
import { declarationOf, nameOf, specifierOf } from '../tree';
import { type Conversion, type Facts, quoted } from './conversion';
import { slotOf } from './declarations';
import type { Kinds } from './kinds';
import { ADAPTORS } from './library';
import { hasStorage, isConstructor, isInConstexprFunction } from './members';
import { siteSlot } from './slots';
import { canGeneralize } from './templates';
import { isOnlyForRecord, isWrittenArray } from './types';

interface Group {
  /** The variables and fields that hold the elements. */
  owners: VariableNode[];
  /** Where it cannot be converted, and why, as a clause. */
  obstacles: { node: Node; reason: string }[];
}

function holdsArray(kinds: Kinds, type: Type, isOwned: boolean): boolean {
  if (kinds.arrayKind(type)) return true;
  const { kind } = bare(type);
  if (kinds.isCursor(type) || (isOwned && (kind === 'pointer' || kind === 'reference'))) return false;
  const library = kinds.library(type);
  if (library?.name.endsWith('_ptr') && bare(library.arguments[0]).kind === 'array') return false;
  const parts = library && ADAPTORS.has(library.name) ? [] : kinds.partsOf(type);
  return parts.some((part) => holdsArray(kinds, part, isOwned));
}

function obstacleOfType(c: Conversion, node: TypeNode): string | undefined {
  const { kinds, record } = c.facts;
  const { parent } = node;
  const outer = parent?.kind === 'type' ? kinds.library(parent.type)?.name : undefined;
  if (outer && ADAPTORS.has(outer)) return `a std::${outer} hands out whole records`;
  if (parent?.kind === 'record') return 'a class derives from it';
  const allocator = kinds.library(node.type)?.arguments[1];
  if (kinds.arrayKind(node.type) === 'vector' && allocator && kinds.library(allocator)?.name !== 'allocator')
    return 'it has an allocator of its own';
  if (enclosing(node, 'template') && !isOnlyForRecord(c.facts, node) && !canGeneralize(c, node))
    return `its template also serves other types, or comes before ${record.name}`;
  return undefined;
}

/** The containers do not work at compile time. */
function isNeededByConstant({ survey, kinds, program }: Facts, node: VariableNode): boolean {
  const isPartOf = (type: Type): boolean => {
    const found = bare(type);
    if (found.kind === 'array' || kinds.library(type)?.name === 'array') return kinds.partsOf(type).some(isPartOf);
    const fields = found.kind === 'record' && !kinds.library(type) ? program.units[0].uses.fields(found.symbol) : [];
    return fields.some(({ key, type: inner }) => key === node.entity.key || isPartOf(inner));
  };
  const isConstantHolder = (each: Node): boolean =>
    hasStorage(each, 'constexpr') &&
    (each.kind === 'variable'
      ? isPartOf(each.entity.type)
      : each.kind === 'function' && isConstructor(each) && each.entity.owner === node.entity.owner);
  const isReadThere = (use: Node): boolean => isInConstexprFunction(use) && !/^(size|empty)$/.test(nameOf(use.parent));
  return (
    [node, ...survey.usesOf(node.entity)].some(isReadThere) ||
    (node.entity.kind === 'field' &&
      kinds.arrayKind(node.entity.type) !== 'vector' &&
      survey.nodes.some(isConstantHolder))
  );
}

function obstacleOfOwner({ facts }: Conversion, node: VariableNode): string | undefined {
  const { naming, record, survey, kinds } = facts;
  const type = bare(node.entity.type);
  const isExtern = hasStorage(node, 'extern') || (node.entity.isStatic && node.parent?.parent?.kind === 'record');
  if (hasStorage(node, 'constexpr')) return 'it is constexpr';
  if (isNeededByConstant(facts, node)) return 'a constexpr function or object uses it';
  if (node.entity.kind === 'field' && naming.isInRecord(node)) return `it is a part of ${record.name} itself`;
  if (node.entity.owner?.keyword === 'union') return 'it is a member of a union';
  if (type.kind === 'array' && !type.count && !isExtern) return 'its length is not a constant above 0';
  if (
    enclosing(node, 'template') &&
    type.kind === 'array' &&
    (naming.sightAt(node) === 'none' || !survey.twinsOf(node).every(({ entity }) => kinds.holds(entity.type)))
  )
    return `its template also serves other types, or comes before ${record.name}`;
  const isEarly =
    naming.sightAt(node) === 'declared' && !naming.isInRecord(node) && !isExtern && node.entity.kind !== 'parameter';
  const isOwnDeclarator = specifierOf(node)?.children.some((child) => child.kind === 'record');
  return isEarly && !isOwnDeclarator ? `${record.name} is only declared there` : undefined;
}

function findGroups(c: Conversion): Map<string, Group> {
  const { survey, slots, kinds } = c.facts;
  const groups = new Map<string, Group>();
  const join = (slot: string, node: Node, reason?: string): Group => {
    const key = slots.group(slot);
    if (!groups.has(key)) groups.set(key, { owners: [], obstacles: [] });
    if (reason) groups.get(key)!.obstacles.push({ node, reason });
    return groups.get(key)!;
  };
  for (const node of survey.nodes) {
    if (node.kind === 'type' && isWrittenArray(c.facts, node)) join(siteSlot(node), node, obstacleOfType(c, node));
    else if (node.kind === 'variable' && holdsArray(kinds, node.entity.type, true))
      join(node.entity.key, node, obstacleOfOwner(c, node)).owners.push(node);
    else if (
      (node.kind === 'variable' && holdsArray(kinds, node.entity.type, false)) ||
      (node.kind === 'alias' && holdsArray(kinds, node.type, false))
    )
      join(slotOf(c, node), node);
  }
  return groups;
}

function chosenGroups(c: Conversion, groups: Map<string, Group>): string[] {
  const { request, survey, slots, program, record } = c.facts;
  const { only } = request;
  if (!only) return [...groups.keys()];
  const variables = survey.nodes.filter(
    (node): node is VariableNode => node.kind === 'variable' && groups.has(slots.group(node.entity.key)),
  );
  const unit =
    'file' in only && program.units.find((each) => each.unit.preprocessed.files.some(({ path }) => path === only.file));
  const keys =
    'name' in only
      ? variables
          .filter(({ entity }) => [entity.name, `${entity.owner?.name}::${entity.name}`].includes(only.name))
          .map(({ entity }) => entity.key)
      : [(unit && subjectAt(unit.unit, only)?.array?.key) || ''];
  const chosen = keys.map((key) => slots.group(key)).filter((key) => groups.has(key));
  if (chosen.length > 0) return [...new Set(chosen)];
  const names = [...new Set(variables.map(({ entity }) => entity.name).filter(Boolean))];
  const known = names.length > 0 ? ` Its arrays are ${listed(names)}.` : '';
  throw new UserError(
    `${'name' in only ? `'${only.name}' is` : 'The cursor is on'} no array of ${record.name}.${known}`,
  );
}

/** Its uses are replaced one by one, so there is nothing to say about it. */
function isInAliasTemplate(node: Node): boolean {
  const declaration = enclosing(node, 'declaration');
  return declaration?.parent?.kind === 'template' && declaration.children.some((child) => child.kind === 'alias');
}

function placeOf(node: Node): string {
  const { file, line } = locationOf(node.range);
  return `${file.replace(/^.*[\\/]/, '')}:${line}`;
}

/** Puts the groups to convert among the demands. Gives those that must stay as they are. */
export function selectArrays(c: Conversion): Map<string, Group> {
  const { program, record, survey, kinds } = c.facts;
  const groups = findGroups(c);
  const chosen = chosenGroups(c, groups);
  const isFree = (key: string): boolean => groups.get(key)!.obstacles.length === 0;
  const convertsAny = chosen.some((key) => isFree(key) && groups.get(key)!.owners.length > 0) || chosen.every(isFree);
  for (const key of chosen) {
    const { owners, obstacles } = groups.get(key)!;
    if (isFree(key)) c.demands.groups.add(key);
    const isAtFault = (owner: VariableNode): boolean =>
      obstacles.some(({ node }) => node === owner || enclosing(node, 'declaration') === declarationOf(owner));
    for (const { node, reason } of obstacles) {
      const name = node.kind === 'variable' ? `\`${declaredName(node.declarator)?.text}\`` : quoted(node);
      if (convertsAny && owners.length === 0 && isInAliasTemplate(node)) continue;
      if (convertsAny && owners.every(isAtFault))
        c.plan.note(`${placeOf(node)}: ${name} stays as it is, since ${reason}.`);
      else c.block(node, `${name} cannot be converted, since ${reason}.`);
    }
  }
  if (chosen.length === 0) {
    const heap = survey.nodes.find(
      (node) =>
        node.kind === 'expression' && node.syntax.kind === 'new' && node.syntax.count && kinds.isPointer(node.type),
    );
    if (heap) c.block(heap, 'An array from `new` is not converted. Make it a std::vector first.');
    else c.plan.block(program.report.at, `No std::vector, std::array or built-in array of ${record.name} was found.`);
  }
  return new Map([...groups].filter(([key]) => !c.demands.groups.has(key)));
}

/** A pointer to an element of a converted array may have drawn another array in. */
export function checkLeftAlone(c: Conversion, left: Map<string, Group>): void {
  for (const [key, { obstacles }] of left) {
    if (!c.demands.groups.has(key)) continue;
    for (const { node, reason } of obstacles)
      c.block(
        node,
        `${quoted(node)} shares pointers with a converted array, but cannot be converted, since ${reason}.`,
      );
  }
}
