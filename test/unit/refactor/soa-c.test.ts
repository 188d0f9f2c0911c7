// The text of the C rewrite, and its refusals. test/compilers/c-refactorings.test.ts compiles and runs whole programs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../../src/refactor/edits';
import { serviceOf } from '../../support/source';

const PRELUDE = `#include <stdlib.h>
typedef struct { float x, y; } pt;
pt all[8];
// The program:
`;

async function convert(code: string) {
  const { service } = await serviceOf(PRELUDE + code, { language: 'c' });
  return service.convertToSoa({ record: { name: 'pt' } });
}

function becomes(name: string, before: string, after: string) {
  test(name, async () => {
    const result = await convert(before);
    assert.equal(result.kind, 'rewrite', JSON.stringify(result, null, 1));
    const [{ original, edits }] = result.files;
    assert.equal(applyEdits(original, edits).split('// The program:\n')[1], after);
  });
}

function refuses(name: string, code: string, reason: RegExp) {
  test(`refuses ${name}`, async () => {
    const result = await convert(code);
    assert.equal(result.kind, 'refusal');
    assert.match(result.blockers[0].reason, reason);
  });
}

becomes(
  "a macro inside another macro's argument keeps its name",
  '#define N 8\n#define SQUARE(a) ((a) * (a))\n#define HALF(a) ((a) / 2)\nfloat f(void) { return SQUARE(all[N - 1].x + all[HALF(N)].y); }',
  '#define N 8\n#define SQUARE(a) ((a) * (a))\n#define HALF(a) ((a) / 2)\nfloat f(void) { return SQUARE(all.x[N - 1] + all.y[HALF(N)]); }',
);
becomes(
  'new text does not run into the word before it',
  'float f(void) { return(all)->x; }',
  'float f(void) { return all.x[0]; }',
);
becomes(
  'a function that is lent an address may make the value for an index with a side effect',
  'struct s { int n, seed; }; pt make(struct s *s) { return (pt){s->seed++}; } void f(struct s s) { all[s.n++] = make(&s); }',
  'struct s { int n, seed; }; pt make(struct s *s) { return (pt){s->seed++}; } void f(struct s s) { pt_soa_set(PT_SOA(all), s.n++, make(&s)); }',
);

refuses(
  'a value that reads what the index changes',
  'struct s { int n; }; pt make(struct s *s) { return (pt){s->n}; } void f(struct s s) { all[s.n++] = make(&s); }',
  /order that C leaves open/,
);
refuses('an argument that a macro drops', '#define TRACE(...)\nvoid f(void) { TRACE(all[0].x); }', /leaves it out/);
refuses(
  'an argument that a macro quotes',
  '#define N 1\n#define SHOW(e) show(#e, e)\nvoid show(const char *, float); void f(void) { SHOW(all[N].x); }',
  /into a string/,
);
refuses(
  'a field as the start of a vector',
  'void glVertex2fv(const float *); void f(void) { glVertex2fv(&all[0].x); }',
  /first of several values/,
);
refuses(
  'sorting pointers to elements',
  'int order(const void *, const void *); void f(void) { pt *two[2] = {all, all + 1}; qsort(two, 2, sizeof *two, order); }',
  /Keep indexes/,
);
refuses(
  'freeing a struct through its first field',
  'struct w { pt at; }; void use(pt *p) {} void f(struct w *w) { pt *p = &w->at; use(all); use(p); free(p); }',
  /freed later/,
);
