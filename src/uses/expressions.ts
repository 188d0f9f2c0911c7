// From an expression's syntax to its typed node. Operands come first; a list waits for what it initializes.
import type { TokenRange } from '../syntax/ast';
import type { Designator, Expression } from '../syntax/code';
import { COMPARISONS } from '../semantics/arithmetic';
import { evaluateInteger } from '../semantics/evaluate';
import { characterValue, numberValue, stringValue } from '../semantics/literals';
import { oracleFor } from '../semantics/lookup';
import { attempt, Unresolved } from '../semantics/problems';
import { decayed, withoutReference } from '../semantics/qualifiers';
import { wordAt } from '../semantics/ranges';
import { BOOL, intType, VOID } from '../semantics/scalars';
import type { Type } from '../semantics/types';
import { builtInOperation } from './built-ins';
import { invoke } from './calls';
import { deduceClass } from './class-deduction';
import { deducedType } from './declared-types';
import { adapt, construct } from './initialization';
import { lambdaNodes } from './lambdas';
import { literalWithSuffix } from './library/values';
import { expansionFrames, innerFrame } from './locals';
import type { ExpressionNode, Node, TypeNode } from './model';
import { type Meaning, memberMeaning, nameMeaning, setCallable } from './names';
import {
  branch,
  isUnknown,
  lvalue,
  type Operand,
  optional,
  pointerTo,
  prvalue,
  recordOf,
  recordType,
  resultOf,
  sizeType,
  unreadableNode,
  untyped,
  valueOf,
} from './operands';
import { applyMemberPointer, applyOperator, conditionalResult, followArrow } from './operators';
import type { At, Frame } from './state';
import { statementNode } from './statements';
import { nameNodes, typeNameNode } from './type-nodes';

type Syntax<Kind> = Expression & { kind: Kind };

/** The arguments among these nodes, with each pack expansion spread out. */
export function spread(nodes: readonly ExpressionNode[]): ExpressionNode[] {
  return nodes.flatMap((node) =>
    node.syntax.kind === 'pack-expansion' && !isUnknown(node.type) ? (node.children as ExpressionNode[]) : [node],
  );
}

export function expressionIn(range: TokenRange, frame: Frame): ExpressionNode {
  return expressionNode(frame.scope.context.parser.expression(range, oracleFor(frame.scope)), frame);
}

export function expressionsIn(range: TokenRange, frame: Frame): ExpressionNode[] {
  return frame.scope.context.parser
    .expressions(range, oracleFor(frame.scope))
    .map((each) => expressionNode(each, frame));
}

/** `range` has its brackets. Braces give one list. */
export function bracketedIn(range: TokenRange, frame: Frame): ExpressionNode[] {
  if (wordAt(range) === '{') return [expressionIn(range, frame)];
  return expressionsIn({ ...range, start: range.start + 1, end: range.end - 1 }, frame);
}

/** Types one expression, and collects the nodes inside it. */
class Typing implements At {
  readonly children: Node[] = [];
  readonly scope;
  readonly range;

  constructor(
    private readonly syntax: Expression,
    private readonly frame: Frame,
    /** The node for its leftmost operand, where that is built already. */
    private readonly first?: ExpressionNode,
  ) {
    this.scope = frame.scope;
    this.range = syntax.range;
  }

  private operand(syntax: Expression, frame = this.frame): ExpressionNode {
    const node = this.first?.syntax === syntax ? this.first : expressionNode(syntax, frame);
    this.children.push(node);
    return node;
  }

  private operands(list: readonly Expression[]): ExpressionNode[] {
    return spread(list.map((each) => this.operand(each)));
  }

  private typeName(range: TokenRange): Type {
    const node = typeNameNode(range, this.frame);
    this.children.push(node);
    return node.whole ?? node.type;
  }

  private indexes(designators: readonly Designator[]): void {
    for (const step of designators)
      if (step.kind === 'index') this.operands(step.last ? [step.index, step.last] : [step.index]);
  }

  private expand(pattern: Expression): ExpressionNode[] | undefined {
    return expansionFrames(pattern.range, this.frame)?.map((frame) => this.operand(pattern, frame));
  }

  private literal(syntax: Syntax<'number' | 'character' | 'string'>): Operand {
    const { context } = this.scope;
    const suffixed =
      context.isCxx && literalWithSuffix(syntax.kind === 'string' ? syntax.texts.at(-1)! : syntax.text, this);
    if (suffixed) return suffixed;
    if (syntax.kind === 'string') return lvalue(stringValue(syntax.texts, this.range, context).type);
    return prvalue((syntax.kind === 'number' ? numberValue : characterValue)(syntax.text, this.range, context).type);
  }

