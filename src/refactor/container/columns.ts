// The struct of column pointers, with everything that must visit each field: making, assigning and destroying a row.
import { constexprHint, type ContainerSpec, type FieldSpec, isTrivialRecord } from './spec';
import { declare, definition, indented, lines, paragraphs, times, withInitializers, wrapped } from './text';

/** Arrays up to this long are copied by naming each item. */
const LISTED_ITEMS = 4;

export interface Column {
  name: string;
  /** As it is spelled outside the struct of pointers. */
  type: string;
  bounds: FieldSpec['bounds'];
  isPlain: boolean;
  /** The first field in it, and the component of that field. */
  field: FieldSpec;
  component?: number;
}

/** A struct that holds the field, for a value that cannot be a column's item by itself. */
export function cellOf(field: FieldSpec): string | undefined {
  if (field.bitField) return `§${field.name}_bits`;
  if (field.isCold) return '§Cold';
  return field.alignBytes ? `§${field.name}_aligned` : undefined;
}

export function columnsOf(spec: ContainerSpec): Column[] {
  const columns = new Map<string, Column>();
  for (const field of spec.fields) {
    const { split, isPlain } = field;
    const cell = cellOf(field);
    const name = cell === '§Cold' ? '§cold' : field.name;
    if (split) {
      for (const index of times(split.count)) {
        columns.set(`${name} ${index}`, {
          name: `§${name}_${index}`,
          type: split.type,
          bounds: [],
          isPlain,
          field,
          component: index,
        });
      }
    } else if (cell) {
      const type = `${spec.names.columns}::${cell}`;
      columns.set(name, {
        name,
        type,
        bounds: [],
        isPlain: isPlain && (columns.get(name)?.isPlain ?? true),
        field: columns.get(name)?.field ?? field,
      });
    } else columns.set(name, { name, type: field.type, bounds: field.bounds, isPlain, field });
  }
  return [...columns.values()];
}

/** The field's place in row `§i`, or one component's. `owner` is the struct of pointers with its dot. */
export function placeOf(field: FieldSpec, owner = '', component = 0): string {
  if (field.split) return `${owner}§${field.name}_${component}[§i]`;
  const cell = cellOf(field);
  return cell ? `${owner}${cell === '§Cold' ? '§cold' : field.name}[§i].${field.name}` : `${owner}${field.name}[§i]`;
}

/** A row is a record or a proxy. Moving from a const one copies, so one text serves for both. */
function valueOf(field: FieldSpec, path = ''): string {
  const value = `§from.${field.name}${path}`;
  return field.isMoved ? `std::move(${value})` : value;
}

function mayBeInvalid(field: FieldSpec): boolean {
  return field.mayBeUnset && field.hasInvalidValues;
}

function isCopiedAsBytes(field: FieldSpec): boolean {
  return field.isTrivial && !field.bitField && !field.split && (field.bounds.length > 0 || mayBeInvalid(field));
}

function copyBytes(field: FieldSpec, place: string): string {
  return `std::memmove(${field.isScalar ? `&${place}` : `static_cast<void *>(&${place})`}, &§from.${field.name}, sizeof ${place});`;
}

/** Gives `place`, which holds a value already, the field of `§from`. */
export function assignment(field: FieldSpec, place: string): string[] {
  const source = `§from.${field.name}`;
  if (field.split) return times(field.split.count).map((index) => `${place}[${index}] = ${source}[${index}];`);
  if (isCopiedAsBytes(field)) return [copyBytes(field, place)];
  if (field.bounds.length === 0) return [`${place} = ${valueOf(field)};`];
  return [`for (std::size_t §k = 0; §k < std::size(${place}); ++§k) ${place}[§k] = ${valueOf(field, '[§k]')};`];
}

function construction(field: FieldSpec): string[] {
  const place = placeOf(field);
  const source = `§from.${field.name}`;
  if (field.split)
    return times(field.split.count).map((index) => `${placeOf(field, '', index)} = ${source}[${index}];`);
  if (isCopiedAsBytes(field)) return [copyBytes(field, place)];
  if (field.bounds.length > 0)
    return [`std::uninitialized_${field.isMoved ? 'move' : 'copy'}_n(${source}, std::size(${source}), ${place});`];
  if (field.isScalar) return [`${place} = ${source};`];
  return [`::new (static_cast<void *>(std::addressof(${place}))) ${field.type}(${valueOf(field)});`];
}

function destruction(field: FieldSpec): string {
  const place = placeOf(field);
  if (field.bounds.length > 0) return `std::destroy_n(${place}, std::size(${place}));`;
  return `std::destroy_at(std::addressof(${place}));`;
}

/** How a new record takes each field from `§from`: an initializer, and what is left to do to `whole` after it. */
function gathering(spec: ContainerSpec, whole: string): { values: string[]; rest: string[] } {
  const rest: string[] = [];
  const values = spec.fields.map((field) => {
    const count = field.split?.count ?? (field.bounds.length === 1 ? field.bounds[0].count : Infinity);
    const isListed =
      field.split || (!mayBeInvalid(field) && count <= LISTED_ITEMS) || (!field.isTrivial && count <= 32);
    if (isListed)
      return `{${times(count)
        .map((index) => valueOf(field, `[${index}]`))
        .join(', ')}}`;
    if (field.bounds.length === 0 && !isCopiedAsBytes(field)) return valueOf(field);
    rest.push(...assignment(field, whole + field.name));
    return '{}';
  });
  return { values, rest };
}

