// What a user does in the workbench. Nothing signals that an extension is ready, so each action repeats until it works.
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import type { Workbench } from './workbench';

const PATIENCE_MS = 120_000;
const LINES = '.editor-group-container.active .view-line';

export function userOf({ page, goto }: Workbench, folder: string) {
  const pickRow = (text: string | RegExp) =>
    page.locator('.quick-input-list .monaco-list-row:visible', { hasText: text }).first();

  /** The middle of the first visible whole `word` in the active editor. */
  async function locate(word: string) {
    const point = await page.waitForFunction(
      ([selector, word]) => {
        // Lines are recycled out of order, and one span may hold several words.
        for (const line of [...document.querySelectorAll<HTMLElement>(selector)].sort(
          (a, b) => a.offsetTop - b.offsetTop,
        )) {
          const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
          for (let node; (node = walker.nextNode() as Text);) {
            const match = [...node.data.matchAll(/\w+/g)].find(([found]) => found === word);
            if (!match) continue;
            const range = new Range();
            range.setStart(node, match.index);
            range.setEnd(node, match.index + word.length);
            const box = range.getBoundingClientRect();
            return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
          }
        }
      },
      [LINES, word],
    );
    return (await point.jsonValue())!;
  }

  async function until(locator: Locator, action: () => Promise<void>) {
    for (const deadline = Date.now() + PATIENCE_MS, attempt = { timeout: 3000 }; ; attempt.timeout += 2000) {
      await action();
      try {
        await locator.waitFor(attempt);
        return locator;
      } catch (error) {
        if (Date.now() > deadline) throw error;
        await page.keyboard.press('Escape');
      }
    }
  }

  async function click(word: string) {
    const { x, y } = await locate(word);
    await page.mouse.click(x, y);
  }

  async function palette(input: string, title: string) {
    const row = await until(pickRow(title), async () => {
      await page.keyboard.press('F1');
      await page.locator('.quick-input-box input').fill(input);
    });
    await row.click();
  }

  return {
    page,
    click,
    until,
    async start(file: string) {
      await goto(folder, { openFile: join(folder, file) });
      await page.locator(LINES).first().waitFor();
    },
    /** Unsaved edits are dropped. */
    async closeEditors() {
      await page.keyboard.press('Escape');
      for (let count; (count = await page.locator('.tabs-container .tab').count()) > 0;) {
        await palette('>Revert and Close Editor', 'Revert and Close Editor');
        await page
          .locator('.tabs-container .tab')
          .nth(count - 1)
          .waitFor({ state: 'detached' });
      }
    },
    /** From the explorer, which must show it. */
    async open(file: string) {
      await page.locator('.explorer-folders-view .monaco-list-row', { hasText: file }).dblclick();
      await page.locator('.editor-group-container.active .tab.active', { hasText: file }).waitFor();
      await page.locator(`.editor-group-container.active .monaco-editor[data-uri$="/${file}"]`).waitFor();
    },
    /** Resolves once the hover holds `expected`. */
    hover(word: string, expected: string | RegExp) {
      return until(page.locator('.monaco-hover:visible', { hasText: expected }), async () => {
        await page.mouse.move(0, 0);
        const { x, y } = await locate(word);
        await page.mouse.move(x, y, { steps: 3 });
      });
    },
    async quickFix(word: string, title: string | RegExp) {
      const row = page.locator('.action-widget .monaco-list-row.action', { hasText: title }).first();
      await until(row, async () => {
        await click(word);
        await page.keyboard.press('Control+.');
      });
      // An overlay blocks the menu until the mouse moves.
      await row.hover({ force: true });
      await row.click();
    },
    command: (title: string) => palette(`>${title}`, title),
    /** Waits for the quick pick or input box with this title. */
    async question(title: string) {
      await page.locator('.quick-input-title:visible', { hasText: title }).waitFor();
      const input = page.locator('.quick-input-box input');
      return {
        async pick(label: string) {
          await input.fill(label);
          await pickRow(label).click();
        },
        async tick(label: string) {
          await input.fill(label);
          await pickRow(label).click();
          await page.locator('.quick-input-action .monaco-button:visible', { hasText: 'OK' }).click();
        },
        async answer(text = '') {
          await input.fill(text);
          await input.press('Enter');
        },
      };
    },
    /** A line of any visible editor. */
    line: (text: string | RegExp) => page.locator('.view-line', { hasText: text }).first(),
    /** The visible webview's document, two frames deep. */
    view: () => page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame'),
  };
}
