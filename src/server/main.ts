// The entry of dist/server.js, which is both the language server and the worker that runs its long jobs.
import { isMainThread } from 'node:worker_threads';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { runAsWorker } from './jobs';
import { listen } from './server';

/** Speaks over the transport that the command line names, else over standard input and output. */
export function serve(): void {
  const isNamed = process.argv.some((argument) => argument === '--stdio' || argument === '--node-ipc');
  const features = ProposedFeatures.all;
  listen(isNamed ? createConnection(features) : createConnection(features, process.stdin, process.stdout));
}

if (!isMainThread) void runAsWorker();
else if (require.main === module) serve();
