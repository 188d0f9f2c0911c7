// The generated `malloc`, `calloc`, `realloc` and `free`. All the columns of an array share one block, so that an
// allocation succeeds or fails as a whole, and a failed `realloc` leaves the old array as it was.
import { indented, lines, wrapped } from '../container/text';
import { cFunction, type Helpers } from './helpers';

export type HeapHelper = 'header' | 'padded' | 'bytes' | 'place' | 'malloc' | 'calloc' | 'realloc' | 'free';

/** What `malloc` gives on the widest targets, so that it suits every column wherever the code is compiled. */
export const LEAST_ALIGN_BYTES = 16;

export function heapHelper(helper: HeapHelper, helpers: Helpers): string {
  const { record, alignBytes = 0, heapAlignBytes, takesAllocator } = helpers.spec;
  const { lanes } = helpers;
  const align = Math.max(LEAST_ALIGN_BYTES, heapAlignBytes, alignBytes);
  const name = helpers.name(helper);
  const view = helpers.name('view');
  const header = (): string => helpers.name('header');
  const headerOf = (items: string): string => `((${header()} *)(void *)${items}${lanes[0]} - 1)`;
  const laneBytes = (lane: string): string => `${helpers.name('padded')}(§capacity * sizeof *§items${lane})`;
  const allocator = takesAllocator.has(helper) ? '§allocate' : helper;
  const allocatorParameter = (parameters: string): string =>
    takesAllocator.has(helper) ? `void *(*§allocate)(${parameters}), ` : '';
  const placed = (before: string): string =>
    `${helpers.name('place')}(${allocator}(${before}${helpers.name('bytes')}(§count)), §count)`;
  helpers.headers.add('stdlib.h');

  switch (helper) {
    case 'header':
      return lines(
        '/* An array on the heap is one block: this header, then the columns. */',
        'typedef struct {',
        indented('void *§block;', 'size_t §capacity;'),
        `} ${name};`,
      );
    case 'padded':
      return cFunction(`size_t ${name}(size_t §bytes)`, `return (§bytes + ${align - 1}) / ${align} * ${align};`);
    case 'bytes':
      return cFunction(
        `size_t ${name}(size_t §capacity)`,
        `${view} §items;`,
        `size_t §most = (size_t)-1 / 2, §bytes = sizeof(${header()}) + ${align};`,
        `if (§capacity > §most / sizeof(${record})) return §most; /* No allocator has that much. */`,
        lanes.map((lane) => `§bytes += ${laneBytes(lane)};`),
        'return §bytes;',
      );
    case 'place':
      return cFunction(
        `${view} ${name}(void *§block, size_t §capacity)`,
        `${view} §items = {0};`,
        'if (!§block) return §items;',
        `char *§next = (char *)§block + sizeof(${header()});`,
        `§next += (${align} - (size_t)§next % ${align}) % ${align};`,
        `((${header()} *)(void *)§next)[-1] = (${header()}){§block, §capacity};`,
        lanes.map((lane, index) => [
          index > 0 && `§next += ${laneBytes(lanes[index - 1])};`,
          `§items${lane} = (void *)§next;`,
        ]),
        'return §items;',
      );
    case 'malloc':
      return cFunction(`${view} ${name}(${allocatorParameter('size_t')}size_t §count)`, `return ${placed('')};`);
    case 'calloc':
      return cFunction(
        `${view} ${name}(${allocatorParameter('size_t, size_t')}size_t §count)`,
        `return ${placed('1, ')};`,
      );
    case 'free':
      return cFunction(`void ${name}(${view} §items)`, `if (§items${lanes[0]}) free(${headerOf('§items')}->§block);`);
    case 'realloc':
      return cFunction(
        wrapped(`${view} ${name}(`, [`${allocatorParameter('void *, size_t')}${view} §old`, 'size_t §count'], ')'),
        `size_t §held = §old${lanes[0]} ? ${headerOf('§old')}->§capacity : 0;`,
        `if (§count == 0 && §old${lanes[0]}) {`,
        indented(`${helpers.name('free')}(§old);`, `return (${view}){0};`),
        '}',
        'if (§count <= §held && §count > §held / 2) return §old;',
        '/* Every column moves, so growing by one at a time must not move them every time. */',
        'if (§count > §held && §count < §held + §held / 4) §count = §held + §held / 4;',
        `${view} §items = ${placed('NULL, ')};`,
        `if (!§items${lanes[0]} || !§old${lanes[0]}) return §items;`,
        `${helpers.name('move')}(§items, §old, §count < §held ? §count : §held);`,
        `${helpers.name('free')}(§old);`,
        'return §items;',
      );
  }
}
