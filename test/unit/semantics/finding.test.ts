import assert from 'node:assert/strict';
import { test } from 'node:test';
import { reportOf, reportsOf, unitOf } from '../../support/source';

const CXX = { language: 'c++' } as const;

test('nested, unnamed and local records are listed, and anonymous members are not', async () => {
  const source = `struct a { struct b { int x; } b; union { int y; }; struct { int z; } named; };
    typedef struct { int x; } c, *c_pointer; struct { int x; } settings;
    int f(void) { enum { N = 3 }; if (1) { struct local { char a[N]; } v; } return ({ struct inner { int x; } i; 0; }); }`;
  const reports = await reportsOf(source);
  assert.deepEqual(
    reports.map(({ name }) => name),
    ['a', 'b', '(unnamed struct for named)', 'c', '(unnamed struct for settings)', 'local', 'inner'],
  );
  assert.deepEqual(new Set(reports.map(({ status }) => status)), new Set(['exact']));
});

test('a record is found by tag, typedef, variable, qualified name, short name or instance', async () => {
  const source = `namespace sim { struct Cell { struct Flags { int a; }; }; template <class T, int N> struct Grid { T a[N]; };
    using Row = Grid<Cell, 2>; } struct { int x; } settings; void f() { auto g = [] { struct Local { int x; }; }; }`;
  const expected = {
    'struct sim::Cell': 'sim::Cell',
    Flags: 'sim::Cell::Flags',
    'Grid<float,3>': 'sim::Grid<float, 3>',
    'sim::Grid<sim::Grid<char, 1>, 1 + 1>': 'sim::Grid<sim::Grid<char, 1>, 2>',
    Row: 'sim::Grid<sim::Cell, 2>',
    settings: '(unnamed struct for settings)',
    Local: 'Local',
  };
  for (const [asked, name] of Object.entries(expected)) assert.equal((await reportOf(source, asked, CXX)).name, name);
});

test('a template without arguments is shown as one, and bad arguments are explained', async () => {
  const source = 'template <class T, int N> struct Grid { T a[N]; };';
  const { isTemplate, problems } = await reportOf(source, 'Grid', CXX);
  assert.deepEqual([isTemplate, problems[0].code], [true, 'template']);
  assert.match((await reportOf(source, 'Grid<int>', CXX)).problems[0].message, /too few template arguments/);
});

test("members keep the source's spelling of their types", async () => {
  const source = `#include <stdbool.h>\n#include <stdint.h>
    struct s { bool a; unsigned b; const uint8_t *c[2]; int (*d)(char, ...); struct { int x; } e; };`;
  assert.deepEqual(
    (await reportOf(source, 's')).members.map(({ type }) => type),
    ['bool', 'unsigned', 'const uint8_t *[2]', 'int (*)(char, ...)', 'struct {…}'],
  );
});

test('the record at an offset is the innermost one', async () => {
  const source = 'struct a { int x; struct b { int y; } b; }; int z;';
  const unit = await unitOf(source);
  const nameAt = (text) => unit.recordAt(unit.preprocessed.mainFile.path, source.indexOf(text))?.name;
  assert.deepEqual([nameAt('x'), nameAt('y'), nameAt('z')], ['a', 'b', undefined]);
});

test('assertions about layout are evaluated wherever they stand', async () => {
  const unit = await unitOf(`#include <stddef.h>
    struct s { char c; int i; _Static_assert(sizeof(char) == 1, "in a record"); };
    _Static_assert(offsetof(struct s, i) == 1, "packed"); _Static_assert(1 + 1 == 2, "not about layout");
    void f(void) { _Static_assert(sizeof(missing_t) == 4, "in a function"); }`);
  const found = unit.assertions((path) => path === unit.preprocessed.mainFile.path);
  assert.deepEqual(
    found.map(({ holds }) => holds),
    [true, false, null],
  );
});
