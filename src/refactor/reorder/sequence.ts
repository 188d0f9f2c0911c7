// Fields are initialized first to last and destroyed last to first. Where that can be told, they keep their order.
import type { RecordSymbol } from '../../semantics/symbols';
import { essentialArguments } from '../../semantics/templates';
import { bare, type Type } from '../../semantics/types';
import { descendants, enclosing, type FunctionNode, type Node } from '../../uses/model';
import { conflict, type Effect, UNKNOWN_EFFECT } from '../effects';
import { fieldsOf, recordIn } from '../holders';
import { fileOf } from '../source';
import { isExpression, operandsOf, withoutParentheses } from '../tree';
import { fillerOf, itemsWithPaths, recordsIn } from './lists';
import { barrier, type Constraint, type Subject } from './subject';

/** They start or end something that may use any other field. */
const ACTS_ON_OTHERS = /^(j?thread|(shared_)?future|lock_guard|(unique|scoped|shared)_lock)$/;
/** Their destructors may run any code. */
const RUNS_UNKNOWN_CODE = /^(function|any|basic_[io]?fstream)$/;

interface Lifetime {
  /** Of making and copying one. */
  effect: Effect;
  hasOwnDestructor: boolean;
  holdsResources: boolean;
  actsOnOthers: boolean;
}

function lifetimeOf(subject: Subject, type: Type, methods: ReadonlyMap<RecordSymbol, FunctionNode[]>): Lifetime {
  const { program, effects, nodes } = subject;
  const lifetime: Lifetime = { effect: [], hasOwnDestructor: false, holdsResources: false, actsOnOthers: false };
  const parts = new Set([recordIn(type)]);
  for (const record of parts) {
    if (!record) continue;
    const given = (record.instance?.arguments ?? []).flatMap((each) => (each.kind === 'type' ? [each.type] : []));
    if (fileOf(record.range).isBuiltIn) {
      const hasDeleter = record.name === 'unique_ptr' && essentialArguments(record.instance!).length > 1;
      lifetime.holdsResources = true;
      lifetime.actsOnOthers ||= ACTS_ON_OTHERS.test(record.name);
      lifetime.hasOwnDestructor ||= hasDeleter || RUNS_UNKNOWN_CODE.test(record.name);
      for (const each of given) parts.add(recordIn(each));
      continue;
    }
    const fields = fieldsOf(program, record);
    for (const part of [...subject.basesOf(record), ...fields.map((field) => recordIn(field.type))]) parts.add(part);
    const own = methods.get(record) ?? [];
    lifetime.hasOwnDestructor ||= own.some(({ entity, declarator, parent }) => {
      const isVirtual = parent?.kind === 'declaration' && parent.specifiers?.storage.includes('virtual');
      return entity.name.startsWith('~') && (isVirtual || !declarator?.function?.definition);
    });
    const makers = own.filter(
      ({ entity, declarator }) => [record.name, 'operator='].includes(entity.name) && !declarator?.function?.definition,
    );
    const bodies = makers.map(({ entity }) =>
      nodes.find((node) => node.kind === 'function' && node.body && node.entity.key === entity.key),
    );
    const defaults = fields.flatMap(({ declarations }) =>
      declarations.filter((each) => each.kind === 'variable').flatMap((each) => each.initializers),
    );
    const ownKeys = new Set(fields.map(({ key }) => key));
    const effect = bodies.includes(undefined) ? UNKNOWN_EFFECT : effects.of(...(bodies as Node[]), ...defaults);
    lifetime.effect = [...lifetime.effect, ...effect.filter(({ key }) => !ownKeys.has(key))];
  }
  return lifetime;
}

function pairsOf(count: number): [number, number][] {
  return Array.from({ length: count }, (_, second) =>
    Array.from({ length: second }, (__, first): [number, number] => [first, second]),
  ).flat();
}

/** The fields of the same object that an initializer names; undefined if it can reach all of them. */
function siblingsIn(subject: Subject, code: readonly Node[]): number[] | undefined {
  const siblings: number[] = [];
  for (const node of code.flatMap((each) => [...descendants(each)])) {
    const isOnThis =
      isExpression(node, 'name') ||
      (isExpression(node, 'member') && isExpression(withoutParentheses(operandsOf(node)[0]), 'this'));
    const entity = isOnThis ? node.entity : undefined;
    if (isExpression(node, 'this') && !isExpression(node.parent, 'member')) return undefined;
    if (entity?.kind === 'function' && subject.isRecord(entity.owner) && !entity.isStatic) return undefined;
    if (subject.indexOf(entity) >= 0) siblings.push(subject.indexOf(entity));
  }
  return siblings;
}

