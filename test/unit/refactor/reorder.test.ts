// The text of a reordering, and its refusals. test/compilers/c-refactorings.test.ts compiles and runs whole programs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../../src/refactor/edits';
import { serviceOf } from '../../support/source';

const PRELUDE = `#include <stdlib.h>
#include <string.h>
struct s { int a; double d; int b; };
// The program:
`;

async function reorder(code: string) {
  const { service } = await serviceOf(PRELUDE + code, { language: 'c' });
  return service.reorderFields({ record: { name: 's' }, hot: ['d'] });
}

function becomes(name: string, before: string, after: string) {
  test(name, async () => {
    const result = await reorder(before);
    assert.equal(result.kind, 'rewrite', JSON.stringify(result, null, 1));
    const [{ original, edits }] = result.files;
    assert.equal(applyEdits(original, edits).split('// The program:\n')[1], after);
  });
}

function refuses(name: string, code: string, reason: RegExp) {
  test(`refuses ${name}`, async () => {
    const result = await reorder(code);
    assert.equal(result.kind, 'refusal');
    assert.match(result.blockers[0].reason, reason);
  });
}

becomes(
  "a macro's list changes once, in its definition",
  '#define MAKE(x) {x, 1.5, 2}\nstruct s one = MAKE(1), two = MAKE(2);',
  '#define MAKE(x) {1.5, x, 2}\nstruct s one = MAKE(1), two = MAKE(2);',
);
becomes(
  "a list in a macro's argument keeps the names of other macros",
  '#define N 3\n#define SAME(x) x\nint f(void) { return SAME(((struct s){N, 1.5, N + 1}).a); }',
  '#define N 3\n#define SAME(x) x\nint f(void) { return SAME(((struct s){1.5, N, N + 1}).a); }',
);

refuses(
  "a macro's list that also serves another type",
  '#define THREE {1, 2, 3}\nstruct s one = THREE; int other[] = THREE;',
  /another type/,
);
refuses(
  'moving the first field that a comparison reads',
  'int order(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }\nvoid f(struct s *all) { qsort(all, 2, sizeof *all, order); }',
  /through another type/,
);
refuses(
  'moving a field before the one that its value reads',
  'void f(void) { struct s one = {1, one.a, 2}; }',
  /`d` uses `a`/,
);
refuses(
  'a list that a macro drops',
  '#define TRACE(...)\nvoid f(void) { TRACE((struct s){1, 2, 3}); }',
  /leaves it out/,
);
refuses(
  "a copy into a caller's buffer",
  'void pack(const struct s *one, void *out) { memcpy(out, one, sizeof *one); }',
  /handed to `memcpy`/,
);
