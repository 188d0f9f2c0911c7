// Template argument deduction, led by the syntax of the pattern. It is lenient: it finds what the parameters would have
// to be, and a specialization is then confirmed by substituting them back.
import type {
  Declarator,
  Derivation,
  Name,
  Specifiers,
  TemplateHead,
  TemplateParameter,
  TokenRange,
  TypeName,
} from '../syntax/ast';
import { asTemplate, lookUpName } from './lookup';
import { ancestorsOf } from './members';
import { identifiersIn, patternOf } from './packs';
import { Unresolved } from './problems';
import { argumentsKey, cvOf, decayed, referenceTo, withCv } from './qualifiers';
import { textOf } from './ranges';
import { resolveDeclarator } from './resolve-type';
import { namedInteger } from './scalars';
import type { Instance, Scope, TemplateArgument, TemplateSymbol } from './symbols';
import {
  bindParameter,
  fitted,
  kindOfParameter,
  readArgument,
  sitesOf,
  templateScope,
  typeArgument,
} from './templates';
import { bare, type Type } from './types';

export interface Deduction {
  parameters: readonly TemplateParameter[];
  /** Where the pattern is written. */
  scope: Scope;
  /** One argument for a parameter, or all of a pack's. */
  found: Map<string, TemplateArgument[]>;
  /** In a call, a derived class matches its base. */
  isCall?: boolean;
}

export interface CallArgument {
  type: Type;
  isLvalue: boolean;
  /** A braced list, whose type is an array of its items. */
  isList?: boolean;
}

/** Partial ordering makes up arguments. Those that stand for a whole pack bear this mark. */
export const MADE_UP_PACK = '?pack ';
const AUTO = '<auto>';

function parametersIn(range: TokenRange, { parameters }: Deduction): TemplateParameter[] {
  const names = identifiersIn(range).map(({ text }) => text);
  return parameters.filter(({ name }) => name !== undefined && names.includes(name));
}

function parameterNamed(text: string, { parameters }: Deduction): TemplateParameter | undefined {
  return parameters.find(({ name }) => name === text);
}

function record(name: string, list: TemplateArgument[], { found }: Deduction): boolean {
  const earlier = found.get(name);
  if (!earlier) found.set(name, list);
  return !earlier || list[0]?.kind === 'value' || argumentsKey(earlier) === argumentsKey(list);
}

function standsForPack(argument: TemplateArgument): boolean {
  if (argument.kind === 'value')
    return argument.value.kind === 'address' && argument.value.text.startsWith(MADE_UP_PACK);
  const type = argument.kind === 'type' ? bare(argument.type) : undefined;
  return type?.kind === 'opaque' && type.name.startsWith(MADE_UP_PACK);
}

/** Matches one pattern against each item, and gathers what its packs come to. */
function deducePack<T>(
  pattern: TokenRange,
  items: readonly T[],
  state: Deduction,
  match: (item: T, inner: Deduction) => boolean,
): boolean {
  const packs = new Map(
    parametersIn(pattern, state).flatMap(({ name, isPack }) =>
      name && isPack ? [[name, [] as TemplateArgument[]]] : [],
    ),
  );
  for (const item of items) {
    const inner = { ...state, found: new Map([...state.found].filter(([name]) => !packs.has(name))) };
    if (!match(item, inner)) return false;
    for (const [name, list] of inner.found) {
      if (packs.has(name)) packs.get(name)?.push(list[0]);
      else state.found.set(name, list);
    }
  }
  return [...packs].every(([name, list]) => list.length !== items.length || record(name, list, state));
}

/** Arguments beyond the patterns are left to the template's defaults. */
export function deduceList(
  patterns: readonly TokenRange[],
  list: readonly (TemplateArgument | undefined)[],
  state: Deduction,
): boolean {
  for (const [index, range] of patterns.entries()) {
    const pattern = patternOf(range);
    if (pattern)
      return deducePack(
        pattern,
        list.slice(index),
        state,
        (item, inner) => !item || deduceArgument(pattern, item, inner),
      );
    const argument = list[index];
    if (index >= list.length || (argument && (standsForPack(argument) || !deduceArgument(range, argument, state))))
      return false;
  }
  return true;
}

function deduceArgument(pattern: TokenRange, argument: TemplateArgument, state: Deduction): boolean {
  if (parametersIn(pattern, state).length === 0) return true;
  if (argument.kind !== 'type') {
    const parameter = pattern.end - pattern.start === 1 && parameterNamed(textOf(pattern), state);
    return !parameter || record(textOf(pattern), [argument], state);
  }
  const name = state.scope.context.parser.typeName(pattern);
  return !name || deduceType(name.specifiers, name.declarator.derivations, argument.type, state);
}

