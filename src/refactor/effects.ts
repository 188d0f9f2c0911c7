// What running some code may read and write, so that a refactoring can tell whether two pieces may change places.
// It errs towards finding a conflict: a field stands for that field of every object.
import { qualifiedName, spellType } from '../semantics/spell-type';
import { bare, type Type } from '../semantics/types';
import { descendants, type Entity, type ExpressionNode, type FunctionNode, type Node } from '../uses/model';
import {
  ancestorsOf,
  argumentsOf,
  calleeOf,
  innermost,
  isConst,
  isExpression,
  isReference,
  isUnary,
  methodCallOf,
  nameOf,
  operandsOf,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from './tree';

const PURE_FUNCTION =
  /^(__builtin_)?((a?(sin|cos|tan)h?|atan2|sqrt|cbrt|exp2?|log(2|10)?|pow|hypot|f?abs|floor|ceil|l?round|trunc|fmod|fmin|fmax|inf|nan|huge_val)[fl]?|l+abs|str(n?len|n?cmp|r?chr|str|n?dup)|memcmp|ato[ifl]|is\w+|to(upper|lower|_string)|[mc]alloc|expect|min|max|clamp|make_(unique|shared|pair|tuple|optional)|size|c?begin|c?end|get)$/;
const PURE_METHOD =
  /^(size|length|empty|c_str|data|c?r?begin|c?r?end|front|back|at|get|value|has_value|count|r?find|contains|substr|capacity|top|load)$/;

interface Access {
  /** An entity's key; `world` for input, output and hidden state; `anything`; or '' for what a pointer leads to. */
  key: string;
  isWrite: boolean;
  type?: string;
  /** The record that holds it. */
  owner?: string;
  /** A pointer may lead to it. */
  isExposed: boolean;
}

export type Effect = readonly Access[];

export interface Effects {
  /** Of the code, with all the functions that it calls. */
  of(...nodes: Node[]): Effect;
  changesState(node: Node): boolean;
}

const WORLD: Access = { key: 'world', isWrite: true, isExposed: false };
const ANYTHING: Access = { key: 'anything', isWrite: true, isExposed: true };
export const UNKNOWN_EFFECT: Effect = [ANYTHING, WORLD];

function overlaps(a: Access, b: Access): boolean {
  if (a.key === 'anything') return b.isExposed;
  if (a.key === '') return b.isExposed && (a.type === b.type || a.type === b.owner || a.type === 'void');
  return a.key === b.key || (a.type !== undefined && a.type === b.owner);
}

export function conflict(first: Effect, second: Effect): boolean {
  return first.some((a) => second.some((b) => (a.isWrite || b.isWrite) && (overlaps(a, b) || overlaps(b, a))));
}

function typeName(type: Type): string {
  const found = bare(innermost(type));
  return found.kind === 'record' ? qualifiedName(found.symbol) : spellType(found, { canonical: true });
}

/** The array of an element, or the object of a member, when no pointer lies between them. */
function wholeOf(node: ExpressionNode): ExpressionNode | undefined {
  if (!isExpression(node, 'subscript', 'member')) return undefined;
  const whole = withoutParentheses(operandsOf(node)[0]);
  return bare(whole.type).kind === 'pointer' ? undefined : whole;
}

function rootOf(node: ExpressionNode): ExpressionNode {
  const whole = wholeOf(node);
  return whole ? rootOf(whole) : node;
}

function isLocalTo(entity: Entity | undefined, owner: FunctionNode): boolean {
  if (!entity || entity.isStatic || entity.kind === 'field' || isReference(entity.type)) return false;
  return entity.declarations.some((declaration) => [...ancestorsOf(declaration)].includes(owner));
}

export function createEffects(nodes: readonly Node[]): Effects {
  const bodies = new Map<string, FunctionNode>();
  const addressed = new Set<string | undefined>();
  for (const node of nodes) {
    if (node.kind === 'function' && node.body) bodies.set(node.entity.key, node);
    if (node.kind !== 'expression') continue;
    const isBound = node.destination !== undefined && isReference(node.destination.type);
    if (isBound || isUnary(node.parent, '&')) addressed.add(rootOf(withoutParentheses(node)).entity?.key);
  }

  function accessTo(place: ExpressionNode, isWrite: boolean, within: FunctionNode | undefined): Access[] {
    const node = withoutParentheses(place);
    if (within && isLocalTo(rootOf(node).entity, within)) return [];
    const whole = isExpression(node, 'subscript') && wholeOf(node);
    if (whole) return accessTo(whole, isWrite, within);
    const { entity } = node;
    const access = { key: '', isWrite, type: typeName(node.type), isExposed: true };
    if (!entity) return [access];
    if (entity.kind === 'function' || entity.kind === 'enumerator') return [];
    if (isReference(entity.type)) return [access];
    const isExposed =
      entity.isStatic || entity.kind === 'field' || addressed.has(entity.key) || bare(entity.type).kind === 'array';
    return [{ ...access, key: entity.key, owner: entity.owner && qualifiedName(entity.owner), isExposed }];
  }

  /** A function with no body here may change whatever it is given. */
  function ofForeignCall(call: ExpressionNode, within: FunctionNode | undefined): Access[] {
    const method = methodCallOf(call);
    const callee = isExpression(call, 'call') ? calleeOf(call) : undefined;
    const name = nameOf(callee);
    const read = argumentsOf(call).flatMap((argument): Access[] => {
      const type = bare(argument.type);
      return type.kind === 'pointer' && !isUnary(argument, '&')
        ? [{ key: '', isWrite: false, type: typeName(type.to), isExposed: true }]
        : [];
    });
    if (method ? PURE_METHOD.test(name) : PURE_FUNCTION.test(name)) return read;
    if (call.callee?.declarations.length || (callee?.entity && callee.entity.kind !== 'function'))
      return [...UNKNOWN_EFFECT];
    const written = [...(method ? [method.object] : []), ...argumentsOf(call)].flatMap((argument): Access[] => {
      const type = bare(argument.type);
      if (isUnary(argument, '&')) return accessTo(operandsOf(argument)[0], true, within);
      if (type.kind === 'pointer' && !isConst(type.to))
        return [{ key: '', isWrite: true, type: typeName(type.to), isExposed: true }];
      const mayChange = type.kind === 'record' || type.kind === 'array' || name === 'exchange';
      return mayChange && argument.category === 'lvalue' && !isConst(argument.type)
        ? accessTo(argument, true, within)
        : [];
    });
    return method || /^(move|forward|exchange)$/.test(name) ? [...read, ...written] : [...read, ...written, WORLD];
  }

  function ofExpression(node: ExpressionNode, within: FunctionNode | undefined): Access[] {
    const [first] = operandsOf(node);
    const hasBody = node.callee !== undefined && bodies.has(node.callee.key);
    if (isExpression(node, 'call')) return hasBody ? [] : ofForeignCall(node, within);
    if (isExpression(node, 'assignment', 'update')) return accessTo(first, true, within);
    if (isExpression(node, 'throw', 'delete', 'unsupported')) return [WORLD];
    if (isExpression(node, 'builtin')) return /va_arg/.test(node.syntax.name) ? [WORLD] : [];
    if (/^(<<|>>)$/.test(operatorOf(node)) && ['record', 'unknown'].includes(bare(first.type).kind)) return [WORLD];
    if (!isExpression(node, 'name', 'member', 'subscript') && !isUnary(node, '*')) return [];
    const { parent } = withParentheses(node);
    const isOnlyHolder = isExpression(parent, 'member') && parent.entity?.kind === 'field' && wholeOf(parent) === node;
    // What a function does through the address is found in its body.
    const call = isUnary(parent, '&') ? parent!.parent : undefined;
    const isOnlyLent = isExpression(call, 'call') && call.callee !== undefined && bodies.has(call.callee.key);
    return isOnlyHolder || isOnlyLent ? [] : accessTo(node, false, within);
  }

  function collect(root: Node, found: Access[], called: Set<string>, within?: FunctionNode): void {
    for (const node of descendants(root)) {
      if (node.kind === 'unreadable') found.push(...UNKNOWN_EFFECT);
      if (node.kind === 'expression') found.push(...ofExpression(node, within));
      const callee = 'callee' in node && node.callee ? bodies.get(node.callee.key) : undefined;
      if (!callee || called.has(callee.entity.key)) continue;
      called.add(callee.entity.key);
      collect(callee, found, called, callee);
    }
  }

  function of(...roots: Node[]): Effect {
    const found: Access[] = [];
    const called = new Set<string>();
    for (const root of roots) collect(root, found, called, root.kind === 'function' ? root : undefined);
    return [...new Map(found.map((access) => [`${access.isWrite} ${access.key || access.type}`, access])).values()];
  }

  return { of, changesState: (node) => of(node).some((access) => access.isWrite) };
}
