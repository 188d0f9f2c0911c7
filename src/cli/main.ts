import { UserError } from '../base/problem';
import { complain, EXIT_TROUBLE } from './terminal';

function explain(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof UserError) complain(message);
  else if (process.env.STRUCTLENS_DEBUG) console.error(error);
  else complain(`internal error: ${message}\nPlease report it, with the output under STRUCTLENS_DEBUG=1.`);
  process.exitCode = EXIT_TROUBLE;
}

async function run(words: string[]): Promise<void> {
  // An editor waits for this, and there are no options to parse.
  if (/^lsp( --(stdio|node-ipc|clientProcessId=\d+))*$/.test(words.join(' ')))
    await (await import('./commands/lsp')).run();
  else await (await import('./program')).runProgram(words);
}

// Asking node:worker_threads would load it, at a cost to every start.
const thread = process.env.STRUCTLENS_THREAD;
if (thread === 'check') void import('./check-pool').then(({ work }) => work());
else if (thread === 'job') void import('../server/jobs').then(({ runAsWorker }) => runAsWorker());
else {
  // Until a command gives its own code, so that one that stops half-way never passes for a success.
  process.exitCode = EXIT_TROUBLE;
  // All output is written by then, and an exit spares the wait for V8's background work and its teardown.
  void run(process.argv.slice(2))
    .catch(explain)
    .then(() => process.exit());
}
