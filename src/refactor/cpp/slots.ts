// A slot is a place that a type is given: a variable, a result, an alias, or a type as written. Slots that exchange
// arrays, cursors or functions must keep the same type, so they form a group, and a group is converted whole or not.
import { bare, type Type } from '../../semantics/types';
import type { RecordSymbol } from '../../semantics/symbols';
import {
  type Destination,
  enclosing,
  type Entity,
  type ExpressionNode,
  type FunctionNode,
  type Node,
  type TypeNode,
} from '../../uses/model';
import { locationOf, spelled } from '../source';
import {
  argumentsOf,
  calleeOf,
  isExpression,
  isUnary,
  methodCallOf,
  operandsOf,
  operatorOf,
  referent,
  specifierOf,
  withoutParentheses,
} from '../tree';
import type { Kinds } from './kinds';

const COMPARISONS = /^([<>=!]=|[<>-]|<=>)$/;
const EXCHANGING = /^(swap|exchange|min|max)$/;

export function functionSlot({ key }: Entity): string {
  return `function ${key}`;
}

export function resultSlot({ key }: Entity): string {
  return `result ${key}`;
}

/** The same in each unit and each instance. */
export function siteSlot({ range }: Node): string {
  const { file, offset, length } = locationOf(range);
  return `site ${file}:${offset}+${length} ${range.tokens.flags[range.start] > 1 ? spelled(range) : ''}`;
}

function aliasSlot(type: Type): string | undefined {
  if (type.kind === 'qualified') return aliasSlot(type.of);
  return type.kind === 'alias' ? `alias ${type.name.replace(/^.*::/, '')}` : undefined;
}

export class Slots {
  private readonly leaders = new Map<string, string>();
  private readonly functions: FunctionNode[];
  /** What calling a closure or a function object runs. */
  private readonly callables = new Map<RecordSymbol, FunctionNode[]>();

  constructor(
    private readonly kinds: Kinds,
    nodes: readonly Node[],
  ) {
    this.functions = nodes.filter((node) => node.kind === 'function');
    for (const node of this.functions) {
      const closure = node.declarator ? undefined : bare(enclosing(node, 'expression')!.type);
      const owner =
        closure?.kind === 'record' ? closure.symbol : node.entity.name === 'operator()' && node.entity.owner;
      if (owner) this.callables.set(owner, [...(this.callables.get(owner) ?? []), node]);
    }
    for (const node of nodes) this.connect(node);
    this.connectOverrides();
  }

  group(slot: string): string {
    let leader = slot;
    for (let next = this.leaders.get(leader); next !== undefined; next = this.leaders.get(leader)) leader = next;
    if (leader !== slot) this.leaders.set(slot, leader);
    return leader;
  }

  private join(a: string | undefined, b: string | undefined): void {
    if (a !== undefined && b !== undefined && this.group(a) !== this.group(b))
      this.leaders.set(this.group(a), this.group(b));
  }

  private matters(type: Type): boolean {
    return this.kinds.holds(type) || this.kinds.signatureIn(type) !== undefined;
  }

  /** The slot that an expression's value comes from. */
  of(node: ExpressionNode): string {
    const inherited = this.sourceOf(node);
    if (inherited) return this.of(inherited);
    if (node.entity) return node.entity.kind === 'function' ? functionSlot(node.entity) : node.entity.key;
    return this.isUsers(node.callee) && !isExpression(node, 'construct', 'list')
      ? resultSlot(node.callee!)
      : siteSlot(node);
  }

  private isUsers(entity: Entity | undefined): boolean {
    return entity !== undefined && entity.declarations.length > 0;
  }

