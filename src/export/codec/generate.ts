// A C header that reads and writes one target's bytes on any host.
import { UserError } from '../../base/problem';
import { listed } from '../../base/words';
import type { EnumSymbol } from '../../semantics/symbols';
import { enumDefinitionOf } from '../../semantics/tags';
import {
  comment,
  headerText,
  identifierOf,
  indented,
  inEachLanguage,
  namelessBlockers,
  shieldedFromMacros,
  typeNamesOf,
  variableOf,
} from '../c-text';
import type { Generator, Subject } from '../model';
import { FLOAT_ENCODINGS, knownEnumerators } from '../shapes';
import { byTarget } from '../subjects';
import { type Plan, planCodec, type Step } from './plan';
import { CLOSING, FLOATS, INCLUDES, INTEGERS } from './runtime';
import { unionChoices } from './unions';

type Direction = 'DECODE' | 'ENCODE';
type IntegerStep = Extract<Step, { kind: 'integer' }>;

const RECORD_PARAMETER = { DECODE: 'out', ENCODE: 'in' };
const USAGE = [
  "Include it after the definitions. It reads and writes that target's bytes on any host.",
  'Each function returns false if the buffer is short or a value does not fit.',
];

export function codecGenerator(unions: readonly string[]): Generator {
  const choices = unionChoices(unions);
  const plans = new Map<Subject, Plan>();
  return {
    blockersOf(subject) {
      const nameless = namelessBlockers(subject);
      if (nameless.length > 0) return nameless;
      plans.set(subject, planCodec(subject, choices));
      return plans.get(subject)!.blockers;
    },
    generate(subjects, banner) {
      const targets = byTarget(subjects).map(([{ report }]) => report.target);
      if (targets.length > 1)
        throw new UserError(`A codec is for the bytes of one target. Choose ${listed(targets, 'or')} with --target.`);
      const [unused] = choices.unused();
      if (unused !== undefined)
        throw new UserError(`--union '${unused}' names no member of a union in the exported records.`);

      const taken = new Set<string>();
      const functions = subjects.flatMap((subject) => codecOf(subject, plans.get(subject)!, stemsOf(subject, taken)));
      const steps = subjects.flatMap((subject) => flattened(plans.get(subject)!.steps));
      const names = new Set(subjects.flatMap((subject) => [...plans.get(subject)!.names]));
      const runtime = steps.some(({ kind }) => kind === 'float') ? [INTEGERS, FLOATS] : [INTEGERS];
      const lines = [INCLUDES, ...runtime, ...shieldedFromMacros(subjects, names, functions), CLOSING];
      const notes = subjects.flatMap((subject) => flexibleRemarks(subject, plans.get(subject)!));
      return { text: headerText([...banner, ...USAGE], 'CODEC', lines), notes };
    },
  };
}

function flattened(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => (step.kind === 'loop' ? flattened(step.steps) : [step]));
}

function flexibleRemarks({ report }: Subject, { steps }: Plan): string[] {
  return flattened(steps)
    .filter(({ kind }) => kind === 'flexible')
    .map(
      ({ access, offsetBits }) =>
        `The elements of \`${access}\`, from byte ${offsetBits / 8} of ${report.name}, are left to the caller.`,
    );
}

/** What the functions are named after: the name that was asked for, and every other that the definition gives. */
function stemsOf(subject: Subject, taken: Set<string>): string[] {
  const { askedAs, report } = subject;
  const own = variableOf(subject) ?? report.name;
  const wanted = [askedAs?.replace(/^(struct|union|class)\s+/, '') ?? own, own, ...report.aliases].map(identifierOf);
  const stems = [...new Set(wanted)].filter((stem) => !taken.has(stem));
  for (let number = 2; stems.length === 0; number++)
    if (!taken.has(`${wanted[0]}_${number}`)) stems.push(`${wanted[0]}_${number}`);
  for (const stem of stems) taken.add(stem);
  return stems;
}

