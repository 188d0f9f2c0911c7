// Spreads `check` over the cores. Every thread, the main one included, takes the next file from a shared counter, so
// none waits for another. Workers start only once a run has proved long enough to repay their start.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { nodeHost } from '../host/node-host';
import { checkFile, type FileCheck } from '../service/check-file';
import { type Job, pacer } from '../service/job';
import type { Service, Workspace } from '../service/model';
import { createService } from '../service/service';

export interface PoolOptions {
  workspace: Workspace;
  isUpdating: boolean;
  threads: number;
  /** Start them at once: the user asked for this many. */
  isEager: boolean;
}

interface Task extends PoolOptions {
  paths: readonly string[];
  next: Int32Array;
}

const SECONDS_THAT_REPAY_WORKERS = 1;
const SAMPLE_MS = 150;

function* claimed({ paths, next }: Task): Generator<number> {
  for (let index; (index = Atomics.add(next, 0, 1)) < paths.length;) yield index;
}

export async function checkInPool(
  service: Service,
  paths: readonly string[],
  options: PoolOptions,
  job: Job,
): Promise<FileCheck[]> {
  const task: Task = { ...options, paths, next: new Int32Array(new SharedArrayBuffer(4)) };
  const checks = new Array<FileCheck>(paths.length);
  const workers: Worker[] = [];
  let doneCount = 0;
  let finish: (failure?: Error) => void;
  const finished = new Promise<Error | undefined>((resolve) => (finish = resolve));
  const accept = ([index, check]: [number, FileCheck]): void => {
    checks[index] = check;
    doneCount++;
    job.onProgress?.(doneCount, paths.length, check.path);
    if (doneCount === paths.length) finish();
  };

  const start = performance.now();
  const isLongRun = (): boolean => {
    const spentMs = performance.now() - start;
    return (
      spentMs > SAMPLE_MS && (spentMs / doneCount) * (paths.length - doneCount) > SECONDS_THAT_REPAY_WORKERS * 1000
    );
  };
  const pause = pacer(job);
  try {
    for (const index of claimed(task)) {
      const wanted =
        workers.length || options.isEager || isLongRun() ? Math.min(options.threads, paths.length - index) - 1 : 0;
      // A worker runs this same bundle: see main.ts.
      while (workers.length < wanted)
        workers.push(
          new Worker(__filename, { workerData: task, env: { ...process.env, STRUCTLENS_THREAD: 'check' } })
            .on('message', accept)
            .on('error', finish!),
        );
      accept([index, checkFile(service, paths[index], options.isUpdating)]);
      await pause();
    }
    const failure = paths.length ? await finished : undefined;
    if (failure) throw failure;
    return checks;
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

export async function work(): Promise<void> {
  const task: Task = workerData;
  const service = await createService(nodeHost, task.workspace);
  for (const index of claimed(task))
    parentPort!.postMessage([index, checkFile(service, task.paths[index], task.isUpdating)]);
}
