// What stops a conversion although each expression, taken alone, could be rewritten.
import { TokenFlag } from '../../preprocess/model';
import { locateOffset } from '../../preprocess/origins';
import type { RecordSymbol } from '../../semantics/symbols';
import { bare, type Type } from '../../semantics/types';
import { enclosing, type Entity, type ExpressionNode, type Node } from '../../uses/model';
import { blockByteUses } from '../bytes';
import { droppedNames } from '../dropped';
import { followFieldAddresses } from '../field-address';
import { blockLayoutAssertions, fieldsOf, recordIn, withHolders } from '../holders';
import { indexesOf, spanOf, spelled } from '../source';
import {
  callThrough,
  isExpression,
  isUnary,
  nameOf,
  operandsOf,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from '../tree';
import { blockUnseenUses, covers, type WatchedName } from '../unseen';
import { holderOf } from '../values';
import type { Conversion, Edit } from './conversion';
import { columnOf, elementOfField } from './expressions';
import { isElement } from './places';

function changesSignature({ flow }: Conversion, entity: Entity): boolean {
  return entity.kind === 'function' && [entity, ...(entity.parameters ?? [])].some(({ key }) => flow.isConverted(key));
}

function isDefinition(node: Node): boolean {
  if (node.kind === 'function') return node.body !== undefined;
  const isExternal = node.parent?.kind === 'declaration' && node.parent.specifiers?.storage.includes('extern');
  return node.kind === 'variable' && (!isExternal || node.initializers.length > 0);
}

function blockDeclarations(conversion: Conversion): void {
  const { nodes, flow, shapes, refuse } = conversion;
  const defined = new Set(nodes.flatMap((node) => ('entity' in node && isDefinition(node) ? [node.entity?.key] : [])));
  for (const node of nodes) {
    const entity = 'entity' in node ? node.entity : undefined;
    if (!entity || !(flow.isConverted(entity.key) || changesSignature(conversion, entity))) continue;
    const name = `\`${entity.name}\``;
    if (node.kind === 'expression') {
      if (entity.kind !== 'parameter' && !defined.has(entity.key))
        refuse(
          node,
          `${name} would have to change, but it is not defined in these files. Include the file that defines it.`,
        );
      else if (entity.kind === 'function' && !callThrough(node))
        refuse(
          node,
          `${name} is used through a pointer, so its parameters and result cannot become columns. Pass an index or a copy.`,
        );
    } else if (shapes.ofEntity(entity)?.isVolatile) {
      refuse(node, `${name} is volatile, so something outside the program may rely on its layout.`);
    } else if (entity.owner?.keyword === 'union') {
      refuse(node, `${name} shares its bytes with the other members of a union.`);
    } else if (entity.owner && isInsideRecord(conversion, entity.owner)) {
      refuse(node, `${name} keeps a pointer to a whole element inside the record. Store an index instead.`);
    }
  }
}

function isInsideRecord({ program }: Conversion, owner: RecordSymbol): boolean {
  const holdsOwner = withHolders(program, (record) => record === owner);
  return program.units.some(({ record }) => record && holdsOwner(record));
}

/** A pointer to one element may be a local, a parameter or a result. Kept for longer, it has escaped. */
function blockStoredElements(conversion: Conversion): void {
  const { nodes, values, shapes } = conversion;
  const isIndexed = (entity: Entity): boolean =>
    values.usesOf(entity.key).some((use) => {
      let node = withParentheses(use);
      while (shapes.of(node)?.kind === 'carrier' && node.parent?.kind === 'expression')
        node = withParentheses(node.parent);
      return isExpression(node.parent, 'subscript') || operatorOf(node.parent) === '+';
    });
  const isOnlyBound = (entity: Entity): boolean =>
    values.usesOf(entity.key).every((use) => {
      const { parent } = withParentheses(use);
      return /^([<>]=?|[=!]=|-)$/.test(operatorOf(parent))
        ? operandsOf(parent!).every((each) => conversion.converted(each))
        : operatorOf(parent) === '=' && operandsOf(parent!)[0] === use;
    }) && values.usesOf(entity.key).some(({ parent }) => operatorOf(parent) !== '=');
  const pointsAtElement = (expression: ExpressionNode, seen: Set<string>): boolean => {
    const node = withoutParentheses(expression);
    if (isUnary(node, '&')) return isElement(conversion, operandsOf(node)[0]);
    if (isExpression(node, 'binary') && /^[+-]$/.test(node.syntax.operator)) return true;
    if (isExpression(node, 'conditional', 'cast'))
      return operandsOf(node).some((each) => conversion.converted(each) && pointsAtElement(each, seen));
    const key = (node.callee ?? node.entity)?.key;
    return (
      key !== undefined &&
      seen.size < seen.add(key).size &&
      values.sourcesOf(key).some((each) => pointsAtElement(each, seen))
    );
  };
  for (const node of nodes) {
    if (node.kind !== 'expression' || conversion.converted(node)?.kind !== 'pointer') continue;
    const holder = holderOf(node);
    const isLasting = holder && holder.kind !== 'function' && (holder.kind === 'field' || holder.isStatic);
    if (isLasting && !isIndexed(holder) && !isOnlyBound(holder) && pointsAtElement(node, new Set()))
      conversion.refuse(node, `A pointer to a whole element is kept in \`${holder.name}\`. Store an index instead.`);
  }
}

function blockFieldAddresses(conversion: Conversion): void {
  const { nodes, shapes } = conversion;
  const addresses = followFieldAddresses(nodes, (type) => shapes.ofType(type)?.kind === 'record');
  for (const node of nodes) {
    if (node.kind !== 'expression' || !elementOfField(conversion, node)) continue;
    const { parent } = withParentheses(node);
    const isComponent = columnOf(conversion, node)?.components && isExpression(parent, 'subscript');
    const reason = addresses.misuse(isComponent ? parent : node);
    if (reason) conversion.refuse(node, reason);
  }
}

function blockHolders(conversion: Conversion): void {
  const { program, plan, nodes, flow } = conversion;
  const changes = withHolders(program, (record) => fieldsOf(program, record).some(({ key }) => flow.isConverted(key)));
  // A struct and its first member have one address, whatever becomes of the other members.
  const startsWith = (record: RecordSymbol | undefined, inner: RecordSymbol): boolean => {
    const first = record && fieldsOf(program, record)[0];
    return (
      first !== undefined &&
      !flow.isConverted(first.key) &&
      (recordIn(first.type) === inner || startsWith(recordIn(first.type), inner))
    );
  };
  const mayOverlay = (record: RecordSymbol, type: Type): boolean => {
    const other = recordIn(type);
    if (!other) return false;
    return startsWith(record, other) || startsWith(other, record);
  };
  blockByteUses({ nodes, changes, mayOverlay }, plan);
  blockLayoutAssertions(nodes, changes, plan);
  for (const node of nodes) {
    const owner = node.kind === 'variable' ? node.entity.owner : undefined;
    const held = node.kind === 'variable' && recordIn(node.entity.type);
    if (
      held &&
      owner?.keyword === 'union' &&
      changes(held) &&
      fieldsOf(program, owner).some(({ type }) => bare(type).kind === 'array')
    )
      conversion.refuse(
        node,
        'This member shares its bytes with an array in a union, and they would no longer lie as they do now.',
      );
  }
}

function blockDroppedArguments({ program, plan }: Conversion, watched: readonly WatchedName[]): void {
  for (const { file, start, name } of droppedNames(program, new Set(watched.map((each) => each.name)))) {
    if (watched.some((each) => each.name === name && covers(each, file.path, start)))
      plan.block(
        locateOffset(file, start, name.length),
        `\`${name}\` is given to a macro that leaves it out, so this use cannot be checked. Switch the macro on with -D or -U.`,
      );
  }
}

function blockUnseen(conversion: Conversion): void {
  const { nodes, flow, program, plan } = conversion;
  const watched: WatchedName[] = [];
  const fieldNames = new Set<string>();
  for (const node of nodes) {
    if (node.kind !== 'variable' && node.kind !== 'function') continue;
    const { entity } = node;
    if (entity.name === '' || !(flow.isConverted(entity.key) || changesSignature(conversion, entity))) continue;
    const scope = entity.kind === 'field' ? undefined : enclosing(node, 'function');
    if (entity.kind === 'field') fieldNames.add(entity.name);
    watched.push({ name: entity.name, within: scope && spanOf(scope.parent!.range) });
  }
  blockUnseenUses(program, plan, watched);
  blockDroppedArguments(conversion, watched);
  for (const node of nodes) {
    if (isExpression(node, 'member') && !node.entity && fieldNames.has(nameOf(node)))
      conversion.refuse(
        node,
        `The type of \`${spelled(operandsOf(node)[0].range)}\` is not known, so this may be a use of the array. Add the include path or the definition that it needs.`,
      );
    if (
      isExpression(node, 'offsetof') &&
      node.syntax.path.slice(0, -1).some((step) => step.kind === 'field' && fieldNames.has(step.name.text))
    )
      conversion.refuse(node, 'This offset leads into an array that is being converted.');
  }
}

export function blockEscapes(conversion: Conversion): void {
  blockDeclarations(conversion);
  blockStoredElements(conversion);
  blockFieldAddresses(conversion);
  blockHolders(conversion);
  blockUnseen(conversion);
}

/** A macro may use its argument several times, and each use must want the same change. */
export function blockUnevenMacroUses(conversion: Conversion, root: Node, edits: readonly Edit[]): void {
  const { flags, offsets, fileIndexes } = root.range.tokens;
  const changes = new Map<number, string>();
  for (const { range, span, text } of edits)
    for (const index of range ? indexesOf(range) : []) changes.set(index, `${span.start} ${text}`);
  const first = new Map<string, string | undefined>();
  for (const index of indexesOf(root.range)) {
    if (!(flags[index] & TokenFlag.FromMacroArgument) || flags[index] & TokenFlag.FromMacroBody) continue;
    const origin = `${fileIndexes[index]} ${offsets[index]}`;
    if (!first.has(origin)) first.set(origin, changes.get(index));
    else if (first.get(origin) !== changes.get(index))
      conversion.refuse(
        { range: { ...root.range, start: index, end: index + 1 } },
        'A macro uses this argument in several ways, which need different changes. Write it out here.',
      );
  }
}

/** A macro whose definition now counts a column must not count anything else of that name. */
export function blockSharedCountMacros(conversion: Conversion): void {
  const names = new Set([...conversion.countedInMacros].map(nameOf));
  for (const node of names.size > 0 ? conversion.nodes : []) {
    if (!isExpression(node, 'name') || !names.has(nameOf(node)) || conversion.countedInMacros.has(node)) continue;
    if (node.range.tokens.flags[node.range.start] & TokenFlag.FromMacroBody)
      conversion.refuse(node, `This macro uses \`${nameOf(node)}\` for more than its length. Write it out here.`);
  }
}
