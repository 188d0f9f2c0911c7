// From a template and its arguments to an instance. An instance is only a symbol: its body is read when it is needed.
import { LIMITS } from '../base/limits';
import type { Name, TemplateHead, TemplateParameter, TokenRange } from '../syntax/ast';
import { convert } from './arithmetic';
import { satisfies } from './constraints';
import { UNCHECKED } from './doubts';
import { evaluateRange } from './evaluate';
import { asTemplate, lookUpName } from './lookup';
import { assume, collecting, memoized } from './memo';
import { definedName, definitionsFromOutside } from './out-of-line';
import { expand } from './packs';
import { attempt, excerpt, fail, ILL_FORMED, Unresolved, unsupported } from './problems';
import { argumentsKey, cvOf, decayed, unknownIn, unqualified, withCv } from './qualifiers';
import { resolveTypeName, resolveTypeRange, UNDEDUCED } from './resolve-type';
import { BOOL } from './scalars';
import { bind, entriesOf, importsOf, innerScope } from './scopes';
import type { Instance, NamedSymbol, Scope, Site, TemplateArgument, TemplateSymbol } from './symbols';
import { bare, type Type } from './types';

const MAX_KEY_LENGTH = 1_000_000;

/** One declaration of a template. `patterns` are the arguments of a specialization. */
export interface TemplateSite extends Site {
  head: TemplateHead;
  patterns?: TokenRange[];
}

function namesake(scope: Scope | undefined, name: string): TemplateSymbol | undefined {
  const symbols = scope ? entriesOf(scope, name).map(({ symbol }) => symbol) : [];
  return symbols.find((symbol) => symbol.kind === 'template');
}

export const sitesOf = memoized((template: TemplateSymbol): TemplateSite[] => {
  const { scope, name, form } = template;
  const aroundInline = (scope.isInline && namesake(scope.parent, name)?.sites) || [];
  const elsewhere = form === 'alias' ? [] : [...aroundInline, ...definitionsFromOutside(template)];
  return [...template.sites, ...elsewhere].flatMap(({ scope, declaration, declarator }) => {
    const written = (form === 'class' ? definedName(declaration) : declarator?.name) as Name | undefined;
    const head = declaration.templateHeads.at(-1);
    return head ? [{ scope, declaration, declarator, head, patterns: written?.parts.at(-1)?.templateArguments }] : [];
  });
});

function primariesOf(template: TemplateSymbol): Pick<TemplateSite, 'head' | 'scope'>[] {
  if (template.concept) return [{ head: template.concept.head, scope: template.scope }];
  return sitesOf(template).filter(({ patterns }) => !patterns);
}

/** A specialization may be written outside the inline namespace that holds its template. */
function withPrimary(template: TemplateSymbol): TemplateSymbol {
  if (primariesOf(template).length > 0) return template;
  const inner = importsOf(template.scope).map((found) => found.isMember && namesake(found.scope(), template.name));
  if (template.unreadable) throw new Unresolved(template.unreadable);
  return inner.find(Boolean) || unsupported(template.range, 'a specialization whose template is not declared');
}

/** The concept in `template <Concept T>`, which the syntax takes for a value's type. */
export function conceptOf(
  { type }: TemplateParameter,
  scope: Scope,
): { concept: TemplateSymbol; name: Name } | undefined {
  const specifier = type?.specifiers.type;
  if (specifier?.kind !== 'name' || scope.context.options.standardYear < 2020) return undefined;
  const symbol = attempt(() => lookUpName(specifier.name, scope, 'any', true));
  const isConcept =
    symbol && !(symbol instanceof Unresolved) && symbol.kind === 'template' && symbol.form === 'concept';
  return isConcept ? { concept: symbol, name: specifier.name } : undefined;
}

export function kindOfParameter(parameter: TemplateParameter, scope: Scope): TemplateParameter['kind'] {
  return conceptOf(parameter, scope) ? 'type' : parameter.kind;
}

