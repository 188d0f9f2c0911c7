// dist/cli.js. It runs the bundled command with the bytecode that the build saved, which spares each start the parsing
// and compiling of the bundle. V8 refuses bytecode from another version, and then compiles as usual.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { tuneForShortRuns } from './v8-flags';

// The server has a file of its own, so that no other command pays for reading its bytecode.
const role = process.argv[2] === 'lsp' ? 'server' : 'command';
export const bytecodePath: string = `${__dirname}/${role}.${process.platform}-${process.arch}.bytecode`;

function readBytecode(): Buffer | undefined {
  try {
    return readFileSync(bytecodePath);
  } catch {
    return undefined;
  }
}

// V8 takes bytecode only under the flags that it was saved with. They hold for all threads.
if (!process.env.STRUCTLENS_THREAD) tuneForShortRuns();

const filename = `${__dirname}/command.js`;
const source = `(function (require, __filename, __dirname) {${readFileSync(filename, 'latin1')}\n})`;

/** scripts/warm-up.cjs saves its bytecode. */
export const script: Script = new Script(source, { filename, cachedData: readBytecode() });

// A worker thread starts from `__filename`, and so gets the bytecode too.
script.runInThisContext()(require, __filename, __dirname);
