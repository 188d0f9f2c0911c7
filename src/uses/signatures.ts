// From a function's declaration, and for a template the arguments of a call, to its parameters and its entity.
import { LIMITS } from '../base/limits';
import type { Declarator, FunctionDerivation, SimpleDeclaration, TemplateHead, TypeName } from '../syntax/ast';
import { deduceCall } from '../semantics/deduce';
import { expansionScopes } from '../semantics/packs';
import { ILL_FORMED } from '../semantics/problems';
import { argumentsKey, decayed, typeKey, unknownIn, unqualified } from '../semantics/qualifiers';
import { endOf, wordAt } from '../semantics/ranges';
import { VOID } from '../semantics/scalars';
import { entriesOf } from '../semantics/scopes';
import { spellArguments, spellType } from '../semantics/spell-type';
import type { Scope, TemplateArgument } from '../semantics/symbols';
import { bare, type FunctionType, type Type } from '../semantics/types';
import { declaredType, deducedType, isAuto, typeIn, type Written } from './declared-types';
import { entityIn, frameOf, newEntity, scopeKey, uniqueKey } from './entities';
import { functionNodeOf } from './functions';
import { declareLocal, declarePack, innerFrame } from './locals';
import type { Entity } from './model';
import { functionType, isList, isUnknown, type Operand, optional, recordType, untyped, withConst } from './operands';
import { cached, type Frame, nested, stateOf } from './state';

/** One declaration of a function or a function template. */
export interface Overload {
  declaration: SimpleDeclaration;
  declarator: Declarator;
  /** Where the names in its declaration are looked up. */
  scope: Scope;
  /** The namespace or class that it is a member of. */
  home: Scope;
  /** Its own, as against its class's. */
  head?: TemplateHead;
}

/** A declaration with all its types known. For an instance, `scope` binds the template's parameters. */
export interface Signature extends Overload {
  entity: Entity;
  written: TypeName[];
  /** For each written parameter: one type, or those of a pack. */
  types: Type[][];
  /** The parameters with no default argument. */
  required: number;
  isVariadic: boolean;
  isInstance: boolean;
}

const plainSignatures = new WeakMap<Scope, Map<Declarator, Signature>>();
const signaturesByEntity = new WeakMap<Entity, Signature[]>();
const undeducedReturns = new WeakSet<Entity>();

export function derivationOf({ derivations }: Declarator): FunctionDerivation {
  return derivations.at(-1) as FunctionDerivation;
}

export function nameOf({ declarator }: Overload): string {
  return declarator.name?.parts.at(-1)?.text ?? '';
}

export function writtenParameters({ declarator, scope }: Overload): { parameters: TypeName[]; isVariadic: boolean } {
  return scope.context.parser.parameters(derivationOf(declarator).parameters) ?? { parameters: [], isVariadic: true };
}

export function isTemplate(overload: Overload): boolean {
  return (
    overload.head !== undefined || writtenParameters(overload).parameters.some(({ specifiers }) => isAuto(specifiers))
  );
}

function adjusted(type: Type): Type {
  return ['array', 'function'].includes(bare(type).kind) ? decayed(type) : type;
}

/** `args` settle the parameters that are `auto`. Undefined when one of those has no argument. */
export function parameterTypes(written: TypeName[], frame: Frame, args: readonly Operand[]): Type[][] | undefined {
  const inner = innerFrame(frame);
  const types: Type[][] = [];
  let count = 0;
  for (const parameter of written) {
    const { isPack, name } = parameter.declarator;
    let own: Type[];
    if (isAuto(parameter.specifiers)) {
      own = args
        .slice(count, isPack ? undefined : count + 1)
        .map((value) => deducedType(parameter, value, frame.scope));
      if (!isPack && own.length === 0) return undefined;
    } else {
      const scopes = (isPack && optional(() => expansionScopes(parameter.range, frame.scope))) || [inner.scope];
      own = scopes.map((scope) => adjusted(declaredType(parameter, { ...frame, scope })));
    }
    if (name && !isPack) declareLocal(inner, name.parts[0].text, newEntity('parameter', '', '', own[0]));
    types.push(own);
    count += own.length;
  }
  return types;
}

export function requiredCount(written: TypeName[], types: Type[][]): number {
  return types.filter((_, index) => !written[index].declarator.initializer).flat().length;
}

