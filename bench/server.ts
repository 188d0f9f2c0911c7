// The language server beside clangd: start to first hover, edit to hover, and memory.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, type Hover, type MarkupContent } from 'vscode-languageserver/node';
import { interleaved, median, type Row } from './figures';
import { type Input, projectOf, sourceOf, STANDARD_CXX, WINDOWS } from './inputs';
import { STRUCTLENS } from './processes';

const OURS = [...STRUCTLENS, 'lsp', '--stdio'];
const CLANGD = ['clangd-22', '--background-index=false', '--log=error'];
const [ROUNDS, EDITS, MANY_EDITS] = [15, 30, 5000];
const CASES: [Input, start: number, edit: number][] = [
  [WINDOWS, 1, 1],
  [STANDARD_CXX, 0.33, 0.25],
];

interface Session {
  startMs: number;
  /** Changes the array's bound, and returns the time until a hover shows the new one. */
  edit(): Promise<number>;
  peakMegabytes(): number;
  stop(): Promise<void>;
}

async function start([program, ...words]: readonly string[], input: Input): Promise<Session> {
  const folder = projectOf(input);
  const uri = pathToFileURL(join(folder, input.file)).href;
  const position = { line: input.headers.length + 2, character: 8 };
  let bound = 100;
  const began = performance.now();
  const child = spawn(program, words, { cwd: folder, stdio: ['pipe', 'pipe', 'ignore'] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  const hover = async (): Promise<void> => {
    const answer = await connection.sendRequest<Hover>('textDocument/hover', { textDocument: { uri }, position });
    assert.match((answer.contents as MarkupContent).value, new RegExp(`\\b${bound}\\b`));
  };
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(folder).href,
    capabilities: {},
  });
  await connection.sendNotification('initialized', {});
  const languageId = input.file.endsWith('.c') ? 'c' : 'cpp';
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId, version: bound, text: sourceOf(input, bound) },
  });
  await hover();
  return {
    startMs: performance.now() - began,
    async edit() {
      const change = { textDocument: { uri, version: ++bound }, contentChanges: [{ text: sourceOf(input, bound) }] };
      const sent = performance.now();
      await connection.sendNotification('textDocument/didChange', change);
      await hover();
      return performance.now() - sent;
    },
    peakMegabytes: () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024,
    async stop() {
      connection.dispose();
      await new Promise((done) => child.once('exit', done).kill('SIGKILL'));
    },
  };
}

async function sample(
  command: readonly string[],
  input: Input,
): Promise<{ start: number; edit: number; peak: number }> {
  const session = await start(command, input);
  const edits: number[] = [];
  while (edits.length < EDITS) edits.push(await session.edit());
  const peak = session.peakMegabytes();
  await session.stop();
  return { start: session.startMs, edit: median(edits), peak };
}

export async function* server(): AsyncGenerator<Row> {
  for (const [input, startLimit, editLimit] of CASES) {
    const sides = await interleaved(
      ROUNDS,
      () => sample(OURS, input),
      () => sample(CLANGD, input),
    );
    const both = (key: 'start' | 'edit' | 'peak'): { ours: number; peer: number } => {
      const [ours, peer] = sides.map((samples) => median(samples.map((each) => each[key])));
      return { ours, peer };
    };
    yield { work: `Server start to first hover, ${input.name}`, ...both('start'), unit: 'ms', limit: startLimit };
    yield { work: '  edit to hover', ...both('edit'), unit: 'ms', limit: editLimit };
    yield { work: '  peak memory', ...both('peak'), unit: 'MB', limit: 1 };
  }
}

export async function* memory(): AsyncGenerator<Row> {
  for (const [input] of CASES) {
    const session = await start(OURS, input);
    for (let edits = 1; edits <= MANY_EDITS; edits++) {
      await session.edit();
      if (edits % 2000 === 1000)
        yield { work: `Peak after ${edits} edits, ${input.name}`, ours: session.peakMegabytes(), unit: 'MB' };
    }
    await session.stop();
  }
}
