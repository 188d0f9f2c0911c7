// What the build changes in the command's bundles, to shorten a start.
import { basename } from 'node:path';

/** Libraries load these modules for features that seldom or never run, and each costs milliseconds. */
export const lateModules = {
  name: 'late-modules',
  setup(plugin) {
    plugin.onResolve({ filter: /^(node:)?(child_process|crypto)$/ }, ({ path, importer, namespace }) =>
      namespace === 'file' && importer.includes('node_modules') ? { path, namespace: 'late' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('${path}')[name] });`,
    }));
  },
};

const SEPARABLE = /\/(check-pool|jobs|refactorings|soa-candidate)$|\/commands\//;

/** Leaves out the commands, workers and refactorings that are not named. The server's jobs run in the whole bundle. */
export function only(...kept) {
  const isLeftOut = ({ path, kind }) => kind === 'dynamic-import' && !kept.includes(basename(path));
  return {
    name: 'only',
    setup(plugin) {
      plugin.onResolve({ filter: SEPARABLE }, (use) =>
        isLeftOut(use) ? { path: use.path, namespace: 'left-out' } : undefined,
      );
      plugin.onLoad({ filter: /./, namespace: 'left-out' }, ({ path }) => ({
        contents: `throw new Error('${path} is not in this bundle.');`,
      }));
    },
  };
}