/** Gives a function's entity its type and its parameters. */
export function withParameters(entity: Entity, types: Type[][], isVariadic: boolean, qualifiers = ''): Entity {
  const list = types.flat();
  entity.parameters = list.map((type, index) => newEntity('parameter', '', `${entity.key} ${index}`, type));
  const passed = list.map((type) => (type.kind === 'qualified' ? type.of : type));
  entity.type = functionType(entity.type, passed, isVariadic, qualifiers);
  return entity;
}

/** Names the parameters in the frame's scope, and returns them as they were written: a pack has several. */
export function declareParameters(entity: Entity, written: TypeName[], types: Type[][], frame: Frame): Entity[][] {
  let count = 0;
  return written.map(({ declarator: { name, isPack } }, index) => {
    const own = (entity.parameters ?? []).slice(count, (count += types[index].length));
    if (name && isPack) declarePack(frame, name.parts[0].text, own, name.range);
    else if (name && own[0]) declareLocal(frame, name.parts[0].text, own[0], endOf(name.range));
    return own;
  });
}

/** The frame of a function's parameters and body. */
export function functionFrame({ entity, scope, declarator, isInstance }: Signature): Frame {
  const frame = innerFrame({ scope, key: entity.key, isInstance: isInstance || scope.templateDepth > 0 });
  const { owner, isStatic } = entity;
  frame.scope.self = owner && !isStatic ? withConst(recordType(owner), derivationOf(declarator).isConst) : undefined;
  return frame;
}

/** The return type as written. Undefined for a constructor or a destructor. */
export function writtenReturn(overload: Overload): Written | undefined {
  const { declaration, declarator, scope } = overload;
  const { parser } = scope.context;
  const { trailingReturn } = derivationOf(declarator);
  if (trailingReturn) return parser.typeName(trailingReturn);
  const part = declarator.name?.parts.at(-1);
  if (part?.text === 'operator cast') return parser.typeName({ ...part.range, start: part.range.start + 1 });
  if (declaration.specifiers.type.kind === 'none') return undefined;
  const derivations = declarator.derivations.slice(0, -1);
  return { specifiers: declaration.specifiers, declarator: { ...declarator, derivations } };
}

function declaredReturn(signature: Signature): Type {
  const written = writtenReturn(signature);
  const { trailingReturn } = derivationOf(signature.declarator);
  if (!trailingReturn) return written ? declaredType(written, frameOf(signature.scope), signature.declaration) : VOID;
  const frame = functionFrame(signature);
  declareParameters(signature.entity, signature.written, signature.types, frame);
  return typeIn(trailingReturn, frame);
}

function boundArguments({ head }: Overload, scope: Scope): TemplateArgument[] {
  return (head?.parameters ?? []).flatMap(({ name }) => {
    const symbol = name === undefined ? undefined : entriesOf(scope, name)[0]?.symbol;
    return symbol?.kind === 'argument' ? (symbol.pack ?? symbol.argument ?? []) : [];
  });
}

function qualifiersOf({ isConst, referenceQualifier }: FunctionDerivation): string {
  return [isConst && 'const', referenceQualifier].filter(Boolean).join(' ');
}

function entityOf(overload: Overload, scope: Scope, types: Type[][], isVariadic: boolean): Entity {
  const { home, declaration, declarator } = overload;
  const name = nameOf(overload);
  const qualifiers = qualifiersOf(derivationOf(declarator));
  const bound = boundArguments(overload, scope);
  const target = name === 'operator cast' ? writtenReturn(overload) : undefined;
  const listed = [...types.flat().map(unqualified), ...(target ? [declaredType(target, frameOf(scope))] : [])];
  // Templates that differ only in their constraints give instances that look alike.
  const form = isTemplate(overload) ? `template ${formOf(overload)}` : '';
  const { isCxx } = home.context;
  const identity = isCxx
    ? `${name} ${form}<${argumentsKey(bound)}>(${listed.map(typeKey).join()})${qualifiers}`
    : `${name}()`;
  return entityIn(home, identity, () => {
    const isStatic = declaration.specifiers.storage.includes('static');
    const list = listed.map((type) => spellType(type, { canonical: true })).join(', ');
    const spelled = isCxx ? `${name}${form && `<${spellArguments(bound)}>`}(${list})${qualifiers}` : name;
    const key = uniqueKey(scopeKey(home, declarator.range, isStatic && !home.record) + spelled, home);
    const returns = untyped(declarator.name?.range ?? declarator.range, 'its return type could not be deduced');
    const entity = { ...newEntity('function', name, key, returns, isStatic || !home.record), owner: home.record };
    return withParameters(entity, types, isVariadic, qualifiers);
  });
}

