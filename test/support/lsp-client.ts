// A plain LSP client for the built server: no capabilities and no settings, unless a test gives some.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { packageRoot } from '../../src/host/assets';

export const X64 = { 'structlens.json': '{ "targets": ["x86_64-linux-gnu"] }' };

/** Writes `files` to a new folder and starts the server there. Both go when the test ends. */
export async function startServer(
  t: TestContext,
  files: Record<string, string | Uint8Array>,
  initialize: (uri: (name: string) => string) => object = () => ({}),
) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'structlens é ')));
  const uri = (name: string) => pathToFileURL(join(root, name)).href;
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const child = spawn(process.execPath, [join(packageRoot, 'dist/cli.js'), 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  t.after(() => {
    connection.dispose();
    child.kill();
    rmSync(root, { recursive: true, force: true });
  });
  const received: { method: string; params }[] = [];
  connection.onNotification((method, params) => void received.push({ method, params }));
  // The library keeps these from the handler above.
  connection.onUnhandledProgress((params) => void received.push({ method: '$/progress', params }));
  connection.onRequest((method, params) => {
    received.push({ method, params });
    return method === 'workspace/applyEdit' ? { applied: true } : null;
  });
  connection.listen();
  const request = (method: string, ...params) =>
    connection.sendRequest<ReturnType<typeof JSON.parse>>(method, ...params);
  const notify = (method: string, params) => connection.sendNotification(method, params);
  const { capabilities } = await request('initialize', {
    processId: null,
    rootUri: uri(''),
    capabilities: {},
    ...initialize(uri),
  });
  await notify('initialized', {});

  const texts = new Map<string, string>();
  let version = 1;
  const textOf = (name: string) => texts.get(name) ?? readFileSync(join(root, name), 'utf8');
  /** The place of `$` in `marked`, which without it is a piece of the document. The default is its start. */
  const at = (name: string, marked: string) => {
    const offset = textOf(name).indexOf(marked.replace('$', ''));
    assert.notEqual(offset, -1, `${name} holds ${marked}`);
    const position = TextDocument.create('', '', 0, textOf(name)).positionAt(offset + Math.max(0, marked.indexOf('$')));
    return { textDocument: { uri: uri(name) }, position };
  };
  const sent = (method: string) => received.filter((message) => message.method === method).map(({ params }) => params);

  return {
    root,
    child,
    capabilities,
    uri,
    write,
    request,
    notify,
    at,
    sent,
    open(name: string, text = textOf(name)) {
      texts.set(name, text);
      const languageId = name.endsWith('pp') ? 'cpp' : 'c';
      return notify('textDocument/didOpen', { textDocument: { uri: uri(name), languageId, version, text } });
    },
    change(name: string, text: string) {
      texts.set(name, text);
      const textDocument = { uri: uri(name), version: ++version };
      return notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    },
    close(name: string) {
      texts.delete(name);
      return notify('textDocument/didClose', { textDocument: { uri: uri(name) } });
    },
    async hover(name: string, marked: string): Promise<string> {
      return (await request('textDocument/hover', at(name, marked)))?.contents.value ?? '';
    },
    actions(name: string, marked: string, context = {}) {
      const { textDocument, position } = at(name, marked);
      const range = { start: position, end: position };
      return request('textDocument/codeAction', { textDocument, range, context: { diagnostics: [], ...context } });
    },
    diagnostics: (name: string) =>
      sent('textDocument/publishDiagnostics').findLast((params) => params.uri === uri(name))?.diagnostics,
    /** The text of `name` after a workspace edit, in either of its forms. */
    edited(edit, name: string, before = textOf(name)) {
      const changes =
        edit.changes?.[uri(name)] ?? edit.documentChanges?.find((each) => each.textDocument?.uri === uri(name))?.edits;
      return TextDocument.applyEdits(TextDocument.create('', '', 0, before), changes ?? []);
    },
  };
}
