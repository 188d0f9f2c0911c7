// The webview in a real browser, with layouts from the real engine.
import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, test } from 'node:test';
import type { Tab } from '../../src/view/actions';
import { svgDocument } from '../../src/view/documents';
import { layoutData, reportRow } from '../../src/view/page-data';
import { readViewStyles } from '../../src/host/assets';
import { reportsOf, unitOf } from '../support/source';
import { openView, startBrowser } from '../support/view-page';

const BODY = `struct vec { float x, y; };
struct S {
  char tag;
  double mass; struct vec at;
  char live;
};`;

let browser: Awaited<ReturnType<typeof startBrowser>>;
let view: Awaited<ReturnType<typeof openView>>;
before(async () => (browser = await startBrowser()));
after(() => browser.close());
beforeEach(async () => (view = await openView(browser)));
afterEach(async () => {
  await view.page.close();
  assert.deepEqual(view.errors, []);
});

async function show(
  source,
  { tab = undefined as Tab | undefined, targets = ['x86_64-linux-gnu'], language = 'c', loops = [] } = {},
) {
  const units = await Promise.all(targets.map((target) => unitOf(source, { target, language })));
  const subjects = units.map((unit) => {
    const [record] = unit.findRecords('S');
    const { cacheLineBytes } = unit.options.target;
    return { report: unit.report(record), cacheLineBytes, reorder: (order) => unit.reordered(record, order) };
  });
  await view.send({ kind: 'layout', data: layoutData(subjects, loops), tab });
  return subjects[0].report;
}
const textOf = (selector) => view.page.locator(selector).first().innerText();
const button = (name) => view.page.getByRole('button', { name });

test('a click in the map selects the row and goes to the source, and the cursor selects too', async () => {
  const report = await show(BODY);
  await view.page.click('[data-block="mass"]');
  assert.deepEqual(await view.taken('reveal'), { kind: 'reveal', at: report.members[1].at });
  assert.match(await textOf('tr[aria-selected="true"]'), /mass/);
  await view.send({ kind: 'cursor', ...report.members[2].at! });
  assert.equal(await view.page.getAttribute('.block.selected', 'data-block'), 'at');
});

test('the table and the tabs work by keyboard', async () => {
  const report = await show(BODY);
  await view.page.focus('tr[data-member="tag"]');
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'Enter'])
    await view.page.keyboard.press(key);
  assert.deepEqual(await view.taken('reveal'), { kind: 'reveal', at: report.members[2].members![0].at });
  await view.page.getByRole('tab', { name: 'Layout' }).press('ArrowRight');
  assert.match(await textOf('#pane'), /Elements that straddle\s+none/);
  await view.page.keyboard.press('Tab');
  await view.page.getByRole('slider').press('ArrowRight');
  assert.match(await textOf('#pane'), /1 of every 2/);
});

test('the subject and the choices come back after a reload', async () => {
  const { name, at } = await show(BODY, { tab: 'loops' });
  await view.page.getByRole('checkbox', { name: 'mass' }).check();
  await view.page.getByRole('combobox', { name: 'Line' }).selectOption('128');
  await view.page.reload();
  assert.deepEqual(await view.taken('ready'), { kind: 'ready', subject: { kind: 'record', record: { name, at } } });
  await show(BODY);
  assert.match(await textOf('.figures'), /128 B/);
  assert.match(await textOf('.headline'), /^25%/);
});

test('a loop shows its use of each line, and ticked fields go to the refactorings', async () => {
  const at = { file: '/project/main.c', line: 9, column: 1, offset: 99, length: 3 };
  const loop = {
    at,
    functionName: 'step',
    array: 'bodies',
    reads: ['mass'],
    writes: ['at.x'],
    usesWholeElement: false,
  };
  await show(BODY, { tab: 'loops', loops: [loop] });
  assert.match(await textOf('#pane'), /reads mass; writes at\.x\s+38% → 75%[^]*static estimate/);
  await view.page.getByRole('checkbox', { name: 'at', exact: true }).uncheck();
  await button('Convert to Struct of Arrays').click();
  assert.deepEqual((await view.taken('convert-to-soa')).hot, ['mass']);
});

test('the best order stands beside the present one, and targets beside each other', async () => {
  await show(BODY, { tab: 'order', targets: ['x86_64-linux-gnu', 'i686-linux-gnu'] });
  assert.match(await textOf('#pane'), /Present order\s+32 B[^]*Best order\s+24 B/);
  await button('Reorder Fields').click();
  assert.equal((await view.taken('reorder')).record.name, 'S');
  await view.page.getByRole('tab', { name: 'Targets' }).click();
  assert.match(await textOf('.comparison'), /mass differs\s+8 B at 8\s+8 B at 4/);
});