/** The tokens of a template's parameter types, alike for its redeclarations whatever they call its parameters. */
export function formOf(overload: Overload): string {
  const names = overload.head?.parameters.map(({ name }) => name) ?? [];
  const forms = writtenParameters(overload).parameters.map(({ specifiers, declarator }) => {
    const { range } = specifiers.type;
    const words = Array.from({ length: range.end - range.start }, (_, index) => wordAt(range, index));
    const shape = words.filter((word) => names.includes(word) || word === '<').map((word) => names.indexOf(word));
    return `${specifiers.isConst ? 'const' : ''} ${shape.join(' ')} ${declarator.derivations.map(({ kind }) => kind).join(' ')}`;
  });
  return forms.join();
}

function createSignature(overload: Overload, scope: Scope, args: readonly Operand[]): Signature | undefined {
  const { parameters: written, isVariadic } = writtenParameters(overload);
  const types = parameterTypes(written, frameOf(scope), args);
  if (!types) return undefined;
  const entity = entityOf(overload, scope, types, isVariadic);
  const known = cached(signaturesByEntity, entity, (): Signature[] => []);
  const same = known.find(({ declarator }) => declarator === overload.declarator);
  if (same) return same;
  const [required, isInstance] = [requiredCount(written, types), isTemplate(overload)];
  const signature = { ...overload, scope, entity, written, types, required, isVariadic, isInstance };
  // In C, `int f();` says nothing of the parameters.
  if (types.flat().length > (entity.parameters?.length ?? 0)) {
    entity.type = (entity.type as FunctionType).returns;
    withParameters(entity, types, isVariadic);
  }
  if (known.push(signature) === 1) {
    const returned = writtenReturn(overload);
    if (returned && isAuto(returned.specifiers)) undeducedReturns.add(entity);
    else setReturns(entity, declaredReturn(signature));
  }
  return signature;
}

/** For what is no template. */
export function signatureOf(overload: Overload): Signature {
  const known = cached(plainSignatures, overload.home, () => new Map<Declarator, Signature>());
  return cached(known, overload.declarator, () => createSignature(overload, overload.scope, []) as Signature);
}

/** Undefined when deduction or substitution fails. */
export function instanceFor(
  overload: Overload,
  explicit: TemplateArgument[],
  args: readonly Operand[],
): Signature | undefined {
  const { head } = overload;
  let scope: Scope | undefined = overload.scope;
  if (head) {
    // Nothing is deduced from braces, so their parameters are left out.
    const isDeduced = (_: unknown, index: number): boolean => !args[index] || !isList(args[index]);
    const parameters = writtenParameters(overload).parameters.filter(isDeduced);
    const given = args.filter(isDeduced).map(({ type, category }) => ({ type, isLvalue: category === 'lvalue' }));
    if (given.some(({ type }) => isUnknown(type))) return undefined;
    scope = optional(() => deduceCall(head, parameters, explicit, given, overload.scope));
  }
  const signature = scope && createSignature(overload, scope, args);
  return signature && unknownIn(signature.entity.type)?.problem.code !== ILL_FORMED ? signature : undefined;
}

export function setReturns(entity: Entity, type: Type): void {
  (entity.type as FunctionType).returns = type;
  undeducedReturns.delete(entity);
}

export function hasUndeducedReturn(entity: Entity): boolean {
  return undeducedReturns.has(entity);
}

/** All the declarations of it that have been met. */
export function signaturesOf(entity: Entity): readonly Signature[] {
  return signaturesByEntity.get(entity) ?? [];
}

/** An `auto` is deduced here, by building the body. */
export function returnsOf(entity: Entity): Type {
  const defined =
    undeducedReturns.has(entity) && signaturesOf(entity).find(({ declarator }) => declarator.function?.body);
  const state = defined && stateOf(defined.scope);
  if (state && state.depth < LIMITS.deducedCalls) nested(state, () => functionNodeOf(defined));
  return (entity.type as FunctionType).returns;
}
