// Generated units, compiled by Free Pascal in Delphi mode. A Pascal program reports sizes and offsets, which the C
// compiler then asserts; bit-fields are read from and compared with objects that the C compiler emitted.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { typeNamesOf } from '../../src/export/c-text';
import { dataFieldsOf, fieldsOf } from '../../src/export/fields';
import type { Subject } from '../../src/export/model';
import { shapeOf, shapeOfField } from '../../src/export/shapes';
import type { RecordSymbol } from '../../src/semantics/symbols';
import { USUAL_COMPILERS } from '../support/abi/compilers';
import { diceOf } from '../support/abi/dice';
import { type Bench, benchOf, bytesFrom, driverOf } from '../support/export/bench';
import { REAL_HEADERS } from '../support/export/real-headers';
import { integerIn, literalOf, portableRecords, rangeOf } from '../support/export/samples';

const HOST = 'x86_64-linux-gnu';

function runPascal(bench: Bench, declarations: string, parts: string[]) {
  const procedures = parts.map((part, index) => `procedure part${index};\n${part}`);
  const calls = parts.map((_, index) => `part${index};`).join('\n');
  bench.write(
    'check.pas',
    `program check;\nuses layouts;\n${declarations}\n${procedures.join('\n')}\nbegin\n${calls}\nend.\n`,
  );
  bench.tool('fpc', '-Mdelphi', '-Cro', '-v0e', 'check.pas');
  return bench.tool('./check');
}

/** The C name, unless the unit's comments say that it had to change. */
function pascalName(text: string, name: string) {
  const renamed = text.includes(`// ${name} in C`) && new RegExp(`(\\w+)(:| =).* // ${name} in C`).exec(text)?.[1];
  return `&${renamed || name}`;
}

/** Members at every depth, through unnamed types. */
function membersOf({ unit }: Subject, record: RecordSymbol, body: string, c = '', pascal = '') {
  return dataFieldsOf(fieldsOf(unit, record).fields).flatMap((field) => {
    const member = { field, c: c + field.name, pascal: pascal + pascalName(body, field.name) };
    const shape = shapeOf(unit, field.type);
    const isOpened = shape.kind === 'record' && unit.report(shape.symbol).name.startsWith('(');
    return [
      member,
      ...(isOpened ? membersOf({ unit } as Subject, shape.symbol, '', `${member.c}.`, `${member.pascal}.`) : []),
    ];
  });
}

async function compareWithC(bench: Bench, header: string, target: string, flags: string[] = []) {
  const all = await bench.subjects(header, target, { withIncludes: true }, flags);
  const isReal = header === 'real.c';
  const own = all.filter(({ report }) => isReal || report.at.file.startsWith(bench.root));
  const { text } = bench.generate('layouts.pas', own, { to: 'pascal', skipRefused: true });
  const typeNames = text.match(/^ {2}\S+ = .* in C.*/gm)?.join('\n') ?? '';
  const dice = diceOf(1);
  const usual = USUAL_COMPILERS[target];
  const compiler = isReal ? { ...usual, flags: ['-fhosted'] } : usual;
  const records = own
    .filter((subject) => subject.report.status === 'exact' && /^[\w ]+$/.test(typeNamesOf(subject).c ?? ''))
    .map((subject) => {
      const name = pascalName(typeNames, subject.report.name);
      const start = text.search(new RegExp(`^  &?${name.slice(1)} = packed record`, 'm'));
      assert.ok(start > 0, `${name} is declared`);
      const members = membersOf(
        subject,
        subject.symbol,
        text.slice(start, text.indexOf('\n  end;', start)).replace(/.*\n/, ''),
      );
      return { subject, type: typeNamesOf(subject).c!, name: `layouts.${name}`, members };
    });
  const prelude = [
    `#include "${header}"`,
    ...new Set(records.flatMap(({ members }) => members.map(({ field }) => `#undef ${field.name}`))),
  ]
    .filter((line) => line !== '#undef defined')
    .join('\n');

  const bitFields = records.flatMap(({ subject, type, name, members }) =>
    members
      .filter(({ field }) => field.kind === 'bitfield')
      .map(({ field, c, pascal }) => {
        const shape = shapeOfField(subject.unit, field);
        const value = integerIn(dice, ...rangeOf([shape])) || rangeOf([shape]).findLast(Boolean)!;
        const literal = shape.kind === 'integer' && shape.role === 'bool' ? 'True' : `(${value})`;
        return { type, name, pascal, literal, initializer: `{ .${c} = ${literalOf(value)} }` };
      }),
  );
  const emitted = bytesFrom(bench, compiler, prelude, bitFields);

  const reports = records.map(({ type, name, members }) => {
    const offsets = members
      .filter(({ field }) => field.kind === 'field')
      .map(({ c, pascal }) => `Say('__builtin_offsetof(${type}, ${c})', Distance(v, v.${pascal}));`);
    return `var v: ${name};\nbegin\nSay('sizeof(${type})', SizeOf(v));\n${offsets.join('\n')}\nend;`;
  });
  const trials = bitFields.map(({ name, pascal, literal }, index) => {
    const { length } = emitted[index];
    return `const c: array[0..${length - 1}] of System.Byte = (${emitted[index].join(',')});\nvar v: ${name};
      begin
        System.Move(c, v, ${length}); Say('1 /* reading ${name}.${pascal} */', Ord(v.${pascal} = ${literal}));
        System.FillChar(v, ${length}, 0); v.${pascal} := ${literal};
        Say('0 /* writing ${name}.${pascal} */', System.CompareByte(c, v, ${length}));
        System.FillChar(v, ${length}, 255); v.${pascal} := ${literal}; Say('1 /* replacing ${name}.${pascal} */', Ord(v.${pascal} = ${literal}));
      end;`;
  });
  const say = `procedure Say(const what: System.AnsiString; value: System.Int64); begin System.WriteLn('_Static_assert(', what, ' == ', value, ', "");') end;
    function Distance(var whole, part): System.Int64; begin Result := System.PAnsiChar(@part) - System.PAnsiChar(@whole) end;`;
  bench.write('claims.c', `${prelude}\n${runPascal(bench, say, [...reports, ...trials])}`);
  bench.tool(...driverOf(compiler), '-w', '-fsyntax-only', 'claims.c');
  return { records: records.length, bitFields: bitFields.length };
}

