// A template's node, which gains a typed copy of the declaration for each instance that the unit uses.
import type { Name, SimpleDeclaration } from '../syntax/ast';
import { asTemplate, lookUp, lookUpMember, lookUpName } from '../semantics/lookup';
import { bodyOf } from '../semantics/members';
import { definedName, definitionsFromOutside } from '../semantics/out-of-line';
import { chooseSpecialization } from '../semantics/specializations';
import type { NamedSymbol, RecordSymbol, Scope, Site } from '../semantics/symbols';
import { definitionOf } from '../semantics/tags';
import { overloadAt, ownHead } from './candidates';
import { type Setting, simpleDeclarationNode } from './declarations';
import { frameOf } from './entities';
import type { Node, TemplateNode } from './model';
import { branch, guarded, optional } from './operands';
import { signatureOf } from './signatures';
import { type Frame, stateOf } from './state';

/** One copy to build: `identity` tells it from those already built. */
interface Copy {
  identity: object;
  scope: Scope;
  setting: Setting;
}

/** The instances of the first template in the name, or of the whole name if no part has arguments. */
function instancesNamed(name: Name, scope: Scope): { instances: NamedSymbol[]; rest: Name['parts'] } {
  const found = name.parts.findIndex((part) => part.templateArguments);
  const count = found < 0 ? name.parts.length : found + 1;
  const symbol =
    count === 1 && !name.global
      ? optional(() => lookUp(name.parts[0].text, scope, Infinity))
      : optional(() => lookUpName({ ...name, parts: name.parts.slice(0, count) }, scope, 'any', true));
  const template = symbol && asTemplate(symbol);
  return {
    instances: template?.kind === 'template' ? [...template.instances.values()] : [],
    rest: name.parts.slice(count),
  };
}

function ownCopy(symbol: NamedSymbol, declaration: SimpleDeclaration): Copy | undefined {
  if (symbol.kind === 'typedef') return { identity: symbol, scope: symbol.site.scope, setting: {} };
  if (symbol.kind === 'record') {
    const definition = definitionOf(symbol);
    return definition?.specifier === declaration.specifiers.type
      ? { identity: symbol, scope: definition.scope, setting: { record: symbol } }
      : undefined;
  }
  const site =
    symbol.kind === 'variable' && symbol.instance ? chooseSpecialization(symbol.instance, symbol.range) : undefined;
  return site?.declaration === declaration && symbol.kind === 'variable'
    ? { identity: symbol, scope: site.scope, setting: { variable: symbol } }
    : undefined;
}

/** For a member that is defined outside its class template. */
function memberCopy(instance: RecordSymbol, rest: Name['parts'], declaration: SimpleDeclaration): Copy | undefined {
  let owner: NamedSymbol | undefined = instance;
  for (const { text } of rest.slice(0, -1))
    owner = owner?.kind === 'record' ? lookUpMember(owner, text, 'qualifier') : undefined;
  if (owner?.kind !== 'record') return undefined;
  const { text: name, range } = rest[rest.length - 1];
  const [home, member] = [bodyOf(owner), lookUpMember(owner, name)];
  const declarator = declaration.declarators[0];
  if (!declarator) return member && ownCopy(member, declaration);
  const site: Site | undefined = definitionsFromOutside({ kind: 'function', name, scope: home, range, cells: [] }).find(
    (each) => each.declaration === declaration,
  );
  if (!site) return undefined;
  const setting = declarator.function
    ? { signature: signatureOf(overloadAt(site, home)) }
    : member?.kind === 'variable'
      ? { variable: member }
      : {};
  return { identity: owner, scope: site.scope, setting };
}

function copiesOf(declaration: SimpleDeclaration, { scope }: Frame, isBuilt: (identity: object) => boolean): Copy[] {
  const [declarator] = declaration.declarators;
  const isAbbreviated = declaration.templateHeads.length === 0;
  if (declarator?.function && (isAbbreviated || ownHead(declaration))) {
    const signatures = stateOf(scope).instances.get(declaration) ?? [];
    const isHere = (inner: Scope | undefined): boolean =>
      !scope.record || (inner !== undefined && (inner === scope || isHere(inner.parent)));
    return signatures
      .filter((each) => isHere(each.scope))
      .map((signature) => ({ identity: signature, scope: signature.scope, setting: { signature } }));
  }
  const name = declaration.specifiers.storage.includes('typedef') ? declarator?.name : definedName(declaration);
  const { instances = [], rest = [] } = name ? instancesNamed(name, scope) : {};
  return instances.flatMap((instance) => {
    if (isBuilt(instance)) return [];
    const copy = optional(() =>
      rest.length === 0
        ? ownCopy(instance, declaration)
        : instance.kind === 'record'
          ? memberCopy(instance, rest, declaration)
          : undefined,
    );
    return copy ? [{ ...copy, identity: instance }] : [];
  });
}

export function templateNode(declaration: SimpleDeclaration, frame: Frame, { isFriend }: Setting): TemplateNode {
  const node: TemplateNode = { kind: 'template', ...branch(declaration.range), isComplete: true };
  const state = stateOf(frame.scope);
  const built = new Set<object>();
  state.templates.set(node, (): Node[] => {
    if (state.undeduced.has(declaration)) node.isComplete = false;
    const copies = copiesOf(declaration, frame, (identity) => built.has(identity)).filter(
      ({ identity }) => !built.has(identity),
    );
    return copies.map(({ identity, scope, setting }) => {
      built.add(identity);
      return guarded(declaration.range, () =>
        simpleDeclarationNode(declaration, { ...frameOf(scope), isInstance: true }, { ...setting, isFriend }),
      );
    });
  });
  return node;
}
