// Runs a command and measures it.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Sample } from './figures';

export const STRUCTLENS = [process.execPath, resolve('dist/cli.js')];
export const scratch: string = mkdtempSync(join(tmpdir(), 'structlens-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// Node reads every certificate in this file as it starts, and StructLens opens no connection.
delete process.env.NODE_EXTRA_CA_CERTS;

export interface Run extends Sample {
  output: string;
  status: number | null;
}

/** GNU time gives the peak resident memory. */
export function measured(command: readonly string[], cwd = scratch): Promise<Run> {
  const report = join(scratch, 'peak');
  const start = performance.now();
  const child = spawn('/usr/bin/time', ['-q', '-f', '%M', '-o', report, ...command], {
    cwd,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const chunks: Buffer[] = [];
  child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
  return new Promise((done, fail) => {
    child.on('error', fail).on('close', (status) => {
      const ms = performance.now() - start;
      done({
        ms,
        megabytes: Number(readFileSync(report, 'utf8')) / 1024,
        output: Buffer.concat(chunks).toString(),
        status,
      });
    });
  });
}
