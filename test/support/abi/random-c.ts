// Seeded random C records, each on one line, in the dialect of one compiler.
import type { Target } from '../../../src/targets/target';
import { type Dice, diceOf } from './dice';
import { type Probe, probeOf } from './measured';

/** `common` keeps to what GCC and clang agree on, for where one stands in for the other. */
export type Dialect = 'gcc' | 'clang' | 'msvc' | 'sdcc' | 'common';

interface Kind {
  /** `@` stands for the declarator. */
  spelling: string;
  /** The widest bit-field that it can be. */
  bits?: number;
  /** An array of it would not compile. */
  isOveraligned?: boolean;
  depth?: number;
}

const ENUM_RANGES = [
  '0, 1',
  '0, 255',
  '-1, 127',
  '-129, 1',
  '0, 32767',
  '0, 65535',
  '-1, 40000',
  '0, 70000',
  '-70000, 0',
];
const ALIGNMENTS = [1, 2, 4, 8, 16, 32];

function integersOf({ scalars }: Target, dialect: Dialect): Kind[] {
  const names = {
    char: 'char',
    short: 'short',
    int: 'int',
    long: 'long',
    longLong: 'long long',
    int128: '__int128',
  } as const;
  const sized = Object.entries(names).flatMap(([kind, name]) => {
    const bits = 8 * (scalars[kind as keyof typeof names]?.[0] ?? 0);
    const allowed = dialect === 'sdcc' && bits > 16 ? undefined : bits;
    return bits ? ['', 'unsigned '].map((sign) => ({ spelling: `${sign}${name} @`, bits: allowed })) : [];
  });
  // SDCC's debugging records do not say which bit a _Bool has.
  return [...sized, { spelling: '_Bool @', bits: dialect === 'sdcc' ? undefined : 1 }];
}

function othersOf(target: Target, dialect: Dialect): Kind[] {
  const spellings = [
    'float @',
    'double @',
    'void *@',
    'int (*@)(void)',
    ...(target.scalars.longDouble ? ['long double @'] : []),
  ];
  if (dialect !== 'sdcc') spellings.push('float _Complex @', 'double _Complex @', '__builtin_va_list @');
  if (dialect !== 'sdcc' && dialect !== 'common')
    spellings.push('_Atomic(short) @', '_Atomic long long @', '_Atomic(double) @');
  if (dialect === 'gcc' || dialect === 'clang') spellings.push('__WCHAR_TYPE__ @');
  if (dialect === 'clang' || dialect === 'msvc')
    spellings.push(...[7, 17, 33, 65, 128].map((bits) => `_BitInt(${bits}) @`));
  if (dialect === 'msvc') spellings.push('char *__ptr32 @', 'char *__ptr64 @');
  if (target.cpu === 'avr') spellings.push('__int24 @', 'const __flash char *@', 'const __memx char *@');
  if (target.cpu === 'mcs51')
    spellings.push(...['data', 'idata', 'pdata', 'xdata', 'code'].map((space) => `__${space} char *@`));
  return spellings.map((spelling) => ({ spelling }));
}

class Generator {
  readonly lines: string[] = [];
  readonly probes: Probe[] = [];
  private readonly integers: Kind[];
  private readonly others: Kind[];
  private readonly records: Kind[] = [];
  private fieldCount = 0;
  private depth = 0;
  /** Most records use few attributes, so that each one's effect shows. */
  private oddness = 0;

  constructor(
    private readonly dice: Dice,
    private readonly target: Target,
    private readonly dialect: Dialect,
  ) {
    this.integers = integersOf(target, dialect);
    this.others = othersOf(target, dialect);
    this.addEnums();
    if (dialect !== 'sdcc' && dialect !== 'common') this.addTypedefs();
  }

  private aligned(): string {
    const bytes = this.dice.pick(ALIGNMENTS);
    return this.dialect === 'msvc' ? `__declspec(align(${bytes}))` : `__attribute__((aligned(${bytes})))`;
  }

  private addEnums(): void {
    const isWide = this.target.scalars.int[0] === 4 && this.dialect !== 'msvc';
    const ranges = [...ENUM_RANGES, ...(isWide ? ['0, 0xffffffffu', '0, 0x100000000LL', '-1, 0x80000000LL'] : [])];
    for (let index = 0; index < 5; index++) {
      const [least, most] = this.dice.pick(ranges).split(', ');
      const packed = this.dice.maybe(this.dialect === 'sdcc' ? 0 : 0.3, '__attribute__((packed)) ');
      this.lines.push(`enum ${packed}E${index} { E${index}_LEAST = ${least}, E${index}_MOST = ${most} };`);
      this.integers.push({ spelling: `enum E${index} @`, bits: this.dialect === 'sdcc' ? undefined : 8 });
    }
  }

