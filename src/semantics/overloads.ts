// Which function a call in a constant or a `decltype` means. It knows only exact matches, conversions between numbers
// and `...`, and gives up where the choice needs more.
import type { FunctionDerivation, NamePart, TokenRange, TypeName } from '../syntax/ast';
import type { Expression } from '../syntax/code';
import { isConstrained, satisfies, satisfiesHead, substituted } from './constraints';
import { firstReturnType } from './constexpr-calls';
import { type CallArgument, deduceCall } from './deduce';
import { UNCHECKED } from './doubts';
import { expandAll, requireName } from './evaluate';
import { classOfObject, objectTypeOf, typed, typeOf } from './expression-type';
import { isWithin, lookUpMember, noSuchMember } from './lookup';
import { accessAt } from './members';
import { assume, collecting } from './memo';
import { definitionsFromOutside } from './out-of-line';
import { expansionScopes } from './packs';
import { attempt, excerpt, fail, ILL_FORMED, Unresolved, unsupported } from './problems';
import { cvOf, decayed, typeKey, unknownIn, withoutReference } from './qualifiers';
import { fileOf, positionOf } from './ranges';
import { resolveDeclarator, resolveTypeName, UNDEDUCED } from './resolve-type';
import { bind, innerScope } from './scopes';
import type { FunctionSymbol, Scope, Site, Value } from './symbols';
import { readArguments, requireFormed } from './templates';
import { bare, type Type } from './types';

type Call = Extract<Expression, { kind: 'call' }>;
type Argument = CallArgument & { isZero?: boolean };

const enum Fit {
  Exact,
  Converted,
  /** It may or may not convert. */
  Unchecked,
  Ellipsis,
}

export interface Parameter {
  name?: string;
  type: Type;
  isPack: boolean;
  fallback?: TokenRange;
}

/** A declaration with its template parameters bound in `site.scope`. */
export interface Candidate {
  site: Site;
  /** With packs spread out. */
  parameters: Parameter[];
  /** The names of its packs, which may be empty. */
  packNames: string[];
  fits: Fit[];
}

function signatureOf({ declarator }: Site): FunctionDerivation {
  return declarator?.derivations.at(-1) as FunctionDerivation;
}

function fitOf(parameter: Type, argument: Argument): Fit | undefined {
  const [to, from] = [bare(decayed(parameter)), bare(decayed(argument.type))];
  const reference = bare(parameter);
  const needsLvalue = reference.kind === 'reference' && !reference.isRvalue && !cvOf(reference.to).isConst;
  if (
    reference.kind === 'reference' &&
    (needsLvalue ? !argument.isLvalue || cvOf(argument.type).isConst : reference.isRvalue && argument.isLvalue)
  )
    return Fit.Unchecked;
  if (argument.isList || unknownIn(to) || unknownIn(from)) return Fit.Unchecked;
  if (typeKey(to) === typeKey(from)) return Fit.Exact;
  const isNumber = (type: Type): boolean => type.kind === 'integer' || type.kind === 'float';
  if (isNumber(to) && isNumber(from)) return Fit.Converted;
  if (to.kind.endsWith('pointer') && (argument.isZero || from.kind === 'nullptr')) return Fit.Converted;
  return to.kind === 'pointer' && isNumber(from) ? undefined : Fit.Unchecked;
}

function parametersOf(written: readonly TypeName[], scope: Scope): Parameter[] {
  return written.flatMap((parameter) => {
    const { name, isPack, initializer } = parameter.declarator;
    return (isPack ? expansionScopes(parameter.range, scope) : [scope]).map((inner) => ({
      name: name?.parts[0].text,
      type: resolveTypeName(parameter, inner),
      isPack,
      fallback: initializer?.range,
    }));
  });
}

/** The function's own scope: its parameters, with their values if it is to run. */
export function frameOf({ site, parameters, packNames }: Candidate, values: readonly Value[] = []): Scope {
  const frame = innerScope(site.scope, 'block');
  for (const name of packNames) {
    const pack = parameters.flatMap(({ name: own, type }, index) =>
      own === name
        ? [
            {
              kind: 'value',
              value: values[index] ?? { kind: 'address', text: name, type: withoutReference(type) },
            } as const,
          ]
        : [],
    );
    bind(frame, name, { kind: 'argument', pack });
  }
  for (const [index, { name, type, isPack }] of parameters.entries()) {
    if (name && !isPack) bind(frame, name, { kind: 'local', type, value: values[index] });
  }
  return frame;
}

/** `auto` is left undeduced. */
export function writtenReturnType(candidate: Candidate): Type {
  const { declaration, declarator } = candidate.site;
  const type = bare(resolveDeclarator(declaration.specifiers, declarator, frameOf(candidate), declaration));
  return type.kind === 'function' ? type.returns : type;
}

