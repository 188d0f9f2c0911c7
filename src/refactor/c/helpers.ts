// The types and functions that are written beside the record. Only those that the rewritten code names are made.
import { indented, lines, type Lines, paragraphs, resolveNames, wrapped } from '../container/text';
import { type Column, declareColumn, type Field, lanesOf } from './columns';
import { type HeapHelper, heapHelper } from './heap-helpers';
import { searchHelper, sortHelper } from './search-helpers';

type ViewHelper = 'view' | 'macro' | 'at' | 'of' | 'step' | 'get' | 'set' | 'const' | 'fill' | 'move' | 'load';
export type Helper = ViewHelper | HeapHelper | 'qsort' | 'bsearch';

export interface HelperSpec {
  /** The record's type, as C spells it. */
  record: string;
  columns: Column[];
  /** Where each column starts, if more is asked for than its type needs. */
  alignBytes?: number;
  /** The most that any field needs. */
  heapAlignBytes: number;
  /** Some array has several dimensions. Views see it as one long row. */
  flattens: boolean;
  /** The heap helpers that take the function to allocate with. */
  takesAllocator: ReadonlySet<string>;
  nameFor(words: string[], isMacro: boolean): string;
  /** What the helpers' own variables must not be called. */
  takenNames: ReadonlySet<string>;
}

export function cFunction(head: string, ...body: Lines[]): string {
  return lines(`static inline ${head} {`, indented(body), '}');
}

export class Helpers {
  private readonly names = new Map<string, string>();
  private definitions: { helper: Helper; text: string }[] = [];
  private readonly usedKinds = new Set<Helper>();
  readonly headers = new Set<string>();

  constructor(readonly spec: HelperSpec) {}

  /** A helper is defined after those that it names. */
  name(helper: Helper, isConst = false): string {
    const key = `${helper} ${isConst}`;
    if (!this.names.has(key)) {
      const words = [
        ...(isConst ? ['const'] : []),
        'soa',
        ...(helper === 'view' || helper === 'macro' ? [] : [helper]),
      ];
      this.names.set(key, this.spec.nameFor(words, helper === 'macro'));
      this.usedKinds.add(helper);
      const text = this.define(helper, isConst);
      this.definitions.push({ helper, text });
    }
    return this.names.get(key)!;
  }

  get hasFunctions(): boolean {
    return [...this.usedKinds].some((kind) => kind !== 'view' && kind !== 'macro');
  }

  /** Whether an element can be given a value as a whole. */
  get isAssignable(): boolean {
    return !this.spec.columns.some(({ fields }) => fields.some((field) => field.isConst));
  }

  get lanes(): string[] {
    return this.spec.columns.flatMap(lanesOf);
  }

  /** The items that initialize a view, from the address in each lane. */
  items(addressOf: (lane: string, column: Column) => string): string[] {
    return this.spec.columns.map((column) => {
      const addresses = lanesOf(column).map((lane) => addressOf(lane, column));
      return column.components ? `{${addresses.join(', ')}}` : addresses[0];
    });
  }

  /** The start of one lane of a struct of arrays, with the type that a view holds. */
  laneStart(storage: string, lane: string, column: Column, isConst: boolean): string {
    const needsCast = this.spec.flattens || (isConst && column.after.startsWith('['));
    return `${needsCast ? `(${declareColumn(column, '*', isConst)})` : ''}${storage}${lane}`;
  }

  /** The view types, for a place of their own. `text` then leaves them out. */
  takeViews(): string {
    const views = this.definitions.filter(({ helper }) => helper === 'view');
    this.definitions = this.definitions.filter((each) => !views.includes(each));
    return paragraphs(...views.map(({ text }) => text));
  }

  text(): string {
    const groups = this.spec.columns.flatMap(({ group, fields }) =>
      group ? [lines(`struct ${group} {`, indented(fields.map((field) => `${field.declaration};`)), '};')] : [],
    );
    return resolveNames(paragraphs(...groups, ...this.definitions.map(({ text }) => text)), this.spec.takenNames);
  }

