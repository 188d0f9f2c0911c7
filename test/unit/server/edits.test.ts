import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startServer, X64 } from '../../support/lsp-client';

const FILES = {
  'base.h':
    '#pragma once\n#include <stdint.h>\n#define N 3\ntypedef uint16_t id;\nstruct base { id key; char tag[N]; };\n',
  'main.cpp': [
    '#include "base.h"',
    '#ifndef WIDE\ntypedef float real;\n#else\ntypedef double real;\n#endif',
    'enum kind { A, B = N };',
    'template <class T> struct pair { T a, b; };',
    'struct item : base { char c; real r; kind k; pair<id> p; unsigned bits : B; };',
    'struct list { item items[2]; list *next; };\n',
  ].join('\n'),
};
const NAMES = Object.keys(FILES);
const PIECES = [
  ...['', '', ' ', '\n', ';', '}', '{', '1', '/*', '*/', '//', '*', 'long ', ' char extra; ', ' virtual void f(); '],
  ...[
    '\n#define WIDE\n',
    '\n#undef N\n#define N 9\n',
    '\n#pragma pack(1)\n',
    '\n#if 0\n',
    '\n#endif\n',
    '\n#include "base.h"\n',
  ],
];
const anEdit = fc.record({
  name: fc.constantFrom(...NAMES),
  place: fc.noBias(fc.nat(10_000)),
  removed: fc.constantFrom(0, 0, 0, 1, 4),
  piece: fc.constantFrom(...PIECES),
  isIncremental: fc.boolean(),
  isUndone: fc.boolean(),
});

/** Every record's layout and lens, with the folder's name taken out. */
async function answers(server): Promise<unknown> {
  const all: unknown[] = [];
  for (const name of NAMES) {
    const lenses = await server.request('textDocument/codeLens', { textDocument: { uri: server.uri(name) } });
    for (const { range, command } of lenses)
      all.push(range, command.title, await server.request('structlens/layout', command.arguments[0]));
  }
  return JSON.parse(JSON.stringify(all).replaceAll(server.root, ''));
}

test("after any edits, the server's answers equal those of a fresh run", async (t) => {
  const edited = await startServer(t, { ...X64, ...FILES });
  const property = fc.asyncProperty(fc.array(anEdit, { minLength: 3, maxLength: 8 }), async (edits) => {
    const texts = { ...FILES };
    for (const name of NAMES) await edited.open(name, texts[name]);
    for (const { name, place, removed, piece, isIncremental, isUndone } of edits) {
      const before = texts[name];
      const breaks = [...before.matchAll(/[\s;{]/g)].map((match) => match.index + 1);
      const start = breaks[place % breaks.length];
      texts[name] = before.slice(0, start) + piece + before.slice(start + removed);
      const document = TextDocument.create('', '', 0, before);
      const range = { start: document.positionAt(start), end: document.positionAt(start + removed) };
      const change = isIncremental ? { range, text: piece } : { text: texts[name] };
      await edited.notify('textDocument/didChange', {
        textDocument: { uri: edited.uri(name), version: 2 },
        contentChanges: [change],
      });
      // Asking fills the caches that the next edit must invalidate.
      await answers(edited);
      if (isUndone) await edited.change(name, (texts[name] = before));
    }
    const fresh = await startServer(t, { ...X64, ...texts });
    assert.deepEqual(await answers(edited), await answers(fresh));
    fresh.child.kill();
  });
  await fc.assert(property, { seed: 9, numRuns: Number(process.env.STRUCTLENS_RUNS ?? 8), endOnFailure: true });
});
