// Targets that a project defines in structlens.json, for a compiler or a set of flags that has no row.
import { withEndian, withScalars } from './adjust';
import { lookUpTarget, nearestTargetName } from './catalog';
import { readFlagWords } from './flag-words';
import { adjustTarget } from './layout-flags';
import { addressedBy, LARGEST_COUNTABLE_BYTES } from './rows/parts';
import type { BitFieldRule, EnumRule, IntegerKind, SizeAndAlign, Target } from './target';

export const CUSTOM_SCALARS = [
  'bool',
  'short',
  'int',
  'long',
  'longLong',
  'float',
  'double',
  'longDouble',
  'wchar',
  'pointer',
  'functionPointer',
] as const;
type CustomScalar = (typeof CUSTOM_SCALARS)[number];

export interface CustomTarget {
  name: string;
  /** A built-in target, or another custom one. */
  extends: string;
  description?: string;
  flags?: readonly string[];
  /** In bytes. */
  scalars?: Readonly<Partial<Record<CustomScalar, { size?: number; align?: number }>>>;
  /** No scalar is aligned to more than this, unless `scalars` says so. */
  maxAlign?: number;
  endian?: Target['endian'];
  charIsSigned?: boolean;
  enumRule?: EnumRule;
  bitFieldRule?: BitFieldRule;
}

export interface CustomTargetError {
  /** The definition's index, then the keys down to the one at fault. */
  path: (string | number)[];
  message: string;
}

type Complain = (path: string[], message: string) => void;

const MAX_SCALAR_BYTES = 16;
const INTEGERS = ['short', 'int', 'long', 'longLong'] as const;
const FLOATS = ['float', 'double', 'longDouble'] as const;

const isAlignment = (bytes: number): boolean => [1, 2, 4, 8, 16].includes(bytes);

function withMaxAlign(target: Target, maxBytes: number): Target {
  const capped = Object.entries(target.scalars).map(([kind, layout]) => [
    kind,
    layout && [layout[0], Math.min(layout[1], maxBytes)],
  ]);
  return {
    ...withScalars(target, Object.fromEntries(capped)),
    vaList: [target.vaList[0], Math.min(target.vaList[1], maxBytes)],
    biggestAlignBytes: maxBytes,
    maxAtomicAlignBytes: Math.min(target.maxAtomicAlignBytes, maxBytes),
  };
}

/** A new size alone is aligned to the largest power of two that divides it, within what the target gives any scalar. */
function overriddenScalar(
  target: Target,
  kind: CustomScalar,
  given: { size?: number; align?: number },
  complain: Complain,
): SizeAndAlign {
  const [oldSize, oldAlign] = target.scalars[kind] ?? target.scalars.double;
  const size = given.size ?? oldSize;
  const largestAlign = Math.max(target.scalars.longLong[1], oldAlign);
  const align = given.align ?? (size === oldSize ? oldAlign : Math.min(size & -size, largestAlign));
  if (!Number.isInteger(size) || size < 1 || size > MAX_SCALAR_BYTES) {
    complain(
      ['scalars', kind, 'size'],
      `The size of ${kind} must be a whole number of bytes from 1 to ${MAX_SCALAR_BYTES}, not ${size}.`,
    );
  } else if (!isAlignment(align)) {
    complain(['scalars', kind, 'align'], `The alignment of ${kind} must be a power of two from 1 to 16, not ${align}.`);
  } else if (size % align !== 0) {
    complain(
      ['scalars', kind, 'align'],
      `The size of ${kind}, ${size}, is no multiple of its alignment, ${align}, so there could be no array of it.`,
    );
  }
  return [size, align];
}

function checkOrder(
  target: Target,
  kinds: readonly CustomScalar[],
  definition: CustomTarget,
  complain: Complain,
): void {
  kinds.slice(1).forEach((larger, index) => {
    const smaller = kinds[index];
    const [smallerBytes, largerBytes] = [target.scalars[smaller]?.[0] ?? 0, target.scalars[larger]?.[0] ?? Infinity];
    if (smallerBytes <= largerBytes) return;
    const blamed = definition.scalars?.[larger]?.size === undefined ? smaller : larger;
    complain(
      ['scalars', blamed, 'size'],
      `C does not allow ${smaller} (${smallerBytes} bytes) to be larger than ${larger} (${largerBytes}). Give both sizes.`,
    );
  });
}

/** `size_t` and `wchar_t` are integers of the standard kinds, so they must follow when sizes change. */
function withFittingTypedefs(target: Target, base: Target): Target {
  const holding = (bytes: number): IntegerKind =>
    (['int', 'long', 'longLong', 'short', 'char'] as const).find((kind) => target.scalars[kind][0] === bytes) ??
    INTEGERS.find((kind) => target.scalars[kind][0] > bytes) ??
    'longLong';
  const bytesOf = (row: Target, kind: IntegerKind): number => row.scalars[kind]?.[0] ?? 0;
  const pointerChanged = target.scalars.pointer[0] !== base.scalars.pointer[0];
  const sizeBytes = pointerChanged ? target.scalars.pointer[0] : bytesOf(base, base.sizeType.kind);
  const keepsSizeType = !pointerChanged && bytesOf(target, base.sizeType.kind) === sizeBytes;
  const keepsWcharType = bytesOf(target, base.wcharType.kind) === target.scalars.wchar[0];
  const maxBytes = pointerChanged ? Math.min(2 ** (8 * sizeBytes) - 1, LARGEST_COUNTABLE_BYTES) : base.maxObjectBytes;
  return {
    ...target,
    ...(!keepsSizeType && addressedBy(holding(sizeBytes), maxBytes)),
    ...(pointerChanged && { vaList: target.scalars.pointer }),
    ...(!keepsWcharType && { wcharType: { ...base.wcharType, kind: holding(target.scalars.wchar[0]) } }),
  };
}