/** It throws for a type that cannot be formed, which is how a substitution fails. */
export function requireFormed(type: Type, range: TokenRange): void {
  const inner = bare(type);
  const reject = (what: string): never => fail(range, ILL_FORMED, `\`${excerpt(range)}\` would be ${what}.`);
  if (inner.kind === 'unknown' && inner.problem.code === ILL_FORMED) throw new Unresolved(inner.problem);
  if (inner.kind === 'function') {
    if (['array', 'function'].includes(bare(inner.returns).kind))
      reject('a function that returns an array or a function');
    for (const part of [inner.returns, ...inner.signature().parameters.map((each) => each.type)])
      requireFormed(part, range);
  }
  const part = 'to' in inner ? inner.to : inner.kind === 'array' ? inner.element : undefined;
  if (!part) return;
  const { kind } = bare(part);
  if (kind === 'reference') reject('a pointer to a reference, or an array of them');
  if (kind === 'void' && inner.kind !== 'pointer') reject('made of void');
  if (inner.kind === 'array' && (inner.count === 0 || kind === 'function'))
    reject('an empty array, or one of functions');
  if (inner.kind === 'member-pointer' && !['record', 'unknown', 'opaque'].includes(bare(inner.owner).kind))
    reject('a member of no class');
  requireFormed(part, range);
}

/** A typedef's name and alignment are no part of an argument. */
export function typeArgument(type: Type): TemplateArgument {
  return { kind: 'type', type: withCv(type, cvOf(type)) };
}

export function readArgument(range: TokenRange, kind: TemplateParameter['kind'], scope: Scope): TemplateArgument {
  const { context } = scope;
  if (kind === 'value') return { kind, value: evaluateRange(range, scope) };
  if (kind === 'type') {
    const type = resolveTypeRange(range, scope);
    requireFormed(type, range);
    // `std::vector<Missing *>` still has a size, but nobody can tell whether `void_t<Missing>` is valid.
    if (unknownIn(type)) assume(context, UNCHECKED);
    return typeArgument(type);
  }
  const name = context.parser.name(range);
  const found = name && lookUpName(name, scope);
  const template = found && asTemplate(found);
  return template?.kind === 'template' ? { kind, template } : unsupported(range, 'this as a template');
}

/** A value takes its parameter's type. `bound` holds the parameters before it. */
export function fitted(argument: TemplateArgument, parameter: TemplateParameter, bound: Scope): TemplateArgument {
  if (argument.kind !== 'value' || !parameter.type) return argument;
  const { value } = argument;
  const type = resolveTypeName(parameter.type, bound);
  requireFormed(type, parameter.range);
  const isAuto = unknownIn(type)?.problem.code === UNDEDUCED;
  if (value.kind === 'address' && !isAuto) assume(bound.context, UNCHECKED);
  if (value.kind === 'address') return argument;
  return {
    kind: 'value',
    value: convert(value, isAuto ? decayed(value.type) : unqualified(type), bound, parameter.range),
  };
}

export function bindParameter(scope: Scope, { name, isPack }: TemplateParameter, values: TemplateArgument[]): void {
  if (name) bind(scope, name, isPack ? { kind: 'argument', pack: values } : { kind: 'argument', argument: values[0] });
}

export function templateScope(outer: Scope, depth: number): Scope {
  const scope = innerScope(outer, 'template');
  scope.templateDepth = depth;
  return scope;
}

export function bindArguments(
  head: TemplateHead,
  list: readonly TemplateArgument[],
  outer: Scope,
  depth: number,
): Scope {
  const scope = templateScope(outer, depth);
  for (let index = 0; index < head.parameters.length && index <= list.length; index++) {
    const parameter = head.parameters[index];
    if (parameter.isPack || index < list.length)
      bindParameter(scope, parameter, list.slice(index, parameter.isPack ? undefined : index + 1));
  }
  return scope;
}

/** The written arguments, each read as the kind that its parameter takes. */
export function readArguments(
  head: TemplateHead,
  home: Scope,
  ranges: readonly TokenRange[],
  scope: Scope,
  first = 0,
): TemplateArgument[] {
  const packAt = head.parameters.findIndex(({ isPack }) => isPack);
  return expand(ranges, scope).map(([range, inner], index) => {
    const parameter = head.parameters[packAt >= 0 ? Math.min(first + index, packAt) : first + index];
    if (!parameter) fail(range, ILL_FORMED, `\`${excerpt(range)}\` is one template argument too many. Remove it.`);
    return readArgument(range, kindOfParameter(parameter, home), inner);
  });
}