/** For a record with constructors of its own, none of which may run when an element is copied out. */
export function gatheringConstructor(spec: ContainerSpec): string {
  const { values, rest } = gathering(spec, '');
  const initializers = spec.fields.map(({ name }, index) =>
    values[index].startsWith('{') ? name + values[index] : `${name}(${values[index]})`,
  );
  return lines(
    'template <class §Row>',
    definition(
      withInitializers(`${constexprHint(spec)}${spec.names.record}(std::in_place_t, §Row &§from)`, initializers),
      rest,
    ),
  );
}

function gather(spec: ContainerSpec): string {
  const { record } = spec.names;
  const { values, rest } = gathering(spec, '§whole.');
  const body = !spec.isAggregate
    ? `return ${record}(std::in_place, §from);`
    : rest.length === 0
      ? wrapped('return {', values, '};')
      : [wrapped(`${record} §whole{`, values, '};'), rest, 'return §whole;'];
  return lines(
    'template <class §Row>',
    definition(`static ${constexprHint(spec)}${record} §gather(const §Row &§from)`, body),
  );
}

function constructAndDestroy(spec: ContainerSpec): string {
  const owning = spec.fields.filter((field) => !field.isTrivial);
  const needsUndo = owning.length > 1;
  const construct = definition(
    'void §construct(std::size_t §i, §Row &&§from) const',
    needsUndo && [
      'struct §Undo {',
      `  const ${spec.names.columns} &§columns;`,
      '  std::size_t §row, §made;',
      '  ~§Undo() { §columns.§destroy(§row, §made); }',
      '} §undo{*this, §i, 0};',
    ],
    spec.fields.map((field) => [
      construction(field),
      needsUndo && !field.isTrivial && `§undo.§made = ${field === owning.at(-1) ? 0 : owning.indexOf(field) + 1};`,
    ]),
  );
  const steps = owning.map((field, index) => (needsUndo ? `if (§made > ${index}) ` : '') + destruction(field));
  const parameters = `std::size_t §i${needsUndo ? `, std::size_t §made = ${owning.length}` : ''}`;
  return paragraphs(
    [
      !isTrivialRecord(spec) && '// Copies from a const row, and moves from any other.',
      'template <class §Row>',
      construct,
    ],
    owning.length > 0 && definition(`void §destroy(${parameters}) const`, steps.reverse()),
  );
}

function blank(spec: ContainerSpec): string | undefined {
  const unset = spec.fields.filter((field) => field.isLeftUnset);
  if (unset.length === 0) return undefined;
  const clear = ({ name, bitField }: FieldSpec): string =>
    bitField ? `§whole.${name} = {};` : `std::memset(static_cast<void *>(&§whole.${name}), 0, sizeof §whole.${name});`;
  return lines(
    '// What the default constructor leaves alone is zero, as it was in a static array.',
    definition(
      `static ${spec.names.record} §blank()`,
      `${spec.names.record} §whole;`,
      unset.map(clear),
      'return §whole;',
    ),
  );
}

/** An expression for a default-constructed element. */
export function defaultElement(spec: ContainerSpec): string {
  return spec.fields.some((field) => field.isLeftUnset) ? `${spec.names.columns}::§blank()` : `${spec.names.record}()`;
}

function cells(spec: ContainerSpec): string {
  const member = (field: FieldSpec): string =>
    `${field.alignBytes ? `alignas(${field.alignBytes}) ` : ''}${declare(field.type, field.name, field.bounds)};`;
  const cold = spec.fields.filter((field) => cellOf(field) === '§Cold');
  const single = (field: FieldSpec): string[] | false => {
    const cell = cellOf(field);
    if (!field.bitField) return cell !== undefined && cell !== '§Cold' && [`struct ${cell} { ${member(field)} };`];
    return [
      `struct ${cell} {`,
      `  using §Type = ${field.type};`,
      `  using §Promoted = ${field.bitField.promoted};`,
      `  §Type ${field.name} : ${field.bitField.width};`,
      `  template <class §Row> static §Type §get(const §Row &§row) { return §row.${field.name}; }`,
      `  template <class §Row> static void §set(§Row &§row, §Type §value) { §row.${field.name} = §value; }`,
      '};',
    ];
  };
  return lines(spec.fields.map(single), cold.length > 0 && ['struct §Cold {', indented(cold.map(member)), '};']);
}

export function columnsStruct(spec: ContainerSpec): string {
  const columns = columnsOf(spec);
  const pointer = ({ type, name, bounds }: Column): string =>
    `${declare(type.replace(`${spec.names.columns}::`, ''), `*${name}`, bounds)};`;
  const visits = columns.map(({ name }) => `§visit(${name});`);
  return lines(
    '// Where each column starts.',
    `struct ${spec.names.columns} {`,
    indented(
      paragraphs(
        cells(spec),
        columns.map(pointer),
        spec.features.has('vector') && ['template <class §Visit>', definition('void §each(§Visit §visit)', visits)],
        constructAndDestroy(spec),
        gather(spec),
        blank(spec),
      ),
    ),
    '};',
  );
}
