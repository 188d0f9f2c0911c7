// What a cursor is on, and what converting it would offer.
import type { SourceLocation } from '../base/problem';
import type { RecordSymbol } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import type { Unit } from '../semantics/unit';
import type { TokenRange } from '../syntax/ast';
import { usesOf } from '../uses/create-uses';
import { declaredName, descendants, type Entity, type Node, type Uses } from '../uses/model';
import { hotFields, soaGain } from './gain';
import type { Cursor, SoaCandidate } from './model';
import { nodesOf, type Program } from './program';
import { fileOf, locationOf } from './source';
import { isExpression, operandsOf, referent } from './tree';

export interface Subject {
  record: RecordSymbol;
  /** The name under the cursor. */
  at: SourceLocation;
  array?: Entity;
}

/** More columns than this for one member would only crowd the prefetcher. */
const MOST_COMPONENTS = 16;

function touches({ file, offset, length }: SourceLocation, cursor: Cursor): boolean {
  return file === cursor.file && cursor.offset >= offset && cursor.offset <= offset + length;
}

function ownRecord(type: Type): RecordSymbol | undefined {
  const found = bare(type);
  return found.kind === 'record' && !fileOf(found.symbol.range).isBuiltIn ? found.symbol : undefined;
}

/** The record that an array holds, through any number of dimensions. */
function elementOf(type: Type, uses: Uses): RecordSymbol | undefined {
  const found = bare(referent(type));
  const library = uses.library(found);
  const isSequence = library?.name === 'vector' || library?.name === 'array';
  const element = found.kind === 'array' ? found.element : isSequence ? library.arguments[0] : undefined;
  return element && (ownRecord(element) ?? elementOf(element, uses));
}

/** A pointer counts as an array if it is indexed somewhere among `nodes`. */
function recordOfArray({ type, key }: Entity, uses: Uses, nodes: readonly Node[]): RecordSymbol | undefined {
  const found = bare(type);
  if (found.kind !== 'pointer') return elementOf(type, uses);
  const record = ownRecord(found.to);
  const isIndexed = (node: Node): boolean => isExpression(node, 'subscript') && operandsOf(node)[0].entity?.key === key;
  return record && nodes.some(isIndexed) ? record : undefined;
}

function nameRangeOf(node: Node): TokenRange | undefined {
  if (node.kind === 'variable' || node.kind === 'alias') return declaredName(node.declarator)?.range;
  if (isExpression(node, 'name', 'member')) return node.syntax.name.parts.at(-1)!.range;
  return node.kind === 'type' && !node.children.some((child) => child.kind === 'record') ? node.range : undefined;
}

export function subjectAt(unit: Unit, cursor: Cursor): Subject | undefined {
  const inFile = (path: string): boolean => path === cursor.file;
  for (const record of unit.records(inFile)) {
    const { at, extent, kind } = unit.report(record);
    if (touches(at, cursor) || touches({ ...extent, length: kind.length }, cursor)) return { record, at };
  }
  const uses = usesOf(unit);
  const roots = uses.roots(inFile);
  const nodes = roots.flatMap((root) => (touches(locationOf(root.range), cursor) ? [...descendants(root)] : []));
  for (const node of nodes.reverse()) {
    const range = nameRangeOf(node);
    const at = range && locationOf(range);
    if (!at || !touches(at, cursor)) continue;
    if (node.kind === 'type' || node.kind === 'alias') {
      const record = ownRecord(node.type) ?? elementOf(node.type, uses);
      if (record) return { record, at };
    } else if ((node.kind === 'variable' || node.kind === 'expression') && node.entity) {
      const record = recordOfArray(
        node.entity,
        uses,
        roots.flatMap((root) => [...descendants(root)]),
      );
      if (record) return { record, at, array: node.entity };
    }
  }
  return undefined;
}

/** The fields that can have a column for each component. */
export function splittableFields({ report }: Program): string[] {
  return report.members.flatMap(({ name, facts: { dimensions, category } }) => {
    const count = dimensions.length === 1 ? (dimensions[0] ?? 0) : 0;
    const isScalar = ['integer', 'bool', 'float', 'enum', 'pointer'].includes(category);
    return name !== null && isScalar && count > 1 && count <= MOST_COMPONENTS ? [name] : [];
  });
}

export function fieldNames({ units: [{ uses, record }] }: Program): string[] {
  return uses
    .fields(record!)
    .map(({ name }) => name)
    .filter(Boolean);
}

export function candidateOf(program: Program, { at, array }: Subject): SoaCandidate | undefined {
  const names = fieldNames(program);
  if (program.report.kind === 'union' || program.report.isTemplate || names.length < 2) return undefined;
  const nodes = nodesOf(program);
  const arrays = nodes.flatMap((node) => {
    if (node.kind !== 'variable' || node.entity.kind === 'parameter' || bare(node.entity.type).kind === 'reference')
      return [];
    const record = recordOfArray(node.entity, program.units[0].uses, nodes);
    return record && program.isRecord(record) ? [node.entity.key] : [];
  });
  const [hot, splittable] = [hotFields(program), splittableFields(program)];
  return {
    recordName: program.recordName,
    at,
    arrayName: array?.name,
    arrayCount: new Set(arrays).size,
    fields: names.map((name) => ({ name, canSplit: splittable.includes(name), isHot: hot.has(name) })),
    gain: soaGain(program),
  };
}
