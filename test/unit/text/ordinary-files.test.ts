import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { tempProject } from '../../support/command';
import { startServer, X64 } from '../../support/lsp-client';
import { ENCODINGS, SOURCE_FORMS } from '../../support/saved-forms';

const HEADER = `#ifndef SIZES_H // REMARK
#define SIZES_H
#define COUNT \\
  3 // REMARK
#endif
`;
const SOURCE = `// REMARK
#include "Sub Folder\\Sizes.H"
struct sample {
  char tag; // REMARK
  /* REMARK */ double value;
  short parts[COUNT];
};
`;
const saved = ({ shown, encode }, text: string) => encode(shown(text));
const filesOf = (form, folder: string) => ({
  [`${folder}/größe 日本.c`]: saved(form, SOURCE),
  [`${folder}/sub folder/sizes.h`]: saved(form, HEADER),
});
const allFiles = () => Object.assign({ ...X64 }, ...SOURCE_FORMS.map((form) => filesOf(form, form.title)));

test('every saved form gives the same layout and lines', () => {
  const { records, problems } = tempProject(allFiles()).run('show', '.', '--format', 'json').json();
  const summary = ({ file, line, status, size, members }) => [
    file,
    line,
    status,
    size,
    members.map((each) => each.offsetBits),
  ];
  // From GCC 12, for the plain text.
  const expected = SOURCE_FORMS.map(({ title }) => [`${title}/größe 日本.c`, 3, 'exact', 24, [0, 64, 128]]);
  assert.deepEqual(records.map(summary).sort(), expected.sort());
  assert.deepEqual(problems, []);
});

test('the editor finds a member at its place in every saved form', async (t) => {
  const server = await startServer(t, allFiles());
  for (const { title, shown } of SOURCE_FORMS) {
    const name = `${title}/größe 日本.c`;
    await server.open(name, shown(SOURCE));
    const place = server.at(name, 'double $value');
    const { contents, range } = await server.request('textDocument/hover', place);
    assert.match(contents.value, /offset\W+8\b/i, title);
    assert.deepEqual(
      range,
      { start: place.position, end: { line: 4, character: place.position.character + 5 } },
      title,
    );
    assert.match(await server.hover(name, 'struct $sample'), /size 24\b/, title);
  }
});

test('names may hold any letters, written as they are or as universal character names', () => {
  const project = tempProject({ ...X64, 'a.c': 'typedef short länge; struct größe { char 名前; l\\u00e4nge é; };' });
  const [{ status, members }] = project.run('show', 'a.c', '--type', 'größe', '--format', 'json').json().records;
  assert.deepEqual(
    [status, ...members.map(({ name, offsetBits }) => `${name} ${offsetBits}`)],
    ['exact', '名前 0', 'é 16'],
  );
});

for (const form of ENCODINGS) {
  test(`settings and compile commands are read when saved with ${form.title}`, () => {
    const project = tempProject({ 'a b/c.c': 'struct s { long a[N]; char b[M]; };' });
    const commands = [{ directory: project.root, file: 'a b/c.c', command: 'cc -DN=2 -c REMARK' }];
    project.write('compile_commands.json', saved(form, JSON.stringify(commands, null, 2)));
    project.write('structlens.json', saved(form, '{ // REMARK\n  "targets": ["avr"],\n  "flags": ["-DM=3"]\n}\n'));
    const [{ target, status, size }] = project.run('show', 'a b/c.c', '--format', 'json').json().records;
    assert.deepEqual([target, status, size], ['avr', 'exact', 11]);
  });
}

for (const form of SOURCE_FORMS.filter(({ title }) => title !== 'mixed line ends')) {
  test(`a refactoring keeps the bytes of a file saved with ${form.title}`, () => {
    const project = tempProject({ ...X64, ...filesOf(form, 'src') });
    const { status, stderr } = project.run('reorder', 'src', '--type', 'sample', '--write');
    assert.equal(status, 0, stderr);
    const [tag, value, parts] = SOURCE.split('\n').slice(3);
    const reordered = SOURCE.replace([tag, value, parts].join('\n'), [tag, parts, value].join('\n'));
    assert.deepEqual(readFileSync(project.path('src/größe 日本.c')), Buffer.from(saved(form, reordered)));
  });
}
