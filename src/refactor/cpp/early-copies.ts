// A proxy is copied as soon as it is evaluated, where an element was bound to a reference and read later. In
// `out[v[i].n++] = v[i]`, the copy would miss what the other operand writes.
import { descendants, type ExpressionNode, type Node } from '../../uses/model';
import { isExpression, isReference, operandsOf, operatorOf } from '../tree';
import { type Conversion, quoted } from './conversion';
import { isOnProxy, isProxy, receivesProxy, runsOnProxy, userCallee } from './flow';
import { isConstMethod } from './members';

function isInElement(c: Conversion, node: ExpressionNode): boolean {
  if (isProxy(c, node) || (isExpression(node, 'member') && isOnProxy(c, node))) return true;
  return isExpression(node, 'member', 'subscript', 'parentheses') && isInElement(c, operandsOf(node)[0]);
}

function writesElements(c: Conversion, root: Node, seen = new Set<Node>()): boolean {
  seen.add(root);
  return [...descendants(root)].some((node) => {
    if (isExpression(node, 'assignment', 'update') && isInElement(c, operandsOf(node)[0])) return true;
    const callee = userCallee(c, node);
    const definition = callee && c.facts.survey.definitionOf(callee);
    if (!definition || seen.has(definition)) return false;
    return (runsOnProxy(c, node) && !isConstMethod(definition)) || writesElements(c, definition, seen);
  });
}

function isCopiedEarly(c: Conversion, node: ExpressionNode, parent: Node): boolean {
  const { survey, kinds } = c.facts;
  const { destination } = node;
  const parameter = destination?.kind === 'parameter' && destination.entity && survey.variableOf(destination.entity);
  if (userCallee(c, parent))
    return !!parameter && isReference(parameter.entity.type) && !receivesProxy(c, parameter) && !runsOnProxy(c, parent);
  if (operatorOf(parent) === '=') return !isProxy(c, operandsOf(parent)[0]);
  if (isExpression(parent, 'list')) return /^(pair|tuple)$/.test(kinds.library(parent.type)?.name ?? '');
  return (
    parent.kind === 'variable' ||
    (isExpression(parent, 'call', 'construct') && !kinds.signatureIn(operandsOf(parent)[0].type))
  );
}

export function checkEarlyCopy(c: Conversion, node: ExpressionNode): void {
  const parent = node.parent!;
  // What is called is evaluated before the arguments.
  const others = operandsOf(parent)
    .slice(isExpression(parent, 'call') ? 1 : 0)
    .filter((each) => each !== node && !isExpression(each, 'lambda'));
  if (others.length === 0 || !isCopiedEarly(c, node, parent)) return;
  const writer = others.find((each) => writesElements(c, each));
  if (writer)
    c.block(node, `${quoted(node)} would be copied before ${quoted(writer)} changes elements. Use two statements.`);
}