function deduceParameters(range: TokenRange, types: readonly Type[], state: Deduction): boolean {
  const patterns = state.scope.context.parser.parameters(range)?.parameters ?? [];
  const match = ({ specifiers, declarator }: TypeName, type: Type, inner: Deduction): boolean =>
    deduceType(specifiers, declarator.derivations, type, inner);
  for (const [index, pattern] of patterns.entries()) {
    if (pattern.declarator.isPack)
      return deducePack(pattern.range, types.slice(index), state, (type, inner) => match(pattern, type, inner));
    if (index >= types.length || !match(pattern, types[index], state)) return false;
  }
  return true;
}

function deduceType(specifiers: Specifiers, derivations: readonly Derivation[], type: Type, state: Deduction): boolean {
  for (const step of derivations.toReversed()) {
    const inner = bare(withCv(type, cvOf(type)));
    if (inner.kind === 'unknown') throw new Unresolved(inner.problem);
    if (step.kind === 'array' && inner.kind === 'array') {
      if ((step.bound === undefined) !== (inner.count === null)) return false;
      const { target } = state.scope.context;
      const value = {
        kind: 'integer',
        value: BigInt(inner.count ?? 0),
        type: namedInteger(target, target.sizeType),
      } as const;
      if (step.bound) deduceArgument(step.bound, { kind: 'value', value }, state);
      type = inner.element;
    } else if (step.kind === 'function' && inner.kind === 'function') {
      if (
        !deduceParameters(
          step.parameters,
          inner.signature().parameters.map((parameter) => parameter.type),
          state,
        )
      )
        return false;
      if (step.trailingReturn) return deduceArgument(step.trailingReturn, typeArgument(inner.returns), state);
      type = inner.returns;
    } else if (step.kind === inner.kind && 'to' in inner) {
      if (
        step.kind === 'member-pointer' &&
        inner.kind === 'member-pointer' &&
        !deduceName(step.owner, inner.owner, state)
      )
        return false;
      type = inner.to;
    } else return false;
  }
  // `const T` with such a T would give the type back, yet it is no match, since the type is not const.
  const cannotBeQualified = ['reference', 'function'].includes(bare(type).kind);
  const isParameter = specifiers.type.kind === 'name' && parameterNamed(textOf(specifiers.type.name.range), state);
  if ((specifiers.isConst || specifiers.isVolatile) && cannotBeQualified && isParameter && !state.isCall) return false;
  const { isConst, isVolatile } = cvOf(type);
  const rest = withCv(type, {
    isConst: isConst && !specifiers.isConst,
    isVolatile: isVolatile && !specifiers.isVolatile,
  });
  // `auto` keeps the typedef, which is the name that the user knows the type by.
  if (specifiers.type.kind === 'auto')
    return record(AUTO, [{ kind: 'type', type: isConst || isVolatile ? rest : type }], state);
  return specifiers.type.kind !== 'name' || deduceName(specifiers.type.name, rest, state);
}

function deduceName(name: Name, type: Type, state: Deduction): boolean {
  const { text, range, templateArguments: patterns } = name.parts[name.parts.length - 1];
  const parameter = name.parts.length === 1 && !name.global ? parameterNamed(text, state) : undefined;
  if (!patterns) return !parameter || record(text, [{ kind: 'type', type }], state);
  const isDeducible = parametersIn({ ...name.range, end: range.start }, state).length === 0;
  if (!isDeducible || parametersIn(name.range, state).length === 0) return true;
  const named = parameter ? undefined : lookUpName(name, state.scope, 'any', true);
  const template = named && asTemplate(named);
  if (template?.kind === 'template' && template.form === 'alias')
    return deduceThroughAlias(template, patterns, type, state);
  const inner = bare(type);
  if (inner.kind === 'unknown') throw new Unresolved(inner.problem);
  if (!parameter && template?.kind !== 'template') return true;
  if (inner.kind !== 'record') return false;
  const fits = (instance: Instance | undefined): boolean =>
    instance !== undefined && (!template || instance.template === template);
  const own = fits(inner.symbol.instance) ? inner.symbol : undefined;
  const instance = (own ?? (state.isCall ? ancestorsOf(inner.symbol).find((base) => fits(base.instance)) : undefined))
    ?.instance;
  if (!instance || (parameter && !record(text, [{ kind: 'template', template: instance.template }], state)))
    return false;
  return deduceList(patterns, instance.arguments, { ...state, isCall: false });
}

function deduceThroughAlias(
  alias: TemplateSymbol,
  patterns: readonly TokenRange[],
  type: Type,
  state: Deduction,
): boolean {
  const [{ head, scope, declaration, declarator }] = sitesOf(alias);
  const inner: Deduction = { parameters: head.parameters, scope, found: new Map(), isCall: state.isCall };
  if (!deduceType(declaration.specifiers, declarator?.derivations ?? [], type, inner)) return false;
  if (inner.found.size === 0) return true;
  const list = head.parameters.flatMap(
    ({ name }): (TemplateArgument | undefined)[] => inner.found.get(name ?? '') ?? [undefined],
  );
  return deduceList(patterns, list, state);
}

