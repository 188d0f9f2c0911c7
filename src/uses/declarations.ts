// Declarations, in files, namespaces, records and blocks.
import type { Chunk, Declaration, Declarator, RecordSpecifier, SimpleDeclaration } from '../syntax/ast';
import { enumeratorsOf } from '../semantics/enums';
import { lookUpName, scopeOfSymbol } from '../semantics/lookup';
import { bodyOf } from '../semantics/members';
import { positionOf } from '../semantics/ranges';
import { declare, entriesOf, namespaceIn, namespacePart } from '../semantics/scopes';
import type { RecordSymbol, Scope, VariableSymbol } from '../semantics/symbols';
import { nestedDefinitions } from '../semantics/tags';
import { bare } from '../semantics/types';
import { overloadAt } from './candidates';
import { declaredType } from './declared-types';
import { entityOfVariable, fieldEntitiesOf, frameOf, homeOf, namespaceOf } from './entities';
import { expressionIn } from './expressions';
import { functionNodeOf, settleSpecifier } from './functions';
import { expansionFrames, innerFrame } from './locals';
import type { DeclarationNode, Entity, Node, RecordNode, TypeNode } from './model';
import { branch, guarded, type Operand, optional, recordType, unreadableNode } from './operands';
import { derivationOf, isTemplate, type Overload, type Signature, signatureOf } from './signatures';
import { cached, type Frame, stateOf } from './state';
import { templateNode } from './templates';
import { derivationNodes, namedTypeNode, nameNodes, qualifierOf, specifierNode } from './type-nodes';
import { localNode, variableNodeOf } from './variables';

/** What is known of a declaration from where it stands. */
export interface Setting {
  isFriend?: boolean;
  /** The fields of the record around it. */
  fields?: Map<Declarator | undefined, Entity>;
  /** In an instance of a template: what the declaration declares there. */
  record?: RecordSymbol;
  signature?: Signature;
  variable?: VariableSymbol;
  /** What a range-for gives its variable. */
  element?: Operand;
}

const chunkNodes = new WeakMap<Scope, Map<Chunk, Node>>();

/** The scope that a qualified name declares a member of. */
function qualifiedHome({ name }: Declarator, scope: Scope): Scope | undefined {
  const qualifier = name && qualifierOf(name);
  const symbol = qualifier && optional(() => lookUpName(qualifier, scope, 'qualifier'));
  return symbol && optional(() => scopeOfSymbol(symbol, scope, qualifier.range));
}

/** Undefined when its qualifier names nothing. */
export function overloadOf(
  declaration: SimpleDeclaration,
  declarator: Declarator,
  scope: Scope,
  isFriend = false,
): Overload | undefined {
  if (declarator.name?.parts.length === 1) {
    return overloadAt(
      { scope, declaration, declarator },
      isFriend || scope.kind === 'block' ? namespaceOf(scope) : homeOf(scope),
    );
  }
  const home = qualifiedHome(declarator, scope);
  return home && overloadAt({ scope: isFriend ? scope : home, declaration, declarator }, home);
}

function outerVariableNode(
  declaration: SimpleDeclaration,
  declarator: Declarator,
  frame: Frame,
  setting: Setting,
): Node {
  const { scope } = frame;
  const site = { scope, declaration, declarator };
  const field = setting.fields?.get(declarator);
  if (field?.owner) {
    const inner = innerFrame(frame);
    inner.scope.self = recordType(field.owner);
    return variableNodeOf(field, site, frame, declarator.initializer ? inner : frame);
  }
  if (!declarator.name) return localNode({ ...declaration, declarator }, frame, declaration);
  const home = declarator.name.parts.length > 1 ? qualifiedHome(declarator, scope) : scope;
  const symbols = home ? entriesOf(home, declarator.name.parts.at(-1)!.text).map(({ symbol }) => symbol) : [];
  const symbol = setting.variable ?? symbols.find((each) => each.kind === 'variable');
  if (!symbol) return unreadableNode(declarator.range, 'the variable that it defines is not declared');
  return variableNodeOf(
    entityOfVariable(symbol),
    site,
    frame,
    home && home !== scope && !setting.variable ? frameOf(home) : frame,
  );
}

