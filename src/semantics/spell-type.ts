// Types and symbols as text.
import type { SimpleDeclaration } from '../syntax/ast';
import { collecting } from './memo';
import { attempt, Unresolved } from './problems';
import { fileOf, textOf } from './ranges';
import type { Definition, EnumSymbol, RecordSymbol, Scope, TemplateArgument, Value } from './symbols';
import { definitionOf } from './tags';
import { essentialArguments } from './templates';
import { bare, type Type } from './types';

/** Templates can double a name at each level. */
const MAX_NAME_LENGTH = 400;
const names = new WeakMap<RecordSymbol | EnumSymbol, string>();
const parameterNames = new WeakMap<Type, string>();

export interface Spelling {
  /** Look through typedefs. */
  canonical?: boolean;
  /** The text for one type inside it, as its source spells it. */
  written?: { type: Type; text: string };
}

/** `net::Packet::` inside that class. Anonymous namespaces, and the library's inline ones, are left out. */
export function prefixOf(scope: Scope | undefined): string {
  if (!scope || scope.kind === 'block') return '';
  if (scope.record) return `${qualifiedName(scope.record)}::`;
  const isHidden = scope.name === '' || (scope.isInline && scope.name.startsWith('_'));
  return prefixOf(scope.parent) + (isHidden ? '' : `${scope.name}::`);
}

/** The typedefs that name the type itself, as against pointers to it and arrays of it. */
export function typedefNames(declaration: SimpleDeclaration | undefined): string[] {
  if (!declaration?.specifiers.storage.includes('typedef')) return [];
  return declaration.declarators.flatMap(({ name, derivations }) =>
    name && derivations.length === 0 ? [name.parts[0].text] : [],
  );
}

function describeUnnamed(symbol: RecordSymbol | EnumSymbol): string {
  if (symbol.kind === 'record' && symbol.isClosure) return '(lambda)';
  const { declaration } = (symbol.defined ?? {}) as Partial<Definition<unknown>>;
  const [typedef] = typedefNames(declaration);
  if (typedef !== undefined) return prefixOf(symbol.scope) + typedef;
  const keyword = symbol.kind === 'enum' ? 'enum' : symbol.keyword;
  const holder = declaration?.declarators.find(({ name }) => name)?.name;
  return holder ? `(unnamed ${keyword} for ${textOf(holder.range)})` : `(anonymous ${keyword})`;
}

export function qualifiedName(symbol: RecordSymbol | EnumSymbol): string {
  let name = names.get(symbol);
  if (name !== undefined) return name;
  const instance = symbol.kind === 'record' ? symbol.instance : undefined;
  name = symbol.name === '' ? describeUnnamed(symbol) : prefixOf(symbol.scope) + symbol.name;
  if (instance) {
    // Nobody wants to read the library's default allocators.
    name += `<${spellArguments(fileOf(symbol.range).isBuiltIn ? essentialArguments(instance) : instance.arguments)}>`;
  }
  names.set(symbol, name);
  return name;
}

function spellValue(value: Value): string {
  if (value.kind === 'list') return `{${value.items.map(spellValue).join(', ')}}`;
  if (value.kind === 'address') return value.text;
  const type = bare(value.type);
  return type.kind === 'integer' && type.scalar === 'bool' ? String(value.value !== 0n) : String(value.value);
}

export function spellArguments(list: readonly TemplateArgument[]): string {
  const spelt = list.map((argument) => {
    if (argument.kind === 'type') return spellType(argument.type, { canonical: true });
    return argument.kind === 'value'
      ? spellValue(argument.value)
      : prefixOf(argument.template.scope) + argument.template.name;
  });
  return shortened(spelt.join(', '));
}

function shortened(text: string): string {
  return text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH)}…` : text;
}

/** Typedefs of functions can double a name at each level too. */
function canonicalParameter(written: Type): string {
  const type = skipAliases(written);
  let name = parameterNames.get(type);
  if (name === undefined) parameterNames.set(type, (name = shortened(spellType(type, { canonical: true }))));
  return name;
}

export function keywordOf(record: RecordSymbol): RecordSymbol['keyword'] {
  const [found] = collecting(record.scope.context, () => attempt(() => definitionOf(record)));
  return found && !(found instanceof Unresolved) ? found.specifier.keyword : record.keyword;
}

/** As a type name; with `inner`, as the declaration of that name. */
export function spellType(type: Type, how: Spelling = {}, inner = ''): string {
  const around = (text: string): string => (inner === '' || inner.startsWith('[') ? text + inner : `${text} ${inner}`);
  const pointing = (to: Type, mark: string): string => {
    const shown = how.canonical ? bare(to) : to.kind === 'assumed' ? to.of : to;
    const isWrapped = shown !== how.written?.type && (shown.kind === 'array' || shown.kind === 'function');
    return spellType(to, how, isWrapped ? `(${mark}${inner})` : mark + inner);
  };
  if (type === how.written?.type) return around(how.written.text);
  switch (type.kind) {
    case 'alias':
      return how.canonical || type.name === ''
        ? spellType(how.canonical ? skipAliases(type) : type.of, how, inner)
        : around(type.name);
    case 'assumed':
      return spellType(type.of, how, inner);
    case 'qualified': {
      const words = [type.isConst && 'const', type.isVolatile && 'volatile', type.space].filter(Boolean).join(' ');
      const follows = ['pointer', 'member-pointer'].includes((how.canonical ? bare(type) : type.of).kind);
      return follows ? spellType(type.of, how, around(words)) : `${words} ${spellType(type.of, how, inner)}`;
    }
    case 'pointer':
      return pointing(type.to, type.space ? `${type.space} *` : '*');
    case 'reference':
      return pointing(type.to, type.isRvalue ? '&&' : '&');
    case 'member-pointer':
      return pointing(type.to, `${spellType(type.owner, how)}::*`);
    case 'array':
      return spellType(type.element, how, `${inner}[${type.count ?? ''}]`);
    case 'function': {
      const { parameters, isVariadic } = type.signature();
      const list = parameters.map((parameter) =>
        how.canonical ? canonicalParameter(parameter.type) : spellType(parameter.type),
      );
      const text = [...list, ...(isVariadic ? ['...'] : [])].join(', ');
      return spellType(type.returns, how, `${inner}(${text})${type.qualifiers && ` ${type.qualifiers}`}`);
    }
    case 'record':
    case 'enum': {
      const { symbol } = type;
      const needsKeyword = !symbol.scope.context.isCxx && symbol.name !== '';
      return around(
        `${needsKeyword ? `${symbol.kind === 'enum' ? 'enum' : symbol.keyword} ` : ''}${qualifiedName(symbol)}`,
      );
    }
    case 'atomic':
      return around(`_Atomic(${spellType(type.of, how)})`);
    case 'complex':
      return around(`${spellType(type.of, how)} _Complex`);
    case 'vector':
      return around(`${spellType(type.element, how)} vector_size(${type.sizeBytes})`);
    case 'void':
      return around('void');
    case 'nullptr':
      return around('std::nullptr_t');
    default:
      return around(type.name);
  }
}

function skipAliases(type: Type): Type {
  while (type.kind === 'alias') type = type.of;
  return type;
}
