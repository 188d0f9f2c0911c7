// Work over a whole project runs in a worker thread with a service of its own. It cannot hold up a hover, it stops at
// once when cancelled, and its memory is returned when it ends.
import type { CancellationToken } from 'vscode-languageserver';
import { UserError } from '../base/problem';
import { nodeHost } from '../host/node-host';
import type { Workspace } from '../service/model';
import { createService } from '../service/service';
import { LSPErrorCodes, ResponseError } from './lsp';
import { TASKS, type TaskProgress } from './tasks';

/** All that a worker needs to see the project as the editor does. */
export interface Snapshot {
  workspace: Workspace;
  documents: [path: string, text: string][];
}

export type TaskName = keyof typeof TASKS;
export type TaskParams<T extends TaskName> = Parameters<(typeof TASKS)[T]>[1];
export type TaskResult<T extends TaskName> = Awaited<ReturnType<(typeof TASKS)[T]>>;

type FromWorker =
  | { kind: 'progress'; progress: TaskProgress }
  | { kind: 'done'; result: unknown }
  | { kind: 'failed'; message: string };

export async function runInWorker<T extends TaskName>(
  snapshot: Snapshot,
  task: T,
  params: TaskParams<T>,
  token: CancellationToken,
  onProgress: (progress: TaskProgress) => void,
): Promise<TaskResult<T>> {
  const { Worker } = await import('node:worker_threads');
  // A worker starts from the same launcher: see cli/launcher.ts and cli/main.ts.
  const env = { ...process.env, STRUCTLENS_THREAD: 'job' };
  const worker = new Worker(__filename, { workerData: { snapshot, task, params }, env });
  return new Promise<TaskResult<T>>((resolve, reject) => {
    token.onCancellationRequested(() => reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.')));
    worker.on('message', (message: FromWorker) => {
      if (message.kind === 'progress') onProgress(message.progress);
      else if (message.kind === 'done') resolve(message.result as TaskResult<T>);
      else reject(new UserError(message.message));
    });
    worker.on('error', reject);
    worker.on('exit', () => reject(new Error('The job ended without a result.')));
  }).finally(() => {
    worker.removeAllListeners('message');
    void worker.terminate();
  });
}

export async function runAsWorker(): Promise<void> {
  const { parentPort, workerData } = await import('node:worker_threads');
  const { snapshot, task, params } = workerData as { snapshot: Snapshot; task: TaskName; params: never };
  const send = (message: FromWorker): void => parentPort!.postMessage(message);
  try {
    const service = await createService(nodeHost, snapshot.workspace);
    for (const [path, text] of snapshot.documents) service.setDocument(path, text);
    const result = await TASKS[task](service, params, (progress) => send({ kind: 'progress', progress }));
    send({ kind: 'done', result });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    send({ kind: 'failed', message: error.message });
  }
}
