// Runs the built command on samples. Each run adds the bytecode that it needed to a file beside the bundle.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node.js';

const FOLDER = resolve('scripts/warm-up');
const SAMPLE = join(FOLDER, 'sample.cpp');
const C_SAMPLE = resolve('examples/sensor.h');

async function warmUp(words, talk = (child) => child.stdout.resume()) {
  const options = { cwd: FOLDER, stdio: ['pipe', 'pipe', 'ignore'], timeout: 60_000 };
  const child = spawn(process.execPath, ['run.cjs', ...words], options);
  // The product works without the bytecode, so a failure here must not stop the build.
  Promise.resolve(talk(child)).catch(() => child.kill());
  await once(child, 'exit');
}

async function hoverOnce(child) {
  const connection = createMessageConnection(child.stdout, child.stdin);
  const [uri, text] = [pathToFileURL(SAMPLE).href, readFileSync(SAMPLE, 'utf8')];
  const line = text.split('\n').findIndex((each) => each.startsWith('struct Record'));
  connection.listen();
  await connection.sendRequest('initialize', { rootUri: pathToFileURL(FOLDER).href, capabilities: {} });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'cpp', version: 1, text },
  });
  for (const position of [
    { line, character: 8 },
    { line: line + 1, character: 15 },
  ])
    await connection.sendRequest('textDocument/hover', { textDocument: { uri }, position });
  await connection.sendNotification('exit');
}

export async function saveBytecode() {
  const show = async () => {
    await warmUp(['show', C_SAMPLE]);
    await warmUp(['show', SAMPLE, '--type', 'Record', '--format', 'json']);
  };
  await Promise.all([show(), warmUp(['check', SAMPLE, C_SAMPLE]), warmUp(['lsp', '--stdio'], hoverOnce)]);
}