test('an unknown record says why and offers the fix', async () => {
  await show('struct S { int n; handle h; };');
  assert.match(await textOf('.notice'), /Unknown.*handle/);
  await view.page.click('.notice .fix');
  assert.deepEqual((await view.taken('apply-remedy')).remedy, { kind: 'type-size', type: 'handle' });
});

test('decoded values lie over the map, and an answer for older bytes is dropped', async () => {
  await show('struct S { char c; int n; };', { tab: 'decode' });
  await view.page.fill('textarea', '41ff00002a000000');
  const { hex } = await view.taken('decode');
  const values = [{ path: 'n', offsetBits: 32, text: '42' }];
  await view.send({ kind: 'decoded', hex, decoded: { hex, values, nonZeroPadding: [{ offsetBits: 8, sizeBits: 8 }] } });
  await view.send({ kind: 'decode-failed', hex: '41', message: 'Too few bytes.' });
  assert.equal(await view.page.textContent('[data-block="n"] .detail'), '42');
  assert.match(await textOf('tr[data-member="padding after c"]'), /not zero/);
});

test('the report fills with progress, can be cancelled, sorts, and opens a record', async () => {
  const rows = (await reportsOf(BODY)).map(reportRow);
  await view.send({ kind: 'report-started', target: 'x86_64-linux-gnu' });
  for (const filesDone of [1, 2]) await view.send({ kind: 'report-rows', rows, filesDone, filesTotal: 5 });
  assert.match(await textOf('.progress'), /2 of 5 files/);
  await button('Cancel').click();
  await view.taken('cancel-report');
  await view.send({ kind: 'report-ended', cancelled: true });
  assert.match(await textOf('.progress'), /Cancelled after 2 of 5 files/);
  const names = () => view.page.locator('tbody th button').allInnerTexts();
  assert.deepEqual(await names(), ['S', 'vec']);
  await button('Padding').click();
  assert.deepEqual(await names(), ['vec', 'S']);
  await view.page.click('[data-record="vec"] .embedders button');
  assert.equal((await view.taken('show-record')).record.name, 'S');
});

test('5,000 members and a 1 GB array are drawn a page at a time, on every tab', async () => {
  const members = Array.from({ length: 5000 }, (_, index) => `${index % 2 ? 'int' : 'char'} m${index};`);
  const report = await show(`struct S { char data[1 << 30];\n${members.join('\n')} };`);
  await view.send({ kind: 'cursor', ...report.members.at(-1)!.at! });
  assert.match(await textOf('tr[aria-selected="true"]'), /m4999/);
  for (const name of ['Array', 'Loops', 'Best order', 'Layout']) {
    await view.page.getByRole('tab', { name }).click();
    assert.ok((await view.page.locator('*').count()) < 10_000, name);
  }
});

test('no label leaves its block and nothing scrolls sideways, wide or narrow', async () => {
  const records = [
    ['struct S { unsigned enable : 1, mode : 3, interrupt_pending : 1, : 3, prescaler : 10; };', {}],
    ['union S { double real; struct { short low; int high; } parts; char text[11]; };', {}],
    [
      'struct A { virtual ~A(); int a; }; struct L : virtual A { char l; }; struct R : virtual A { int r; }; struct S : L, R {};',
      { language: 'c++' },
    ],
    [
      'struct S { char unit; long reading; char *a_rather_long_name_for_a_member_of_a_record; };',
      { targets: ['msp430', 'avr'] },
    ],
    ['struct S { char state; _Atomic long head, tail; char buffer[990]; unsigned ready : 1; short n; };', {}],
  ];
  for (const width of [1200, 320]) {
    await view.page.setViewportSize({ width, height: 700 });
    for (const [source, options] of records) {
      for (const tab of ['layout', 'array', 'targets']) {
        await show(source, { ...options, tab });
        assert.deepEqual(await view.overflows(), [], `${tab} at ${width}: ${source}`);
      }
    }
  }
});

test('a saved picture is well-formed XML', async () => {
  const layouts = (await reportsOf(BODY)).map((report) => ({ report, cacheLineBytes: 64 }));
  const page = await browser.newPage();
  await page.goto(`data:image/svg+xml,${encodeURIComponent(svgDocument(layouts, readViewStyles()))}`);
  assert.deepEqual(
    [await page.locator('parsererror').count(), await page.locator('[data-block="mass"]').count()],
    [0, 1],
  );
});