/** A scope with every parameter bound, by deduction or by its default. Undefined if one is left over. */
export function bindDeduced({ parameters, scope, found }: Deduction, depth: number): Scope | undefined {
  const bound = templateScope(scope, depth);
  for (const [index, parameter] of parameters.entries()) {
    const { name = String(index), isPack, fallback } = parameter;
    const list =
      found.get(name) ?? (isPack ? [] : fallback && [readArgument(fallback, kindOfParameter(parameter, scope), bound)]);
    if (!list) return undefined;
    bindParameter(
      bound,
      parameter,
      list.map((argument) => fitted(argument, parameter, bound)),
    );
  }
  return bound;
}

function deduceFromArgument(
  specifiers: Specifiers,
  derivations: readonly Derivation[],
  argument: CallArgument,
  state: Deduction,
): boolean {
  const last = derivations.at(-1);
  const { type: specifier, isConst, isVolatile } = specifiers;
  const part = specifier.kind === 'name' ? specifier.name.parts.at(-1) : undefined;
  const items = argument.isList ? bare(argument.type) : undefined;
  if (items?.kind === 'array' && !derivations.some(({ kind }) => kind === 'array')) {
    return (
      part?.text !== 'initializer_list' ||
      deduceList(part.templateArguments ?? [], [typeArgument(items.element)], state)
    );
  }
  if (last?.kind === 'array') {
    const pointer = bare(decayed(argument.type));
    return pointer.kind === 'pointer' && deduceType(specifiers, derivations.slice(0, -1), pointer.to, state);
  }
  if (last?.kind !== 'reference') {
    const keepsName =
      argument.type.kind === 'alias' &&
      !cvOf(argument.type).isConst &&
      !['array', 'function'].includes(bare(argument.type).kind);
    return deduceType(specifiers, derivations, keepsName ? argument.type : decayed(argument.type), state);
  }
  const isParameter =
    specifier.kind === 'auto' || (part && !part.templateArguments && parameterNamed(part.text, state));
  const isForwarding = last.isRvalue && derivations.length === 1 && !isConst && !isVolatile && isParameter;
  const type = isForwarding && argument.isLvalue ? referenceTo(argument.type, false) : argument.type;
  return deduceType(specifiers, derivations.slice(0, -1), type, state);
}

/** A scope that binds a function template's parameters for a call, or undefined if they cannot be deduced. */
export function deduceCall(
  head: TemplateHead,
  parameters: readonly TypeName[],
  explicit: readonly TemplateArgument[],
  callArguments: readonly CallArgument[],
  scope: Scope,
  depth = scope.templateDepth + 1,
): Scope | undefined {
  const given = new Map<string, TemplateArgument[]>();
  for (const [index, { name = String(index), isPack }] of head.parameters.slice(0, explicit.length).entries()) {
    given.set(name, explicit.slice(index, isPack ? undefined : index + 1));
    if (isPack) break;
  }
  const open = head.parameters.filter(({ name }) => !given.has(name ?? ''));
  const state: Deduction = { parameters: open, scope, found: given, isCall: true };
  for (const [index, { specifiers, declarator, range }] of parameters.entries()) {
    if (parametersIn(range, state).length === 0) continue;
    const match = (argument: CallArgument, inner: Deduction): boolean =>
      deduceFromArgument(specifiers, declarator.derivations, argument, inner);
    const matches = declarator.isPack
      ? deducePack(range, callArguments.slice(index), state, match)
      : index >= callArguments.length || match(callArguments[index], state);
    if (!matches) return undefined;
  }
  return bindDeduced({ ...state, parameters: head.parameters }, depth);
}

/** The whole type of a variable that is declared with `auto`. Where the initializer does not fit, `auto` stays unknown. */
export function deduceAuto(
  specifiers: Specifiers,
  declarator: Declarator | undefined,
  initializer: CallArgument,
  scope: Scope,
): Type {
  const state: Deduction = { parameters: [], scope, found: new Map() };
  deduceFromArgument(specifiers, declarator?.derivations ?? [], initializer, state);
  const [found] = state.found.get(AUTO) ?? [];
  if (found?.kind !== 'type') return resolveDeclarator(specifiers, declarator, scope);
  const { isConst, isVolatile } = specifiers;
  const base = (): Type =>
    isConst || isVolatile ? { kind: 'qualified', of: found.type, isConst, isVolatile } : found.type;
  return resolveDeclarator(specifiers, declarator, scope, undefined, base);
}
