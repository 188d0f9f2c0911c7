// A unit for Delphi and Free Pascal.
import { UserError } from '../../base/problem';
import { listed } from '../../base/words';
import { commentText, indented } from '../c-text';
import type { Generator, Subject } from '../model';
import { bitOrderOf } from '../shapes';
import { byTarget } from '../subjects';
import { type Declaration, leafSlots, needsOf, type Procedure, Rank } from './model';
import { escaped, isReserved, isSystemType, NameSet, nameUnit, plainName, type UnitNames } from './names';
import { inOrder } from './order';
import { bitRoutines, flexibleText, recordText, type RecordText, renaming, withRemarks } from './records';
import { hasPascalPointers, translate } from './translate';

interface Sections {
  declarations: string[];
  implementation: string[];
  notes: string[];
}

const PREAMBLE = ['{$IFDEF FPC}{$MODE DELPHI}{$ENDIF}', '{$RANGECHECKS OFF}', '{$OVERFLOWCHECKS OFF}'];

function isUnitName(name: string): boolean {
  return (
    name.split('.').every((part) => /^[a-z_]\w*$/i.test(part) && !isReserved(part)) &&
    !/^(system|objpas)$/i.test(name) &&
    !isSystemType(name)
  );
}

/** After the output file, as both compilers demand, or else after the source. */
export function unitNameFor(output: string | undefined, source: string): string {
  const stem = (output ?? source).replace(/\.[^.]*$/, '');
  if (output !== undefined && isUnitName(stem)) return stem;
  const name = isUnitName(plainName(stem)) ? plainName(stem) : `${plainName(stem)}_h`;
  if (output === undefined) return name;
  throw new UserError(
    `A Pascal unit has the name of its file, and '${stem}' cannot name a unit. Write to ${name}.pas instead.`,
  );
}

export function pascalGenerator(output: string | undefined, source: string): Generator {
  const unitName = unitNameFor(output, source);
  return {
    blockersOf: () => [],
    generate(subjects, banner) {
      const groups = byTarget(subjects);
      const targets = groups.map(([{ unit }]) => unit.options.target);
      const pointerBytes = targets.map(({ scalars }) => scalars.pointer[0]);
      if (targets.length > 1 && (!targets.every(hasPascalPointers) || new Set(pointerBytes).size < targets.length)) {
        const ids = listed(
          targets.map(({ id }) => id),
          'or',
        );
        throw new UserError(
          `A Pascal unit is for one target, or for a 32-bit and a 64-bit one. Choose ${ids} with --target.`,
        );
      }
      const sections = groups.map((group) => sectionsOf(unitName, group));
      const merged = (part: keyof Sections): string[] => {
        const [first, second] = sections.map((each) => each[part].join('\n'));
        if (second === undefined || second === first) return [first];
        return [
          `{$IF SizeOf(Pointer) = ${pointerBytes[0]}} // ${commentText(targets[0].id)}`,
          first,
          `{$ELSE} // ${commentText(targets[1].id)}`,
          second,
          '{$IFEND}',
          '',
        ];
      };
      const notes = targets.flatMap(({ id, endian }) =>
        endian === 'big'
          ? [`${id} is big-endian: on a little-endian machine, swap the bytes of each field that is not a bit-field.`]
          : [],
      );
      const text = [
        ...[...banner, ...notes].map((line) => `// ${commentText(line)}`),
        ...[`unit ${unitName};`, '', ...PREAMBLE, '', 'interface', ''],
        ...merged('declarations'),
        ...['implementation', ''],
        ...merged('implementation'),
        ...['end.', ''],
      ];
      return { text: text.join('\n'), notes: [...notes, ...new Set(sections.flatMap((each) => each.notes))] };
    },
  };
}

function sectionsOf(unitName: string, subjects: readonly Subject[]): Sections {
  const { target } = subjects[0].unit.options;
  const names = nameUnit(unitName, inOrder(translate(subjects)));
  const types: string[] = [];
  const methods: string[] = [];
  const checks: string[] = [];
  const notes: string[] = [];
  for (const declaration of names.declarations) {
    const name = names.nameOf(declaration);
    const { lines, methods: own } = textOf(declaration, names);
    const [first, ...others] = lines;
    const renamed = declaration.rank !== Rank.Invented && renaming(name, declaration.wanted);
    const gap = others.length > 0 ? [''] : [];
    if (types.length > 0 && types.at(-1) !== '') types.push(...gap);
    for (const line of [withRemarks(`${escaped(name)} = ${first}`, renamed, declaration.remark), ...others, ...gap])
      types.push(line);
    for (const line of own) methods.push(line);
    if (declaration.kind !== 'record') continue;
    if (declaration.rank === Rank.Asked && name !== plainName(declaration.wanted)) {
      notes.push(`${declaration.wanted} is called ${name}, since Pascal ignores case and the name is taken.`);
    }
    const message = `${name} has ${declaration.sizeBytes} bytes on ${target.id.replace(/[^\w.+-]/g, '_')}`;
    checks.push(`{$IF SizeOf(${escaped(name)}) <> ${declaration.sizeBytes}}{$MESSAGE FATAL '${message}'}{$IFEND}`);
  }
  if (types.at(-1) !== '') types.push('');
  const constants = names.constants.flatMap(({ name, original, value, owner }, index) => [
    ...(owner === names.constants[index - 1]?.owner ? [] : [...(index ? [''] : []), `// ${names.nameOf(owner)}`]),
    withRemarks(`${escaped(name)} = ${value};`, renaming(name, original)),
  ]);
  const hasBits = names.declarations.some(
    (each) => each.kind === 'record' && leafSlots(each.slots).some(({ kind }) => kind === 'bits'),
  );
  return {
    declarations: ['type', ...indented(types), ...(constants.length > 0 ? ['const', ...indented(constants), ''] : [])],
    implementation: [...checks, '', ...(hasBits ? [bitRoutines(bitOrderOf(target, true))] : []), ...methods],
    notes,
  };
}

function textOf(declaration: Declaration, names: UnitNames): RecordText {
  const line = (text: string): RecordText => ({ lines: [`${text};`], methods: [] });
  switch (declaration.kind) {
    case 'alias':
      return line(names.spell(declaration.of));
    case 'pointer':
      return line(`^${names.spell(declaration.to)}`);
    case 'opaque':
      return { lines: ['record end; // Opaque: use it only through pointers.'], methods: [] };
    case 'procedure':
      return line(procedureText(declaration, names));
    case 'flexible':
      return flexibleText(declaration, names);
    case 'record':
      return recordText(declaration, names);
  }
}

function procedureText(procedure: Procedure, names: UnitNames): string {
  const { parameters, returns, directives } = procedure;
  // A parameter would hide a type of its name from those that follow.
  const typeNames = needsOf(procedure).flatMap((type) => names.spell(type).replace('&', '').split('.'));
  const local = new NameSet(['Result', 'Self', ...typeNames]);
  const list = parameters.map(
    ({ name, type }, index) => `${escaped(local.claim(name ?? `arg${index + 1}`))}: ${names.spell(type)}`,
  );
  const signature = list.length > 0 ? `(${list.join('; ')})` : '';
  return [returns ? `function${signature}: ${names.spell(returns)}` : `procedure${signature}`, ...directives].join(
    '; ',
  );
}
