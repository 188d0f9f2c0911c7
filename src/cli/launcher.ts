// dist/cli.js. It runs the bundled command with the bytecode that the build saved, which spares each start the parsing
// and compiling of the bundle. V8 refuses bytecode from another version, and then compiles as usual.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { tuneForShortRuns } from './v8-flags';

const isWorker = Boolean(process.env.STRUCTLENS_THREAD);
// `show` and the server have smaller bundles, so that neither reads what it never runs. Workers get the whole.
const word = isWorker ? undefined : process.argv[2];
const role = word === 'show' ? 'show' : word === 'lsp' ? 'server' : 'command';
export const bytecodePath: string = `${__dirname}/${role}.${process.platform}-${process.arch}.bytecode`;

function readBytecode(): Buffer | undefined {
  try {
    return readFileSync(bytecodePath);
  } catch {
    return undefined;
  }
}

// Node's own modules come with bytecode too, which the flags below would spoil.
// eslint-disable-next-line @typescript-eslint/no-require-imports
if (role === 'server') for (const name of ['node:net', 'node:os']) require(name);

// V8 takes bytecode only under the flags that it was saved with. They hold for all threads.
if (!isWorker) tuneForShortRuns();

const filename = `${__dirname}/${role}.js`;
const source = readFileSync(filename, 'latin1');

/** scripts/warm-up/run.cjs saves its bytecode. */
export const script: Script = new Script(source, { filename, cachedData: readBytecode() });

// A worker thread starts from `__filename`, and so gets the bytecode too.
script.runInThisContext()(require, __filename, __dirname);