function declaratorNode(declaration: SimpleDeclaration, declarator: Declarator, frame: Frame, setting: Setting): Node {
  const { specifiers } = declaration;
  const written = { specifiers, declarator };
  if (specifiers.storage.includes('typedef')) {
    const children = derivationNodes(declarator.derivations, frame);
    return {
      kind: 'alias',
      ...branch(declarator.range, children),
      declarator,
      type: declaredType(written, frame, declaration),
    };
  }
  if (declarator.function) {
    const overload = setting.signature ?? overloadOf(declaration, declarator, frame.scope, setting.isFriend);
    if (!overload) return unreadableNode(declarator.range, 'the class or namespace before its name is not known');
    return functionNodeOf(setting.signature ?? signatureOf(overload));
  }
  const isLocal = frame.scope.kind === 'block' && !setting.fields && !specifiers.storage.includes('extern');
  return isLocal
    ? localNode(written, frame, declaration, setting.element)
    : outerVariableNode(declaration, declarator, frame, setting);
}

function enumValueNodes(specifier: TypeNode, declaration: SimpleDeclaration, frame: Frame): Node[] {
  const [type, written] = [bare(specifier.type), declaration.specifiers.type];
  if (type.kind !== 'enum' || written.kind !== 'enum' || !written.enumerators) return [];
  const { members } = enumeratorsOf(type.symbol, { specifier: written, scope: frame.scope, declaration });
  return written.enumerators.flatMap(({ value }) => (value ? [expressionIn(value, { ...frame, scope: members })] : []));
}

export function simpleDeclarationNode(declaration: SimpleDeclaration, frame: Frame, setting: Setting): DeclarationNode {
  const { specifiers, declarators, range } = declaration;
  const specifier =
    specifiers.type.kind === 'none' ? undefined : specifierNode(specifiers, frame, declaration, setting.record);
  const children: Node[] = specifier ? [specifier, ...enumValueNodes(specifier, declaration, frame)] : [];
  for (const declarator of declarators) {
    const node = declaratorNode(declaration, declarator, frame, setting);
    children.push(node);
    if (!specifier) continue;
    if (node.kind === 'variable') settleSpecifier(specifier, { specifiers, declarator }, node.entity.type);
    else if (node.kind === 'function' && specifier.isAuto) {
      const derivations = derivationOf(declarator).trailingReturn ? [] : declarator.derivations;
      settleSpecifier(specifier, { specifiers, declarator: { ...declarator, derivations } }, node.returns);
    }
  }
  return {
    kind: 'declaration',
    ...branch(range, children),
    syntax: declaration,
    specifiers,
    isFriend: setting.isFriend ?? false,
  };
}

/** A local record must be the symbol that the unit reports. */
function adoptRecords(declaration: SimpleDeclaration, { scope, isInstance }: Frame): void {
  const { type } = declaration.specifiers;
  if (type.kind !== 'record' || !type.body || isInstance) return;
  const inner = scope.context.isCxx ? [] : nestedDefinitions(scope, type, undefined).map(({ specifier }) => specifier);
  for (const specifier of [type, ...inner]) {
    const record = specifier.kind === 'record' && stateOf(scope).unit.recordDefinedAt(specifier);
    if (!record) continue;
    scope.tags.set(positionOf(specifier.range), record);
    if (specifier.name) scope.tags.set(`record ${record.name}`, record);
  }
}