  /** The operand that the value is part of, or is made from. */
  private sourceOf(node: ExpressionNode): ExpressionNode | undefined {
    const operands = operandsOf(node);
    const holding = (candidates: ExpressionNode[]): ExpressionNode[] =>
      candidates.filter(({ type }) => this.matters(type));
    if (isExpression(node, 'parentheses')) return operands[0];
    if (isExpression(node, 'member')) return this.isUsers(node.entity) ? undefined : operands[0];
    if (this.isUsers(node.callee)) return undefined;
    if (isExpression(node, 'call')) {
      const method = methodCallOf(node);
      if (method && !node.libraryFunction) return method.object;
      const sources = holding(argumentsOf(node));
      if (!node.libraryFunction) return holding([calleeOf(node)])[0];
      const isOutput =
        /copy|transform|merge|^set_|^move_backward|^sample/.test(node.libraryFunction) || sources.length > 2;
      const cursors = sources.filter(({ type }) => this.kinds.holds(type));
      return isOutput && node.libraryFunction !== 'rotate' ? cursors.at(-1) : (cursors[0] ?? sources[0]);
    }
    if (isUnary(node, '&') && this.kinds.isRecord(operands[0].type))
      return this.containerOf(withoutParentheses(operands[0]));
    if (isExpression(node, 'conditional') || operatorOf(node) === ',') return holding(operands.slice(1))[0];
    return isExpression(node, 'unary', 'update', 'binary', 'assignment', 'subscript')
      ? holding(operands)[0]
      : undefined;
  }

  /** The array or cursor that an element is taken from directly. */
  private containerOf(element: ExpressionNode): ExpressionNode | undefined {
    const from = isExpression(element, 'subscript', 'unary', 'call') ? this.sourceOf(element) : undefined;
    return from && (this.kinds.arrayKind(from.type) || this.kinds.isCursor(from.type)) ? from : undefined;
  }

  destinationSlot(node: ExpressionNode, destination: Destination): string | undefined {
    if (destination.kind === 'return') return resultSlot(destination.function.entity);
    if (destination.kind !== 'part') return this.isUsers(destination.entity) ? destination.entity!.key : undefined;
    const field = destination.path.findLast((step) => typeof step !== 'number' && this.isUsers(step));
    const { parent } = node;
    if (field) return (field as Entity).key;
    return parent?.kind === 'member-initializer' ? parent.field?.key : parent && siteSlot(parent);
  }

  private connectType(node: TypeNode): void {
    const { parent } = node;
    const slot = siteSlot(node);
    if (!this.matters(node.whole ?? node.type)) return;
    if (!node.isAuto && node.children.length === 0) this.join(slot, aliasSlot(node.type));
    else if (!node.isAuto && !spelled(node.range).endsWith('>') && !/iterator$/.test(spelled(node.range)))
      this.join(slot, aliasSlot(node.type));
    if (parent?.kind === 'type' || isExpression(parent, 'construct', 'cast', 'new')) this.join(slot, siteSlot(parent));
    if (isExpression(parent, 'name') && isExpression(parent.parent, 'call')) this.join(slot, this.of(parent.parent));
    for (const inner of operandsOf(node)) this.join(slot, this.of(inner));
  }

  /** `Particle a[3], *p` shares a specifier but not a slot; `std::vector<Particle> a, b` shares both. */
  private connectDeclarator(node: Node, slot: string | undefined, type: Type): void {
    const specifier = specifierOf(node);
    if (specifier && !specifier.isAuto && this.matters(specifier.type) && this.matters(type))
      this.join(slot, siteSlot(specifier));
  }

  /** Arguments that are stored in what a library class makes or holds. Iterators there are only read from. */
  private connectContents(slot: string, type: Type, contents: ExpressionNode[]): void {
    const isArray = this.kinds.arrayKind(referent(type)) !== undefined;
    for (const each of contents) {
      const isRead = isArray && (this.kinds.isCursor(each.type) || this.kinds.arrayKind(each.type) === 'built-in');
      if (!isRead) this.connectValue(slot, each);
    }
  }

