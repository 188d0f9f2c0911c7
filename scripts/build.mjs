// Bundles each host into dist/, with the WebAssembly that they load and the notices that their libraries require.
import { build } from 'esbuild';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { thirdPartyNotices } from './notices.mjs';

const require = createRequire(import.meta.url);
const WASM = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-c/tree-sitter-c.wasm',
  'node_modules/tree-sitter-cpp/tree-sitter-cpp.wasm',
];
const common = { bundle: true, outdir: 'dist', logLevel: 'warning', metafile: true };
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // Its ES module build needs import.meta, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
};

// `structlens lsp` loads the server's own bundle, so that no other command pays for reading it.
const serverApart = {
  name: 'server-apart',
  setup: (plugin) =>
    plugin.onResolve({ filter: /\.\.\/server\/main$/ }, () => ({ path: './server.js', external: true })),
};

const BUNDLES = [
  {
    ...forNode,
    entryPoints: { cli: 'src/cli/main.ts' },
    banner: { js: '#!/usr/bin/env node' },
    plugins: [serverApart],
    supported: { 'dynamic-import': false },
  },
  { ...forNode, entryPoints: { server: 'src/server/main.ts' } },
  { ...forNode, entryPoints: { extension: 'src/extension/main.ts' }, external: ['vscode'] },
  { ...common, entryPoints: { webview: 'src/webview/main.tsx' }, target: 'chrome120', minify: true },
  // Not minified: that would drop the plain values which saved pictures keep for simple SVG viewers.
  { ...common, entryPoints: { webview: 'src/view/styles/index.css' }, minifyWhitespace: true },
];

mkdirSync('dist', { recursive: true });
for (const file of WASM) copyFileSync(file, `dist/${basename(file)}`);
const results = await Promise.all(BUNDLES.map((options) => build(options)));
const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices([...bundled, ...WASM]));