  private unary({ operator, operand }: Syntax<'unary'>): Meaning {
    const inner = this.operand(operand);
    const { entity } = inner;
    const isQualified = operand.kind === 'name' && operand.name.parts.length > 1;
    if (operator !== '&' || !isQualified || !entity?.owner || entity.isStatic)
      return applyOperator(operator, [inner], this);
    return prvalue({ kind: 'member-pointer', owner: recordType(entity.owner), to: entity.type });
  }

  private binary({ operator, left, right }: Syntax<'binary' | 'assignment'>): Meaning {
    const [a, b] = [this.operand(left), this.operand(right)];
    if (operator === '.*' || operator === '->*')
      return applyMemberPointer(operator === '.*' ? a : followArrow(a, this), b, this);
    return applyOperator(operator, [a, b], this);
  }

  private member({ object, isArrow, name }: Syntax<'member'>): Meaning {
    const inner = this.operand(object);
    this.children.push(...nameNodes(name, this.frame));
    if (!isArrow) return memberMeaning(inner, name, this.frame);
    const target = followArrow(inner, this);
    return { ...memberMeaning(valueOf(target), name, this.frame), callee: target.callee };
  }

  private cast(syntax: Syntax<'cast'>): Meaning {
    const type = this.typeName(syntax.type);
    const inner = this.operand(syntax.operand);
    if (this.scope.context.isCxx && recordOf(type)) return { ...prvalue(type), ...construct(type, [inner], this) };
    adapt(inner, type, this);
    return resultOf(type);
  }

  /** Completes a type that its initializer settles: `auto`, a class template's name, or an array with no bound. */
  private initialize(range: TokenRange, build: () => ExpressionNode[], isBraced: boolean, count?: Operand): Meaning {
    let type = this.typeName(range);
    const node = this.children.at(-1) as TypeNode;
    const args = spread(build());
    const written = this.scope.context.parser.typeName(range);
    if (written && isUnknown(type)) {
      const deduced =
        node.isAuto && args[0]
          ? deducedType(written, args[0], this.scope)
          : deduceClass(written.specifiers, args, this);
      if (deduced) type = node.type = node.whole = deduced;
    }
    if (!isBraced) return { ...resultOf(type), ...(count ? {} : construct(withoutReference(type), args, this)) };
    adapt(args[0], count ? { kind: 'array', element: type, count: null } : type, this);
    return count ? prvalue(type) : { ...prvalue(args[0].type), callee: args[0].callee, callbacks: args[0].callbacks };
  }

  private construct({ type, style, arguments: args }: Syntax<'construct'>): Meaning {
    const made = this.initialize(type, () => args.map((each) => this.operand(each)), style !== 'parentheses');
    return style === 'compound-literal' && !this.scope.context.isCxx ? lvalue(made.type) : made;
  }

  private allocate({ placement, type, count, initializer }: Syntax<'new'>): Meaning {
    this.operands(placement);
    const bound = count && expressionNode(count, this.frame);
    const args = initializer ? bracketedIn(initializer, this.frame) : [];
    const made = this.initialize(type, () => args, initializer !== undefined && wordAt(initializer) === '{', bound);
    this.children.push(...(bound ? [bound] : []), ...args);
    return { ...made, ...prvalue(pointerTo(made.type)) };
  }

  private fold({ operator, left, right }: Syntax<'fold'>): Operand {
    const values = [left, right].flatMap((side) => (side ? (this.expand(side) ?? [this.operand(side)]) : []));
    const isTruth = operator === '&&' || operator === '||' || COMPARISONS.includes(operator);
    if (values.length === 0) return prvalue(isTruth ? BOOL : VOID);
    return valueOf(
      values.slice(1).reduce((all: Operand, next) => applyOperator(operator, [all, next], this), values[0]),
    );
  }

  private statements(body: TokenRange): Operand {
    const block = statementNode(this.scope.context.parser.block(body), innerFrame(this.frame));
    this.children.push(block);
    const last = block.children.at(-1);
    const value = last?.kind === 'statement' && last.syntax.kind === 'clause' ? last.children[0] : undefined;
    return prvalue(value?.kind === 'expression' ? decayed(value.type) : VOID);
  }

