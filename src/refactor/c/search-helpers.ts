// The generated `qsort` and `bsearch`. The user's comparison still gets whole records, which are copies.
import { indented } from '../container/text';
import { cFunction, type Helpers } from './helpers';

const COMPARE = 'int (*§compare)(const void *, const void *)';

/** The library does the sorting, so that equal elements end in the order that they did. */
export function sortHelper(helpers: Helpers): string {
  const { record } = helpers.spec;
  const [get, set] = [helpers.name('get'), helpers.name('set')];
  helpers.headers.add('stdlib.h');
  return cFunction(
    `void ${helpers.name('qsort')}(${helpers.name('view')} §items, size_t §count, ${COMPARE})`,
    'if (§count < 2) return;',
    `${record} *§whole = calloc(§count, sizeof *§whole);`,
    'if (§whole) {',
    indented(
      `for (size_t §i = 0; §i < §count; §i++) §whole[§i] = ${get}(§items, §i);`,
      'qsort(§whole, §count, sizeof *§whole, §compare);',
      `for (size_t §i = 0; §i < §count; §i++) ${set}(§items, §i, §whole[§i]);`,
      'free(§whole);',
      'return;',
    ),
    '}',
    '/* qsort cannot fail, so without memory the elements are sorted in place. */',
    'for (size_t §i = 1; §i < §count; §i++) {',
    indented(
      'for (size_t §j = §i; §j > 0; §j--) {',
      indented(
        `${record} §pair[2] = {${get}(§items, §j - 1), ${get}(§items, §j)};`,
        'if (§compare(&§pair[0], &§pair[1]) <= 0) break;',
        `${set}(§items, §j - 1, §pair[1]);`,
        `${set}(§items, §j, §pair[0]);`,
      ),
      '}',
    ),
    '}',
  );
}

export function searchHelper(helpers: Helpers, isConst: boolean): string {
  const view = helpers.name('view', isConst);
  return cFunction(
    `${view} ${helpers.name('bsearch', isConst)}(const void *§key, ${view} §items, size_t §count, ${COMPARE})`,
    'for (size_t §low = 0, §high = §count; §low < §high;) {',
    indented(
      'size_t §middle = §low + (§high - §low) / 2;',
      `${helpers.spec.record} §value = ${helpers.name('get', isConst)}(§items, §middle);`,
      'int §order = §compare(§key, &§value);',
      `if (§order == 0) return ${helpers.name('at', isConst)}(§items, §middle);`,
      'if (§order < 0) §high = §middle;',
      'else §low = §middle + 1;',
    ),
    '}',
    `return (${view}){0};`,
  );
}
