import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readAsset } from '../../../src/host/assets';
import { initSyntax, parseSkeleton } from '../../../src/syntax/skeleton';

test('the grammar is loaded only for a skeleton whose tree the build did not save', async () => {
  const read: string[] = [];
  await initSyntax((name) => (read.push(name), readAsset(name)));
  const outline = (shape) => (shape.children.length ? shape.children.map(outline) : shape.first);

  assert.deepEqual(outline(parseSkeleton('expression', ['x', '+', 'x', '*', 'x'])), [0, [2, 4]]);
  assert.equal(parseSkeleton('declarator', ['(', '*', 'x', ')', '( )']).type, 'function_declarator');
  assert.equal(read.includes('tree-sitter-c.wasm'), false);

  assert.deepEqual(outline(parseSkeleton('expression', ['x', '+', 'x', '*', 'x', '-', 'x'])), [[0, [2, 4]], 6]);
  assert.equal(read.includes('tree-sitter-c.wasm'), true);
});
