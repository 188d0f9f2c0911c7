import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { MSVC_BUILDS, msvcLayouts } from '../../support/msvc-library';
import { reportOf, reportsOf } from '../../support/source';
import { LIBRARIES, PRELUDE, questionsAbout, RECORDED_PATH } from '../../support/std-library';

const recorded = JSON.parse(readFileSync(RECORDED_PATH, 'utf8'));

/** Each answer becomes the bound of an array. */
async function answersAbout(types, { target, flags }, status, questions = 4) {
  const probes = types.map((type, at) => {
    const members = questionsAbout(`T${at}`).map((question, index) => `char answer${index}[1 + ${question}];`);
    return `using T${at} = ${type}; struct Probe${at} { ${members.slice(0, questions).join(' ')} };`;
  });
  const records = await reportsOf([PRELUDE, ...probes].join('\n'), { target, flags, language: 'c++' });
  const answers = types.map((type, at) => {
    const record = records.find(({ name }) => name === `Probe${at}`);
    if (record.status !== status) return [type, `${record.status}: ${record.problems[0]?.message}`];
    return [type, record.members.map(({ sizeBits }) => sizeBits / 8 - 1).join(' ')];
  });
  return Object.fromEntries(answers);
}

for (const [name, library] of Object.entries(LIBRARIES)) {
  test(`the types of ${name} have the layouts that the real library gave`, async () => {
    const { types } = recorded[name];
    assert.deepEqual(await answersAbout(Object.keys(types), library, 'exact'), types);
  });
}

for (const build of MSVC_BUILDS) {
  test(`the types of MSVC's library on ${build.name} have the known layouts, as assumed`, async () => {
    const wanted = msvcLayouts(build);
    const options = { target: build.target, flags: ['-std=c++20', ...build.flags] };
    assert.deepEqual(await answersAbout(Object.keys(wanted), options, 'assumed', 2), wanted);
  });
}

const holding = (header, type, options) =>
  reportOf(`#include <${header}>\nstruct S { ${type} value; };`, 'S', { language: 'c++', ...options });

for (const [flags, cause] of [
  [['-D_GLIBCXX_DEBUG'], /_GLIBCXX_DEBUG/],
  [['-stdlib=libc++', '-D_LIBCPP_ABI_VERSION=2'], /_LIBCPP_ABI_/],
  [['-fpack-struct=2'], /-fpack-struct/],
] as const) {
  test(`${flags.join(' ')} makes a standard container assumed`, async () => {
    const record = await holding('vector', 'std::vector<int>', { flags });
    assert.equal(record.status, 'assumed');
    assert.match(record.problems[0].message, cause);
  });
}

test('a mutex is assumed where its system was not confirmed', async () => {
  for (const target of ['aarch64-apple-darwin', 'x86_64-windows-gnu']) {
    assert.equal((await holding('mutex', 'std::mutex', { target })).status, 'assumed', target);
  }
});

test("traits and integer types stay exact beside MSVC's assumed classes", async () => {
  const record = await holding('string', 'std::make_unsigned_t<std::int16_t>', { target: 'x86_64-windows-msvc' });
  assert.deepEqual([record.status, record.size], ['exact', 2]);
});

test('a container does not need its element to be complete', async () => {
  const source = `#include <list>\n#include <map>\n#include <memory>\n#include <vector>
    struct Node { std::vector<Node> a; std::list<Node> b; std::map<int, Node> c; std::unique_ptr<Node> d; };`;
  const record = await reportOf(source, 'Node', { language: 'c++' });
  // g++ 12.2, x86_64-linux-gnu.
  assert.deepEqual([record.status, record.size], ['exact', 104]);
});

test('a standard class that is not modelled is unknown', async () => {
  assert.equal((await holding('barrier', 'std::barrier<>', { flags: ['-std=c++20'] })).status, 'unknown');
});