/** Variables are entered one by one, as their types become known. All else is entered here. */
export function localDeclarationNode(declaration: SimpleDeclaration, frame: Frame, element?: Operand): DeclarationNode {
  const { specifiers, declarators } = declaration;
  const { type, storage } = specifiers;
  adoptRecords(declaration, frame);
  const isEntered = storage.includes('typedef') || storage.includes('extern');
  const entered = declarators.filter((declarator) => isEntered || declarator.function);
  const definesTag = (type.kind === 'record' && type.body) || (type.kind === 'enum' && type.enumerators);
  if (entered.length === declarators.length) declare(frame.scope, declaration);
  else if (definesTag || entered.length > 0) declare(frame.scope, { ...declaration, declarators: entered });
  return simpleDeclarationNode(declaration, frame, { element });
}

export function namespaceBody(
  declaration: Declaration & { kind: 'namespace' },
  outer: Scope,
): { scope: Scope; chunks: readonly Chunk[] } {
  const scope = namespacePart(declaration).path.reduce(
    (from: Scope, { name }) => namespaceIn(from, name) ?? from,
    outer,
  );
  return { scope, chunks: scope.context.parser.index(declaration.body).chunks };
}

function otherChildren(declaration: Declaration, frame: Frame): Node[] {
  if (declaration.kind === 'static-assert') return [expressionIn(declaration.condition, frame)];
  if (declaration.kind === 'using') return declaration.names.flatMap((name) => nameNodes(name, frame));
  if (declaration.kind !== 'namespace') return [];
  const { scope, chunks } = namespaceBody(declaration, frame.scope);
  return chunks.map((chunk) => chunkNode(chunk, scope));
}

function declaresTemplate(declaration: SimpleDeclaration, { scope }: Frame): boolean {
  if (declaration.templateHeads.some(({ parameters }) => parameters.length > 0)) return true;
  const [declarator] = declaration.declarators;
  return declarator?.function !== undefined && isTemplate(overloadAt({ scope, declaration, declarator }, scope));
}

export function declarationNode(declaration: Declaration, frame: Frame, setting: Setting = {}): Node {
  if (declaration.kind === 'invalid') return unreadableNode(declaration.range, declaration.reason);
  if (declaration.kind === 'ignored' && declaration.friend)
    return declarationNode(declaration.friend, frame, { isFriend: true });
  const isLocal = frame.scope.kind === 'block' && !setting.fields;
  if (declaration.kind === 'simple') {
    if (declaresTemplate(declaration, frame)) return templateNode(declaration, frame, setting);
    return isLocal ? localDeclarationNode(declaration, frame) : simpleDeclarationNode(declaration, frame, setting);
  }
  if (isLocal) declare(frame.scope, declaration);
  return {
    kind: 'declaration',
    ...branch(declaration.range, otherChildren(declaration, frame)),
    syntax: declaration,
    isFriend: false,
  };
}

/** A declaration of a file or a namespace. */
export function chunkNode(chunk: Chunk, scope: Scope): Node {
  const nodes = cached(chunkNodes, scope, () => new Map<Chunk, Node>());
  return cached(nodes, chunk, () =>
    guarded(chunk, () => declarationNode(scope.context.parser.declaration(chunk), frameOf(scope))),
  );
}

export function recordNode(syntax: RecordSpecifier, symbol: RecordSymbol, outer: Frame): RecordNode {
  const { isCxx, parser } = outer.scope.context;
  const scope = isCxx ? optional(() => bodyOf(symbol)) : outer.scope;
  const children: Node[] = syntax.bases.flatMap(({ name, isPack }) =>
    ((isPack && expansionFrames(name.range, outer)) || [outer]).map((frame) => namedTypeNode(name, frame)),
  );
  const fields = new Map(fieldEntitiesOf(symbol).map(({ site, entity }) => [site.declarator, entity]));
  if (!scope) children.push(unreadableNode(syntax.range, 'its members cannot be read'));
  else {
    const frame = { ...frameOf(scope), isInstance: outer.isInstance };
    for (const chunk of parser.index(syntax.body!, symbol.name).chunks)
      children.push(declarationNode(parser.declaration(chunk), frame, { fields }));
  }
  return { kind: 'record', ...branch(syntax.range, children), syntax, symbol };
}