  private addTypedefs(): void {
    const plain = [...this.integers, ...this.others.slice(0, 3)];
    for (let index = 0; index < 4; index++) {
      const { spelling, bits } = this.dice.pick(plain);
      this.lines.push(`typedef ${this.aligned()} ${spelling.replace('@', `T${index}`)};`);
      (bits ? this.integers : this.others).push({ spelling: `T${index} @`, bits, isOveraligned: true });
    }
    for (let index = 0; index < 2; index++) {
      this.lines.push(
        `typedef ${this.dice.pick(['char', 'short', 'float'])} V${index} __attribute__((vector_size(${this.dice.pick([4, 8, 16, 32])})));`,
      );
      this.others.push({ spelling: `V${index} @` });
    }
  }

  private name(): string {
    return `m${this.probes.length}_${this.fieldCount++}`;
  }

  private withAttributes(declaration: string): string {
    const { dice, dialect, oddness } = this;
    if (dialect === 'sdcc' || (dialect === 'common' && declaration.includes(':'))) return `${declaration};`;
    return `${dice.maybe(oddness / 2, `${this.aligned()} `)}${declaration}${dice.maybe(oddness / 2, ' __attribute__((packed))')};`;
  }

  private bitField(): string {
    const { dice } = this;
    const { spelling, bits = 0 } = dice.pick(this.integers.filter((kind) => kind.bits));
    const width = dice.chance(0.12)
      ? 0
      : Math.min(bits, dice.pick([dice.between(1, 7), dice.between(1, bits), dice.pick([8, 16, 32, 64])]));
    return this.withAttributes(
      `${spelling.replace('@', width === 0 || dice.chance(0.12) ? '' : this.name())} : ${width}`,
    );
  }

  private ordinaryField(): string {
    const { dice, dialect } = this;
    const isRecord = this.records.length > 0 && dice.chance(0.2);
    const kind = dice.pick(isRecord ? this.records.slice(-20) : dice.chance(0.65) ? this.integers : this.others);
    this.depth = Math.max(this.depth, kind.depth ?? 0);
    if (isRecord && dialect !== 'sdcc' && dialect !== 'common' && dice.chance(0.08))
      return `_Atomic(${kind.spelling.replace(' @', '')}) ${this.name()};`;
    const dimension = dice.maybe(
      kind.isOveraligned ? 0 : 0.2,
      `[${dice.between(dialect === 'sdcc' || dialect === 'msvc' ? 1 : 0, 3)}]`,
    );
    return this.withAttributes(kind.spelling.replace('@', this.name() + dimension));
  }

  private body(nesting: number): string {
    const { dice } = this;
    const bitFieldShare = dice.pick([0, 0.4, 0.8]);
    const members = Array.from({ length: dice.between(1, 6) }, () => {
      if (nesting < 2 && this.dialect !== 'sdcc' && dice.chance(0.05))
        return `${dice.pick(['struct', 'union'])} { ${this.body(nesting + 1)} };`;
      return dice.chance(bitFieldShare) ? this.bitField() : this.ordinaryField();
    });
    return members.some((member) => /m\d/.test(member))
      ? members.join(' ')
      : `${members.join(' ')} char ${this.name()};`;
  }

  addRecord(): void {
    const { dice, dialect } = this;
    [this.fieldCount, this.depth, this.oddness] = [0, 0, dialect === 'sdcc' ? 0 : dice.pick([0, 0.1, 0.4])];
    const name = `R${this.probes.length}`;
    const keyword = dice.chance(0.2) ? 'union' : 'struct';
    const packBytes = dice.chance(0.25) ? dice.pick([1, 2, 4, 8, 16]) : 0;
    const rules = { gcc: ['ms_struct', 'gcc_struct'], clang: ['ms_struct'] }[dialect as string];
    const attributes = [
      dice.maybe(dialect === 'common' && packBytes ? 0 : this.oddness, '__attribute__((packed)) '),
      dice.maybe(this.oddness / 2, `${this.aligned()} `),
      rules ? dice.maybe(0.1, `__attribute__((${dice.pick(rules)})) `) : '',
    ].join('');
    const body = this.body(0);
    const tail =
      keyword === 'struct' && dice.chance(0.05) ? ` ${dice.pick(['char', 'int', 'long long'])} ${this.name()}[];` : '';
    const record = `${keyword} ${attributes}${name} { ${body}${tail} };`;
    const definition = packBytes ? `#pragma pack(push, ${packBytes})\n${record}\n#pragma pack(pop)` : record;
    this.lines.push(definition);
    this.probes.push(probeOf(name, definition));
    if (!tail && this.depth < 2)
      this.records.push({
        spelling: `${keyword} ${name} @`,
        depth: this.depth + 1,
        isOveraligned: dialect === 'msvc' && !!packBytes,
      });
  }
}

export function randomRecords(seed: number, count: number, target: Target, dialect: Dialect) {
  const generator = new Generator(diceOf(seed), target, dialect);
  for (let index = 0; index < count; index++) generator.addRecord();
  return { source: generator.lines.join('\n') + '\n', probes: generator.probes };
}
