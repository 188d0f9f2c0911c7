// Statements, each clause read in the scope that the ones before it have made.
import type { TokenRange } from '../syntax/ast';
import type { Statement } from '../syntax/code';
import { evaluateInteger } from '../semantics/evaluate';
import { oracleFor } from '../semantics/lookup';
import { wordAt } from '../semantics/ranges';
import { declarationNode, localDeclarationNode } from './declarations';
import { expressionIn, expressionNode } from './expressions';
import { adapt, initialize } from './initialization';
import { elementOfRange, standardType } from './library/classes';
import { itemsOf } from './lists';
import { innerFrame } from './locals';
import type { ExpressionNode, Node, StatementNode, VariableNode } from './model';
import { branch, isList, isUnknown, optional, unreadableNode } from './operands';
import { decayed } from '../semantics/qualifiers';
import type { Frame } from './state';

type Syntax<Kind> = Statement & { kind: Kind };

function clauseNodes(range: TokenRange | undefined, frame: Frame): Node[] {
  if (!range) return [];
  const clause = frame.scope.context.parser.clause(range, oracleFor(frame.scope));
  return [
    clause.kind === 'expression'
      ? expressionNode(clause.expression, frame)
      : declarationNode(clause.declaration, frame),
  ];
}

function addCondition(node: StatementNode, range: TokenRange | undefined, frame: Frame): void {
  const [condition] = clauseNodes(range, frame);
  if (condition) node.children.push(condition);
  if (condition?.kind === 'expression') node.condition = condition;
}

function addIf(node: StatementNode, syntax: Syntax<'if'>, frame: Frame): void {
  const { init, condition, then, otherwise, range } = syntax;
  node.children.push(...clauseNodes(init, frame));
  if (!/^!?consteval$/.test(wordAt(condition) + wordAt(condition, 1))) addCondition(node, condition, frame);
  // An instance has no code for the branch that `if constexpr` discards.
  const value =
    frame.isInstance && wordAt(range, 1) === 'constexpr'
      ? optional(() => evaluateInteger(condition, frame.scope))
      : undefined;
  if (value !== 0n) node.children.push(statementNode(then, innerFrame(frame)));
  if (otherwise && !value) node.children.push(statementNode(otherwise, innerFrame(frame)));
}

function addRangeFor(node: StatementNode, { init, variable, over, body }: Syntax<'range-for'>, frame: Frame): void {
  const at = { scope: frame.scope, range: over };
  node.children.push(...clauseNodes(init, frame));
  node.over = expressionIn(over, frame);
  const first = isList(node.over) ? itemsOf(node.over)[0]?.value : undefined;
  if (first && !isUnknown(first.type))
    adapt(node.over, standardType('initializer_list', [decayed(first.type)], at), at);
  const inner = innerFrame(frame);
  const declaration = localDeclarationNode(variable, inner, elementOfRange(node.over, at));
  node.variable = declaration.children.at(-1) as VariableNode;
  node.children.push(declaration, node.over, statementNode(body, innerFrame(inner)));
}

function addReturn(node: StatementNode, range: TokenRange | undefined, frame: Frame): void {
  const value: ExpressionNode | undefined = range && expressionIn(range, frame);
  frame.body?.deduceReturn?.(value);
  if (!value) return;
  node.children.push(value);
  const owner = frame.body?.node;
  if (owner)
    initialize(
      value,
      { kind: 'return', function: owner, type: owner.returns },
      { scope: frame.scope, range: value.range },
    );
}

function handlerNodes({ parameter, body }: Syntax<'try'>['handlers'][number], frame: Frame): Node[] {
  const [written] = frame.scope.context.parser.parameters(parameter)?.parameters ?? [];
  const caught = written && {
    kind: 'simple' as const,
    specifiers: written.specifiers,
    declarators: [written.declarator],
    templateHeads: [],
    range: written.range,
  };
  return [...(caught ? [localDeclarationNode(caught, frame)] : []), statementNode(body, frame)];
}

export function statementNode(syntax: Statement, outer: Frame): StatementNode {
  const node: StatementNode = { kind: 'statement', ...branch(syntax.range), syntax };
  const { children } = node;
  const frame = syntax.kind === 'clause' || syntax.kind === 'return' ? outer : innerFrame(outer);
  switch (syntax.kind) {
    case 'block':
      for (const statement of syntax.statements) children.push(statementNode(statement, frame));
      break;
    case 'clause':
      children.push(...clauseNodes(syntax.clause, frame));
      break;
    case 'if':
      addIf(node, syntax, frame);
      break;
    case 'do':
      children.push(statementNode(syntax.body, innerFrame(frame)));
      addCondition(node, syntax.condition, frame);
      break;
    case 'switch':
    case 'while':
    case 'for':
      if ('init' in syntax) children.push(...clauseNodes(syntax.init, frame));
      addCondition(node, syntax.condition, frame);
      if (syntax.kind === 'for' && syntax.step) children.push(expressionIn(syntax.step, frame));
      children.push(statementNode(syntax.body, innerFrame(frame)));
      break;
    case 'range-for':
      addRangeFor(node, syntax, frame);
      break;
    case 'return':
      addReturn(node, syntax.value, frame);
      break;
    case 'case':
      for (const range of syntax.value ? caseValues(syntax.value) : []) children.push(expressionIn(range, frame));
      break;
    case 'try':
      children.push(
        statementNode(syntax.body, frame),
        ...syntax.handlers.flatMap((handler) => handlerNodes(handler, innerFrame(frame))),
      );
      break;
    case 'goto':
      if (wordAt(syntax.range, 1) === '*')
        children.push(
          expressionIn({ ...syntax.range, start: syntax.range.start + 2, end: syntax.range.end - 1 }, frame),
        );
      break;
    case 'unsupported':
      children.push(unreadableNode(syntax.range, `it is ${syntax.construct}`));
  }
  return node;
}

/** GNU's `case 1 ... 9` has two. */
function caseValues(range: TokenRange): TokenRange[] {
  for (let at = range.start; at < range.end; at++) {
    if (wordAt(range, at - range.start) === '...')
      return [
        { ...range, end: at },
        { ...range, start: at + 1 },
      ];
  }
  return [range];
}
