// Each loop is written as `function array: reads -> writes`, with `whole` where an element is used as one.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loopsAround } from '../../../src/service/loops';
import { serviceOf, type Source } from '../../support/source';

const C = 'struct V { float x, y; }; struct P { struct V pos; float mass; int id; char name[8]; struct P *next; };\n';
const CPP = `#include <algorithm>
#include <iostream>
#include <list>
#include <numeric>
#include <string>
#include <vector>
struct V { float x, y; V &operator+=(V o) { x += o.x; y += o.y; return *this; } float sum() const { return x + y; } };
struct P {
  V pos; float mass; int id; std::string name;
  void grow() { mass += weight(); }
  int weight() const { return this->id; }
  bool operator<(const P &other) const { return id < other.id; }
};
`;

async function loopsOf(source: Source, language?: 'c++') {
  const { service, path } = await serviceOf(source, { language });
  const unit = service.unit(path);
  const [record] = unit.findRecords('P');
  return loopsAround(service, unit, record, [], {});
}

function finds(name: string, source: Source, ...expected: string[]) {
  test(name, async () => {
    const loops = await loopsOf(source, typeof source === 'string' && source.startsWith(CPP) ? 'c++' : undefined);
    const described = loops.map(({ functionName, array, reads, writes, usesWholeElement }) => {
      const fields = usesWholeElement ? 'whole' : `${reads.toSorted().join(' ')} -> ${writes.toSorted().join(' ')}`;
      return `${functionName} ${array}: ${fields.trim()}`;
    });
    assert.deepEqual(described, expected);
  });
}

finds(
  'an assignment writes, and an update reads too',
  `${C}void f(struct P *a, int n) { for (int i = 0; i < n; i++) { a[i].pos.x = a[i].mass; a[i].id++; a[i].name[0] = 0; } }`,
  'f a: id mass -> id name pos.x',
);
finds(
  'a pointer that is stepped is a loop over its array',
  `${C}struct P all[9]; void f(void) { for (struct P *p = all; p < all + 9; ++p) p->mass *= (*p).id; }`,
  'f all: id mass -> mass',
);
finds(
  'a local pointer to the element is followed',
  `${C}void f(struct P *a, int n) { while (n--) { struct P *p = &a[n]; p->id = 1; struct P *q = a + n; q->mass = 0; } }`,
  'f a: -> id mass',
);
finds(
  'a function that is given the element is followed',
  `${C}static void g(struct P *p) { p->id = p->mass; }\nvoid f(struct P *a) { for (int i = 0; i < 4; i++) g(&a[i]); }`,
  'f a: mass -> id',
);
finds(
  'a copy of an element, or a function with no body, uses it whole',
  `${C}void g(struct P *); void f(struct P *a, struct P *b, struct P *c) { for (int i = 0; i < 4; i++) { a[i] = b[i]; g(c + i); } }`,
  'f a: whole',
  'f b: whole',
  'f c: whole',
);
finds(
  'each of two nested loops has the fields that its own index reaches',
  `${C}void f(struct P *a) { for (int i = 0; i < 4; i++) for (int j = 0; j < 4; j++) a[i].id += a[j].mass; }`,
  'f a: id -> id',
  'f a: mass ->',
);
finds(
  'the rows of a grid are one array',
  `${C}struct P grid[4][4]; void f(void) { for (int y = 1; y < 4; y++) for (int x = 0; x < 4; x++) grid[y][x].id = grid[y - 1][x].mass; }`,
  'f grid: mass -> id',
);
finds(
  'a linked list, a fixed element and sizeof are no loops over an array',
  `${C}int f(struct P *a, int n) { for (struct P *p = a; p; p = p->next) n += p->id; for (int i = 0; i < 4; i++) n += a[0].id + sizeof a[i].mass; return n; }`,
);
finds(
  'a field is written through a pointer that is passed on, unless that points to const',
  `${C}void set(float *); void get(const int *); void fill(char *); void f(struct P *a) { for (int i = 0; i < 4; i++) { set(&a[i].mass); get(&a[i].id); fill(a[i].name); } }`,
  'f a: id mass name -> mass name',
);
finds(
  'a range-for follows methods and operators',
  `${CPP}struct World { std::vector<P> ps; void f() { for (auto &p : ps) { p.grow(); p.pos += V{}; } } };`,
  'World::f ps: id mass pos -> mass pos',
);
finds(
  'const methods, streams and strings',
  `${CPP}void f(std::vector<P> &v) { for (P &p : v) { std::cout << p.mass << p.pos.sum(); std::cin >> p.id; p.name.clear(); } }`,
  'f v: id mass name pos -> id name',
);
finds(
  'what is written to a copy is not written to the array',
  `${CPP}void f(std::vector<P> &v) { for (P p : v) { p.id = 1; std::cout << p.mass; } }`,
  'f v: mass ->',
);
finds(
  'iterators, at() and structured bindings',
  `${CPP}void f(std::vector<P> &v) {
    for (auto it = v.begin(); it != v.end(); ++it) it->id = 0;
    for (size_t i = 0; i < v.size(); ++i) v.at(i).mass = 1;
    for (auto &[pos, mass, id, name] : v) pos.y = mass;
    for (size_t i = 0; i < v.size(); ++i) { auto &[pos, mass, id, name] = v[i]; id = 2; } }`,
  'f v: -> id',
  'f v: -> mass',
  'f v: mass -> pos.y',
  'f v: -> id',
);
finds(
  'an algorithm is a loop, and one that moves elements uses them whole',
  `${CPP}float f(std::vector<P> &v) {
    std::sort(v.begin(), v.end());
    std::for_each(std::begin(v), std::end(v), [](auto &p) { p.id = 0; });
    return std::accumulate(v.begin(), v.end(), 0.f, [](float sum, const P &p) { return sum + p.mass; }); }`,
  'f v: whole',
  'f v: -> id',
  'f v: mass ->',
);
finds(
  'a template is one loop, and a list is none',
  `${CPP}template <class C> void g(C &c) { for (auto &e : c) e.id = 0; }
    void f(std::vector<P> &v, P (&a)[2], std::list<P> &l) { g(v); g(a); for (auto &p : l) p.mass = 0; }`,
  'g c: -> id',
);
finds(
  'an accessor that indexes the array is followed',
  `${CPP}struct Grid { std::vector<P> cells; P &at(int x, int y) { return cells[y * 4 + x]; } };
    void f(Grid &g) { for (int y = 0; y < 4; y++) for (int x = 0; x < 4; x++) g.at(x, y).mass = 0; }`,
  'f cells: -> mass',
);
finds(
  "a header's loops are found in the source of the same name",
  { 'p.h': C, 'p.c': '#include "p.h"\nvoid f(struct P *a) { for (int i = 0; i < 4; i++) a[i].id = 0; }' },
  'f a: -> id',
);

test('a loop is placed at its keyword', async () => {
  const [{ at }] = await loopsOf(`${C}void f(struct P *a, int n) {\n  do a[n].id = 0; while (n--);\n}`);
  assert.deepEqual([at.line, at.column, at.length], [3, 3, 2]);
});