  private define(helper: Helper, isConst: boolean): string {
    const { record, columns } = this.spec;
    const name = this.name(helper, isConst);
    const view = this.name('view', isConst);
    const qualified = isConst ? `const ${record}` : record;
    const returning = (type: string, items: string[]): string => wrapped(`return (${type}){`, items, '};');
    if (helper !== 'view' && helper !== 'macro') this.headers.add('stddef.h');
    switch (helper) {
      case 'view':
        return lines(
          `/* Stands for a \`${qualified} *\`: it points at the same element of every column. */`,
          'typedef struct {',
          indented(
            columns.map((column) => {
              const bound = column.components ? `[${column.components.text}]` : '';
              return `${declareColumn(column, `*${column.name}${bound}`, isConst)};`;
            }),
          ),
          `} ${view};`,
        );
      case 'macro': {
        const items = this.items((lane, column) => this.laneStart('(§array)', lane, column, isConst));
        const definition = wrapped(`#define ${name}(§array) ((${view}){`, items, '})').replaceAll('\n', ' \\\n');
        return lines('/* The first element of a struct of arrays. */', definition);
      }
      case 'at':
        return cFunction(
          `${view} ${name}(${view} §items, ptrdiff_t §i)`,
          returning(
            view,
            this.items((lane) => `§items${lane} + §i`),
          ),
        );
      case 'of':
        return lines(
          '/* A record that stands alone, seen as an array of one. */',
          cFunction(
            `${view} ${name}(${qualified} *§one)`,
            returning(
              view,
              this.items((lane) => `&§one->${lane.slice(1)}`),
            ),
          ),
        );
      case 'step':
        return lines(
          '/* Moves a view, and gives its old value, as `p++` does. */',
          cFunction(
            `${view} ${name}(${view} *§items, ptrdiff_t §by)`,
            `${view} §old = *§items;`,
            `*§items = ${this.name('at', isConst)}(§old, §by);`,
            'return §old;',
          ),
        );
      case 'const': {
        const target = this.name('view', true);
        const cast = (column: Column): string =>
          column.after.startsWith('[') ? `(${declareColumn(column, '*', true)})` : '';
        return cFunction(
          `${target} ${name}(${view} §items)`,
          returning(
            target,
            this.items((lane, column) => `${cast(column)}§items${lane}`),
          ),
        );
      }
      case 'get':
        return cFunction(`${record} ${name}(${view} §items, ptrdiff_t §i)`, this.gather(), 'return §value;');
      case 'set':
        return cFunction(
          `${record} ${name}(${view} §items, ptrdiff_t §i, ${record} §value)`,
          this.copies().map(({ field, own, stored }) => this.copy(field, stored, own, stored)),
          'return §value;',
        );
      case 'load':
        return cFunction(
          `void ${name}(${view} §items, const ${record} *§from, ptrdiff_t §count)`,
          `for (ptrdiff_t §i = 0; §i < §count; §i++) ${this.name('set')}(§items, §i, §from[§i]);`,
        );
      case 'fill':
        return cFunction(
          `void ${name}(${view} §items, int §byte, size_t §count)`,
          this.eachLane((lane, cast) => `memset(${cast}§items${lane}, §byte, §count * sizeof *§items${lane});`),
        );
      case 'move':
        return cFunction(
          `void ${name}(${this.name('view')} §to, ${view} §from, size_t §count)`,
          this.eachLane(
            (lane, cast) => `memmove(${cast}§to${lane}, ${cast}§from${lane}, §count * sizeof *§to${lane});`,
          ),
        );
      case 'qsort':
        return sortHelper(this);
      case 'bsearch':
        return searchHelper(this, isConst);
      default:
        return heapHelper(helper, this);
    }
  }

  private eachLane(statement: (lane: string, cast: string) => string): string[] {
    this.headers.add('string.h');
    return this.spec.columns.flatMap((column) =>
      lanesOf(column).map((lane) => statement(lane, isQualified(column.fields[0]) ? '(void *)' : '')),
    );
  }

  /** Each part of `value`, and its place in the columns. */
  private copies(): { field: Field; own: string; stored: string }[] {
    return this.spec.columns.flatMap((column) =>
      lanesOf(column).flatMap((lane) =>
        column.fields.map((field) => ({
          field,
          own: column.group ? `§value.${field.names[0]}` : `§value${lane}`,
          stored: `§items${lane}[§i]${column.group && field.name ? `.${field.name}` : ''}`,
        })),
      ),
    );
  }

  private copy(field: Field, to: string, from: string, measured: string): string {
    if (!field.needsMemcpy) return `${to} = ${from};`;
    this.headers.add('string.h');
    // An anonymous member is larger than its first part, which is all that has a name.
    const address = (place: string): string =>
      field.name === '' && place !== measured
        ? `(char *)&§value + offsetof(${this.spec.record}, ${field.names[0]})`
        : `${isQualified(field) ? '(void *)' : ''}&${place}`;
    return `memcpy(${address(to)}, ${address(from)}, sizeof ${measured});`;
  }

  /** A const field can only be initialized. */
  private gather(): string[] {
    const copies = this.copies();
    const initialized = copies.filter(({ field }) => field.isConst && !field.needsMemcpy);
    const items = initialized.map(({ field, stored }) => `.${field.name} = ${stored}`);
    return [
      items.length > 0 ? wrapped(`${this.spec.record} §value = {`, items, '};') : `${this.spec.record} §value;`,
      ...copies
        .filter((each) => !initialized.includes(each))
        .map(({ field, own, stored }) => this.copy(field, own, stored, stored)),
    ];
  }
}

function isQualified(field: Field): boolean {
  return field.isConst || /\bvolatile\b/.test(field.declaration);
}
