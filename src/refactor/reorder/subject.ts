// The record whose fields are to move, as its source declares them.
import { fieldIndexesOf, ownFields } from '../../analysis/best-order';
import type { RecordSymbol } from '../../semantics/symbols';
import type { Type } from '../../semantics/types';
import type { TokenRange } from '../../syntax/ast';
import type { DeclarationNode, Entity, Node, RecordNode, VariableNode } from '../../uses/model';
import { createEffects, type Effects } from '../effects';
import { fieldsOf, recordIn } from '../holders';
import type { Plan } from '../plan';
import { nodesOf, type Program } from '../program';
import { locationOf } from '../source';

export interface Field {
  /** '' for an anonymous member or an unnamed bit-field. */
  name: string;
  declaration: DeclarationNode;
  /** Absent for an anonymous member. */
  variable?: VariableNode;
  /** An unnamed bit-field has no place in an initializer. */
  takesValue: boolean;
}

export interface Subject {
  program: Program;
  plan: Plan;
  nodes: readonly Node[];
  effects: Effects;
  record: RecordNode;
  /** One for each of the report's own fields. */
  fields: Field[];
  isCxx: boolean;
  /** All the instances of a template count, since they share their text. */
  isRecord(symbol: RecordSymbol | undefined): boolean;
  /** For one of the record's own fields, or a part of an anonymous one; else -1. */
  indexOf(step: Entity | number | undefined): number;
  basesOf(record: RecordSymbol): RecordSymbol[];
}

/** Two fields that keep their present order, and the code that asks for it. */
export interface Constraint {
  pair: [number, number];
  at: TokenRange;
  reason: string;
}

export function placeKey(range: TokenRange): string {
  const { file, offset, length } = locationOf(range);
  return `${file}:${offset}+${length}`;
}

/** The field stays after all that are before it now, and before all that are after it. */
export function barrier({ fields }: Subject, index: number, at: TokenRange, reason: string): Constraint[] {
  return fields.flatMap((_, other) => (other === index ? [] : [{ pair: [index, other], at, reason }]));
}

function fieldsIn(declaration: Node): Field[] {
  if (declaration.kind !== 'declaration' || !declaration.specifiers || declaration.isFriend) return [];
  const { type, storage } = declaration.specifiers;
  if (storage.includes('static') || storage.includes('typedef')) return [];
  const variables = declaration.children.filter((child) => child.kind === 'variable');
  const hasDeclarators = declaration.syntax?.kind === 'simple' && declaration.syntax.declarators.length > 0;
  if (!hasDeclarators && type.kind === 'record' && type.body && !type.name)
    return [{ name: '', declaration, takesValue: true }];
  return variables.map((variable) => ({
    name: variable.entity.name,
    declaration,
    variable,
    takesValue: variable.entity.name !== '',
  }));
}

/** Undefined, after a blocker, when the source and the layout do not list the same fields. */
export function subjectOf(program: Program, plan: Plan): Subject | undefined {
  const { report, recordName } = program;
  const nodes = nodesOf(program);
  const records = nodes.filter((node) => node.kind === 'record');
  const record = records.find(({ symbol }) => program.isRecord(symbol));
  const fields = record?.children.flatMap(fieldsIn) ?? [];
  const names = ownFields(report).map(({ name }) => name ?? '');
  if (!record || fields.map(({ name }) => name).join() !== names.join()) {
    plan.block(report.at, `The fields of ${recordName} cannot all be found in its source, so they cannot be moved.`);
    return undefined;
  }
  const isSameText = ({ range }: RecordNode): boolean => placeKey(range) === placeKey(record.range);
  const instances = new Set(
    records.filter((each) => each.symbol.name === record.symbol.name && isSameText(each)).map(({ symbol }) => symbol),
  );
  const isRecord = (symbol: RecordSymbol | undefined): boolean =>
    symbol !== undefined && (instances.has(symbol) || program.isRecord(symbol));
  const anonymous = fields.flatMap(({ variable }, index) => (variable ? [] : [index]));
  const isAnonymous = ({ name, type }: { name: string; type: Type }): boolean =>
    name === '' && recordIn(type) !== undefined;
  const definitions = new Map(records.map((node) => [node.symbol, node]));

  function indexOf(step: Entity | number | undefined): number {
    if (typeof step !== 'object' || step.kind !== 'field' || !step.owner) return -1;
    if (isRecord(step.owner))
      return step.name === ''
        ? (anonymous[fieldsOf(program, step.owner).filter(isAnonymous).indexOf(step)] ?? -1)
        : names.indexOf(step.name);
    const member = definitions.get(step.owner)?.parent?.parent;
    const outer = member?.parent;
    const isPart =
      outer?.kind === 'record' && isRecord(outer.symbol) && fieldsIn(member!).some(({ variable }) => !variable);
    return isPart ? (fieldIndexesOf(report, [step.name])[0] ?? -1) : -1;
  }

  return {
    program,
    plan,
    nodes,
    effects: createEffects(nodes),
    record,
    fields,
    isCxx: program.units.some(({ unit, record: own }) => own && unit.options.language !== 'c'),
    isRecord,
    indexOf,
    basesOf: (symbol) =>
      (definitions.get(symbol)?.children ?? []).flatMap((child) =>
        child.kind === 'type' ? (recordIn(child.type) ?? []) : [],
      ),
  };
}
