// The layouts of library types last from one edit to the next, and must never change an answer.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { reportsOf, serviceOf } from '../../support/source';

const INCLUDES = '#include <functional>\n#include <map>\n#include <vector>\n';
const PROBE = `#define JOIN(a, b) a##b
#define NAME(line) JOIN(probe, line)
#define PROBE(...) struct NAME(__LINE__) : Empty { __VA_ARGS__ value; };
`;

/** `edit` gives the records once the text after the includes is replaced. The second reading shares, and later ones borrow. */
async function editor(includes: string, options = {}) {
  const { service, path } = await serviceOf(includes, { language: 'c++', ...options });
  const edit = (text: string) => (service.setDocument(path, includes + text), service.layouts(path).records);
  const first = edit('');
  return { edit, first, sharedCount: () => service.unit(path).scope.context.sharedLayouts?.size };
}

for (const target of ['x86_64-linux-gnu', 'aarch64-apple-darwin', 'i686-windows-msvc']) {
  test(`on ${target}, every library type has the same report after an edit as at first`, async () => {
    const text = PROBE + readFileSync('test/fixtures/headers/std-types.hpp', 'utf8');
    const { edit, first, sharedCount } = await editor(text, { target, flags: ['-std=c++20'] });
    assert.deepEqual(edit(''), first);
    assert.ok(sharedCount() > 100, 'layouts were kept');
    assert.deepEqual(edit(''), first);
  });
}

// The numbers below are those of clang 22 with libstdc++ 12, for x86_64-linux-gnu.
test('an empty base is still told from the same class inside a kept layout', async () => {
  const { edit } = await editor(INCLUDES);
  edit('struct Plain { std::vector<int> items; };');
  const [{ size, members }] = edit('struct Pool : std::allocator<int> { std::vector<int> items; };');
  assert.deepEqual([size, members[1].offsetBits / 8], [32, 8]);
});

test('a specialization after the includes counts for as long as it is there', async () => {
  const { edit } = await editor(INCLUDES);
  const index = 'struct Index { std::map<int *, int> byAddress; };';
  const specializations = [
    'namespace std { template <> struct less<int *> { long long order[2]; }; }',
    'template <> struct std::less<int *> { long long order[2]; };',
    'template <> struct ::std::less<int *> { long long order[2]; };',
  ];
  for (const specialization of specializations) {
    assert.equal(edit(index).at(-1).size, 48);
    assert.equal(edit(specialization + index).at(-1).size, 56);
  }
});

test("a library type follows each edit of the user's type in it", async () => {
  const { edit } = await editor(INCLUDES);
  const sizes = [1, 2, 3, 4].map(
    (count) => edit(`struct Part { char c[${count}]; }; struct Whole { std::pair<Part, Part> both; };`)[1].size,
  );
  assert.deepEqual(sizes, [2, 4, 6, 8]);
});

test('offsetof reaches the members of a kept layout', async () => {
  const { edit } = await editor(INCLUDES);
  const text = 'typedef std::pair<char, int> P; struct Gap { char c[__builtin_offsetof(P, second)]; };';
  assert.deepEqual([edit(text)[0].size, edit(text)[0].size], [4, 4]);
});

test("a library type's name leaves out its default arguments, however it was first written", async () => {
  const { edit } = await editor(INCLUDES);
  const [{ members }] = edit(`struct Lists {
    std::vector<int, std::allocator<int>> whole;
    std::vector<int> brief;
    std::map<int, int, std::greater<int>> falling;
  };`);
  assert.deepEqual(
    members.map(({ facts }) => facts.canonical),
    ['std::vector<int>', 'std::vector<int>', 'std::map<int, int, std::greater<int>>'],
  );
});

test('after any edits among library types, the reports equal those of a fresh run', async () => {
  const includes = `${INCLUDES}#include <sstream>\n#include <string>\nusing namespace std;\n`;
  const classes = 'allocator<int> allocator<char> less<int> tuple<> string ostringstream vector<int> map<int,string>';
  const type = fc.constantFrom(...classes.split(' '));
  const record = fc.tuple(type, type, fc.constantFrom('', '[[no_unique_address]]'), type);
  const options = { language: 'c++', flags: ['-std=c++20'] } as const;
  const { edit } = await editor(includes, options);
  const property = fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 4 }), async (records) => {
    const text = records
      .map(
        ([base, first, attribute, second], index) =>
          `struct R${index} : ${base} { ${attribute} ${first} a; ${second} b; };`,
      )
      .join('\n');
    assert.deepEqual(edit(text), await reportsOf(includes + text, options));
  });
  await fc.assert(property, { seed: 9, numRuns: 30 });
});