test('the sample headers give the sizes, offsets and bit-fields of C', async () => {
  const source = ['wire', 'unions', 'bitfields'].map((name) => `#include "${name}.h"\n`).join('');
  for (const target of [HOST, 'x86_64-windows-gnu']) {
    assert.deepEqual(await compareWithC(benchOf({ 'all.h': source }), 'all.h', target), { records: 29, bitFields: 21 });
  }
});

test('reserved words, names that differ in case, and unions in the middle', async () => {
  assert.deepEqual(await compareWithC(benchOf(), 'awkward.h', HOST), { records: 10, bitFields: 11 });
});

for (const [seed, target] of ['i686-linux-gnu', 'mips-linux-gnu', 'avr'].entries()) {
  test(`random records of ${target}`, async () => {
    const { records, bitFields } = await compareWithC(
      benchOf({ 'a.h': portableRecords(diceOf(seed), 60, false) }),
      'a.h',
      target,
    );
    assert.equal(records, 60);
    assert.ok(bitFields > 50);
  });
}

for (const { name, target, source, flags, least } of REAL_HEADERS) {
  test(name, async (t) => {
    const { records, bitFields } = await compareWithC(benchOf({ 'real.c': source }), 'real.c', target, flags);
    t.diagnostic(`${records} records, ${bitFields} bit-fields`);
    assert.ok(records >= least, `${records} records`);
  });
}

test('C calls Pascal through a function pointer, and Pascal reads lists, flexible arrays and enums', async () => {
  const bench = benchOf({
    'callee.c': `#include "awkward.h"
      int use(struct node *node) { int a = 2, b = 9; node->items[2].id = 77; node->next = node; (*node->rows)[1] = 5; return node->compare(&a, &b); }`,
  });
  bench.generate('layouts.pas', await bench.subjects('awkward.h', HOST), { to: 'pascal' });
  bench.tool('gcc', '-c', 'callee.c');
  const declarations = `{$L callee.o}
    function use(node: Pointer): Int32; cdecl; external;
    function Difference(a, b: Pointer): Int32; cdecl; begin Result := System.PInteger(b)^ - System.PInteger(a)^ end;`;
  const part = `var n: ^node_t; r: row; p: PPOINT; q: LPPOINT; flag: Boolean;
    begin
      n := AllocMem(SizeOf(node) + 6); n.compare := Difference; n.rows := @r; p := nil; q := p; flag := q = nil;
      Write(use(n), ' '); WriteLn(n.next.items[2].id, ' ', r[1], ' ', negative, ' ', BIG, ' ', SizeOf(wide_enum), ' ', flag);
    end;`;
  assert.equal(runPascal(bench, declarations, [part]), '7 77 5 -1 4294967296 8 TRUE\n');
});

test('a unit for another pointer size does not compile, and one for both sizes does', async () => {
  const bench = benchOf();
  const [narrow, wide] = await Promise.all(
    ['i686-windows-msvc', 'x86_64-windows-msvc'].map((target) => bench.subjects('unions.h', target)),
  );
  bench.generate('layouts.pas', narrow, { to: 'pascal' });
  assert.match(
    bench.attempt(['fpc', '-Mdelphi', 'layouts.pas']).output,
    /Fatal: .*slot has 4 bytes on i686-windows-msvc/,
  );
  bench.generate('layouts.pas', [...narrow, ...wide], { to: 'pascal' });
  assert.equal(runPascal(bench, '', ['begin Write(SizeOf(slot)) end;']), '8');
});

test('C++ classes have their bases, hidden pointers and reused padding in place', async () => {
  const bench = benchOf();
  bench.generate('layouts.pas', await bench.subjects('classes.hpp', HOST, {}, ['-std=c++20']), { to: 'pascal' });
  const members = [
    'net::Packet.time',
    'net::Packet.zone',
    'net::Packet.parts',
    'Tagged.value',
    'Reused.after',
    'Diamond.right',
    'Diamond.kind',
    'Account.balance',
  ].map((path) => path.split('.'));
  const lines = members.map(
    ([type, name]) =>
      `{ auto *v = (${type} *)0; ${type === 'Diamond' ? 'v = new Diamond;' : ''} printf("%zu %td\\n", sizeof *v, (char *)&v->${name} - (char *)v); }`,
  );
  bench.write('offsets.cpp', `#include "classes.hpp"\n#include <cstdio>\nint main() { ${lines.join('\n')} }`);
  bench.tool('g++', '-std=c++20', 'offsets.cpp', '-o', 'offsets');
  const parts = members.map(
    ([type, name]) =>
      `var v: ${type.replace('::', '_')}; begin WriteLn(SizeOf(v), ' ', NativeUInt(@v.${name}) - NativeUInt(@v)) end;`,
  );
  assert.equal(runPascal(bench, '', parts), bench.tool('./offsets'));
});
