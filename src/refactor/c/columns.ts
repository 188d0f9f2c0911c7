// The columns that a record's fields go into, and how each is declared.
import { spellType } from '../../semantics/spell-type';
import { bare } from '../../semantics/types';
import type { TokenRange } from '../../syntax/ast';
import { declaredName, type DeclarationNode, descendants, type RecordNode, type VariableNode } from '../../uses/model';
import type { SoaChoices } from '../model';
import type { Plan } from '../plan';
import { spelled, subrange, textOf } from '../source';
import { isBool, isConst, isScalar } from '../tree';

export interface Field {
  /** '' for an anonymous struct or union. */
  name: string;
  /** The names that reach it: its own, or those of an anonymous member's parts. */
  names: string[];
  /** Its whole declaration, without the semicolon. */
  declaration: string;
  /** It cannot be assigned, or holds a value that is invalid until it is set. */
  needsMemcpy: boolean;
  isConst: boolean;
  isScalar: boolean;
}

export interface Column {
  name: string;
  /** An entry's declaration is `before`, a declarator, then `after`. */
  before: string;
  after: string;
  isConst: boolean;
  fields: Field[];
  /** The tag of the struct that each entry is, where fields stay together. */
  group?: string;
  /** The length of an array member that has a column for each component. */
  components?: { text: string; count: number };
}

export interface ColumnNaming {
  /** A free name at file scope, made from the record's. */
  tag(word: string): string;
  /** A free name for a column. */
  member(word: string): string;
}

/** `declarator` is what stands where the field's name stood: `x[N]`, `*x`, or `*` for a cast. */
export function declareColumn(column: Column, declarator: string, asConst = false): string {
  const { before, after } = column;
  const inner = declarator.startsWith('*') && after.startsWith('[') ? `(${declarator})` : declarator;
  if (!asConst || column.isConst) return before + inner + after;
  return /\*[\w\s]*$/.test(before) ? `${before}const ${inner}${after}` : `const ${before}${inner}${after}`;
}

/** What follows a view or a struct of arrays to name each of its arrays: `.x`, `.position[0]`. */
export function lanesOf({ name, components }: Column): string[] {
  return components ? Array.from({ length: components.count }, (_, index) => `.${name}[${index}]`) : [`.${name}`];
}

function textBetween(range: TokenRange, start: number, end: number): string {
  return end > start ? textOf(subrange(range, start, end)) : '';
}

/** A struct, union or enum that is defined on the spot is named by its tag, which it is given if it has none. */
function specifierText(member: DeclarationNode, first: VariableNode, plan: Plan, naming: ColumnNaming): string {
  const { range } = member;
  const type = member.specifiers!.type;
  const end = first.declarator.range.start;
  if (!(type.kind === 'record' && type.body) && !(type.kind === 'enum' && type.enumerators))
    return textBetween(range, range.start, end);
  const keyword = subrange(range, type.range.start);
  const tag = type.name ? spelled(type.name.range) : naming.tag(first.entity.name);
  if (!type.name) plan.replace(keyword, `${spelled(keyword)} ${tag}`);
  const words = [
    textBetween(range, range.start, keyword.start),
    spelled(keyword),
    tag,
    textBetween(range, type.range.end, end),
  ];
  return words.filter(Boolean).join(' ');
}

function anonymousField(member: DeclarationNode, plan: Plan): Field {
  const inside = [...descendants(member)];
  const isOwn = (node: VariableNode): boolean => {
    for (let above = node.parent!.parent; above && above !== member; above = above.parent)
      if (
        above.kind === 'function' ||
        above.children.some((child) => child.kind === 'variable' || child.kind === 'alias')
      )
        return false;
    return true;
  };
  const parts = inside.filter((node) => node.kind === 'variable').filter(isOwn);
  const definesName = inside.some((node) => {
    const type = node.kind === 'declaration' ? node.specifiers?.type : undefined;
    return (type?.kind === 'enum' && type.enumerators) || (type?.kind === 'record' && type.body && type.name);
  });
  if (definesName || parts.length === 0 || parts[0].declarator.width)
    plan.block(member.range, 'This anonymous member cannot be copied into a column. Give it a name.');
  const names = parts.map((part) => part.entity.name);
  return {
    name: '',
    names,
    declaration: textOf(member.range).replace(/\s*;$/, ''),
    needsMemcpy: true,
    isConst: false,
    isScalar: false,
  };
}

