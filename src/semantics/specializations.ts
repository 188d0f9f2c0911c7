// Which definition of a template an instance gets. Where that cannot be decided, nothing falls back on the primary one.
import type { TemplateHead, TemplateParameter, TokenRange } from '../syntax/ast';
import { isConstrained, satisfiesHead, substituted } from './constraints';
import { bindDeduced, deduceList, type Deduction, MADE_UP_PACK } from './deduce';
import { assumeDoubts } from './doubts';
import { lookUp } from './lookup';
import { assume, collecting } from './memo';
import { identifiersIn } from './packs';
import { attempt, fail, Unresolved, unsupported } from './problems';
import { argumentsKey, unknownIn } from './qualifiers';
import { fileOf, textOf } from './ranges';
import { VOID } from './scalars';
import type { Instance, Scope, Site, TemplateArgument } from './symbols';
import {
  argumentsFor,
  bindArguments,
  bindParameter,
  completeArguments,
  kindOfParameter,
  sitesOf,
  templateScope,
  type TemplateSite,
} from './templates';
import { bare, type Type } from './types';

type Specialization = TemplateSite & { patterns: TokenRange[] };
interface Match {
  site: Specialization;
  bound: Scope;
}

/** It throws where an unknown type leaves the answer open. */
export function areSameTypes(a: Type, b: Type): boolean {
  const unknown = unknownIn(a) ?? unknownIn(b);
  const [left, right] = [bare(a), bare(b)];
  if (!unknown) return argumentsKey([{ kind: 'type', type: a }]) === argumentsKey([{ kind: 'type', type: b }]);
  if (left.kind !== right.kind && left.kind !== 'unknown' && right.kind !== 'unknown') return false;
  if (
    left.kind === 'record' &&
    right.kind === 'record' &&
    left.symbol.instance?.template !== right.symbol.instance?.template
  )
    return false;
  throw new Unresolved(unknown.problem);
}

function areSame(a: readonly TemplateArgument[], b: readonly TemplateArgument[]): boolean {
  if (a.length !== b.length) return false;
  let open: Unresolved | undefined;
  for (const [index, left] of a.entries()) {
    const right = b[index];
    if (argumentsKey([left]) === argumentsKey([right])) continue;
    const verdict = left.kind === 'type' && right.kind === 'type' && attempt(() => areSameTypes(left.type, right.type));
    if (!(verdict instanceof Unresolved)) return false;
    open = verdict;
  }
  if (open) throw open;
  return true;
}

function deduced(
  instance: Instance,
  head: TemplateHead,
  patterns: readonly TokenRange[],
  scope: Scope,
): Scope | undefined {
  const state: Deduction = { parameters: head.parameters, scope, found: new Map() };
  if (!deduceList(patterns, instance.arguments, state)) return undefined;
  return (
    bindDeduced(state, instance.depth) ?? unsupported(patterns[0], "the deduction of this specialization's parameters")
  );
}

/** The scope that binds the head's parameters, if the patterns give the instance's arguments. */
export function matchArguments(
  instance: Instance,
  head: TemplateHead,
  patterns: readonly TokenRange[],
  scope: Scope,
): Scope | undefined {
  const { template, depth } = instance;
  const whole = patterns.length > 0 ? { ...patterns[0], end: patterns[patterns.length - 1].end } : template.range;
  const confirm = (): Scope | undefined => {
    const bound = deduced(instance, head, patterns, scope);
    if (!bound) return undefined;
    const list = completeArguments(template, argumentsFor(template, patterns, bound), whole, depth);
    return areSame(list, instance.arguments) && satisfiesHead(head, bound) ? bound : undefined;
  };
  // The library's own specializations never turn on whether code is valid.
  return fileOf(whole).isBuiltIn && instance.unknown ? confirm() : substituted(scope, whole, confirm);
}

function madeUp(parameter: TemplateParameter, { site, bound }: Match): TemplateArgument {
  const { context } = bound;
  const name = `${parameter.isPack ? MADE_UP_PACK : '?'}${context.nextId++}`;
  const kind = kindOfParameter(parameter, site.scope);
  if (kind === 'value') return { kind, value: { kind: 'address', text: name, type: VOID } };
  const actual = kind === 'template' && lookUp(parameter.name ?? '', bound, Infinity);
  if (actual && actual.kind === 'argument' && actual.argument?.kind === 'template') {
    return { kind: 'template', template: { ...actual.argument.template, id: context.nextId++, instances: new Map() } };
  }
  return { kind: 'type', type: { kind: 'opaque', name, sizeBytes: 1, alignBytes: 1 } };
}

