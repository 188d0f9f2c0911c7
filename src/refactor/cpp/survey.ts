// Indexes over the typed trees of all units.
import {
  enclosing,
  type Entity,
  type ExpressionNode,
  type FunctionNode,
  type Node,
  type RecordNode,
  type VariableNode,
} from '../../uses/model';
import type { RecordSymbol } from '../../semantics/symbols';
import { nodesOf, type Program, type ProgramUnit } from '../program';
import { ancestorsOf } from '../tree';
import { siteSlot } from './slots';

function add<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export class Survey {
  readonly nodes: Node[];
  /** They have no instance, so nothing in them is typed. */
  readonly unusedTemplates: Node[];
  private readonly units = new Map<Node, ProgramUnit>();
  private readonly uses = new Map<string, ExpressionNode[]>();
  private readonly declarations = new Map<string, (VariableNode | FunctionNode)[]>();
  private readonly functions = new Map<string, FunctionNode[]>();
  private readonly records = new Map<RecordSymbol, RecordNode>();
  private readonly byOffset = new Map<number, Node[]>();

  constructor(program: Program) {
    this.nodes = nodesOf(program);
    this.unusedTemplates = this.nodes.filter((node) => node.kind === 'template' && node.children.length === 0);
    for (const unit of program.units) for (const root of unit.roots) this.units.set(root, unit);
    for (const node of this.nodes) {
      add(this.byOffset, node.range.tokens.offsets[node.range.start], node);
      if (node.kind === 'expression' && node.entity) add(this.uses, node.entity.key, node);
      if (node.kind === 'variable' || node.kind === 'function') add(this.declarations, node.entity.key, node);
      if (node.kind === 'function') add(this.functions, node.entity.name, node);
      if (node.kind === 'record') this.records.set(node.symbol, node);
    }
  }

  unitOf(node: Node): ProgramUnit {
    return this.units.get([node, ...ancestorsOf(node)].at(-1)!)!;
  }

  /** The names and member accesses that mean the entity. */
  usesOf({ key }: Entity): ExpressionNode[] {
    return this.uses.get(key) ?? [];
  }

  /** In every unit, unlike the entity's own list. */
  declarationsOf({ key }: Entity): (VariableNode | FunctionNode)[] {
    return this.declarations.get(key) ?? [];
  }

  variableOf(entity: Entity): VariableNode | undefined {
    return this.declarationsOf(entity).find((node) => node.kind === 'variable');
  }

  definitionOf(entity: Entity): FunctionNode | undefined {
    return this.declarationsOf(entity).find(
      (node): node is FunctionNode => node.kind === 'function' && node.body !== undefined,
    );
  }

  functionsNamed(name: string): FunctionNode[] {
    return this.functions.get(name) ?? [];
  }

  recordNodeOf(symbol: RecordSymbol): RecordNode | undefined {
    return this.records.get(symbol);
  }

  /** All that the same text means, itself included: in each unit, each instance, and each use of a macro's argument. */
  twinsOf<Kind extends Node>(node: Kind): Kind[] {
    const site = siteSlot(node);
    const shape = (each: Node): string => (each.kind === 'expression' ? each.syntax.kind : each.kind);
    const near = this.byOffset.get(node.range.tokens.offsets[node.range.start]) ?? [node];
    return near.filter((each): each is Kind => shape(each) === shape(node) && siteSlot(each) === site);
  }
}

/** The function that declares a parameter; undefined for one of a function type. */
export function functionOf(parameter: VariableNode): FunctionNode | undefined {
  const owner = enclosing(parameter, 'function');
  return owner?.parameters.includes(parameter) ? owner : undefined;
}
