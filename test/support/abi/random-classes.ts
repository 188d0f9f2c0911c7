// Seeded random class hierarchies, in small families so that diamonds and repeated empty bases are common.
import type { Target } from '../../../src/targets/target';
import { type Dice, diceOf } from './dice';
import { probeOf } from './measured';
import type { Dialect } from './random-c';

interface Made {
  name: string;
  definition: string;
  /** The virtual functions that it has, and those among them that something on the way overrides. */
  virtuals: string[];
  overridden: string[];
  canBeBase: boolean;
  canBeField: boolean;
  isAbstract: boolean;
  /** Roughly, its subobjects. */
  weight: number;
}

const FAMILY_SIZE = 10;
const SCALARS = ['char', 'char', 'short', 'int', 'long long', 'double', 'void *', 'bool', 'long double'];

/** `@` stands for the class. */
const SPECIAL_MEMBERS = [
  [
    '@();',
    '@() = default;',
    '@() = default; @(int);',
    'explicit @() = default;',
    '@(const @ &) = default;',
    '@(const @ &);',
    'template <class T> @(T);',
  ],
  ['~@();', '~@() = default;', 'virtual ~@();'],
  [
    '@ &operator=(const @ &);',
    '@ &operator=(const @ &) = default;',
    '@ &operator=(const @ &) = delete;',
    '@ &operator=(@ &&);',
    '@ &operator=(int);',
  ],
  ['static int shared;', 'void method() const;', 'using Alias = int;'],
];

function fieldsOf(dice: Dice, index: number, family: Made[], target: Target, dialect: Dialect) {
  const usable = family.filter((made) => made.canBeField && made.weight < 30);
  const overlap = dialect === 'msvc' ? '[[msvc::no_unique_address]] ' : '[[no_unique_address]] ';
  const isExotic = dialect !== 'common';
  let weight = 0;
  const fields = Array.from({ length: dice.pick([0, 0, 0, 1, 1, 2, 3, 4]) }, (_, position) => {
    const name = `m${index}_${position}`;
    const access = dice.maybe(0.08, dice.pick(['private: ', 'protected: ', 'public: ']));
    if (usable.length > 0 && dice.chance(0.35)) {
      const held = dice.pick(usable);
      // On 32-bit Windows a class's size need not be a multiple of its alignment, and clang refuses arrays of such.
      const dimension = dice.maybe(dialect === 'msvc' && target.cpu === 'x86' ? 0 : 0.15, '[2]');
      weight += held.weight * (dimension ? 2 : 1);
      return `${access}${dice.maybe(isExotic ? 0.4 : 0, overlap)}${held.name} ${name}${dimension};`;
    }
    if (dice.chance(0.15)) {
      const [type, bits] = dice.pick([
        ['char', 8],
        ['short', 16],
        ['unsigned long', 32],
        ['bool', 8],
      ] as const);
      const width =
        target.bitFieldRule !== 'microsoft' && isExotic && dice.chance(0.1)
          ? dice.between(bits + 1, 140)
          : dice.between(0, bits);
      return `${access}${type} ${width === 0 || dice.chance(0.1) ? '' : name} : ${width};`;
    }
    if (family.length > 0 && dice.chance(0.08)) {
      const owner = dice.pick([...family.map((made) => made.name), 'Incomplete']);
      return access + dice.pick([`int ${owner}::*${name};`, `void (${owner}::*${name})();`]);
    }
    if (dice.chance(0.03)) return `${access}int &${name};`;
    const aligned = dice.maybe(target.biggestAlignBytes > 1 ? 0.04 : 0, 'alignas(16) ');
    return `${access}${aligned}${dice.pick(SCALARS)} ${name}${dice.maybe(0.1, '[3]')}${dice.maybe(0.06, '{}')};`;
  });
  return { fields, weight };
}

function makeClass(dice: Dice, index: number, family: Made[], target: Target, dialect: Dialect): Made {
  const name = `C${index}`;
  const candidates = family.filter((made) => made.canBeBase && made.weight < 30);
  const bases = [
    ...new Set(
      Array.from({ length: candidates.length ? dice.pick([0, 1, 1, 2, 2, 3]) : 0 }, () => dice.pick(candidates)),
    ),
  ];
  const virtualShare = dice.pick([0, 0.3, 0.8]);
  const baseList = bases.map((base) => `public ${dice.maybe(virtualShare, 'virtual ')}${base.name}`).join(', ');

  const inherited = [...new Set(bases.flatMap((base) => base.virtuals))];
  // A function that two bases override needs a final overrider.
  const overrides = inherited.filter(
    (method) => dice.chance(0.25) || bases.filter((base) => base.overridden.includes(method)).length > 1,
  );
  const introduced = dice.chance(0.25) ? [`f${index}`] : [];
  const methods = [
    ...overrides.map((method) => `void ${method}()${dice.maybe(0.5, ' override')}${dice.maybe(0.05, ' = 0')};`),
    ...introduced.map((method) => `virtual void ${method}()${dice.maybe(0.1, ' = 0')};`),
  ];
  // GCC and clang disagree on whether these leave a class a POD.
  const isAgreed = (member: string) => dialect !== 'common' || !/explicit|&&/.test(member);
  const specials = SPECIAL_MEMBERS.map((choices) =>
    dice.maybe(0.15, dice.pick(choices.filter(isAgreed)).replaceAll('@', name)),
  );

  const { fields, weight } = fieldsOf(dice, index, family, target, dialect);
  const isExotic = dialect !== 'common';
  const attributes = [
    dice.maybe(
      0.06,
      dialect === 'msvc'
        ? `__declspec(align(${dice.pick([2, 8, 16])})) `
        : `__attribute__((aligned(${dice.pick([2, 8, 16])}))) `,
    ),
    dice.maybe(isExotic ? 0.05 : 0, '__attribute__((packed)) '),
    dice.maybe(dialect === 'msvc' ? 0.15 : 0, '__declspec(empty_bases) '),
  ].join('');
  const body = ['public:', ...specials, ...methods, ...fields].filter(Boolean).join(' ');
  let definition = `${dice.pick(['struct', 'class'])} ${attributes}${name}${baseList && ` : ${baseList}`} { ${body} };`;
  if (isExotic && dice.chance(0.08))
    definition = `#pragma pack(push, ${dice.pick([1, 2, 4, 8])})\n${definition}\n#pragma pack(pop)`;
  if (dialect === 'msvc' && dice.chance(0.05))
    definition = `#pragma vtordisp(push, ${dice.pick([0, 2])})\n${definition}\n#pragma vtordisp(pop)`;

  const isAbstract = methods.some((method) => method.includes('= 0')) || bases.some((base) => base.isAbstract);
  return {
    name,
    definition,
    virtuals: [...inherited, ...introduced],
    overridden: [...overrides, ...bases.flatMap((base) => base.overridden)],
    // With such a member, MSVC's layout of a derived class is not certain.
    canBeBase: !definition.includes('msvc::'),
    canBeField: !isAbstract,
    isAbstract,
    weight: 1 + weight + bases.reduce((sum, base) => sum + base.weight, 0),
  };
}

export function randomClasses(seed: number, count: number, target: Target, dialect: Dialect) {
  const dice = diceOf(seed);
  const made: Made[] = [];
  for (let index = 0; index < count; index++)
    made.push(makeClass(dice, index, made.slice(index - (index % FAMILY_SIZE)), target, dialect));
  return {
    source: ['struct Incomplete;', ...made.map(({ definition }) => definition)].join('\n') + '\n',
    probes: made.map(({ name, definition }) => probeOf(name, definition)),
  };
}