function splitColumn(column: Column, { declarator, entity }: VariableNode): Column {
  const type = bare(entity.type);
  if (type.kind !== 'array' || type.count === null) return column;
  const own = declarator.derivations.at(-1);
  if (own?.kind !== 'array' || !own.bound) {
    const [before, after] = spellType(type.element, {}, '@').split('@');
    return { ...column, before, after, components: { text: String(type.count), count: type.count } };
  }
  const after = textBetween(own.bound, own.bound.end + 1, declarator.range.end);
  return { ...column, after, components: { text: textOf(own.bound), count: type.count } };
}

/**
 * Bit-fields, anonymous members and fields with attributes mean the same only inside a struct, so their column is one
 * of small structs. So is that of the cold fields.
 */
export function columnsOf(record: RecordNode, choices: SoaChoices, plan: Plan, naming: ColumnNaming): Column[] {
  const columns: Column[] = [];
  const groups = new Map<string, Column>();
  const addToGroup = (word: string, field: Field): void => {
    if (!groups.has(word)) {
      const group = naming.tag(word);
      const name = field.name === word ? word : naming.member(word);
      groups.set(word, { name, before: `struct ${group} `, after: '', isConst: false, fields: [], group });
      columns.push(groups.get(word)!);
    }
    groups.get(word)!.fields.push(field);
  };

  for (const member of record.children) {
    if (member.kind !== 'declaration' || !member.specifiers) continue;
    const variables = member.children.filter((child) => child.kind === 'variable').filter(({ entity }) => entity.name);
    const { type, attributes } = member.specifiers;
    if (variables.length === 0) {
      if (type.kind === 'record' && type.body && !type.name) {
        const field = anonymousField(member, plan);
        addToGroup(`${field.names[0]}_${type.keyword}`, field);
      } else if (
        type.kind === 'name' &&
        !member.children.some((child) => child.kind === 'variable' && child.declarator.width)
      )
        plan.block(member.range, 'This anonymous member cannot be copied into a column. Give it a name.');
      continue;
    }
    const specifier = specifierText(
      member,
      member.children.find((child) => child.kind === 'variable')!,
      plan,
      naming,
    );
    for (const variable of variables) {
      const { declarator, entity } = variable;
      const { name } = entity;
      const { range } = declarator;
      const at = declaredName(declarator)!.range;
      const prefix = textBetween(range, range.start, at.start);
      const before = `${specifier} ${prefix}${/\w$/.test(prefix) ? ' ' : ''}`;
      const after = textBetween(range, at.end, range.end);
      const declaration = before + name + (/^[[)]|^$/.test(after) ? '' : ' ') + after;
      const needsMemcpy = !declarator.width && (bare(entity.type).kind === 'array' || isBool(entity.type));
      const field = {
        name,
        names: [name],
        declaration,
        needsMemcpy,
        isConst: isConst(entity.type),
        isScalar: isScalar(entity.type),
      };
      const column = { name, before, after, isConst: field.isConst, fields: [field] };
      const kind = bare(entity.type);
      if (kind.kind === 'array' && !kind.count)
        plan.block(range, `\`${name}\` has no size of its own, so the record cannot be an array's element.`);
      if (choices.cold?.includes(name)) addToGroup('cold', field);
      else if (declarator.width) addToGroup('bits', field);
      else if (attributes.length + declarator.attributes.length > 0) addToGroup(name, field);
      else columns.push(choices.split?.includes(name) ? splitColumn(column, variable) : column);
    }
  }
  return columns;
}