  meaning(): Meaning {
    const { syntax, frame, scope, range } = this;
    switch (syntax.kind) {
      case 'number':
      case 'character':
      case 'string':
        return this.literal(syntax);
      case 'boolean':
        return prvalue(BOOL);
      case 'nullptr':
        return prvalue({ kind: 'nullptr' });
      case 'this':
        return prvalue(scope.self ? pointerTo(scope.self) : untyped(range, 'it is outside a method'));
      case 'name':
        this.children.push(...nameNodes(syntax.name, frame));
        return nameMeaning(syntax.name, frame);
      case 'parentheses':
        return valueOf(this.operand(syntax.inner));
      case 'unary':
        return this.unary(syntax);
      case 'update': {
        const marker = syntax.isPrefix ? [] : [prvalue(intType(scope.context.target))];
        return applyOperator(syntax.operator, [this.operand(syntax.operand), ...marker], this);
      }
      case 'binary':
      case 'assignment':
        return this.binary(syntax);
      case 'conditional': {
        const condition = this.operand(syntax.condition);
        return conditionalResult(
          syntax.whenTrue ? this.operand(syntax.whenTrue) : condition,
          this.operand(syntax.whenFalse),
          this,
        );
      }
      case 'member':
        return this.member(syntax);
      case 'subscript':
        return applyOperator('[]', [this.operand(syntax.object), this.operand(syntax.index)], this);
      case 'call':
        return invoke(this.operand(syntax.callee), this.operands(syntax.arguments), this);
      case 'cast':
        return this.cast(syntax);
      case 'construct':
        return this.construct(syntax);
      case 'list':
        for (const { designators, value } of syntax.items) {
          this.indexes(designators);
          this.operand(value);
        }
        return prvalue(untyped(range, 'it is not certain what these braces initialize'));
      case 'type-query':
      case 'offsetof':
        this.typeName(syntax.type);
        if (syntax.kind === 'offsetof') this.indexes(syntax.path);
        return prvalue(sizeType(scope));
      case 'value-query':
        this.operand(syntax.operand);
        return prvalue(sizeType(scope));
      case 'sizeof-pack':
        return prvalue(sizeType(scope));
      case 'builtin':
        return builtInOperation(syntax, frame, this.children);
      case 'pack-expansion':
        if (this.expand(syntax.pattern)) return prvalue(VOID);
        this.operand(syntax.pattern);
        return prvalue(untyped(range, 'its pack was not found'));
      case 'fold':
        return this.fold(syntax);
      case 'lambda':
        return prvalue(lambdaNodes(syntax, frame, this.children));
      case 'new':
        return this.allocate(syntax);
      case 'delete':
      case 'throw':
        if (syntax.operand) this.operand(syntax.operand);
        return prvalue(VOID);
      case 'statement-expression':
        return this.statements(syntax.body);
      case 'unsupported':
        this.children.push(unreadableNode(range, `it is ${syntax.construct}`));
        return prvalue(untyped(range, `it is ${syntax.construct}`));
    }
  }
}

function leftmost(syntax: Expression): Expression | undefined {
  if (syntax.kind === 'binary') return syntax.left;
  if (syntax.kind === 'call') return syntax.callee;
  return syntax.kind === 'member' || syntax.kind === 'subscript' ? syntax.object : undefined;
}

function nodeAround(syntax: Expression, frame: Frame, first: ExpressionNode | undefined): ExpressionNode {
  const typing = new Typing(syntax, frame, first);
  const found = attempt(() => typing.meaning());
  const { callable, type, category, entity, callee, libraryFunction, callbacks }: Meaning =
    found instanceof Unresolved ? prvalue({ kind: 'unknown', name: '?', problem: found.problem }) : found;
  const node: ExpressionNode = { kind: 'expression', ...branch(syntax.range, typing.children), syntax, type, category };
  if (entity) node.entity = entity;
  if (callee) node.callee = callee;
  if (libraryFunction) node.libraryFunction = libraryFunction;
  if (callbacks?.length) node.callbacks = callbacks;
  if (syntax.kind === 'subscript')
    node.constantIndex = () => optional(() => Number(evaluateInteger(syntax.index.range, frame.scope)));
  if (callable) setCallable(node, callable);
  return node;
}

/** Left operands are built in a loop, so that a long sum or a long chain of calls takes no stack. */
export function expressionNode(syntax: Expression, frame: Frame): ExpressionNode {
  const spine = [syntax];
  for (let next = leftmost(syntax); next; next = leftmost(next)) spine.push(next);
  let node: ExpressionNode | undefined;
  for (const each of spine.reverse()) node = nodeAround(each, frame, node);
  return node as ExpressionNode;
}