/** Whether `general` takes whatever `special` does. Arguments that are computed, not deduced, count as equal. */
function covers(general: Match, special: Match, { template, depth, arguments: actual }: Instance): boolean {
  const listFor = ({ patterns, head }: Specialization, scope: Scope): TemplateArgument[] => {
    const names = head.parameters.map(({ name }) => name);
    const list: TemplateArgument[] = [];
    for (const pattern of patterns) {
      const isFixed = !identifiersIn(pattern).some(({ text }) => names.includes(text));
      const read = isFixed ? undefined : attempt(() => argumentsFor(template, [pattern], scope, list.length));
      const isComputed =
        read instanceof Unresolved || read?.some((each) => each.kind === 'type' && unknownIn(each.type));
      list.push(...(!read || isComputed ? actual.slice(list.length, list.length + 1) : (read as TemplateArgument[])));
    }
    const completed = attempt(() => completeArguments(template, list, template.range, depth));
    return completed instanceof Unresolved ? list : completed;
  };
  const scope = templateScope(special.site.scope, depth);
  for (const parameter of special.site.head.parameters) bindParameter(scope, parameter, [madeUp(parameter, special)]);
  const list = listFor(special.site, scope);
  const { head, patterns } = general.site;
  const bound = attempt(() => deduced({ template, depth, arguments: list }, head, patterns, general.site.scope));
  return (
    bound !== undefined &&
    !(bound instanceof Unresolved) &&
    argumentsKey(listFor(general.site, bound)) === argumentsKey(list)
  );
}

function isDefinition({ declaration, declarator }: Site): boolean {
  const { type } = declaration.specifiers;
  return declarator ? declarator.initializer !== undefined : type.kind === 'record' && type.body !== undefined;
}

function mostSpecialized(matches: Match[], instance: Instance, range: TokenRange): Match {
  const { context } = instance.template.scope;
  const explicit = matches.filter(({ site }) => site.head.parameters.length === 0);
  if (explicit.length > 0) return explicit.find(({ site }) => isDefinition(site)) ?? explicit[0];
  if (matches.length === 1) return matches[0];
  const [best] = collecting(context, () =>
    matches.filter((match) => matches.every((other) => other === match || covers(other, match, instance))),
  );
  const constrained = best.filter(({ site }) => isConstrained(site.head, site.scope));
  const tied = constrained.length > 0 ? constrained : best;
  // A specialization may be declared first and defined later.
  const defined = tied.filter(({ site }) => isDefinition(site));
  const spelling = ({ site }: Match): string => site.patterns.map(textOf).join();
  if (tied.length === 1) return tied[0];
  if (defined.length === 1 && tied.every((match) => spelling(match) === spelling(defined[0]))) return defined[0];
  const cause = `StructLens cannot tell which of ${matches.length} specializations of \`${instance.template.name}\` applies.`;
  return fail(range, 'unsupported', `${cause} Give the size of the type under "types" in structlens.json.`);
}

function matchOf(site: Specialization, instance: Instance): Match[] {
  const bound = attempt(() => matchArguments(instance, site.head, site.patterns, site.scope));
  if (!(bound instanceof Unresolved)) return bound ? [{ site, bound }] : [];
  if (!instance.unknown || !fileOf(site.declaration.range).isBuiltIn || instance.template.name.startsWith('is_'))
    throw bound;
  const { problem, name } = instance.unknown;
  const message = `\`${name}\` is taken to be a type that the library does not treat specially. ${problem.message}`;
  assume(site.scope.context, { ...problem, severity: 'assumed', message });
  return [];
}

/** The declaration to read for an instance, in a scope that binds its parameters. */
export function chooseSpecialization(instance: Instance, range: TokenRange): Site | undefined {
  const { template, depth } = instance;
  if (template.unreadable) throw new Unresolved(template.unreadable);
  const sites = sitesOf(template);
  const specializations = sites.filter((site): site is Specialization => site.patterns !== undefined);
  const matches = specializations.flatMap((site) => matchOf(site, instance));
  if (matches.length > 0) {
    const { site, bound } = mostSpecialized(matches, instance, range);
    for (const pattern of site.patterns) assumeDoubts(bound.context, pattern);
    return { declaration: site.declaration, declarator: site.declarator, scope: bound };
  }
  const primaries = sites.filter(({ patterns }) => !patterns);
  const site = primaries.find(isDefinition) ?? primaries[0];
  const scope = bindArguments(site.head, instance.arguments, site.scope, depth);
  for (const parameter of site.head.parameters) assumeDoubts(scope.context, parameter.range);
  return { declaration: site.declaration, declarator: site.declarator, scope };
}