/** `code` has what initializes each field in one constructor or list. Only `ownCode` can name the other fields. */
function constrain(
  subject: Subject,
  code: readonly Node[][],
  lifetimes: readonly Lifetime[],
  isOwnCode: (node: Node) => boolean,
): Constraint[] {
  const { fields, effects } = subject;
  const nameOf = (index: number): string => `\`${fields[index].name}\``;
  const constraints = code.flatMap((nodes, index): Constraint[] => {
    const siblings = siblingsIn(subject, nodes.filter(isOwnCode));
    if (!siblings)
      return barrier(subject, index, nodes[0].range, `The initializer of ${nameOf(index)} uses the whole object.`);
    return siblings.map((other) => ({
      pair: [index, other],
      at: nodes[0].range,
      reason: `The initializer of ${nameOf(index)} uses ${nameOf(other)}.`,
    }));
  });
  const all = code.map((nodes, index) => [...effects.of(...nodes), ...lifetimes[index].effect]);
  if (!all.some((effect) => effect.some(({ isWrite }) => isWrite))) return constraints;
  for (const pair of pairsOf(fields.length).filter(([a, b]) => conflict(all[a], all[b]))) {
    const at = (code[pair[1]][0] ?? fields[pair[1]].declaration).range;
    constraints.push({
      pair,
      at,
      reason: `Initializing ${nameOf(pair[0])} and ${nameOf(pair[1])} has side effects whose order matters.`,
    });
  }
  return constraints;
}

/** In `T a = {1, a.x}`, a value reads a field of the variable that is being made. */
function selfReferences(subject: Subject, list: Node, given: readonly Node[][]): Constraint[] {
  const variable = enclosing(list, 'variable')?.entity;
  const namesVariable = (node: Node): boolean => isExpression(node, 'name') && node.entity === variable;
  return given.flatMap((values, index) =>
    values
      .flatMap((value) => [...descendants(value)])
      .flatMap((node): Constraint[] => {
        const other = isExpression(node, 'member') ? subject.indexOf(node.entity) : -1;
        if (!variable || other < 0 || other === index || ![...descendants(node)].some(namesVariable)) return [];
        const reason = `The value of \`${subject.fields[index].name}\` uses \`${subject.fields[other].name}\`.`;
        return [{ pair: [index, other], at: node.range, reason }];
      }),
  );
}

function destructionConstraints(subject: Subject, lifetimes: readonly Lifetime[]): Constraint[] {
  const { fields } = subject;
  const matters = (a: Lifetime, b: Lifetime): boolean =>
    a.actsOnOthers || (a.hasOwnDestructor && (b.hasOwnDestructor || b.holdsResources));
  return pairsOf(fields.length)
    .filter(([a, b]) => matters(lifetimes[a], lifetimes[b]) || matters(lifetimes[b], lifetimes[a]))
    .map((pair) => ({
      pair,
      at: fields[pair[1]].declaration.range,
      reason: `The order in which \`${fields[pair[0]].name}\` and \`${fields[pair[1]].name}\` are destroyed may matter.`,
    }));
}

export function sequenceConstraints(subject: Subject): Constraint[] {
  const { nodes, fields } = subject;
  const methods = new Map<RecordSymbol, FunctionNode[]>();
  for (const node of nodes)
    if (node.kind === 'function' && node.entity.owner)
      methods.set(node.entity.owner, [...(methods.get(node.entity.owner) ?? []), node]);
  const lifetimes = fields.map(({ variable }) =>
    lifetimeOf(subject, variable ? variable.entity.type : { kind: 'void' }, methods),
  );
  const defaults = fields.map(({ variable }): Node[] => variable?.initializers ?? []);
  const constraints = [
    ...destructionConstraints(subject, lifetimes),
    ...constrain(subject, defaults, lifetimes, () => true),
  ];

  for (const node of nodes) {
    const initializers =
      node.kind === 'function' ? node.children.filter((child) => child.kind === 'member-initializer') : [];
    if (initializers.some(({ field }) => subject.indexOf(field) >= 0)) {
      const code = defaults.map((fallback, index) => {
        const own = initializers.filter(({ field }) => subject.indexOf(field) === index);
        return own.length > 0 ? own : fallback;
      });
      constraints.push(...constrain(subject, code, lifetimes, () => true));
    }
    if (!isExpression(node, 'list') || bare(node.type).kind === 'unknown') continue;
    for (const items of recordsIn(itemsWithPaths(subject, node))) {
      const given = fields.map((_, index) =>
        items.filter(({ field }) => field === index).map(({ value }): Node => value),
      );
      const code = given.map((values, index) => (values.length > 0 ? values : defaults[index]));
      constraints.push(...constrain(subject, code, lifetimes, (each) => defaults.flat().includes(each)));
      constraints.push(...selfReferences(subject, node, given));
      if (items[0].designators.length > 0) continue;
      for (const [a, b] of pairsOf(fields.length)) {
        if (
          given[a].length === 0 ||
          given[b].length > 0 ||
          !fields[b].takesValue ||
          fillerOf(subject, fields[b]) !== undefined
        )
          continue;
        constraints.push({
          pair: [a, b],
          at: node.range,
          reason: `This list leaves \`${fields[b].name}\` to its default, so that field must come after those that it gives.`,
        });
      }
    }
  }
  return constraints;
}
