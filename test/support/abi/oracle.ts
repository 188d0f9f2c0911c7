// Asks a real compiler for layouts. Nothing that it builds is run, so any cross compiler will do.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Compiler } from './compilers';
import { fieldsAt, type Measured, type Probe } from './measured';

export interface Question {
  source: string;
  probes: Probe[];
  language: 'c' | 'c++';
  flags: string[];
}

interface Bench {
  run(command: string, ...words: string[]): string;
  write(name: string, text: string): void;
  read(name: string): Buffer;
}

function fromClangDump(dump: string, probe: Probe, language: string): Measured {
  const offsets = new Map<string, number>();
  const [bases, hidden]: string[][] = [[], []];
  /** Lines deeper than this are the insides of a named field. */
  let skippedDepth = Infinity;
  for (const [, byte, bit, indent, text] of [...dump.matchAll(/^ *(\d+)(?::(\d*)-\d*)? \|( +)(.*)$/gm)].slice(1)) {
    if (indent.length > skippedDepth) continue;
    skippedDepth = Infinity;
    const base = /(\w+) \((?:primary )?(?:virtual )?base\)/.exec(text);
    const pointer = /(vf?table|vbtable) pointer\)|\((vtordisp) for/.exec(text);
    const field = / (\w+)(?: \(empty\))?$/.exec(text);
    if (base) bases.push(`${base[1]}@${byte}`);
    else if (pointer) hidden.push(`${pointer[2] ?? (pointer[1] === 'vbtable' ? 'vbptr' : 'vptr')}@${byte}`);
    else if (field) {
      offsets.set(field[1], 8 * Number(byte) + Number(bit ?? 0));
      skippedDepth = indent.length;
    }
  }
  const [, size, align] = /\[sizeof=(\d+),(?: dsize=\d+,)? align=(\d+)/.exec(dump)!.map(Number);
  const fields = fieldsAt(probe, (name) => offsets.get(name));
  return { size, align, fields, ...(language === 'c++' && { bases: bases.sort(), hidden: hidden.sort() }) };
}

function askClang({ command, flags }: Compiler, question: Question, bench: Bench): Measured[] {
  const uses = question.probes.map(({ keyword, name }) => `char size_of_${name}[sizeof(${keyword} ${name}) + 1];`);
  bench.write('unit', [question.source, ...uses].join('\n'));
  const options = ['-w', '-fsyntax-only', '-Xclang', '-fdump-record-layouts', '-x', question.language];
  const dumps = bench
    .run(command, ...flags, ...question.flags, ...options, 'unit')
    .split('*** Dumping AST Record Layout\n');
  const byName = new Map(dumps.map((dump) => [/^ *0 \| \w+ (\w+)( \(empty\))?\n/.exec(dump)?.[1], dump]));
  const isDynamic = (name: string) =>
    fromClangDump(byName.get(name)!, { ...question.probes[0], fields: [] }, 'c++').hidden!.length > 0;
  return question.probes.map((probe) => {
    const dump = byName.get(probe.name)!;
    const measured = fromClangDump(dump, probe, question.language);
    if (!measured.hidden?.length || !dump.includes('dsize=')) return measured;
    // In the Itanium ABI every dynamic base starts with a table pointer. The dump omits it where the primary base is elsewhere.
    const starts = measured.bases!.map((base) => base.split('@')).filter(([name]) => isDynamic(name));
    return { ...measured, hidden: [...new Set([...measured.hidden, ...starts.map(([, at]) => `vptr@${at}`)])].sort() };
  });
}

/** Numbers are read from the bytes of an object file, and a bit-field from an object in which only it is set. */
function askGccAboutC({ command, flags }: Compiler, question: Question, bench: Bench): Measured[] {
  const object = (type: string, name: string, value: string) =>
    `__attribute__((section(".probe"))) ${type} probe_${name} = ${value};`;
  const number = (name: string, value: string) =>
    object(
      'unsigned char',
      `${name}[]`,
      `{ ${[0, 8, 16].map((shift) => `(unsigned long long)(${value}) >> ${shift} & 255`).join(', ')} }`,
    );
  const objects = question.probes.flatMap(({ keyword, name, fields }) => [
    number(`${name}_size`, `sizeof(${keyword} ${name})`),
    // Not _Alignof, which gives no more than 16 for a wide vector that members do follow.
    number(
      `${name}_align`,
      `__alignof__(${keyword} ${name}) > __BIGGEST_ALIGNMENT__ ? __alignof__(${keyword} ${name}) : _Alignof(${keyword} ${name})`,
    ),
    ...fields.map((field) =>
      field.widthBits === null
        ? number(`${name}_${field.name}`, `__builtin_offsetof(${keyword} ${name}, ${field.name})`)
        : object(`${keyword} ${name}`, `${name}_${field.name}`, `{ .${field.name} = -1 }`),
    ),
  ]);
  bench.write(
    'unit.c',
    [question.source, ...objects, number('big', '__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__')].join('\n'),
  );
  bench.run(`${command}gcc`, ...flags, ...question.flags, '-w', '-c', 'unit.c', '-o', 'unit.o');
  bench.run(`${command}objcopy`, '-O', 'binary', '-j', '.probe', 'unit.o', 'unit.bin');
  const symbols = bench.run(`${command}nm`, 'unit.o').matchAll(/^(\w+) \w _?probe_(\w+)$/gm);
  const starts = new Map([...symbols].map(([, address, name]) => [name, parseInt(address, 16)]));
  const bytes = bench.read('unit.bin');
  const numberOf = (name: string) => bytes.readUIntLE(starts.get(name)!, 3);
  const firstBitOf = (name: string) => {
    const own = bytes.subarray(starts.get(name));
    const index = own.findIndex((byte) => byte !== 0);
    return 8 * index + (numberOf('big') ? Math.clz32(own[index]) - 24 : Math.log2(own[index] & -own[index]));
  };
  return question.probes.map((probe) => ({
    size: numberOf(`${probe.name}_size`),
    align: numberOf(`${probe.name}_align`),
    fields: fieldsAt(probe, (name) =>
      probe.fields.some((field) => field.name === name && field.widthBits !== null)
        ? firstBitOf(`${probe.name}_${name}`)
        : 8 * numberOf(`${probe.name}_${name}`),
    ),
  }));
}

/** By `Class.field`, from the comments that `-dA` puts beside the debugging information. */
function offsetsInDwarf(assembly: string): Map<string, number> {
  const offsets = new Map<string, number>();
  let owner = '';
  for (const entry of assembly.split('(DIE (').slice(1)) {
    const name = /DW_AT_name: "(\w+)"|"(\w+)\\0".*DW_AT_name/.exec(entry)?.slice(1).find(Boolean);
    const valueOf = (attribute: string) => {
      const found = new RegExp(
        `DW_AT_${attribute} \\((\\w+)\\)|\\.\\w+\\s+(\\w+)\\s+\\S+ DW_AT_${attribute}$`,
        'm',
      ).exec(entry);
      return found ? Number(found[1] ?? found[2]) : undefined;
    };
    if (/^\w+\) DW_TAG_(structure|class|union)_type/.test(entry)) owner = name ?? '';
    else if (/^\w+\) DW_TAG_member/.test(entry))
      offsets.set(`${owner}.${name}`, valueOf('data_bit_offset') ?? 8 * (valueOf('data_member_location') ?? 0));
  }
  return offsets;
}

