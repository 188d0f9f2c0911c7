// Which fields are read and written through one element, following it into references, methods and functions.
import { cvOf } from '../semantics/qualifiers';
import type { RecordSymbol } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import { descendants, type Entity, type ExpressionNode, type FunctionNode, type Node } from '../uses/model';
import { isExpression, isUnary, operatorOf, withParentheses } from '../uses/tree';

export interface Traffic {
  reads: Set<string>;
  writes: Set<string>;
  isWhole: boolean;
}

export function isRecord(type: Type, record: RecordSymbol): boolean {
  const found = bare(type);
  return found.kind === 'record' && found.symbol === record;
}

export function definitionOf(entity: Entity | undefined): FunctionNode | undefined {
  return entity?.declarations.find((each): each is FunctionNode => each.kind === 'function' && each.body !== undefined);
}

function isWritable(type: Type | undefined): boolean {
  const found = type && bare(type);
  return (found?.kind === 'reference' || found?.kind === 'pointer') && !cvOf(found.to).isConst;
}

function mayChangeObject(method: Entity | undefined): boolean {
  const type = method?.owner && !method.isStatic ? bare(method.type) : undefined;
  return type?.kind === 'function' && !type.qualifiers.includes('const');
}

/** The library's methods have no declarations to tell by. */
const CHANGING_METHODS =
  /^(push|pop|emplace|insert|erase|clear|resize|assign|append|fill|set|reset|flip|swap|store|fetch_|exchange)/;

function accessOf(node: ExpressionNode): { isRead: boolean; isWritten: boolean } {
  const { parent, destination } = node;
  const isFirst = parent?.children[0] === node;
  if (isExpression(parent, 'assignment') && isFirst) return { isRead: operatorOf(parent) !== '=', isWritten: true };
  const method =
    parent?.kind === 'expression' && parent.syntax.kind === 'member'
      ? parent.syntax.name.parts.at(-1)?.text
      : undefined;
  const isWritten =
    isExpression(parent, 'update') ||
    (isExpression(parent, 'unary') && isUnary(parent, '&') && isWritable(parent.destination?.type)) ||
    (isExpression(parent, 'member') &&
      (parent.entity ? mayChangeObject(parent.entity) : CHANGING_METHODS.test(method ?? ''))) ||
    (isExpression(parent, 'call') && parent.libraryFunction === 'swap') ||
    (operatorOf(parent) === '>>' &&
      !isFirst &&
      bare((parent as ExpressionNode).type).kind === 'record' &&
      !destination) ||
    (isWritable(destination?.type) && bare(node.type).kind !== 'pointer');
  return { isRead: true, isWritten };
}

/** Follows one element. `mentions` gives the expressions that name a variable. */
export class Follower {
  constructor(
    private readonly record: RecordSymbol,
    private readonly fields: readonly Entity[],
    private readonly mentions: (entity: Entity) => readonly ExpressionNode[],
    private readonly traffic: Traffic,
    private readonly isCopy = false,
    private readonly followed = new Set<Entity>(),
  ) {}

  /** A variable that is the element, a copy of it, or a pointer to it. */
  variable(entity: Entity): void {
    if (this.followed.has(entity)) return;
    this.followed.add(entity);
    const follower = isRecord(entity.type, this.record) ? this.ofCopy() : this;
    const { bindings } = entity.declarations.find((node) => node.kind === 'variable') ?? {};
    for (const [index, binding] of (bindings ?? []).slice(0, this.fields.length).entries()) {
      for (const node of this.mentions(binding)) follower.field(node, [this.fields[index].name]);
    }
    for (const node of this.mentions(entity)) {
      if (isRecord(node.type, this.record)) follower.element(node);
      else follower.pointer(node);
    }
  }

  /** What is written to a copy does not reach the array. */
  private ofCopy(): Follower {
    return new Follower(this.record, this.fields, this.mentions, this.traffic, true, new Set(this.followed));
  }

  /** A pointer or an iterator. Comparing or stepping it touches nothing. */
  pointer(inner: ExpressionNode): void {
    const node = withParentheses(inner);
    const { parent } = node;
    if (isExpression(parent, 'member')) this.member(parent);
    else if (isExpression(parent, 'unary') && isUnary(parent, '*')) this.element(parent);
    else if (node.destination) this.passOn(node);
  }

  element(inner: ExpressionNode): void {
    const node = withParentheses(inner);
    const { parent } = node;
    if (isExpression(parent, 'member')) this.member(parent);
    else if (isExpression(parent, 'unary') && isUnary(parent, '&') && !parent.callee) this.pointer(parent);
    else if (node.destination) this.passOn(node);
    else if (parent?.kind === 'expression' && parent.callee?.owner && parent.children[0] === node)
      this.method(parent.callee);
    else if (!isExpression(parent, 'value-query')) this.traffic.isWhole = true;
  }

  private passOn({ destination }: ExpressionNode): void {
    const entity =
      destination?.kind === 'variable' || destination?.kind === 'parameter' ? destination.entity : undefined;
    const isSeen = (node: Node): boolean =>
      node.kind === 'variable' &&
      (entity?.kind === 'variable' || (node.parent?.parent as FunctionNode).body !== undefined);
    if (!entity || entity.isStatic || !entity.declarations.some(isSeen)) this.traffic.isWhole = true;
    else this.variable(entity);
  }

  /** An access whose object is the element. */
  member(node: ExpressionNode): void {
    const { entity } = node;
    if (entity?.kind === 'field') this.field(node, [entity.name]);
    else if (entity?.kind === 'function' && !entity.isStatic) this.method(entity);
    else if (!entity) this.traffic.isWhole = true;
  }

  private method(entity: Entity): void {
    const body = definitionOf(entity)?.body;
    if (!body) this.traffic.isWhole = true;
    if (!body || this.followed.has(entity)) return;
    this.followed.add(entity);
    for (const node of descendants(body)) {
      if (isExpression(node, 'this')) this.pointer(node);
      else if (isExpression(node, 'name') && node.entity?.owner) this.member(node);
    }
  }

  /** `path` grows while the access stays inside the element. */
  private field(inner: ExpressionNode, path: string[]): void {
    const node = withParentheses(inner);
    const { parent } = node;
    const isObject = parent?.children[0] === node && bare(node.type).kind !== 'pointer';
    if (isObject && isExpression(parent, 'member') && parent.entity?.kind === 'field') {
      const isInside = parent.syntax.kind === 'member' && !parent.syntax.isArrow;
      if (isInside) return this.field(parent, [...path, parent.entity.name]);
    }
    if (isObject && isExpression(parent, 'subscript') && !parent.callee) return this.field(parent, path);
    if (isExpression(parent, 'value-query')) return;
    const { isRead, isWritten } = accessOf(node);
    if (isRead) this.traffic.reads.add(path.join('.'));
    if (isWritten && !this.isCopy) this.traffic.writes.add(path.join('.'));
  }
}
