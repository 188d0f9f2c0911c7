// A header of static assertions, with which the user's own compiler confirms the layouts.
import { listed } from '../base/words';
import type { RecordSymbol } from '../semantics/symbols';
import { bare } from '../semantics/types';
import type { Unit } from '../semantics/unit';
import {
  comment,
  headerText,
  identifierOf,
  inEachLanguage,
  namelessBlockers,
  shieldedFromMacros,
  stringLiteral,
  typeNamesOf,
} from './c-text';
import { type DataField, dataFieldsOf, fieldsOf } from './fields';
import type { Generator, Subject } from './model';
import { byTarget } from './subjects';
import { conditionsOf } from './target-conditions';

const PRELUDE = `#include <stddef.h>

#ifndef STRUCTLENS_STATIC_ASSERT
#if defined(__cplusplus) && (__cplusplus >= 201103L || defined(_MSC_VER))
#define STRUCTLENS_STATIC_ASSERT(condition, message) static_assert(condition, message)
#elif !defined(__cplusplus) && defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L
#define STRUCTLENS_STATIC_ASSERT(condition, message) _Static_assert(condition, message)
#else
#define STRUCTLENS_STATIC_ASSERT(condition, message) extern char structlens_layout_differs[(condition) ? 1 : -1]
#endif
#if defined(__cplusplus) && __cplusplus >= 201103L
#define STRUCTLENS_ALIGNOF(type) alignof(type)
#elif !defined(__cplusplus) && defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L
#define STRUCTLENS_ALIGNOF(type) _Alignof(type)
#elif defined(__GNUC__) || defined(__clang__)
#define STRUCTLENS_ALIGNOF(type) __alignof__(type)
#elif defined(_MSC_VER)
#define STRUCTLENS_ALIGNOF(type) __alignof(type)
#else
#define STRUCTLENS_ALIGNOF(type) offsetof(struct { char before; type aligned; }, aligned)
#endif
#endif

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wredundant-decls"
#ifdef __cplusplus
#pragma GCC diagnostic ignored "-Winvalid-offsetof"
#endif
#endif
`;

const POSTLUDE = `#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#endif
`;

interface Offsets {
  asserted: { path: string; offsetBytes: number }[];
  /** The members that `offsetof` cannot take, by the reason. */
  passedOver: Map<string, string[]>;
  /** Every name in the paths. */
  names: Set<string>;
}

export const assertsGenerator: Generator = {
  blockersOf: namelessBlockers,
  generate(subjects, banner) {
    const names = new Set<string>();
    const targets = byTarget(subjects);
    const bodies = targets.map((group) => group.flatMap((subject) => assertionsOf(subject, names)));
    const { lines, notes } = targets.length > 1 ? underConditions(targets, bodies) : { lines: bodies[0], notes: [] };
    const opening = [...banner, 'Include it after the definitions. It compiles only where the layouts are these.'];
    return {
      text: headerText(opening, 'ASSERTS', [PRELUDE, ...shieldedFromMacros(subjects, names, lines), POSTLUDE]),
      notes,
    };
  },
};

