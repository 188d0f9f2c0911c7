// Bundles each host into dist/, with the WebAssembly that they load and the notices that their libraries require.
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { lateModules, only } from './bundle-plugins.mjs';
import { saveBytecode } from './bytecode.mjs';
import { thirdPartyNotices } from './notices.mjs';

const require = createRequire(import.meta.url);
const WASM = ['node_modules/web-tree-sitter/web-tree-sitter.wasm', 'node_modules/tree-sitter-c/tree-sitter-c.wasm'];
const common = { bundle: true, outdir: 'dist', logLevel: 'warning', metafile: true };
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // Its ES module build needs import.meta, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
};

// The launcher compiles such a bundle as it stands, and calls the function.
const launched = {
  ...forNode,
  supported: { 'dynamic-import': false },
  minifyWhitespace: true,
  lineLimit: 400,
  banner: { js: '(function (require, __filename, __dirname) {' },
  footer: { js: '})' },
};

const BUNDLES = [
  { ...forNode, entryPoints: { cli: 'src/cli/launcher.ts' }, banner: { js: '#!/usr/bin/env node' } },
  { ...launched, entryPoints: { command: 'src/cli/main.ts' }, plugins: [lateModules] },
  { ...launched, entryPoints: { show: 'src/cli/main.ts' }, plugins: [lateModules, only('show')] },
  { ...launched, entryPoints: { server: 'src/cli/main.ts' }, plugins: [lateModules, only('lsp', 'soa-candidate')] },
  { ...forNode, entryPoints: { extension: 'src/extension/main.ts' }, external: ['vscode'] },
  { ...common, entryPoints: { webview: 'src/webview/main.tsx' }, target: 'chrome120', minify: true },
  // Not minified: that would drop the plain values which saved pictures keep for simple SVG viewers.
  { ...common, entryPoints: { webview: 'src/view/styles/index.css' }, minifyWhitespace: true },
];

// The launcher reads the bundle as bytes. esbuild escapes other characters everywhere but in regular expressions.
const asAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

mkdirSync('dist', { recursive: true });
for (const name of readdirSync('dist')) if (name.includes('.bytecode')) rmSync(`dist/${name}`, { force: true });
for (const file of WASM) copyFileSync(file, `dist/${basename(file)}`);
const trees = promisify(execFile)(process.execPath, [require.resolve('tsx/cli'), 'scripts/skeletons.ts']);
const results = await Promise.all(BUNDLES.map((options) => build(options)));
for (const file of ['dist/command.js', 'dist/show.js', 'dist/server.js'])
  writeFileSync(file, asAscii(readFileSync(file, 'utf8')));
const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices([...bundled, ...WASM]));
await trees;
await saveBytecode();
