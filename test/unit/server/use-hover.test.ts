// Sizes and offsets are those of gcc 12.2.0 for x86_64-linux-gnu and, with -m32, for i686-linux-gnu.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer, X64 } from '../../support/lsp-client';

const C = `#include <stddef.h>
typedef struct { char tag; double x, y; } point;
struct body { char live; point pos; point trail[4]; struct body *next; unsigned low : 3, high : 2; union { int i; float f; }; };
typedef struct body body_t, *body_p;
typedef unsigned long ticks;
enum { LAST = 3 };
struct { char c; long n; } loose;
body_t many[10] = { { .live = 1, .trail[2].x = 3, .f = 1 }, [3].pos.x = 1 };
double use(struct body *p, body_p q, int i) {
  ticks now = sizeof(point) + sizeof many + offsetof(struct body, trail[1].y);
  return p->live + many[i].pos.y + q->trail[i].x + p->next->pos.x + (*p).high + p->f + loose.n + now +
    p->trail[2].y + p->trail[LAST - 1].tag;
}
`;
const CPP = `#include <array>
#include <map>
#include <memory>
#include <vector>
template <class T> struct Box { char tag; T value; T get() const { return value; } };
struct Base { int id; virtual ~Base(); };
struct Cell : Base {
  char flag; Box<double> box; std::array<Box<int>, 3> row;
  Cell() : flag(0) {}
  int sum() { return id + this->flag; }
};
using Small = Box<short>;
int use(std::vector<Cell> &cells, std::unique_ptr<Cell> owner, Small small, std::map<int, Cell> &byId, Mystery m) {
  Box<long double> wide{};
  for (auto &cell : cells) cell.box.value = cell.id;
  auto next = [](const auto &c) { return c.flag + 1; };
  return owner->flag + small.get() + cells[0].row[1].value + byId.begin()->second.box.tag + next(cells[0]) + m.what;
}
`;

test('hovers on uses in C', async (t) => {
  const server = await startServer(t, { ...X64, 'a.c': C });
  await server.open('a.c');
  const shows = async (marked: string, expected: RegExp) => assert.match(await server.hover('a.c', marked), expected);

  await t.test('a nested member counts from the outer record, and from its own', async () => {
    assert.equal(
      await server.hover('a.c', 'many[i].pos.$y'),
      [
        '`double` **`pos.y`** in `struct body` on x86_64-linux-gnu',
        '',
        '```structlens-layout',
        'offset         24 (0x18)',
        'within point   16 (0x10)',
        'size           8 (0x8)',
        'alignment      8',
        'padding after  none',
        'cache line     0',
        '```',
      ].join('\n'),
    );
  });

  await t.test('a member, a bit-field and a member of an anonymous union', async () => {
    await shows('p->$live', /offset +0 \(0x0\)[^]*padding after +7 bytes/);
    await shows('(*p).$high', /offset +136 \(0x88\), bit 3\nsize +2 bits/);
    await shows('p->$f', /in `struct body`[^]*offset +140 \(0x8C\)/);
  });

  await t.test('a constant index counts, another is shown as 0, and a pointer starts anew', async () => {
    await shows('p->trail[2].$y', /`trail\[2\]\.y`[^]*offset +96 \(0x60\)[^]*cache line +1/);
    await shows('[LAST - 1].$tag', /`trail\[2\]\.tag`[^]*offset +80 /);
    await shows('q->trail[i].$x', /`trail\[0\]\.x`[^]*offset +40 /);
    await shows('p->next->pos.$x', /`pos\.x`[^]*offset +16 /);
  });

  await t.test('designators and offsetof', async () => {
    await shows('.$live = 1', /in `struct body`[^]*offset +0 /);
    await shows('.trail[2].$x = 3', /offset +88 \(0x58\)/);
    await shows('.$f = 1', /offset +140 /);
    await shows('[3].pos.$x', /offset +16 /);
    await shows('trail[1].$y)', /offset +72 \(0x48\)/);
  });

  await t.test('typedefs, variables and sizeof', async () => {
    await shows('$body_t many', /size 144 \(0x90\), align 8/);
    await shows('$body_p q', /is `struct body \*`.*size 8, align 8[^]*size 144/);
    await shows('$ticks now', /is `unsigned long`.*size 8, align 8$/);
    await shows('$many[i]', /size 1440 \(0x5A0\)[^]*size 144 /);
    await shows('$sizeof(point)', /size 24 \(0x18\), align 8/);
    await shows('$sizeof many', /size 1440 /);
  });

  await t.test('a variable of an unnamed struct', async () => {
    await shows('$loose.n', /size 16 \(0x10\), align 8/);
    await shows('loose.$n', /offset +8 \(0x8\)/);
  });

  await t.test('the range is the name, and a plain variable has no hover', async () => {
    const { range } = await server.request('textDocument/hover', server.at('a.c', 'p->li$ve'));
    assert.deepEqual(range, { start: { line: 10, character: 12 }, end: { line: 10, character: 16 } });
    assert.equal(await server.hover('a.c', '+ $now'), '');
  });
});

test('hovers on uses in C++', async (t) => {
  const server = await startServer(t, { ...X64, 'a.cpp': CPP });
  await server.open('a.cpp');
  const shows = async (marked: string, expected: RegExp) => assert.match(await server.hover('a.cpp', marked), expected);

  await t.test('through containers, smart pointers and auto', async () => {
    await shows('cell.box.$value', /`box\.value`\*\* in `struct Cell`[^]*offset +24 \(0x18\)/);
    await shows('owner->$flag', /offset +12 \(0xC\)/);
    await shows('row[1].$value', /`row\[1\]\.value`\*\* in `struct Cell`[^]*offset +44 \(0x2C\)/);
    await shows('second.box.$tag', /`box\.tag`\*\* in `struct Cell`[^]*offset +16 /);
    await shows('c.$flag + 1', /offset +12 /);
    await shows(': $cells', /size 24 \(0x18\)[^]*`struct Cell`[^]*size 56 \(0x38\)/);
    await shows('$auto &cell', /size 56 /);
  });

  await t.test('in methods and constructors, with members of a base', async () => {
    await shows('return $id', /in `struct Cell`[^]*offset +8 /);
    await shows('this->$flag', /offset +12 /);
    await shows(': $flag(0)', /offset +12 /);
  });

  await t.test('instances of a template', async () => {
    await shows('$Box<long', /size 32 \(0x20\), align 16/);
    await shows('$wide', /size 32 /);
    await shows('$Small small', /Box<short>[^]*size 4, align 2/);
    await shows('return $value', /Box<short>[^]*offset +2 /);
  });

  await t.test('what cannot be typed has no hover', async () => {
    assert.equal(await server.hover('a.cpp', 'm.$what'), '');
  });
});

test('a use has a column for each target', async (t) => {
  const targets = '{ "targets": ["x86_64-linux-gnu", "i686-linux-gnu"] }';
  const server = await startServer(t, { 'structlens.json': targets, 'a.c': C });
  await server.open('a.c');
  assert.match(await server.hover('a.c', 'p->trail[2].$y'), /offset +96 \(0x60\) +76 \(0x4C\) +← differs/);
});
