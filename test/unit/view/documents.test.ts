import assert from 'node:assert/strict';
import { test } from 'node:test';
import { htmlDocument, svgDocument } from '../../../src/view/documents';
import { reportRow } from '../../../src/view/page-data';
import { listRows } from '../../../src/view/report-rows';
import { tempProject } from '../../support/command';
import { bitField, facts, field, record } from '../../support/made-reports';
import { reportOf } from '../../support/source';

const layoutOf = (report) => [{ report, cacheLineBytes: 64 }];

test('names, types and messages stay text', () => {
  const text = '<b class="x">&amp;]]>\u0007';
  const at = { file: `/project/${text}.h`, line: 1, column: 1, offset: 0, length: 1 };
  const problems = [{ severity: 'assumed', code: 'x', message: text, at }];
  const report = record(8, [field(text, 0, 8, { type: text })], { name: text, at, problems });
  for (const document of [htmlDocument, svgDocument]) {
    const markup = document(layoutOf(report), '');
    assert.ok(!markup.includes('<b ') && !markup.includes('\u0007'));
    assert.ok(markup.includes('&lt;b class=&quot;x&quot;>&amp;amp;'));
  }
  // In XML, this may only end the style sheet's own section.
  assert.equal(svgDocument(layoutOf(report), '').split(']]>').length, 2);
});

test('bits are numbered in the order in which the target fills a byte', async () => {
  const firstBits = async (target) => {
    const report = await reportOf('struct S { unsigned char a : 3, b : 5; };', 'S', { target });
    return [...svgDocument(layoutOf(report), '').matchAll(/class="middle"[^>]*>(\d)</g)]
      .map((match) => match[1])
      .join('');
  };
  assert.equal(await firstBits('x86_64-linux-gnu'), '01234567');
  assert.equal(await firstBits('mips-linux-gnu'), '76543210');
  assert.equal(await firstBits('stm8-sdcc'), '01234567');
});

test('an unknown record shows its cause and the members before it', () => {
  const members = [bitField('known', 0, 8), field('lost', null, null)];
  const problems = [{ severity: 'unknown', code: 'x', message: 'No type is named `thing`.', at: members[0].at }];
  const html = htmlDocument(layoutOf(record(null, members, { problems })), '');
  assert.match(html, /No type is named <code>thing<\/code>/);
  assert.match(html, /data-block="known"/);
  assert.doesNotMatch(html, /data-block="lost"|<dt>Size/);
});

test('show writes one self-contained file for all the records', async () => {
  const project = tempProject({ 'a.h': 'struct A { char c; int n; }; union B { int i; float f; };' });
  for (const format of ['html', 'svg']) {
    const { status, stdout } = await project.run('show', 'a.h', '--target', 'x86_64-linux-gnu', '--format', format);
    assert.equal(status, 0);
    for (const id of ['c', 'padding after c', 'n', 'i', 'f']) assert.ok(stdout.includes(`data-block="${id}"`), id);
    assert.match(stdout, /\.hue-0/);
    assert.doesNotMatch(stdout, /<script|<link|@import| src=| style=/);
  }
});

test('the report sorts, filters, and lists the records that embed each one', () => {
  const holds = (name) => ({ facts: facts({ category: 'record', recordName: name }) });
  const rows = [
    record(8, [field('c', 0, 1), field('n', 4, 4)], { name: 'inner' }),
    record(16, [field(null, 0, 8, { members: [field('i', 0, 8, holds('inner'))] })], { name: 'outer' }),
    record(32, [field('o', 0, 32, holds('outer'))], { name: 'whole' }),
    record(null, [], { name: 'lost' }),
  ].map(reportRow);
  const list = (sort, filter = '') => listRows(rows, { sort, isReversed: false, filter });
  const names = (listed) => listed.map((row) => row.name).join();
  assert.equal(names(list('waste')), 'outer,inner,whole,lost');
  assert.equal(names(list('size')), 'whole,outer,inner,lost');
  assert.equal(names(list('name', 'INN')[0].embeddedIn), 'outer');
});