function underConditions(targets: Subject[][], bodies: string[][]): { lines: string[]; notes: string[] } {
  const ids = targets.map(([{ report }]) => report.target);
  const conditions = conditionsOf(targets.map(([{ unit }]) => unit.options));
  const lines: string[] = [];
  const notes: string[] = [];
  for (const condition of new Set(conditions)) {
    const alike = ids.flatMap((id, index) => (conditions[index] === condition ? [{ id, body: bodies[index] }] : []));
    const together = listed(alike.map(({ id }) => id));
    lines.push(`${lines.length ? '#elif' : '#if'} ${condition}`, comment(together), '');
    const numbers = (body: string[]): string => body.map((line) => line.replace(/, ".*/, '')).join('\n');
    if (new Set(alike.map(({ body }) => numbers(body))).size === 1) {
      lines.push(alike[0].body.join('\n'));
      continue;
    }
    const macros = alike.map(({ id }) => `STRUCTLENS_TARGET_${identifierOf(id).toUpperCase()}`);
    const advice = `No predefined macro tells ${together} apart. Define ${listed(macros, 'or')}.`;
    alike.forEach(({ body }, index) =>
      lines.push(`${index ? '#elif' : '#if'} defined(${macros[index]})`, body.join('\n')),
    );
    lines.push('#else', `#error ${stringLiteral(advice)}`, '#endif');
    notes.push(advice);
  }
  const complaint = stringLiteral(`These layouts are asserted only for ${listed(ids)}.`);
  return { lines: [...lines, '#elif defined(STRUCTLENS_REQUIRE_TARGET)', `#error ${complaint}`, '#endif', ''], notes };
}

function assertionsOf(subject: Subject, names: Set<string>): string[] {
  const { unit, symbol, report } = subject;
  const offsets: Offsets = { asserted: [], passedOver: new Map(), names };
  collectOffsets(unit, symbol, '', 0, offsets);
  const typeNames = typeNamesOf(subject);
  // C++ gives an empty record a byte, where GNU C gives it none.
  if (unit.options.language === 'c' && holdsEmptyRecord(unit, symbol)) typeNames.cxx = null;
  // GCC's `_Alignof` gives less than a wide vector really has.
  const { compiler, biggestAlignBytes } = unit.options.target;
  const alignof = compiler === 'gcc' && report.align! > biggestAlignBytes ? '__alignof__' : 'STRUCTLENS_ALIGNOF';

  const assertion = (condition: string, claim: string): string =>
    `STRUCTLENS_STATIC_ASSERT(${condition}, ${stringLiteral(`${report.name}: ${claim} on ${report.target}`)});`;
  const lines = inEachLanguage(subject, typeNames, (spelt) => {
    // A macro would take the comma in `Grid<float, 3>` for the end of an argument.
    const type = spelt.includes(',')
      ? `structlens_${identifierOf(spelt.replaceAll('*', 'p').replaceAll('-', 'm'))}`
      : spelt;
    return [
      ...(type === spelt ? [] : [`typedef ${spelt} ${type};`]),
      assertion(`sizeof(${type}) == ${report.size}`, `the size is ${report.size}`),
      assertion(`${alignof}(${type}) == ${report.align}`, `the alignment is ${report.align}`),
      ...offsets.asserted.map(({ path, offsetBytes }) =>
        assertion(`offsetof(${type}, ${path}) == ${offsetBytes}`, `${path} is at ${offsetBytes}`),
      ),
    ];
  });
  const remarks = [...offsets.passedOver].map(([reason, paths]) =>
    comment(`No offsetof for ${reason}: ${paths.join(', ')}`),
  );
  return [...lines, ...remarks, ''];
}

/** A member whose type has no name is opened, since nothing else asserts what is inside it. */
function collectOffsets(unit: Unit, record: RecordSymbol, prefix: string, startBits: number, offsets: Offsets): void {
  const { fields } = fieldsOf(unit, record);
  const inVirtualBase = new Set(dataFieldsOf(fields.filter(({ kind }) => kind === 'virtual-base')));

  const obstacleTo = (field: DataField): string | undefined => {
    if (field.kind === 'bitfield') return 'bit-fields';
    if (!field.isPublic) return 'members that are not public';
    if (inVirtualBase.has(field)) return 'members of virtual bases';
    if (field.base !== undefined) return 'hidden members of bases';
    return bare(field.type).kind === 'reference' ? 'references' : undefined;
  };
  for (const field of dataFieldsOf(fields)) {
    let path = prefix + field.name;
    const obstacle = obstacleTo(field);
    if (obstacle) {
      offsets.passedOver.set(obstacle, [...(offsets.passedOver.get(obstacle) ?? []), path]);
      continue;
    }
    offsets.names.add(field.name);
    offsets.asserted.push({ path, offsetBytes: (startBits + field.offsetBits) / 8 });
    let type = bare(field.type);
    for (; type.kind === 'array'; type = bare(type.element)) path += '[0]';
    if (type.kind === 'record' && type.symbol.name === '' && unit.report(type.symbol).aliases.length === 0) {
      collectOffsets(unit, type.symbol, `${path}.`, startBits + field.offsetBits, offsets);
    }
  }
}

function holdsEmptyRecord(unit: Unit, record: RecordSymbol, seen = new Set<RecordSymbol>()): boolean {
  if (seen.has(record)) return false;
  seen.add(record);
  const { fields } = fieldsOf(unit, record);
  return (
    fields.length === 0 ||
    fields.some((field) => {
      let type = bare(field.type!);
      while (type.kind === 'array') type = bare(type.element);
      return type.kind === 'record' && holdsEmptyRecord(unit, type.symbol, seen);
    })
  );
}
