// What the build changes in the command's bundles, to shorten a start.

/** Libraries load these modules for features that seldom or never run, and each costs milliseconds. */
export const lateModules = {
  name: 'late-modules',
  setup(plugin) {
    plugin.onResolve({ filter: /^(node:)?(child_process|crypto|os)$/ }, ({ path, importer, namespace }) =>
      namespace === 'file' && importer.includes('node_modules') ? { path, namespace: 'late' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('${path}')[name] });`,
    }));
  },
};

const BEYOND_SHOW = /\/(check-pool|jobs|refactorings)$|\/commands\//;

/** Leaves out the other commands, the workers and the refactorings, which are over half of the code. */
export const onlyShow = {
  name: 'only-show',
  setup(plugin) {
    plugin.onResolve({ filter: BEYOND_SHOW }, ({ path, kind }) =>
      kind === 'dynamic-import' && !path.endsWith('/show') ? { path, namespace: 'left-out' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'left-out' }, ({ path }) => ({
      contents: `throw new Error('${path} is not in the bundle for show.');`,
    }));
  },
};
