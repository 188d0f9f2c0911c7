import { createConnection, ProposedFeatures } from './lsp';
import { listen } from './server';

/** Speaks over the transport that the command line names, else over standard input and output. */
export function serve(): void {
  const isNamed = process.argv.some((argument) => argument === '--stdio' || argument === '--node-ipc');
  const features = ProposedFeatures.all;
  listen(isNamed ? createConnection(features) : createConnection(features, process.stdin, process.stdout));
}
