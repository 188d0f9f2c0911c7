// Runs suite/ inside an extension host: code-server's by default, desktop VS Code's with STRUCTLENS_DESKTOP=1.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { packageRoot } from '../../src/host/assets';
import { copyOf, vsix } from './project';
import { runInWorkbench } from './workbench';

test('the extension tests pass in a real extension host', async (t) => {
  const outdir = join(packageRoot, 'out/suite');
  const entryPoints = ['index.ts', 'cases.ts'].map((name) => join(__dirname, 'suite', name));
  await build({ entryPoints, outdir, bundle: true, platform: 'node', packages: 'external', logLevel: 'warning' });
  const extensionTestsPath = join(outdir, 'index.js');
  const folder = copyOf('test/editor/workspace');
  t.after(() => rmSync(folder, { recursive: true, force: true }));

  if (process.env.STRUCTLENS_DESKTOP) {
    const launchArgs = [folder, '--disable-extensions'];
    assert.equal(await runTests({ extensionDevelopmentPath: packageRoot, extensionTestsPath, launchArgs }), 0);
  } else assert.ok(await runInWorkbench(vsix, extensionTestsPath, folder));
});
