// The declarations whose type changes: references and pointers to elements, copies made with `auto`, built-in arrays.
import { bare, type Type } from '../../semantics/types';
import type { Declarator } from '../../syntax/ast';
import {
  type AliasNode,
  type DeclarationNode,
  enclosing,
  type FunctionNode,
  type Node,
  type TypeNode,
  type VariableNode,
} from '../../uses/model';
import { spelled, subrange, tokenAt } from '../source';
import { isConst, isExpression, isReference, referent, specifierOf } from '../tree';
import { rewriteBindings } from './bindings';
import { type Conversion, quoted } from './conversion';
import { isGivenProxy, parameterKey, receiverKey, returnsProxy } from './flow';
import { dependsOnConst } from './member-uses';
import { stated } from './members';
import { moveDeclarators } from './own-declarators';
import { isSharedWithOtherTypes } from './receivers';
import { lastBracketsOf, remove, respellDeclarator, type Respelling, respellSpecifier, splitAt } from './respell';
import { functionSlot, resultSlot } from './slots';
import { functionOf } from './survey';
import { deducedParameterOf, defaultToRecord } from './templates';

type Declared = VariableNode | FunctionNode | AliasNode;

function typeOf(node: Declared): Type {
  return node.kind === 'variable' ? node.entity.type : node.kind === 'function' ? node.returns : node.type;
}

export function slotOf({ facts }: Pick<Conversion, 'facts'>, node: Declared): string {
  return node.kind === 'variable'
    ? node.entity.key
    : node.kind === 'function'
      ? resultSlot(node.entity)
      : facts.slots.aliasOf(node);
}

/** Where other types share the text, the proxy's type is left to deduction. */
function deducedProxy(c: Conversion, node: VariableNode, specifier: TypeNode): Respelling | undefined {
  const { survey, record } = c.facts;
  const isConstant = isConst(referent(node.entity.type));
  const isWrittenConst = (node.parent as DeclarationNode).specifiers?.isConst;
  const deduced = node.entity.kind === 'parameter' ? deducedParameterOf(node) : undefined;
  const isShared =
    node.entity.kind === 'parameter' ? !specifier.isAuto && deduced?.isMentionedElsewhere !== false : false;
  if (isShared || spelled(specifier.range).startsWith('decltype'))
    return void c.block(
      node,
      `${quoted(node.parent!)} is given an element, but also serves other types. Give ${record.name} its own copy of this code.`,
    );
  const sensitive = isWrittenConst && survey.usesOf(node.entity).find((use) => dependsOnConst(c, use));
  if (sensitive)
    c.block(
      sensitive,
      `${quoted(sensitive.parent!)} depends on \`const\`, which a deduced proxy would not pass on to the fields.`,
    );
  const type = specifier.isAuto || deduced ? undefined : 'auto';
  return { type, mark: isWrittenConst && isConstant ? undefined : '&&' };
}

/** The text is that of every instance, so each of them takes or gives a proxy once one does. */
function shareWithTwins(c: Conversion, node: VariableNode | FunctionNode): void {
  if (node.kind === 'variable' && node.entity.kind !== 'parameter') return;
  const keyOf = (each: typeof node): string =>
    each.kind === 'function' ? receiverKey(c, functionSlot(each.entity), 'result') : parameterKey(c, each);
  if (!c.demands.receivers.has(keyOf(node))) return;
  for (const twin of c.facts.survey.twinsOf(node)) c.demands.receivers.add(keyOf(twin));
}

function respellReference(
  c: Conversion,
  node: VariableNode | FunctionNode,
  specifier: TypeNode,
): Respelling | undefined {
  const { survey, kinds, naming } = c.facts;
  const type = typeOf(node);
  const isAlike = (twin: typeof node): boolean =>
    kinds.isRecordReference(typeOf(twin)) &&
    isConst(referent(typeOf(twin))) === isConst(referent(type)) &&
    (twin.kind === 'function' ||
      twin.entity.kind === 'parameter' ||
      isGivenProxy(c, twin) ||
      !enclosing(twin, 'template'));
  const isSpellable =
    survey.twinsOf(node).every(isAlike) && !(enclosing(node, 'template') && naming.sightAt(node) === 'none');
  const deduced = node.kind === 'variable' && node.entity.kind === 'parameter' ? deducedParameterOf(node) : undefined;
  const isForwarded = deduced && (deduced.parameter.isPack || spelled(node.range).startsWith('&&'));
  if (node.kind === 'variable' && (!isSpellable || isForwarded)) return deducedProxy(c, node, specifier);
  c.claim(node, 'proxy', isAlike);
  shareWithTwins(c, node);
  if (deduced) defaultToRecord(c, deduced);
  return { type: c.proxyName(referent(type), node), dropsConst: true, mark: '' };
}