  private connectValue(slot: string | undefined, value: ExpressionNode): void {
    if (this.matters(value.type)) this.join(slot, this.of(value));
    const type = bare(value.type);
    const callable = type.kind === 'record' ? this.callables.get(type.symbol) : undefined;
    for (const { entity } of callable ?? []) this.join(slot, functionSlot(entity));
  }

  private connectExpression(node: ExpressionNode): void {
    const { destination } = node;
    const operands = operandsOf(node);

    if (destination && this.matters(destination.type)) {
      this.connectValue(this.destinationSlot(node, destination), node);
    }
    if (this.isUsers(node.callee)) return;
    const pair = isExpression(node, 'conditional')
      ? operands.slice(1)
      : EXCHANGING.test(node.libraryFunction ?? '')
        ? argumentsOf(node)
        : operands;
    const isPaired =
      isExpression(node, 'conditional') ||
      EXCHANGING.test(node.libraryFunction ?? '') ||
      operatorOf(node) === '=' ||
      COMPARISONS.test(operatorOf(node));
    const method = methodCallOf(node);
    if (isPaired && pair.length > 1 && this.matters(pair[0].type)) this.connectValue(this.of(pair[0]), pair[1]);
    else if (method && this.matters(method.object.type)) {
      const position = /^(erase|insert|emplace)$/.test(method.name) ? argumentsOf(node)[0] : undefined;
      if (position) this.connectValue(this.of(method.object), position);
      this.connectContents(this.of(method.object), method.object.type, argumentsOf(node));
    } else if (isExpression(node, 'construct', 'cast', 'list', 'new') && this.matters(node.type)) {
      this.connectContents(siteSlot(node), node.type, operands);
    } else if (node.libraryFunction) {
      const [first, second] = argumentsOf(node);
      const isRange =
        second && !/_n$/.test(node.libraryFunction) && this.kinds.holds(first.type) && this.kinds.holds(second.type);
      if (isRange) this.connectValue(this.of(first), second);
    }
  }

  private connect(node: Node): void {
    if (node.kind === 'type') this.connectType(node);
    else if (node.kind === 'expression') this.connectExpression(node);
    else if (node.kind === 'function') this.connectDeclarator(node, resultSlot(node.entity), node.returns);
    else if (node.kind === 'alias') this.connectDeclarator(node, this.aliasOf(node), node.type);
    else if (node.kind === 'member-initializer') {
      if (node.field && this.matters(node.type)) this.connectContents(node.field.key, node.type, operandsOf(node));
    } else if (node.kind === 'variable') {
      const { entity } = node;
      this.connectDeclarator(node, entity.key, entity.type);
      if (!node.callee && this.matters(entity.type)) this.connectContents(entity.key, entity.type, node.initializers);
      for (const binding of node.bindings ?? []) if (this.matters(binding.type)) this.join(binding.key, entity.key);
    } else if (node.kind === 'statement' && node.variable && node.over && this.matters(node.variable.entity.type)) {
      this.join(node.variable.entity.key, this.of(node.over));
    }
  }

  aliasOf(node: Node & { kind: 'alias' }): string {
    return `alias ${node.declarator.name?.parts.at(-1)?.text}`;
  }

  /** An override need not say that it is one, so methods count as one if any with their name and arity is virtual. */
  private connectOverrides(): void {
    const virtuals = this.functions.filter(
      (node) =>
        node.declarator?.function?.overrides ||
        (node.parent?.kind === 'declaration' && node.parent.specifiers?.storage.includes('virtual')),
    );
    for (const base of virtuals) {
      for (const other of this.functions) {
        if (
          !other.entity.owner ||
          other.entity.name !== base.entity.name ||
          other.parameters.length !== base.parameters.length
        )
          continue;
        this.join(functionSlot(other.entity), functionSlot(base.entity));
        if (this.matters(base.returns)) this.join(resultSlot(other.entity), resultSlot(base.entity));
        base.parameters.forEach(({ entity }, index) => {
          if (this.matters(entity.type)) this.join(other.parameters[index].entity.key, entity.key);
        });
      }
    }
  }
}
