import { formatPatch, OMIT_HEADERS, structuredPatch } from 'diff';
import { applyEdits } from './edits';
import type { FileEdits } from './model';

/** For `patch -p1` and `git apply`. `nameOf` gives each path as it should appear. */
export function unifiedDiff(files: readonly FileEdits[], nameOf: (path: string) => string): string {
  return files
    .map(({ path, original, edits }) => {
      const name = nameOf(path).replace(/^\//, '');
      const patch = structuredPatch(name, name, original, applyEdits(original, edits), '', '', { context: 3 });
      return `--- a/${name}\n+++ b/${name}\n${formatPatch(patch, OMIT_HEADERS)}`;
    })
    .join('');
}
