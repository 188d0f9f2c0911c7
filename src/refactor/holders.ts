// The records that hold something by value, however deeply, and so change their layout with it.
import type { RecordSymbol } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import { descendants, type Entity, type Node } from '../uses/model';
import type { Plan } from './plan';
import type { Program } from './program';
import { innermost, isExpression } from './tree';
import { measured } from './values';

/** The record that a type is, or is an array of. */
export function recordIn(type: Type): RecordSymbol | undefined {
  const found = bare(innermost(type));
  return found.kind === 'record' ? found.symbol : undefined;
}

export function fieldsOf({ units }: Program, record: RecordSymbol): Entity[] {
  return units.find(({ unit }) => unit.preprocessed === record.scope.context.preprocessed)?.uses.fields(record) ?? [];
}

/** `isSeed` picks the records whose own layout changes. */
export function withHolders(
  program: Program,
  isSeed: (record: RecordSymbol) => boolean,
  basesOf: (record: RecordSymbol) => RecordSymbol[] = () => [],
): (record: RecordSymbol) => boolean {
  const known = new Map<RecordSymbol, boolean>();
  return function changes(record): boolean {
    if (!known.has(record)) {
      known.set(record, false);
      const parts = [...basesOf(record), ...fieldsOf(program, record).flatMap(({ type }) => recordIn(type) ?? [])];
      known.set(record, isSeed(record) || parts.some(changes));
    }
    return known.get(record)!;
  };
}

/** A `static_assert` on a size or an offset says that the layout is meant. `mayPass` lets harmless measures through. */
export function blockLayoutAssertions(
  nodes: readonly Node[],
  changes: (record: RecordSymbol) => boolean,
  plan: Plan,
  mayPass: (measure: Node) => boolean = () => false,
): void {
  for (const node of nodes) {
    if (node.kind !== 'declaration' || node.syntax?.kind !== 'static-assert') continue;
    for (const measure of descendants(node)) {
      const type = measured(measure);
      const record = type && recordIn(type);
      const isAlignment = isExpression(measure, 'type-query', 'value-query') && measure.syntax.operator !== 'sizeof';
      if (record && changes(record) && !isAlignment && !mayPass(measure))
        plan.block(
          node.range,
          'This assertion fixes the layout that would change. Remove it if the layout is free to change.',
        );
    }
  }
}
