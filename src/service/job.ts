/** How a host watches and stops long work. A cancelled job rejects with the signal's reason. */
export interface Job {
  signal?: AbortSignal;
  onProgress?(done: number, total: number, path: string): void;
}

const SLICE_MS = 10;

/** Gives a function to await between steps. It lets waiting requests in once a time slice is spent. */
export function pacer(job: Job): () => Promise<void> {
  let sliceStart = Date.now();
  return async () => {
    if (Date.now() - sliceStart > SLICE_MS) {
      await new Promise((resume) => setImmediate(resume));
      sliceStart = Date.now();
    }
    job.signal?.throwIfAborted();
  };
}

/** Visits each path in turn, with progress, without holding up other requests. */
export async function eachPath(
  paths: readonly string[],
  job: Job,
  visit: (path: string) => void | Promise<void>,
): Promise<void> {
  const pause = pacer(job);
  for (const [done, path] of paths.entries()) {
    await pause();
    job.onProgress?.(done, paths.length, path);
    await visit(path);
  }
  job.onProgress?.(paths.length, paths.length, '');
}
