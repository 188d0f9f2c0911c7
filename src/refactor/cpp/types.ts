// `std::vector<T>` and `std::array<T, N>`, wherever they are written.
import { bare } from '../../semantics/types';
import { enclosing, type TypeNode } from '../../uses/model';
import { indexesOf, spelled, subrange, tokenAt } from '../source';
import { type Conversion, type Facts, quoted } from './conversion';
import { ARRAY_MEMBER_TYPES, SHAPE_TRAITS } from './library';
import { siteSlot } from './slots';
import { canGeneralize, deducedElementOf, defaultToRecord, generalize, otherParametersIn } from './templates';

/** As against a typedef, a template parameter, `auto` or `decltype` that stands for one. */
export function isWrittenArray({ kinds }: Facts, node: TypeNode): boolean {
  const kind = kinds.arrayKind(node.type);
  if (node.isAuto || !kind || kind === 'built-in') return false;
  const last = tokenAt(node.range, node.range.end - 1);
  return last.startsWith('>') || (last === kind && node.type.kind !== 'alias');
}

/** Whether the type is the record's array in every instance, at a place that can name the container. */
export function isOnlyForRecord({ survey, kinds, naming }: Facts, node: TypeNode): boolean {
  return survey.twinsOf(node).every((twin) => kinds.arrayKind(twin.type)) && naming.sightAt(node) !== 'none';
}

/** A `>>` may also close the template around the type. */
function extraClosers(node: TypeNode): string {
  const tokens = indexesOf(node.range).map((index) => tokenAt(node.range, index));
  const count = (wanted: string): number => tokens.filter((token) => token === wanted).length;
  return tokens.at(-1) === '>>' && count('<') < count('>') + 2 * count('>>') ? '>' : '';
}

/** The index of the comma in `std::array<T, N>`. */
function commaOf(node: TypeNode): number | undefined {
  const element = node.children.findLast((child) => child.kind === 'type' && bare(child.type).kind === 'record');
  const isPlain = element && /\barray\s*<$/.test(spelled({ ...node.range, end: element.range.start }));
  return isPlain && tokenAt(node.range, element.range.end) === ',' ? element.range.end : undefined;
}

function checkTrait(c: Conversion, node: TypeNode): void {
  const { range } = node;
  const trait = tokenAt(range, range.start - 1) === '<' ? tokenAt(range, range.start - 2) : '';
  if (SHAPE_TRAITS.has(trait.replace(/_[tv]$/, '')) && c.facts.kinds.holds(node.type))
    c.block(node, `\`${trait}\` would give another answer for the container. Use std::size or its member types.`);
}

/** Whether it stands in the arguments of a partial specialization. */
function isPattern(node: TypeNode): boolean {
  const { syntax, specifiers } = enclosing(node, 'declaration') ?? {};
  const name = specifiers?.type?.kind === 'record' && specifiers.type.body ? specifiers.type.name?.range : undefined;
  const isPartial = syntax?.kind === 'simple' && syntax.templateHeads.some(({ parameters }) => parameters.length > 0);
  return isPartial && name !== undefined && node.range.start > name.start && node.range.start < name.end;
}

/** True if nothing inside the type is left to do. */
export function rewriteType(c: Conversion, node: TypeNode): boolean {
  const { kinds, record } = c.facts;
  const { parent } = node;
  if (!c.isConverted(siteSlot(node))) return false;
  if (kinds.arrayKind(node.type) && tokenAt(node.range, node.range.end) === '::' && parent?.kind === 'type') {
    const member = tokenAt(node.range, node.range.end + 1);
    if (!ARRAY_MEMBER_TYPES.has(member)) c.block(parent, `The container has no \`${member}\`.`);
  }
  checkTrait(c, node);
  if (!isWrittenArray(c.facts, node)) return false;
  if (isPattern(node))
    c.block(node, `The specialization for ${quoted(node)} would no longer be chosen for an array of ${record.name}.`);
  if (otherParametersIn(node).length > 0)
    c.block(node, `${quoted(node)} could not be deduced from the container. Make it one template parameter.`);
  if (!isOnlyForRecord(c.facts, node) && canGeneralize(c, node)) {
    c.plan.replace(node.range, generalize(c, node) + extraClosers(node));
    return true;
  }
  const deduced = enclosing(node, 'template') && deducedElementOf(node);
  if (deduced) defaultToRecord(c, deduced);
  if (kinds.arrayKind(node.type) === 'vector') {
    c.replace(node, c.name('vector', node) + extraClosers(node));
    return true;
  }
  const comma = commaOf(node);
  const { count } = kinds.library(node.type)!;
  if (comma === undefined) {
    if (count === undefined) c.block(node, `The length of ${quoted(node)} is not known.`);
    c.replace(node, `${c.name('array', node)}<${count}>${extraClosers(node)}`);
    return true;
  }
  const head = c.plan.editable(subrange(node.range, node.range.start, comma + 1));
  c.claim(node, 'array');
  if (head)
    c.plan.edit(
      { ...head, end: head.end + /^[ \t]*/.exec(head.file.text.slice(head.end))![0].length },
      `${c.name('array', node)}<`,
    );
  return false;
}
