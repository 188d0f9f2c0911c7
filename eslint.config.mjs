import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// A folder of src/ may import only the folders before it. See docs/architecture.md.
const LAYERS = [
  'base',
  'targets',
  'layout',
  'preprocess',
  'syntax',
  'semantics',
  'uses',
  'analysis',
  'refactor',
  'export',
  'project',
  'service',
  'render',
  'view',
  'protocol',
  'host',
  'server',
  'cli',
  'webview',
  'extension',
];
const HOSTS = ['host', 'server', 'cli', 'extension'];

function layerRules(layer, position) {
  const later = LAYERS.slice(position + 1);
  const patterns = [];
  if (later.length) patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})(/|$)`, message: 'Imports point one way.' });
  if (layer !== 'syntax') patterns.push({ regex: 'tree-sitter', message: 'Only src/syntax uses tree-sitter.' });
  if (layer !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only src/extension uses the editor.' });
  if (!HOSTS.includes(layer)) patterns.push({ regex: '^(node:)?(fs|child_process)', message: 'Take a FileSystem.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default ts.config(
  { ignores: ['dist', 'out', '.vscode-test'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...LAYERS.map(layerRules),
);