function askGccAboutCxx({ command, flags }: Compiler, question: Question, bench: Bench): Measured[] {
  bench.write('unit.cpp', question.source);
  const debugging = ['-gdwarf-5', '-dA', '-femit-class-debug-always', '-fno-eliminate-unused-debug-types'];
  bench.run(
    `${command}g++`,
    ...flags,
    ...question.flags,
    ...debugging,
    '-w',
    '-S',
    '-fdump-lang-class=classes',
    'unit.cpp',
  );
  const offsets = offsetsInDwarf(bench.read('unit.s').toString());
  const dumps = new Map(
    bench
      .read('classes')
      .toString()
      .split('\n\n')
      .map((dump) => [/^Class (\w+)\n/.exec(dump)?.[1], dump]),
  );
  return question.probes.map((probe) => {
    const dump = dumps.get(probe.name)!;
    const [, size, align] = /size=(\d+) align=(\d+)/.exec(dump)!.map(Number);
    const bases = [...dump.matchAll(/^ *(\w+) \(0x\w+\) (\d+)/gm)]
      .slice(1)
      .map(([, name, offset]) => `${name}@${offset}`);
    return {
      size,
      align,
      fields: fieldsAt(probe, (name) => offsets.get(`${probe.name}.${name}`)),
      bases: bases.sort(),
    };
  });
}

/** Everything comes from the debugging records: sizes and alignments as the lengths of arrays. */
function askSdcc({ command, flags }: Compiler, question: Question, bench: Bench): Measured[] {
  const holders = question.probes.flatMap(({ keyword, name }) => [
    `struct holder_${name} { char align[_Alignof(${keyword} ${name})]; char size[sizeof(${keyword} ${name})]; char end; };`,
    `struct holder_${name} *hold_${name}; ${keyword} ${name} *use_${name};`,
  ]);
  bench.write('unit.c', [question.source, ...holders].join('\n') + '\n');
  bench.run(command, ...flags, ...question.flags, '--debug', '-S', 'unit.c');
  const records = bench.read('unit.adb').toString().split('\n');
  const offsetsIn = (name: string) => {
    const members = records
      .find((line) => line.startsWith(`T:Funit$${name}[`))!
      .matchAll(/\(\{(\d+)\}S:S\$(\w+)\$[\d_$]+\(\{\d+\}(?:SB(\d+)\$)?/g);
    return new Map([...members].map(([, byte, field, bit]) => [field, 8 * Number(byte) + Number(bit ?? 0)]));
  };
  return question.probes.map((probe) => {
    const [own, holder] = [offsetsIn(probe.name), offsetsIn(`holder_${probe.name}`)];
    const [align, end] = [holder.get('size')! / 8, holder.get('end')! / 8];
    return { size: end - align, align, fields: fieldsAt(probe, (name) => own.get(name)) };
  });
}

/** An answer for each probe. It throws if the compiler rejects the source. */
export function ask(compiler: Compiler, question: Question): Measured[] {
  const cwd = mkdtempSync(join(tmpdir(), 'structlens-oracle-'));
  const bench: Bench = {
    run: (command, ...words) =>
      execFileSync(command, words, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 30 }),
    write: (name, text) => writeFileSync(join(cwd, name), text),
    read: (name) => readFileSync(join(cwd, name)),
  };
  const askGcc = question.language === 'c' ? askGccAboutC : askGccAboutCxx;
  try {
    return { gcc: askGcc, clang: askClang, sdcc: askSdcc }[compiler.family](compiler, question, bench);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export function versionOf({ family, command, flags }: Compiler): string {
  const program = family === 'gcc' ? `${command}gcc` : command;
  const version = /\d+\.\d+(\.\d+)?/.exec(
    execFileSync(program, ['--version'], { encoding: 'utf8' })
      .split('\n')[0]
      .replace(/\(.*?\)/g, ''),
  )?.[0];
  return [program, version, ...flags].join(' ');
}
