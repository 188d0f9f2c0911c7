// The built webview in Chromium, under its real content security policy, with this test as its host.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { packageRoot } from '../../src/host/assets';
import type { FromPage, ToPage } from '../../src/protocol/view-messages';
import { webviewShell } from '../../src/view/shell';

// Never reached: every request is answered from dist/.
const ORIGIN = 'https://view.test';

export function startBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium', args: ['--no-sandbox'] });
}

export async function openView(browser: Browser, width = 1100) {
  const page = await browser.newPage({ viewport: { width, height: 700 } });
  page.setDefaultTimeout(20_000);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

  const shell = webviewShell({ scriptUri: '/webview.js', styleUri: '/webview.css', cspSource: ORIGIN, nonce: 'n0' });
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    if (!pathname.startsWith('/webview.')) return route.fulfill({ contentType: 'text/html', body: shell });
    const contentType = pathname.endsWith('.css') ? 'text/css' : 'text/javascript';
    return route.fulfill({ contentType, body: readFileSync(join(packageRoot, 'dist', pathname)) });
  });
  await page.addInitScript(`
    window.sent = [];
    window.acquireVsCodeApi = () => ({
      postMessage: (message) => window.sent.push(message),
      getState: () => JSON.parse(sessionStorage.state ?? 'null') ?? undefined,
      setState: (state) => (sessionStorage.state = JSON.stringify(state)),
    });`);
  await page.goto(ORIGIN);

  return {
    page,
    errors,
    /** Resolves once the page has drawn it. */
    async send(message: ToPage): Promise<void> {
      await page.evaluate(`new Promise((done) => {
        window.dispatchEvent(new MessageEvent('message', { data: JSON.parse(${JSON.stringify(JSON.stringify(message))}) }));
        requestAnimationFrame(() => requestAnimationFrame(done));
      })`);
    },
    /** Waits for a message of this kind, and forgets all that were sent so far. */
    async taken(kind: FromPage['kind']): Promise<FromPage> {
      for (let tries = 0; tries < 200; tries++) {
        const found = (await page.evaluate<FromPage[]>('window.sent.splice(0)')).findLast((each) => each.kind === kind);
        if (found) return found;
        await page.waitForTimeout(50);
      }
      throw new Error(`The page sent no ${kind} message.`);
    },
    /** Labels of the maps that leave their block or their picture, and whether the page scrolls sideways. */
    overflows(): Promise<string[]> {
      return page.evaluate(`(() => {
        const found = document.documentElement.scrollWidth > innerWidth ? ['the page'] : [];
        for (const text of document.querySelectorAll('.map text')) {
          const holder = text.parentElement.querySelector(':scope > rect') ?? text.closest('svg');
          const [inner, outer] = [text.getBoundingClientRect(), holder.getBoundingClientRect()];
          const beyond = Math.max(outer.left - inner.left, inner.right - outer.right, outer.top - inner.top, inner.bottom - outer.bottom);
          if (text.textContent && beyond > 3) found.push(text.textContent);
        }
        return found;
      })()`);
    },
  };
}
