// Which declarations and expressions change together. Whatever may hold the same address falls into one class, and a
// class is converted when an array in it is.
import type { Type } from '../../semantics/types';
import type { ExpressionNode, Node } from '../../uses/model';
import {
  argumentsOf,
  isExpression,
  isUnary,
  operandsOf,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from '../tree';
import { factorsOf, holderOf, measured } from '../values';
import type { LibraryCalls } from './library-calls';
import { isAddress, isVoidPointer, type Shape, type Shapes } from './shapes';

/** An expression, or an entity's key. */
export type Slot = Node | string;

/** Where a value goes. Without a slot, it goes where it cannot be followed. */
export interface Receiver {
  type: Type;
  shape: Shape | undefined;
  slot: Slot | undefined;
}

/** `p` for `(void *)p`. */
export function withoutVoidCast(expression: ExpressionNode): ExpressionNode {
  const node = withoutParentheses(expression);
  return isExpression(node, 'cast') && isVoidPointer(node.type) ? withoutVoidCast(operandsOf(node)[0]) : node;
}

export class Flow {
  private readonly leaders = new Map<Slot, Slot>();
  private readonly converted = new Set<Slot>();

  constructor(
    nodes: readonly Node[],
    private readonly shapes: Shapes,
    private readonly library: LibraryCalls,
  ) {
    for (const node of nodes) if (node.kind === 'expression') this.link(node);
  }

  convert(slot: Slot): void {
    this.converted.add(this.leaderOf(slot));
  }

  isConverted(slot: Slot | undefined): boolean {
    return slot !== undefined && this.converted.has(this.leaderOf(slot));
  }

  receiverOf(node: ExpressionNode): Receiver | undefined {
    const { parent, destination } = node;
    if (destination) {
      const holder = holderOf(node);
      const shape =
        destination.kind === 'variable' ? this.shapes.ofEntity(holder!) : this.shapes.ofType(destination.type);
      return { type: destination.type, shape, slot: holder?.key };
    }
    if (parent?.kind !== 'expression') return undefined;
    const isLater = operandsOf(parent)[0] !== node;
    const takesValue =
      isExpression(parent, 'cast') ||
      (isLater && (isExpression(parent, 'conditional') || ['=', ','].includes(operatorOf(parent))));
    return takesValue ? { type: parent.type, shape: this.shapes.of(parent), slot: parent } : undefined;
  }

  private leaderOf(slot: Slot): Slot {
    let leader = slot;
    while (this.leaders.has(leader)) leader = this.leaders.get(leader)!;
    if (leader !== slot) this.leaders.set(slot, leader);
    return leader;
  }

  private join(a: Slot, b: Slot | undefined): void {
    if (b === undefined) return;
    const [first, second] = [this.leaderOf(a), this.leaderOf(b)];
    if (first !== second) this.leaders.set(first, second);
  }

  private joinReceiver(node: ExpressionNode): void {
    const receiver = this.receiverOf(withParentheses(node));
    if (isAddress(receiver?.shape)) this.join(node, receiver.slot);
  }

  private link(node: ExpressionNode): void {
    if (this.library.of(node)) return this.linkLibraryCall(node);
    const addresses = operandsOf(node).filter((operand) => isAddress(this.shapes.of(operand)));
    if (addresses.length > 1 && /^([<>]=?|[=!]=|-)$/.test(operatorOf(node))) this.join(addresses[0], addresses[1]);
    const shape = this.shapes.of(node);
    if (!shape) return;
    if (isExpression(node, 'subscript') || isUnary(node, '*')) this.join(node, addresses[0]);
    else if (isExpression(node, 'parentheses') || isUnary(node, '&')) this.join(node, operandsOf(node)[0]);
    if (shape.kind === 'record') return;

    if (isExpression(node, 'name', 'member')) this.join(node, node.entity?.key);
    else if (isExpression(node, 'call')) this.join(node, node.callee?.key);
    else if (isExpression(node, 'update', 'assignment')) this.join(node, addresses[0]);
    else if (isExpression(node, 'binary')) this.join(node, addresses.at(-1));
    else if (isExpression(node, 'conditional') && !node.syntax.whenTrue) this.join(node, addresses[0]);
    this.joinReceiver(node);
  }

  /** What a copy or `realloc` takes and gives belongs together, and so does each `sizeof(T *)` that it is told. */
  private linkLibraryCall(call: ExpressionNode): void {
    this.joinReceiver(call);
    const hasKey = this.library.of(call)!.operation === 'bsearch';
    for (const argument of argumentsOf(call).slice(hasKey ? 1 : 0)) {
      const address = withoutVoidCast(argument);
      if (isAddress(this.shapes.of(address))) this.join(address, call);
      for (const factor of factorsOf(argument).filter((each) => isExpression(each, 'type-query'))) {
        const kind = this.shapes.ofType(measured(factor)!)?.kind;
        if (kind === 'pointer' || kind === 'carrier') this.join(factor, call);
      }
    }
  }
}
