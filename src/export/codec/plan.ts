// What a codec does for one record, as steps. Nested records are written out in place: a path from the outermost one
// needs no name for their types, and takes no address of a packed member.
import { LIMITS } from '../../base/limits';
import type { SourceLocation } from '../../base/problem';
import { listed } from '../../base/words';
import { cvOf } from '../../semantics/qualifiers';
import type { RecordSymbol } from '../../semantics/symbols';
import { bare, type Type } from '../../semantics/types';
import { type DataField, dataFieldsOf, type Field, fieldsOf, type Group, holdsData, qualifiedNameOf } from '../fields';
import type { Blocker, Subject } from '../model';
import {
  aliasesOf,
  type BitOrder,
  bitOrderOf,
  type FloatFormat,
  type IntegerShape,
  type Shape,
  shapeOf,
  shapeOfField,
  valueStartBits,
} from '../shapes';
import type { UnionChoices } from './unions';

/** `access` leads from the record to the member: `pos.x`, `rows[i0].id`. Offsets are those of each loop's first round. */
export type Step = { access: string; offsetBits: number } & (
  | { kind: 'integer'; shape: IntegerShape; order: BitOrder; isBitField: boolean }
  | { kind: 'float'; format: FloatFormat; order: BitOrder }
  | { kind: 'loop'; index: string; count: number; strideBytes: number; steps: Step[] }
  | { kind: 'flexible' }
);

export interface Plan {
  steps: Step[];
  blockers: Blocker[];
  /** The paths of the union members that were chosen. */
  chosen: string[];
  /** Every member's name. */
  names: Set<string>;
}

interface Place {
  access: string;
  /** As the user writes it: with no subscripts. */
  path: string;
  /** See UnionChoices. */
  routes: string[];
  offsetBits: number;
  loopDepth: number;
  at: SourceLocation;
}

const MAX_WIDTH_BITS = 64;

export function planCodec({ unit, symbol, report, askedAs }: Subject, choices: UnionChoices): Plan {
  const { target } = unit.options;
  const plan: Plan = { steps: [], blockers: [], chosen: [], names: new Set() };
  let valueCount = 0;

  function refuse({ path, at }: Place, what: string): Step[] {
    plan.blockers.push({
      kind: 'unsupported',
      at,
      reason: `\`${path || report.name}\`${path && ` of ${report.name}`} ${what}`,
    });
    return [];
  }

  function ofRecord(record: RecordSymbol, typedefs: string[], place: Place): Step[] {
    const { name, aliases } = unit.report(record);
    const own = [name, record.name, ...aliases, ...typedefs].map((each) => `${each.replaceAll(' ', '')}.`);
    return ofGroup(fieldsOf(unit, record), { ...place, routes: [...place.routes, ...own, ''] });
  }

  function ofGroup({ isUnion, fields }: Group, place: Place): Step[] {
    return (isUnion && fields.length > 0 ? chosenOf(fields, place) : fields).flatMap((field) => {
      if (field.parts) return ofGroup(field.parts, { ...place, at: field.at ?? place.at });
      if (holdsData(field)) return ofField(field, place);
      return refuse(
        place,
        'has virtual functions or virtual bases, and so a hidden pointer. Move the data into a plain struct.',
      );
    });
  }

  function chosenOf(fields: Field[], place: Place): Field[] {
    const nameOf = (field: Field): string[] =>
      dataFieldsOf([field])
        .slice(0, 1)
        .map(({ name }) => joined(place.path, name));
    const chosen = choices.pick(fields, place.routes);
    if (chosen) {
      plan.chosen.push(...nameOf(chosen));
      return [chosen];
    }
    const options = fields.flatMap(nameOf);
    const union = place.path ? `The union in \`${place.path}\` of ${report.name}` : `A union of ${report.name}`;
    const reason = `${union} can be read in several ways. Say which with --union: ${listed(options, 'or')}.`;
    plan.blockers.push({
      kind: 'union',
      at: place.at,
      reason,
      choices: options.map((path) => `${report.name}.${path}`),
    });
    return [];
  }

  function ofField(field: DataField, outer: Place): Step[] {
    if (++valueCount > LIMITS.exportedMembers) return [];
    const { name } = field;
    const place: Place = {
      access: joined(outer.access, qualifiedNameOf(field)),
      path: joined(outer.path, name),
      routes: outer.routes.map((route) => `${route}${name}.`),
      offsetBits: outer.offsetBits + field.offsetBits,
      loopDepth: outer.loopDepth,
      at: field.at ?? outer.at,
    };
    plan.names.add(name);
    if (!field.isPublic) return refuse(place, 'is not public, so a codec cannot reach it.');
    if (field.isAmbiguous) return refuse(place, 'is inherited more than once, so a codec cannot name it.');
    return ofValue(field.type, shapeOfField(unit, field), place, field);
  }

  function ofValue(type: Type, shape: Shape, place: Place, field: DataField): Step[] {
    const { access, offsetBits } = place;
    const isBitField = field.kind === 'bitfield';
    const order = bitOrderOf(target, isBitField);
    const { kind } = bare(type);
    if (shape.kind === 'pointer' || kind === 'member-pointer') {
      const noun = kind === 'reference' ? 'reference' : 'pointer';
      return refuse(
        place,
        `is a ${noun} (${field.spelling}), which means nothing on another machine. Hold an integer or the data itself.`,
      );
    }
    if (cvOf(type).isConst) return refuse(place, 'is const, so a codec cannot set it. Remove the `const`.');
    if (shape.kind === 'integer' && shape.widthBits <= MAX_WIDTH_BITS) {
      const start = offsetBits + valueStartBits(shape, order, isBitField);
      return [{ kind: 'integer', access, offsetBits: start, shape, order, isBitField }];
    }
    if (shape.kind === 'float') return [{ kind: 'float', access, offsetBits, format: shape.format, order }];
    if (shape.kind === 'record' && kind !== 'atomic') return ofRecord(shape.symbol, aliasesOf(type), place);
    if (shape.kind !== 'array' || shape.origin === 'complex') {
      return refuse(
        place,
        `has the type ${field.spelling}, which a portable C99 codec cannot carry. Use integers of up to 64 bits, floats, arrays and records.`,
      );
    }
    if (shape.sizeBytes === 0) return [{ kind: 'flexible', access, offsetBits }];
    const index = `i${place.loopDepth}`;
    const element = shapeOf(unit, shape.element);
    const steps = ofValue(
      shape.element,
      element,
      { ...place, access: `${access}[${index}]`, loopDepth: place.loopDepth + 1 },
      field,
    );
    return [{ kind: 'loop', access, offsetBits, index, count: shape.count, strideBytes: element.sizeBytes, steps }];
  }

  const start: Place = { access: '', path: '', routes: [], offsetBits: 0, loopDepth: 0, at: report.at };
  plan.steps = ofRecord(symbol, askedAs ? [askedAs] : [], start);
  if (valueCount > LIMITS.exportedMembers) {
    plan.blockers = [];
    refuse(
      start,
      `has more than ${LIMITS.exportedMembers} members at all depths. Export the records inside it instead.`,
    );
  }
  return plan;
}

function joined(path: string, name: string): string {
  return path ? `${path}.${name}` : name;
}
