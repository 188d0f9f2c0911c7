// The packaged extension, installed in a real VS Code and used with mouse and keyboard.
// Sizes and offsets are those of gcc 12.2.0 for x86_64-linux-gnu and, with -m32, for i686-linux-gnu.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { packageRoot } from '../../src/host/assets';
import { eventually } from '../support/eventually';
import { copyOf, vsix } from './project';
import { userOf } from './user';
import { startWorkbench, type Workbench } from './workbench';

const folder = copyOf('test/editor/workspace');
let workbench: Workbench;
let user: ReturnType<typeof userOf>;

before(async () => {
  workbench = await startWorkbench({ vsix });
  user = userOf(workbench, folder);
  await user.start('sensor.h');
});
after(async () => {
  await workbench?.close();
  rmSync(folder, { recursive: true, force: true });
});

/** Starts with `file` alone in the window. A failure leaves a screenshot in out/. */
function scenario(name: string, file: string, steps: () => Promise<unknown>) {
  test(name, async () => {
    try {
      await user.closeEditors();
      await user.open(file);
      await steps();
    } catch (error) {
      mkdirSync(join(packageRoot, 'out'), { recursive: true });
      await user.page.screenshot({ path: join(packageRoot, 'out', `${name.replace(/\W+/g, '-')}.png`) });
      throw error;
    }
  });
}

const shown = (selector: string, text: string | RegExp) =>
  user.page.locator(selector, { hasText: text }).first().waitFor();
const viewShows = (selector: string, text: string | RegExp) =>
  user.view().locator(selector, { hasText: text }).first().waitFor();
const dirtyTabs = (count: number) =>
  eventually(async () => assert.equal(await user.page.locator('.tab.dirty').count(), count));

test('the package is under 3 MB', () => assert.ok(statSync(vsix).size < 3_000_000));

test('the package holds no bytecode', () => {
  // A zip file keeps the names of its entries as plain text.
  const archive = readFileSync(vsix, 'latin1');
  assert.ok(archive.includes('extension/dist/command.js'));
  assert.equal(/extension\/dist\/[\w.-]+\.bytecode/.exec(archive)?.[0], undefined);
});

scenario('hovers, hints and lenses show the layout', 'sensor.h', async () => {
  await user.hover('value', /offset\s+8\s\(0x8\)/);
  await user.hover('reading', /size 32 .*padding/s);
  await user.line(/valid;.*offset\s0.*7\sbytes\spadding/).waitFor();
  await shown('.codelens-decoration', /size\s32,\salign\s8/);
});

scenario('the status bar switches the target', 'sensor.h', async () => {
  const select = async (now: string, label: string) => {
    await user.page.locator('.statusbar-item', { hasText: now }).click();
    await (await user.question('Select Target')).pick(label);
  };
  await select('x86_64-linux-gnu', 'i686-linux-gnu');
  await shown('.codelens-decoration', /size\s20,\salign\s4/);
  await user.hover('value', /offset\s+4\s\(0x4\)/);

  await user.command('Compare Targets');
  await (await user.question('Targets to Compare')).tick('x86_64-linux-gnu');
  await viewShows('main', /i686-linux-gnu.*x86_64-linux-gnu/s);
  await user.hover('value', /4\s\(0x4\)\s+8\s\(0x8\)\s+←\sdiffers/);

  await select('i686-linux-gnu +1', "The project's targets");
  await shown('.statusbar-item', 'x86_64-linux-gnu');
});

scenario('the view opens from a lens, follows cursor and edits, and leads to the source', 'sensor.h', async () => {
  await user.page.locator('.codelens-decoration a', { hasText: /size\s4,/ }).click();
  await viewShows('h1', 'limits');
  await user.click('valid');
  await viewShows('h1', 'reading');
  await user.page.keyboard.press('End');
  await user.page.keyboard.insertText(' char added;');
  await viewShows('tr[data-member="added"]', 'added');
  await user.command('Revert File');
  await dirtyTabs(0);

  await user.view().locator('tr[data-member="stamp"]').click();
  await user.page.locator('.editor-group-container .tab', { hasText: 'sensor.h' }).click();
  await shown('.statusbar-item', /Ln 8, Col 13 \(5 selected\)/);
});

scenario('Export… opens the generated text, and Decode Bytes shows values', 'sensor.h', async () => {
  await user.click('high');
  await user.command('Export…');
  await (await user.question('Export: Format')).pick('Pascal Unit');
  await (await user.question('Export: Records')).pick('limits');
  await user.line(/limits\s=\spacked\srecord/).waitFor();

  await user.open('sensor.h');
  await user.click('high');
  await user.command('Decode Bytes');
  await user.view().locator('textarea').fill('01 00 39');
  await viewShows('[role="status"]', 'needs 4 bytes');
  await user.view().locator('textarea').fill('01 00 39 30');
  await viewShows('tr[data-member="high"]', '12345');
});

scenario('the view comes back after a reload', 'sensor.h', async () => {
  await user.click('high');
  await user.command('Show Memory Layout');
  await viewShows('h1', 'limits');
  // In a browser, the workbench stores its open editors every five seconds, and gives no sign of it.
  await user.page.waitForTimeout(12_000);
  await user.page.reload();
  await viewShows('h1', 'limits');
});

scenario('the report lists the records of the workspace, and opens one', 'sensor.h', async () => {
  await user.command('Show Layout Report');
  await user.view().getByText('msg_status').click();
  await viewShows('h1', 'msg_status');
});

scenario('the link in the hover of an unknown record mends structlens.json', 'device.c', async () => {
  const hover = await user.hover('device', 'size unknown');
  await hover.getByText('Give the size of handle_t').click();
  await (await user.question('Give the size')).answer('12');
  await shown('.quick-input-message', 'alignment');
  await (await user.question('Give the size')).answer('4');
  await shown('.codelens-decoration', /size\s16/);
  assert.match(readFileSync(join(folder, 'structlens.json'), 'utf8'), /\/\/ Kept by[^]*"handle_t"/);
});

scenario(
  'the quick fix converts to a struct of arrays in all files, and one undo takes it back',
  'particle.hpp',
  async () => {
    await user.quickFix('Particle', /Struct of Arrays \(.*%/);
    await dirtyTabs(2);
    await user.page.keyboard.press('Control+Z');
    await dirtyTabs(0);
  },
);

scenario('the palette command shows a diff, and applies it after one confirmation', 'particle.hpp', async () => {
  const convert = async (answer: string) => {
    await user.click('Particle');
    await user.command('Convert to Struct of Arrays');
    await (await user.question('Convert Particle')).answer();
    const confirmation = await user.question('Convert to Struct of Arrays: Particle');
    await user.page.locator('.line-insert').first().waitFor();
    await dirtyTabs(0);
    await confirmation.pick(answer);
    await user.page.locator('.tab', { hasText: 'Struct of Arrays' }).waitFor({ state: 'detached' });
  };
  await convert('Cancel');
  await convert('Apply');
  await dirtyTabs(2);
});

scenario('a refusal names the line, and offers the container alone', 'save.cpp', async () => {
  await user.quickFix('Sample', /Struct of Arrays/);
  await shown('.notification-list-item', /save\.cpp:9: /);
  await dirtyTabs(0);
  await user.page.getByRole('button', { name: 'Generate the Container Alone' }).click();
  await dirtyTabs(1);
});