export function isUndeduced(type: Type): boolean {
  return unknownIn(type)?.problem.code === UNDEDUCED;
}

export function returnTypeOf(candidate: Candidate): Type {
  const type = writtenReturnType(candidate);
  return isUndeduced(type) ? firstReturnType(candidate) : type;
}

function candidateOf(site: Site, part: NamePart, list: readonly Argument[], caller: Scope): Candidate | undefined {
  const { scope: home, declaration, declarator } = site;
  const written =
    home.context.parser.parameters(signatureOf(site).parameters) ??
    unsupported(part.range, "this function's parameters");
  const required = written.parameters.filter((each) => !each.declarator.initializer && !each.declarator.isPack).length;
  const packs = written.parameters.filter((each) => each.declarator.isPack);
  if (list.length < required || (list.length > written.parameters.length && !written.isVariadic && packs.length === 0))
    return undefined;
  const isOutOfLine = (declarator?.name?.parts.length ?? 0) > 1 && home.templateDepth > 0;
  const head = declaration.templateHeads.length > Number(isOutOfLine) ? declaration.templateHeads.at(-1) : undefined;
  if (head?.parameters.length === 0) unsupported(part.range, 'a specialized function template');
  if (!head && part.templateArguments) return undefined;
  const explicit = head ? readArguments(head, home, part.templateArguments ?? [], caller) : [];
  const scope = head ? deduceCall(head, written.parameters, explicit, list, home, caller.templateDepth + 1) : home;
  if (!scope || (head && isConstrained(head, home) && !satisfiesHead(head, scope))) return undefined;
  const constraint = declarator?.function?.constraint;
  if (constraint && !satisfies(constraint, scope)) return undefined;
  const parameters = parametersOf(written.parameters, scope);
  const fits = list.map((argument, index) =>
    parameters[index] ? fitOf(parameters[index].type, argument) : Fit.Ellipsis,
  );
  if (fits.includes(undefined)) return undefined;
  const packNames = packs.flatMap((each) => each.declarator.name?.parts[0].text ?? []);
  const candidate = { site: { ...site, scope }, parameters, packNames, fits: fits as Fit[] };
  for (const type of head ? [...parameters.map((each) => each.type), writtenReturnType(candidate)] : []) {
    requireFormed(type, part.range);
    if (unknownIn(type) && !isUndeduced(type)) assume(home.context, UNCHECKED);
  }
  return candidate;
}

function isSameFunction(a: Candidate, b: Candidate): boolean {
  const key = ({ site, parameters }: Candidate): string =>
    [
      site.declaration.templateHeads.length > 0,
      signatureOf(site).isConst,
      ...parameters.map(({ type }) => typeKey(type)),
    ].join();
  return (
    key(a) === key(b) &&
    !(a.site.declarator?.function?.body && b.site.declarator?.function?.body) &&
    a.site.scope.record === undefined
  );
}

function isBetter(a: Candidate, b: Candidate): boolean {
  if (a.fits.includes(Fit.Unchecked) || a.fits.some((fit, index) => fit > b.fits[index])) return false;
  if (a.fits.some((fit, index) => fit < b.fits[index] && (fit === Fit.Exact || b.fits[index] === Fit.Ellipsis))) {
    return a.fits.every((fit, index) => fit === Fit.Exact || b.fits[index] === Fit.Ellipsis);
  }
  const isTemplate = ({ site }: Candidate): boolean => site.declaration.templateHeads.length > 0;
  return a.fits.every((fit) => fit === Fit.Exact) && !isTemplate(a) && isTemplate(b);
}

export function chooseOverload(
  symbol: FunctionSymbol,
  part: NamePart,
  list: readonly Argument[],
  caller: Scope,
): Candidate {
  const { context } = caller;
  const { range } = part;
  const isDefinedElsewhere = symbol.scope.record && !fileOf(symbol.range).isBuiltIn && symbol.sites.length === 1;
  const outside =
    isDefinedElsewhere && !symbol.sites[0].declarator?.function?.body ? definitionsFromOutside(symbol) : [];
  const sites =
    outside.length === 1 && symbol.sites[0].declaration.specifiers.storage.includes('constexpr')
      ? outside
      : symbol.sites;
  const viable = sites.flatMap((site) => {
    const build = (): Candidate | undefined => candidateOf(site, part, list, caller);
    return (sites.length > 1 ? substituted(caller, range, build) : build()) ?? [];
  });
  if (viable.length === 0) {
    const code = fileOf(symbol.range).isBuiltIn || !symbol.scope.record ? 'unsupported' : ILL_FORMED;
    fail(range, code, `StructLens found no overload of \`${excerpt(range)}\` for these arguments.`);
  }
  const hasBody = ({ site }: Candidate): boolean => site.declarator?.function?.body !== undefined;
  const isRedeclaration = (one: Candidate, index: number): boolean =>
    !hasBody(one) &&
    viable.some(
      (other, at) => (hasBody(other) || at < index) && isSameFunction(one, other) && hasSameResult(one, other),
    );
  const distinct = viable.filter((one, index) => !isRedeclaration(one, index));
  const best = distinct.find((one) => distinct.every((other) => other === one || isBetter(one, other)));
  if (!best) return unsupported(range, 'the choice among these overloads');
  const { record } = symbol.scope;
  const isOpen =
    !record ||
    accessAt(record, positionOf(symbol.range)) === 'public' ||
    caller.templateDepth === 0 ||
    isWithin(caller, symbol.scope);
  if (best.fits.includes(Fit.Unchecked) || !isOpen || best.site.declarator?.function?.definition === 'delete')
    assume(context, UNCHECKED);
  return best;
}

