// Input that would run without end. Each file also defines `struct sound`, which does not depend on the rest.
import { execFileSync } from 'node:child_process';
import { symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '../../src/base/limits';

export interface Runaway {
  title: string;
  /** The file's name, if not main.c. */
  name?: string;
  /** It defines the record `wild`. */
  text: string;
  /** Makes what the text includes. */
  prepare?(folder: string): void;
  /** What a problem of `wild` must say. */
  message: RegExp;
}

const SOUND = 'struct sound { char c; int i; };\n';
export const steps = (count: number, line: (step: number) => string) =>
  Array.from({ length: count }, (_, at) => `${line(at + 1)}\n`).join('');
const nest = (count: number, open: string, middle: string, close: string) =>
  open.repeat(count) + middle + close.repeat(count);
const NESTING = new RegExp(`limit of ${LIMITS.nesting}|limit 'nesting'`);
const including = (header: string) => `struct wild {\n#include "${header}"\n};`;

const CASES: Runaway[] = [
  {
    title: 'macros that double 40 times',
    text: `#define M0 1 +\n${steps(40, (n) => `#define M${n} M${n - 1} M${n - 1}`)}struct wild { char a[M40 1]; };`,
    message: /limit 'tokensPerExpansion'/,
  },
  {
    title: 'an argument that doubles 40 times',
    text: `#define TWICE(x) x x\nstruct wild { char a[${nest(40, 'TWICE(', '1 +', ')')} 1]; };`,
    message: /limit 'tokensPerExpansion'/,
  },
  {
    title: 'a name that doubles 40 times',
    text: `#define JOIN(x) x ## x\n#define TWICE(x) JOIN(x)\nstruct wild { char ${nest(40, 'TWICE(', 'a', ')')}; };`,
    message: /limit 'pastedCharacters'/,
  },
  {
    title: 'a file that includes itself twice',
    text: 'struct wild {\n#include "twice.h"\n};',
    prepare: (folder) => writeFileSync(join(folder, 'twice.h'), '#include "twice.h"\n#include "twice.h"\n'),
    message: /limit 'includeDepth'/,
  },
  {
    title: 'headers that double 40 times',
    text: including('h40.h'),
    prepare(folder) {
      for (let n = 0; n <= 40; n++)
        writeFileSync(join(folder, `h${n}.h`), n ? `#include "h${n - 1}.h"\n`.repeat(2) : '');
    },
    message: /limit 'includesPerUnit'/,
  },
  {
    title: '50,000 nested parentheses',
    text: `struct wild { char a[${nest(50_000, '(', '1', ')')}]; };`,
    message: NESTING,
  },
  {
    title: '50,000 nested parentheses in a condition',
    text: `struct wild {\n#if ${nest(50_000, '(', '1', ')')}\nint a;\n#endif\n};`,
    message: NESTING,
  },
  {
    title: '20,000 nested structs',
    text: `struct wild { ${nest(20_000, 'struct {', 'int a;', '} m;')} };`,
    message: NESTING,
  },
  {
    title: 'an endless template',
    name: 'main.cpp',
    text: 'template <int N> struct Down { Down<N + 1> next; };\nstruct wild { Down<0> first; };',
    message: /limit/,
  },
  {
    title: 'a template that branches without end',
    name: 'main.cpp',
    text: 'template <class T> struct Fork { Fork<T *> left; Fork<T[1]> right; };\nstruct wild { Fork<int> root; };',
    message: /limit/,
  },
  {
    title: 'an endless constexpr function',
    name: 'main.cpp',
    text: 'constexpr int spin() { while (true) {} return 1; }\nstruct wild { char a[spin()]; };',
    message: /limit/,
  },
  {
    title: 'a constexpr function that calls itself twice',
    name: 'main.cpp',
    text: 'constexpr long f(int n) { return n < 2 ? 1 : f(n - 1) + f(n - 2); }\nstruct wild { char a[f(60)]; };',
    message: /limit/,
  },
  {
    title: '20,000 nested namespaces',
    name: 'main.cpp',
    text: nest(20_000, 'namespace a {', 'struct wild { int a; };', '}'),
    message: NESTING,
  },
  {
    title: 'records that double 70 times',
    text: `struct r0 { char c; };\n${steps(70, (n) => `struct r${n} { struct r${n - 1} a, b; };`)}struct wild { struct r70 r; };`,
    message: /too large/,
  },
  {
    title: 'a struct that contains itself',
    text: 'struct wild { int a; struct wild self; };',
    message: /itself|incomplete/,
  },
  {
    title: 'an include of a binary file',
    text: including('image.h'),
    prepare: (folder) => writeFileSync(join(folder, 'image.h'), BINARY),
    message: /binary file/,
  },
  {
    title: 'an include of a huge file',
    text: including('huge.h'),
    prepare(folder) {
      writeFileSync(join(folder, 'huge.h'), '');
      truncateSync(join(folder, 'huge.h'), LIMITS.fileBytes + 1);
    },
    message: /limit 'fileBytes'/,
  },
];

const POSIX_CASES: Runaway[] = [
  {
    title: 'a symlink loop',
    text: including('loop.h'),
    prepare(folder) {
      symlinkSync('loop.h', join(folder, 'loop.h'));
      symlinkSync('.', join(folder, 'again'));
    },
    message: /'loop\.h'/,
  },
  { title: 'an include of a device', text: including('/dev/zero'), message: /device, pipe or socket/ },
  {
    title: 'an include of a pipe',
    text: including('pipe.h'),
    prepare: (folder) => void execFileSync('mkfifo', [join(folder, 'pipe.h')]),
    message: /device, pipe or socket/,
  },
];

export const BINARY = Uint8Array.from({ length: 100_000 }, (_, at) => Math.imul(at, 0x9e3779b1) >>> 24);

export const RUNAWAYS = [...CASES, ...(process.platform === 'win32' ? [] : POSIX_CASES)].map((each) => ({
  name: 'main.c',
  ...each,
  text: `${SOUND}${each.text}\n`,
}));