function respellCopy(c: Conversion, node: VariableNode, specifier: TypeNode): Respelling | undefined {
  const isParenthesized =
    node.entity.kind !== 'parameter' && node.declarator.initializer && node.declarator.initializer.style !== 'equals';
  if (!specifier.isAuto || isParenthesized) return undefined;
  if (node.entity.kind !== 'parameter' && node.initializers.some((each) => isSharedWithOtherTypes(c, each)))
    return undefined;
  c.claim(node, 'copy', (twin) => c.facts.kinds.isRecord(twin.entity.type));
  return { type: c.name('value', node) };
}

function countOf(c: Conversion, node: Declared, declarator: Declarator): string | undefined {
  const brackets = lastBracketsOf(declarator);
  const span =
    brackets.end - brackets.start > 2
      ? c.plan.editable(subrange(brackets, brackets.start + 1, brackets.end - 1))
      : undefined;
  if (span) return c.plan.textOf(span).replace(/^.*>.*$/s, '($&)');
  const types = node.kind === 'variable' ? c.facts.survey.declarationsOf(node.entity).map(typeOf) : [];
  return types.map(bare).flatMap((type) => (type.kind === 'array' && type.count ? [String(type.count)] : []))[0];
}

function checkKeptPointer(c: Conversion, node: Declared): void {
  const { kinds, record } = c.facts;
  if (node.kind === 'function' && node.entity.name === 'operator->')
    return c.block(node, `\`operator->\` hands out a pointer to a whole ${record.name}.`);
  if (node.kind !== 'variable' || !kinds.holdsPointer(node.entity.type)) return;
  const { kind, isStatic, name, type } = node.entity;
  const isCollection = bare(referent(type)).kind !== 'pointer';
  if (kind !== 'field' && !isStatic && !isCollection) return;
  const reason = `A pointer to a whole element is kept in \`${name}\`. Keep its index instead.`;
  const stores = c.facts.survey.usesOf(node.entity).filter(({ parent }) => isExpression(parent, 'assignment'));
  for (const place of stores.length > 0 ? stores : [node]) c.block(place, reason);
}

function respellingOf(c: Conversion, node: Declared, specifier: TypeNode): Respelling | undefined {
  const { kinds } = c.facts;
  const type = typeOf(node);
  if (node.kind === 'function' && returnsProxy(c, node)) return respellReference(c, node, specifier);
  if (node.kind === 'variable' && kinds.isRecord(referent(type))) {
    if (node.entity.kind === 'field' || !isGivenProxy(c, node)) return undefined;
    if (node.bindings) return rewriteBindings(c, node);
    return isReference(type) ? respellReference(c, node, specifier) : respellCopy(c, node, specifier);
  }
  if (!kinds.holds(type) || !c.isConverted(slotOf(c, node))) return undefined;
  if (node.kind === 'variable' && node.bindings && (kinds.arrayKind(referent(type)) || kinds.isPointer(type)))
    c.block(node, `The container cannot be taken apart by ${quoted(node)}. Index it instead.`);
  checkKeptPointer(c, node);
  const isTrailing = node.kind === 'function' && specifier.parent === node;
  const derivations = isTrailing ? [] : (node.declarator?.derivations ?? []);
  const first = isTrailing
    ? { kind: kinds.isPointer(type) && !kinds.isPointer(specifier.type) ? 'pointer' : '' }
    : derivations[0];
  if (!kinds.isRecord(specifier.type) || (first?.kind !== 'pointer' && first?.kind !== 'array')) return undefined;
  c.claim(node, 'array');
  const isDecayed = first.kind === 'array' && derivations.length === 1 && kinds.isPointer(type);
  const deduced = node.kind === 'variable' ? deducedParameterOf(node) : undefined;
  if (deduced) defaultToRecord(c, deduced);
  if (first.kind === 'pointer' || isDecayed) {
    let element = type;
    while (!kinds.isRecord(element)) [element] = kinds.partsOf(element);
    return {
      type: c.name(isConst(element) ? 'constPointer' : 'pointer', node),
      dropsConst: true,
      ...(isDecayed ? { dropsBound: true } : { mark: '' }),
    };
  }
  const count = countOf(c, node, node.declarator!);
  const isDeduced = node.kind === 'variable' && node.entity.kind === 'parameter';
  const head = isDeduced && enclosing(node, 'template') && spelled(enclosing(node, 'template')!.range);
  if (
    count === undefined ||
    (head && new RegExp(`^template\\s*<[^>]*\\b(int|unsigned|long)\\s+${count.replace(/\W/g, '.')}\\b`).test(head))
  )
    c.block(node, `The length of ${quoted(node)} must be a known std::size_t.`);
  return { type: `${c.name('array', node)}<${count}>`, dropsBound: true };
}

