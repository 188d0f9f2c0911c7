// From source text to a service, a unit or a report, with no disk: only the built-in headers are there to include.
import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { nodeHost } from '../../src/host/node-host';
import { createService } from '../../src/service/service';
import { memoryFiles } from './memory-files';

export const ROOT = '/project';

/** One file's text, or several files by path (relative to ROOT), the main one first. */
export type Source = string | Record<string, string | Uint8Array>;

export interface SourceOptions {
  /** The default is x86_64-linux-gnu, whatever this machine is. */
  target?: string;
  flags?: string[];
  /** It names a lone text main.c or main.cpp. */
  language?: 'c' | 'c++';
}

export async function serviceOf(source: Source, { target, flags, language }: SourceOptions = {}) {
  const named = typeof source === 'string' ? { [language === 'c++' ? 'main.cpp' : 'main.c']: source } : source;
  const entries = Object.entries(named).map(([name, text]) => [posix.resolve(ROOT, name), text] as const);
  const files = memoryFiles(Object.fromEntries(entries));
  const host = { ...nodeHost, files, machine: { platform: 'linux', arch: 'x64', env: {} } };
  const service = await createService(host, { roots: [ROOT], overrides: { targets: target ? [target] : [], flags } });
  return { service, files, path: entries[0][0] };
}

export async function unitOf(source: Source, options?: SourceOptions) {
  const { service, path } = await serviceOf(source, options);
  return service.unit(path);
}

/** The records that the main file defines. */
export async function reportsOf(source: Source, options?: SourceOptions) {
  const { service, path } = await serviceOf(source, options);
  return service.layouts(path).records;
}

/** `name` is whatever `--type` takes. */
export async function reportOf(source: Source, name: string, options?: SourceOptions) {
  const { service, path } = await serviceOf(source, options);
  const { records } = service.layouts(path, undefined, { type: name });
  assert.equal(records.length, 1, `one record is named ${name}`);
  return records[0];
}
