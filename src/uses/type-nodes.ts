// The nodes for types as they are written, and for what stands inside them.
import type { Declarator, Name, SimpleDeclaration, Specifiers, TokenRange, TypeName } from '../syntax/ast';
import { lookUpName, oracleFor } from '../semantics/lookup';
import { patternOf } from '../semantics/packs';
import { wordAt } from '../semantics/ranges';
import { resolveName, resolveTypeRange, typeOfSymbol } from '../semantics/resolve-type';
import type { RecordSymbol } from '../semantics/symbols';
import type { Type } from '../semantics/types';
import { recordNode } from './declarations';
import { declaredType, isAuto, specifierType } from './declared-types';
import { newEntity, placeKey } from './entities';
import { expressionIn } from './expressions';
import { parameterNode } from './functions';
import { expansionFrames } from './locals';
import type { ExpressionNode, Node, TypeNode } from './model';
import { branch, optional, orUnknown, recordOf, recordType, unreadableNode } from './operands';
import { parameterTypes } from './signatures';
import type { Frame } from './state';

export function typeOrExpressionNodes(range: TokenRange, frame: Frame): (TypeNode | ExpressionNode)[] {
  const { scope } = frame;
  return [
    scope.context.parser.isType(range, oracleFor(scope)) ? typeNameNode(range, frame) : expressionIn(range, frame),
  ];
}

function argumentNodes(range: TokenRange, frame: Frame): Node[] {
  const pattern = patternOf(range);
  if (pattern)
    return (expansionFrames(pattern, frame) ?? [frame]).flatMap((inner) => typeOrExpressionNodes(pattern, inner));
  const name = frame.scope.context.parser.name(range);
  return name && oracleFor(frame.scope)(name) === 'template' ? [] : typeOrExpressionNodes(range, frame);
}

export function qualifierOf(name: Name): Name | undefined {
  const { parts, range } = name;
  const last = parts[parts.length - 1].range.start;
  return parts.length > 1
    ? { ...name, parts: parts.slice(0, -1), range: { ...range, end: qualifierEnd(name, last) } }
    : undefined;
}

/** Before the `::`, and before a `template` or `~` that follows it. */
function qualifierEnd({ range }: Name, last: number): number {
  let end = last - 1;
  while (end > range.start && wordAt({ ...range, start: end }) !== '::') end--;
  return end;
}

/** The type that a name stands for, as in a base or a qualifier. */
export function namedTypeNode(
  name: Name,
  frame: Frame,
  type = orUnknown(() => resolveName(name, frame.scope)),
): TypeNode {
  return { kind: 'type', ...branch(name.range, nameNodes(name, frame)), type, isAuto: false };
}

/** A name's qualifier, if that is a type, and its template arguments. */
export function nameNodes(name: Name, frame: Frame): Node[] {
  const { templateArguments = [], decltype } = name.parts[name.parts.length - 1];
  const qualifier = qualifierOf(name);
  const symbol = qualifier && optional(() => lookUpName(qualifier, frame.scope, 'qualifier'));
  const nodes: Node[] = [];
  if (qualifier && symbol && symbol.kind !== 'namespace') {
    nodes.push(
      namedTypeNode(
        qualifier,
        frame,
        orUnknown(() => typeOfSymbol(symbol, qualifier.range)),
      ),
    );
  } else if (qualifier) nodes.push(...nameNodes(qualifier, frame));
  if (decltype) nodes.push(expressionIn(decltype, frame));
  return [...nodes, ...templateArguments.flatMap((range) => argumentNodes(range, frame))];
}

function insideSpecifier({ type: specifier }: Specifiers, type: Type, frame: Frame): Node[] {
  if ('operand' in specifier) return typeOrExpressionNodes(specifier.operand, frame);
  if (specifier.kind === 'name') return nameNodes(specifier.name, frame);
  if (specifier.kind !== 'record') return [];
  const nodes = specifier.name ? nameNodes(specifier.name, frame) : [];
  const record = recordOf(type);
  if (!specifier.body) return nodes;
  return [
    ...nodes,
    record ? recordNode(specifier, record, frame) : unreadableNode(specifier.range, 'its record is not known'),
  ];
}

/** `instance` is the record that a class template's specifier defines here. */
export function specifierNode(
  specifiers: Specifiers,
  frame: Frame,
  declaration?: SimpleDeclaration,
  instance?: RecordSymbol,
): TypeNode {
  const plain = { ...specifiers, isConst: false, isVolatile: false, isAtomic: false, space: undefined };
  const type = instance ? recordType(instance) : specifierType(plain, frame, declaration);
  return {
    kind: 'type',
    ...branch(specifiers.type.range, insideSpecifier(specifiers, type, frame)),
    type,
    isAuto: isAuto(specifiers),
  };
}

function parameterNodes(range: TokenRange, frame: Frame): Node[] {
  const written = frame.scope.context.parser.parameters(range)?.parameters;
  const types = written && parameterTypes(written, frame, []);
  if (!written || !types) return [unreadableNode(range, 'these parameters cannot be read')];
  return written.flatMap((parameter, index) => {
    const name = parameter.declarator.name?.parts[0].text ?? '';
    const key = `${frame.key} ${placeKey(parameter.range)}`;
    return parameterNode(
      parameter,
      types[index].map((type) => newEntity('parameter', name, key, type)),
      frame,
    );
  });
}

/** Its bounds, the classes of its member pointers, and the parameters of its function types. */
export function derivationNodes(derivations: Declarator['derivations'], frame: Frame): Node[] {
  const nodes = derivations.flatMap((step): Node[] => {
    if (step.kind === 'member-pointer') return [namedTypeNode(step.owner, frame)];
    if (step.kind === 'array')
      return step.bound && step.bound.start < step.bound.end ? [expressionIn(step.bound, frame)] : [];
    if (step.kind !== 'function') return [];
    return [
      ...parameterNodes(step.parameters, frame),
      ...(step.trailingReturn ? [typeNameNode(step.trailingReturn, frame)] : []),
    ];
  });
  return nodes.sort((a, b) => a.range.start - b.range.start);
}

export function writtenTypeNode(written: TypeName, frame: Frame): TypeNode {
  const node = specifierNode(written.specifiers, frame);
  node.children.push(...derivationNodes(written.declarator.derivations, frame));
  node.whole = declaredType(written, frame);
  return node;
}

export function typeNameNode(range: TokenRange, frame: Frame): TypeNode {
  const written = frame.scope.context.parser.typeName(range);
  if (written) return writtenTypeNode(written, frame);
  const children = [unreadableNode(range, 'it cannot be read as a type')];
  return { kind: 'type', ...branch(range, children), type: resolveTypeRange(range, frame.scope), isAuto: false };
}