/** A function whose signature changes must be defined where the rewrite can see it. */
function checkDefined(c: Conversion, node: Node): void {
  const { survey, naming, record } = c.facts;
  const owner = node.kind === 'function' ? node : node.kind === 'variable' ? functionOf(node) : undefined;
  if (!owner) return;
  if (!survey.definitionOf(owner.entity) && !stated(owner) && survey.usesOf(owner.entity).length > 0)
    c.block(node, `\`${owner.entity.name}\` must change, but its definition is not among the files.`);
  else if (
    owner.body &&
    naming.sightAt(owner) === 'declared' &&
    !naming.isInRecord(owner) &&
    c.facts.kinds.isRecordReference(typeOf(node as Declared))
  )
    c.block(
      node,
      `\`${owner.entity.name}\` is defined where ${record.name} is only declared. Include its definition first.`,
    );
}

function rewriteCapture(c: Conversion, variable: VariableNode): void {
  if (!c.facts.kinds.isRecordReference(variable.entity.type) || !isGivenProxy(c, variable)) return;
  const start = variable.declarator.name!.range.start - 1;
  c.claim(variable, 'proxy');
  if (tokenAt(variable.range, start) === '&') remove(c.plan, subrange(variable.range, start), 'after');
}

export function rewriteDeclaration(c: Conversion, declaration: DeclarationNode): void {
  const { kinds } = c.facts;
  const nodes = declaration.children.filter(
    (child) => child.kind === 'variable' || child.kind === 'function' || child.kind === 'alias',
  );
  if (!declaration.specifiers && nodes[0]?.kind === 'variable') return rewriteCapture(c, nodes[0]);
  const respellings = nodes.map((node) => {
    const specifier = specifierOf(node);
    const respelling = specifier && respellingOf(c, node, specifier);
    if (respelling || (kinds.holds(typeOf(node)) && c.isConverted(slotOf(c, node)))) checkDefined(c, node);
    return respelling ?? {};
  });
  const shared = declaration.children.find((child) => child.kind === 'type');
  if (shared?.children.some((child) => child.kind === 'record') && respellings.some(({ type }) => type)) {
    const declared = nodes.map((node, index) => ({ node, respelling: respellings[index] }));
    return moveDeclarators(c, declaration, shared, declared);
  }
  nodes.forEach((node, index) => {
    const [specifier, respelling] = [specifierOf(node), respellings[index]];
    if (!specifier) return;
    respellDeclarator(c.plan, specifier, specifier.parent === node ? undefined : node.declarator, respelling);
    if (index === 0 || specifier.parent === node) return respellSpecifier(c.plan, specifier, respelling);
    if (respelling.type === respellings[index - 1].type) return;
    const holder = declaration.parent;
    if (
      holder?.kind === 'statement' &&
      (holder.syntax.kind !== 'clause' ||
        (holder.parent?.kind === 'statement' && holder.parent.syntax.kind !== 'block'))
    )
      return c.block(node, `${quoted(node)} needs another type than what is declared with it. Declare it on its own.`);
    splitAt(
      c.plan,
      declaration,
      specifier,
      nodes.map(({ declarator }) => declarator!),
      index,
      respelling,
    );
  });
}

/** A lambda has no declaration around its trailing return type. */
export function rewriteLambdaResult(c: Conversion, lambda: FunctionNode): void {
  const specifier = lambda.children.find((child) => child.kind === 'type');
  const respelling = specifier && respellingOf(c, lambda, specifier);
  if (!respelling) return;
  respellSpecifier(c.plan, specifier, respelling);
  respellDeclarator(c.plan, specifier, undefined, respelling);
}