function hasSameResult(a: Candidate, b: Candidate): boolean {
  return typeKey(writtenReturnType(a)) === typeKey(writtenReturnType(b));
}

function calledFunction(
  { callee }: Call,
  scope: Scope,
): { symbol: FunctionSymbol; part: NamePart; object?: Type } | undefined {
  while (callee.kind === 'parentheses') callee = callee.inner;
  if (callee.kind === 'member') {
    if (!scope.context.isCxx) return undefined;
    const [record, part] = [classOfObject(callee, scope), callee.name.parts[callee.name.parts.length - 1]];
    const symbol = lookUpMember(record, part.text) ?? noSuchMember(record, part);
    if (symbol.kind === 'function') return { symbol, part, object: objectTypeOf(callee, scope) };
  }
  const symbol = callee.kind === 'name' ? requireName(callee.name, scope) : undefined;
  if (callee.kind === 'name' && symbol?.kind === 'function')
    return { symbol, part: callee.name.parts[callee.name.parts.length - 1] };
  const object = typeOf(callee, scope);
  const functor = bare(object);
  const operator = functor.kind === 'record' ? lookUpMember(functor.symbol, 'operator()') : undefined;
  return operator?.kind === 'function'
    ? { symbol: operator, part: { text: 'operator()', range: callee.range }, object }
    : undefined;
}

/** Undefined for a call through a pointer. */
export function resolveCall(call: Call, scope: Scope): Candidate | undefined {
  const called = calledFunction(call, scope);
  if (!called) return undefined;
  const { symbol, part, object } = called;
  const list = expandAll(call.arguments, scope).map(([argument, inner]) => ({
    ...typed(argument, inner),
    isZero: argument.kind === 'number' && argument.text === '0',
  }));
  if (!scope.context.isCxx) return { site: symbol.sites[0], parameters: [], packNames: [], fits: [] };
  const isStatic = ({ declaration }: Site): boolean => declaration.specifiers.storage.includes('static');
  const isConstObject = object !== undefined && cvOf(object).isConst;
  const callable = symbol.sites.filter((site) => !isConstObject || isStatic(site) || signatureOf(site).isConst);
  // Of a pair that differs only in `const`, a non-const object takes the other.
  const text = (site: Site): string => excerpt(signatureOf(site).parameters);
  const isHidden = (site: Site): boolean =>
    object !== undefined &&
    signatureOf(site).isConst &&
    callable.some((other) => !signatureOf(other).isConst && text(other) === text(site));
  const sites = callable.filter((site) => !isHidden(site));
  const best = chooseOverload({ ...symbol, sites }, part, list, scope);
  const needsObject = symbol.scope.record && !object && !symbol.sites.every(isStatic);
  if (needsObject || signatureOf(best.site).referenceQualifier) assume(scope.context, UNCHECKED);
  return best;
}

export function functionTypeOf({ sites, scope }: FunctionSymbol, range: TokenRange): Type {
  const types = sites.map((site) =>
    resolveDeclarator(site.declaration.specifiers, site.declarator, site.scope, site.declaration),
  );
  const isOverloaded =
    scope.context.isCxx && (new Set(types.map(typeKey)).size > 1 || sites[0].declaration.templateHeads.length > 0);
  return isOverloaded ? unsupported(range, 'the type of an overloaded function') : types[0];
}

/** The overload that takes the operands as they are, or with only numbers converted. */
export function exactOverload(
  symbol: FunctionSymbol,
  part: NamePart,
  list: readonly Argument[],
  caller: Scope,
): Candidate | undefined {
  const fitting = symbol.sites.filter((site) => {
    const [candidate] = collecting(caller.context, () => attempt(() => candidateOf(site, part, list, caller)));
    return candidate && !(candidate instanceof Unresolved) && candidate.fits.every((fit) => fit <= Fit.Converted);
  });
  return fitting.length > 0 ? chooseOverload({ ...symbol, sites: fitting }, part, list, caller) : undefined;
}