/** With values converted and defaults filled in. Any declaration of the template may hold a default. */
export function completeArguments(
  template: TemplateSymbol,
  given: readonly TemplateArgument[],
  range: TokenRange,
  depth: number,
): TemplateArgument[] {
  const primaries = primariesOf(template);
  const { head, scope } = primaries[0];
  const list: TemplateArgument[] = [];
  for (const [index, parameter] of head.parameters.entries()) {
    let own = given.slice(index, parameter.isPack ? undefined : index + 1);
    if (own.length === 0 && !parameter.isPack) {
      const site = primaries.find((each) => each.head.parameters[index]?.fallback);
      const fallback = site?.head.parameters[index].fallback;
      if (!fallback)
        fail(
          range,
          ILL_FORMED,
          `\`${excerpt(range)}\` has too few template arguments: \`${template.name}\` takes ${head.parameters.length}.`,
        );
      own = [
        readArgument(fallback, kindOfParameter(parameter, scope), bindArguments(site.head, list, site.scope, depth)),
      ];
    }
    const bound = own[0]?.kind === 'value' ? bindArguments(head, list, scope, depth) : scope;
    for (const argument of own) list.push(fitted(argument, parameter, bound));
  }
  return list;
}

/** Without those at the end that equal their defaults, however the instance was first written. */
export function essentialArguments({ template, arguments: all, depth }: Instance): TemplateArgument[] {
  const key = argumentsKey(all);
  const isEnough = (count: number): boolean => {
    const complete = (): TemplateArgument[] => completeArguments(template, all.slice(0, count), template.range, depth);
    const [list] = collecting(template.scope.context, () => attempt(complete));
    return !(list instanceof Unresolved) && argumentsKey(list) === key;
  };
  const hasDefault = (index: number): boolean =>
    primariesOf(template).some(({ head }) => head.parameters[index]?.fallback);
  let count = all.length;
  while (count > 0 && hasDefault(count - 1) && isEnough(count - 1)) count--;
  return all.slice(0, count);
}

export function argumentsFor(
  template: TemplateSymbol,
  ranges: readonly TokenRange[],
  scope: Scope,
  first = 0,
): TemplateArgument[] {
  const [{ head, scope: home }] = primariesOf(template);
  return readArguments(head, home, ranges, scope, first);
}

export function instantiate(
  named: TemplateSymbol,
  ranges: readonly TokenRange[],
  scope: Scope,
  range: TokenRange,
): NamedSymbol {
  const template = withPrimary(named);
  return instanceOf(template, argumentsFor(template, ranges, scope), range, scope.templateDepth + 1);
}

export function instanceOf(
  template: TemplateSymbol,
  given: readonly TemplateArgument[],
  range: TokenRange,
  depth = 1,
): NamedSymbol {
  const { context } = template.scope;
  const stop = (limit: string): never =>
    fail(
      range,
      'limit',
      `Instantiating \`${template.name}\` passed the limit of ${limit}. Check that its recursion ends.`,
    );
  if (depth > LIMITS.templateDepth) stop(`${LIMITS.templateDepth} nested templates`);
  const list = completeArguments(template, given, range, depth);
  if (template.concept) {
    const holds = satisfies(template.concept.value, bindArguments(template.concept.head, list, template.scope, depth));
    return {
      kind: 'argument',
      argument: { kind: 'value', value: { kind: 'integer', value: holds ? 1n : 0n, type: BOOL } },
    };
  }
  const key = argumentsKey(list);
  let symbol = template.instances.get(key);
  if (symbol) return symbol;
  if (key.length > MAX_KEY_LENGTH || list.length > LIMITS.templateInstances) stop('template argument size');
  if (++context.instanceCount > LIMITS.templateInstances) stop(`${LIMITS.templateInstances} template instances`);
  const unknown =
    list.map((argument) => argument.kind === 'type' && unknownIn(argument.type)).find(Boolean) || undefined;
  symbol = newInstance({ template, arguments: list, depth, unknown });
  template.instances.set(key, symbol);
  return symbol;
}

function newInstance(instance: Instance): NamedSymbol {
  const { name, scope, range, form } = instance.template;
  const site = sitesOf(instance.template).find(({ patterns }) => !patterns) as TemplateSite;
  if (form === 'variable') return { kind: 'variable', name, scope, range, cells: [], sites: [], instance };
  if (form === 'alias') {
    const bound = bindArguments(site.head, instance.arguments, site.scope, instance.depth);
    const { declaration, declarator } = site;
    return { kind: 'typedef', name, scope, range, cells: [], site: { scope: bound, declaration, declarator } };
  }
  const { type } = site.declaration.specifiers;
  const keyword = type.kind === 'record' ? type.keyword : 'struct';
  return { kind: 'record', id: scope.context.nextId++, name, scope, range, cells: [], keyword, instance };
}