function withOverriddenScalars(base: Target, definition: CustomTarget, complain: Complain): Target {
  const { maxAlign, scalars = {} } = definition;
  if (maxAlign !== undefined && !isAlignment(maxAlign))
    complain(['maxAlign'], `maxAlign must be a power of two from 1 to 16, not ${maxAlign}.`);
  const capped = maxAlign === undefined ? base : withMaxAlign(base, maxAlign);
  // Function pointers follow data pointers, where the two were alike.
  const pointersAlike = base.scalars.pointer[0] === base.scalars.functionPointer[0];
  const given = {
    ...scalars,
    functionPointer: scalars.functionPointer ?? (pointersAlike ? scalars.pointer : undefined),
  };
  const changed = CUSTOM_SCALARS.flatMap((kind) => {
    const wanted = given[kind];
    return wanted ? [[kind, overriddenScalar(capped, kind, wanted, scalars[kind] ? complain : () => {})]] : [];
  });
  const target = withScalars(capped, Object.fromEntries(changed));
  checkOrder(target, INTEGERS, definition, complain);
  checkOrder(target, FLOATS, definition, complain);
  return withFittingTypedefs(target, base);
}

function extend(parent: Target, definition: CustomTarget, complain: Complain): Target {
  const flagged = adjustTarget(parent, readFlagWords(definition.flags ?? [], parent.compiler === 'watcom'));
  const target = withEndian(withOverriddenScalars(flagged, definition, complain), definition.endian ?? flagged.endian);
  const bitFieldRule = definition.bitFieldRule ?? target.bitFieldRule;
  const leavesFamily =
    bitFieldRule !== target.bitFieldRule &&
    (target.compiler === 'msvc' || bitFieldRule === 'watcom' || bitFieldRule === 'sdcc');
  return {
    ...target,
    id: definition.name,
    description: definition.description ?? `Extends ${definition.extends}`,
    verification: `Defined in structlens.json, on top of ${definition.extends}.`,
    charIsSigned: definition.charIsSigned ?? target.charIsSigned,
    enumRule: definition.enumRule ?? target.enumRule,
    bitFieldRule,
    // A class ABI is built on its own family's rules for fields.
    cxxAbi: leavesFamily ? null : target.cxxAbi,
  };
}

/** The definition, then its custom ancestors. It stops at a name that is not custom, or one that it has met. */
function chainOf(definition: CustomTarget | undefined, definitions: readonly CustomTarget[]): CustomTarget[] {
  const chain = new Set(definition ? [definition] : []);
  for (const link of chain) {
    const parent = definitions.find(({ name }) => name === link.extends);
    if (parent) chain.add(parent);
  }
  return [...chain];
}

function faultInNames(
  definition: CustomTarget,
  definitions: readonly CustomTarget[],
): [key: string, message: string] | undefined {
  const { name } = definition;
  const names = definitions.map((other) => other.name);
  if (lookUpTarget(name)) return ['name', `'${name}' is the name of a built-in target. Choose another.`];
  if (definitions[names.indexOf(name)] !== definition)
    return ['name', `There are two targets named '${name}'. Rename one.`];
  const chain = chainOf(definition, definitions);
  if (chain.at(-1)?.extends === name) {
    return [
      'extends',
      `These targets extend each other in a cycle: ${[...chain, definition].map((link) => link.name).join(' → ')}. One must extend a built-in target.`,
    ];
  }
  if (names.includes(definition.extends) || lookUpTarget(definition.extends)) return undefined;
  const nearest = nearestTargetName(
    definition.extends,
    names.filter((other) => other !== name),
  );
  return ['extends', `Unknown target '${definition.extends}'. Did you mean '${nearest}'?`];
}

/** A definition that has an error, or extends one that has, gives no target. */
export function defineTargets(definitions: readonly CustomTarget[]): {
  targets: Target[];
  errors: CustomTargetError[];
} {
  const errors: CustomTargetError[] = [];
  const built = new Map<CustomTarget, Target | undefined>();
  definitions.forEach((definition, index) => {
    const fault = faultInNames(definition, definitions);
    if (fault === undefined) return;
    errors.push({ path: [index, fault[0]], message: fault[1] });
    built.set(definition, undefined);
  });

  function build(definition: CustomTarget): Target | undefined {
    if (built.has(definition)) return built.get(definition);
    const customParent = definitions.find(({ name }) => name === definition.extends);
    const parent = customParent ? build(customParent) : lookUpTarget(definition.extends);
    const errorsBefore = errors.length;
    const target =
      parent &&
      extend(parent, definition, (path, message) =>
        errors.push({ path: [definitions.indexOf(definition), ...path], message }),
      );
    built.set(definition, errors.length === errorsBefore ? target : undefined);
    return built.get(definition);
  }

  return { targets: definitions.flatMap((definition) => build(definition) ?? []), errors };
}

/** The flags along a custom target's chain that steer the preprocessor. The others are in its row already. */
export function customFlags(name: string, definitions: readonly CustomTarget[]): string[] {
  const chain = chainOf(
    definitions.find((definition) => definition.name === name),
    definitions,
  ).reverse();
  const isWatcom = lookUpTarget(chain.at(0)?.extends ?? '')?.compiler === 'watcom';
  return chain
    .flatMap((link) => readFlagWords(link.flags ?? [], isWatcom))
    .filter(
      (flag) =>
        (flag.value !== '' && flag.name !== '--target' && flag.name !== '-arch') ||
        /^-(ansi|za99|nostd.*|X|fno-(rtti|exceptions))$/.test(flag.name),
    )
    .flatMap((flag) => flag.words);
}