function codecOf(subject: Subject, plan: Plan, [stem, ...others]: string[]): string[] {
  const { report } = subject;
  const signature = (name: string, direction: Direction, type: string): string =>
    direction === 'DECODE'
      ? `static inline bool ${name}_decode(${type} *out, const uint8_t *bytes, size_t length) {`
      : `static inline bool ${name}_encode(const ${type} *in, uint8_t *bytes, size_t length) {`;
  const body = (direction: Direction): string[] => {
    const statements = statementsOf(plan.steps, direction, []);
    return [
      `if (length < ${stem}_ENCODED_SIZE) return false;`,
      ...(direction === 'ENCODE' ? [`for (size_t i = 0; i < ${stem}_ENCODED_SIZE; i++) bytes[i] = 0;`] : []),
      ...(statements.length > 0 ? statements : [`(void)${RECORD_PARAMETER[direction]};`, '(void)bytes;']),
      'return true;',
    ];
  };
  const directions = ['DECODE', 'ENCODE'] as const;
  const functions = (type: string): string[] => [
    ...directions.flatMap((direction) => [signature(stem, direction, type), ...indented(body(direction)), '}', '']),
    ...others.flatMap((other) =>
      directions.flatMap((direction) => [
        signature(other, direction, type),
        `  return ${stem}_${direction.toLowerCase()}(${RECORD_PARAMETER[direction]}, bytes, length);`,
        '}',
        '',
      ]),
    ),
  ];
  const unions = plan.chosen.length > 0 ? [`Unions hold: ${plan.chosen.join(', ')}.`] : [];
  return [
    comment(report.name, ...unions, ...flexibleRemarks(subject, plan)),
    ...[stem, ...others].map((name) => `#define ${name}_ENCODED_SIZE ${report.size}u`),
    '',
    ...inEachLanguage(subject, typeNamesOf(subject), functions),
  ];
}

/** `strides` are the terms that the loops around the steps add to an offset. */
function statementsOf(steps: readonly Step[], direction: Direction, strides: readonly string[]): string[] {
  return steps.flatMap((step): string[] => {
    const member = `${RECORD_PARAMETER[direction]}->${step.access}`;
    const at = ['bytes', Math.floor(step.offsetBits / 8), ...strides].join(' + ');
    if (step.kind === 'flexible') return [];
    if (step.kind === 'loop') {
      const { index, count, strideBytes } = step;
      const inner = statementsOf(step.steps, direction, [
        ...strides,
        strideBytes === 1 ? index : `${strideBytes} * ${index}`,
      ]);
      return [
        `STRUCTLENS_${direction}_EACH(${index}, ${member}, ${at}, ${count}, ${strideBytes}) {`,
        ...indented(inner),
        '}',
      ];
    }
    const order = `STRUCTLENS_${step.order.toUpperCase()}`;
    if (step.kind === 'float') {
      if (step.format === 'doubleDouble') return [`STRUCTLENS_${direction}_PAIR(${member}, ${at}, ${order});`];
      const { exponentBits, precision, storesLeadingBit } = FLOAT_ENCODINGS[step.format];
      const format = [exponentBits, precision, storesLeadingBit ? precision : precision - 1].join(', ');
      return [`STRUCTLENS_${direction}_REAL(${member}, ${at}, ${order}, ${format});`];
    }
    const bits = `${at}, ${step.offsetBits % 8}, ${step.shape.widthBits}, ${order}`;
    const range = direction === 'DECODE' && step.shape.enum ? rangeOf(step.shape.enum) : undefined;
    return [
      ...(range && range.bits < step.shape.widthBits
        ? [`STRUCTLENS_ENUM_RANGE(${bits}, ${range.bits}, ${signWord(range.signed)});`]
        : []),
      `STRUCTLENS_${direction}(${member}, ${bits}, ${signOf(step, member)});`,
    ];
  });
}

function signWord(signed: boolean): string {
  return signed ? 'STRUCTLENS_SIGNED' : 'STRUCTLENS_UNSIGNED';
}

function signOf({ shape, isBitField }: IntegerStep, member: string): string {
  const sign = signWord(shape.signed);
  if (shape.role !== 'char' && shape.role !== 'enum') return sign;
  return `${sign} | ${isBitField ? 'STRUCTLENS_SAME_BITS' : `STRUCTLENS_IF_SIZE(${member}, ${shape.widthBits / 8})`}`;
}

/** The smallest bit-field that holds every enumerator, which is all that C++ lets such an enum hold ([dcl.enum]). */
function rangeOf(symbol: EnumSymbol): { bits: number; signed: boolean } | undefined {
  const { underlying, isScoped, enumerators = [] } = enumDefinitionOf(symbol).specifier;
  const values = knownEnumerators(symbol).map(({ value }) => value);
  if (underlying || isScoped || values.length < enumerators.length) return undefined;
  const signed = values.some((value) => value < 0n);
  const spread = values.reduce((bits, value) => bits | (value < 0n ? ~value : value), 0n);
  return { signed, bits: signed && spread === 0n ? 1 : spread.toString(2).length + Number(signed) };
}
