// Starts a real VS Code (code-server, from install-editor.sh) with a throw-away profile, in headless Chromium.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { type Browser, chromium } from 'playwright-core';

export const editorFolder = process.env.STRUCTLENS_EDITOR ?? join(homedir(), '.cache/structlens-editor');

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.enableExperiments': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  'window.restoreWindows': 'preserve',
};

export type Workbench = Awaited<ReturnType<typeof startWorkbench>>;

export function within<T>(ms: number, what: string, promise: Promise<T>): Promise<T> {
  const timeout = new Promise<never>((_, reject) => setTimeout(reject, ms, new Error(`Timed out: ${what}`)).unref());
  return Promise.race([promise, timeout]);
}

function findChromium(): string {
  const onPath = process.env.PATH!.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (!found) throw new Error('chromium is not on PATH. Install it, or set CHROMIUM.');
  return found;
}

/** Always call close(). */
export async function startWorkbench({
  vsix = '',
  settings = {},
  viewport = { width: 1400, height: 860 },
  deviceScaleFactor = 1,
}) {
  const entry = join(editorFolder, 'out/node/entry.js');
  if (!existsSync(entry)) throw new Error(`No editor in ${editorFolder}. Run test/editor/install-editor.sh.`);
  const home = mkdtempSync(join(tmpdir(), 'editor-'));
  mkdirSync(join(home, 'User'));
  writeFileSync(join(home, 'User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  writeFileSync(join(home, 'config.yaml'), 'auth: none\n');
  const args = [
    entry,
    ...['--config', join(home, 'config.yaml'), '--user-data-dir', home, '--extensions-dir', join(home, 'extensions')],
    ...['--disable-telemetry', '--disable-update-check'],
  ];
  // An empty gallery turns the marketplace off; the rest keeps logs and sockets in the profile.
  const env: NodeJS.ProcessEnv = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  for (const name of ['XDG_DATA_HOME', 'XDG_CACHE_HOME', 'XDG_RUNTIME_DIR', 'TMPDIR']) env[name] = home;
  // These would override --bind-addr, or hand the call over to a running editor.
  for (const name of ['PORT', 'CODE_SERVER_HOST', 'VSCODE_IPC_HOOK_CLI']) delete env[name];
  if (vsix) await promisify(execFile)(process.execPath, [...args, '--install-extension', vsix], { env });

  const serve = ['--bind-addr', '127.0.0.1:0', '--disable-workspace-trust', '--disable-proxy'];
  const server = spawn(process.execPath, [...args, ...serve], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(server, 'exit');
  const killServer = () => {
    // Its whole group, extension hosts included.
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid!, 'SIGKILL');
  };
  process.on('exit', killServer);
  let browser: Browser | undefined;
  async function close() {
    await browser?.close();
    killServer();
    process.off('exit', killServer);
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    let log = '';
    const listening = new Promise<string>((resolve, reject) => {
      const read = (chunk: Buffer) => {
        const match = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec((log += chunk));
        if (match) resolve(match[1]);
      };
      server.stdout.on('data', read);
      server.stderr.on('data', read);
      server.on('close', () => reject(new Error(`code-server exited:\n${log}`)));
    });
    const host = await within(120_000, 'the start of the editor', listening);
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: [
        ...['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    });
    const page = await browser.newPage({ viewport, deviceScaleFactor });
    page.setDefaultTimeout(90_000);

    /** `paths` stands in for VS Code's command line. */
    const goto = (folder: string, paths: Record<string, string>) => {
      const remote = (file: string) => `vscode-remote://${host}${pathToFileURL(file).pathname}`;
      const payload = JSON.stringify(Object.entries(paths).map(([name, file]) => [name, remote(file)]));
      return page.goto(`http://${host}/?${new URLSearchParams({ folder, payload })}`);
    };
    return { page, home, goto, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Runs a CommonJS module that exports run(), as @vscode/test-electron would, and resolves to whether it passed. */
export async function runInWorkbench(vsix: string, testsModule: string, folder: string): Promise<boolean> {
  const { page, home, goto, close } = await startWorkbench({ vsix });
  try {
    // The workbench also reports 0 when the extension host dies, so only a run() that resolved counts.
    const [passed, wrapper] = [join(home, 'passed'), join(home, 'tests.cjs')];
    writeFileSync(
      wrapper,
      `exports.run = async () => {
        await require(${JSON.stringify(testsModule)}).run();
        require('fs').writeFileSync(${JSON.stringify(passed)}, '');
      };`,
    );
    let finish: (code: number) => void;
    const exit = new Promise<number>((resolve) => (finish = resolve));
    // The workbench calls these two globals with console output and with the result.
    await page.exposeFunction('codeAutomationLog', (_level: string, args: string[]) => {
      if (!/^Ignoring fetching additional builtin/.test(args[0])) console.log(...args);
    });
    await page.exposeFunction('codeAutomationExit', (code: number) => finish(code));
    page.on('close', () => finish(1)).on('crash', () => finish(1));
    const installed = readdirSync(join(home, 'extensions')).find((name) => name.startsWith('structlens.'))!;
    await goto(folder, { extensionDevelopmentPath: join(home, 'extensions', installed), extensionTestsPath: wrapper });
    return (await within(900_000, 'the extension tests', exit)) === 0 && existsSync(passed);
  } finally {
    await close();
  }
}
