// The nodes of functions: parameters, constructors' lists and bodies.
import type { Declarator, FunctionTail, TokenRange, TypeName } from '../syntax/ast';
import { VOID } from '../semantics/scalars';
import { resolveName } from '../semantics/resolve-type';
import type { FunctionType } from '../semantics/types';
import { deducedType, isAuto, placeholderIn, type Written } from './declared-types';
import { frameOf, pathToField } from './entities';
import { bracketedIn, spread } from './expressions';
import { construct, initialize } from './initialization';
import { expansionFrames } from './locals';
import type { DeclarationNode, Entity, FunctionNode, MemberInitializerNode, TypeNode, VariableNode } from './model';
import { branch, isList, orUnknown, recordOf, unreadableNode } from './operands';
import {
  declareParameters,
  derivationOf,
  functionFrame,
  hasUndeducedReturn,
  setReturns,
  type Signature,
  writtenReturn,
} from './signatures';
import { type Body, cached, type Frame } from './state';
import { statementNode } from './statements';
import { derivationNodes, namedTypeNode, nameNodes, specifierNode, typeNameNode } from './type-nodes';
import { variableNode } from './variables';

const built = new WeakMap<Entity, Map<Declarator, FunctionNode>>();

/** Gives an `auto`, or a class template's name, the type that was deduced for what it declares. */
export function settleSpecifier(node: TypeNode, written: Written, type: Entity['type']): void {
  if (node.isAuto || (node.type.kind === 'unknown' && recordOf(type))) node.type = placeholderIn(type, written);
}

/** One declaration, or one for each element of a pack. */
export function parameterNode(written: TypeName, entities: readonly Entity[], frame: Frame): DeclarationNode[] {
  const { specifiers, declarator, range } = written;
  const frames = declarator.isPack ? expansionFrames(specifiers.type.range, frame) : undefined;
  return entities.map((entity, index) => {
    const inner = frames?.[index] ?? frame;
    const specifier = specifierNode(specifiers, inner);
    settleSpecifier(specifier, written, entity.type);
    const children = [specifier, variableNode(entity, written, inner)];
    return { kind: 'declaration', ...branch(range, children), specifiers, isFriend: false };
  });
}

/** Declares the parameters, and adds their nodes. A definition has the last word on their names and their `const`. */
export function addParameters(
  node: FunctionNode,
  { written, types }: Pick<Signature, 'written' | 'types'>,
  frame: Frame,
  isDefinition: boolean,
): void {
  for (const [index, entities] of declareParameters(node.entity, written, types, frame).entries()) {
    for (const [element, entity] of entities.entries()) {
      if (isDefinition || entity.name === '')
        entity.name = written[index].declarator.name?.parts[0].text ?? entity.name;
      if (isDefinition) entity.type = types[index][element];
    }
    const declarations = parameterNode(written[index], entities, frame);
    node.children.push(...declarations);
    node.parameters.push(...declarations.map(({ children }) => children[1] as VariableNode));
  }
}

function memberInitializerNode(
  { name, arguments: brackets, range }: FunctionTail['memberInitializers'][number],
  { owner }: Entity,
  frame: Frame,
): MemberInitializerNode {
  const at = { scope: frame.scope, range };
  const field = owner && name.parts.length === 1 ? pathToField(owner, name.parts[0].text)?.at(-1) : undefined;
  const type = field?.type ?? orUnknown(() => resolveName(name, frame.scope.parent ?? frame.scope));
  const children = bracketedIn(brackets, frame);
  const args = spread(children);
  const node: MemberInitializerNode = { kind: 'member-initializer', ...branch(range, children), type };
  if (field) node.field = field;
  else if (name.parts.some((part) => part.templateArguments)) node.children.unshift(namedTypeNode(name, frame, type));
  const isBraced = args.length === 1 && isList(args[0]) && args[0].range.start === brackets.start;
  const made = isBraced || !recordOf(type) ? undefined : construct(type, args, at).callee;
  if (args.length === 1 && !made && (isBraced || !isList(args[0]) || !recordOf(type)))
    initialize(args[0], { kind: 'part', path: [], type }, at);
  const callee = made ?? (isBraced ? args[0].callee : undefined);
  return callee ? { ...node, callee } : node;
}

/** Adds the body. Its first `return` settles a result that is `auto`; `returned` is that result as written. */
export function addBody(body: Body, range: TokenRange, returned: Written | undefined, frame: Frame): void {
  const { node } = body;
  if (returned) {
    body.deduceReturn = (value) => {
      body.deduceReturn = undefined;
      setReturns(node.entity, (node.returns = value ? deducedType(returned, value, frame.scope) : VOID));
    };
  }
  node.body = statementNode(frame.scope.context.parser.block(range), frame);
  node.children.push(node.body);
  body.deduceReturn?.(undefined);
}

export function newFunctionNode(entity: Entity, range: TokenRange): FunctionNode {
  return { kind: 'function', ...branch(range), entity, parameters: [], returns: (entity.type as FunctionType).returns };
}

/** Adds a trailing return type, and returns a function that gives an `auto` in it the deduced type. */
export function addTrailingReturn(node: FunctionNode, range: TokenRange | undefined, frame: Frame): () => void {
  const specifier = range && typeNameNode(range, frame);
  const written = range && frame.scope.context.parser.typeName(range);
  if (specifier) node.children.push(specifier);
  return () => {
    if (!specifier?.isAuto || !written) return;
    settleSpecifier(specifier, written, node.returns);
    specifier.whole = node.returns;
  };
}

export function functionNodeOf(signature: Signature): FunctionNode {
  const { entity, declarator, scope } = signature;
  const nodes = cached(built, entity, () => new Map<Declarator, FunctionNode>());
  const known = nodes.get(declarator);
  if (known) return known;
  const node = { ...newFunctionNode(entity, declarator.range), declarator };
  nodes.set(declarator, node);
  const body: Body = { node };
  const frame = { ...functionFrame(signature), body };
  const { parameters, trailingReturn } = derivationOf(declarator);
  const tail = declarator.function;
  if (declarator.name) node.children.push(...nameNodes(declarator.name, frameOf(scope)));
  if (!scope.context.parser.parameters(parameters))
    node.children.push(unreadableNode(parameters, 'these parameters cannot be read'));
  addParameters(node, signature, frame, tail?.body !== undefined);
  node.children.push(...derivationNodes(declarator.derivations.slice(0, -1), frame));
  const settleTrailing = addTrailingReturn(node, trailingReturn, frame);
  for (const initializer of tail?.memberInitializers ?? [])
    node.children.push(memberInitializerNode(initializer, entity, frame));
  const returned = writtenReturn(signature);
  const isDeduced = returned && isAuto(returned.specifiers) && hasUndeducedReturn(entity);
  if (tail?.body) addBody(body, tail.body, isDeduced ? returned : undefined, frame);
  settleTrailing();
  return node;
}
