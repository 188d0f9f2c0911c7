// The classes that stand in for `T &` and `const T &`.
import { assignment, cellOf, columnsOf, placeOf } from './columns';
import { type CarriedMember, constexprHint, type ContainerSpec, type FieldSpec, isTrivialRecord } from './spec';
import {
  constOf,
  declare,
  definition,
  indented,
  type Lines,
  lines,
  paragraphs,
  times,
  usersText,
  withInitializers,
  wrapped,
} from './text';

/** Past this many fields, GCC stops inlining a proxy's constructor unless it is told to. */
const FREELY_INLINED_FIELDS = 8;
const COMPOUND_OPERATORS = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'];

export function inlineHint(spec: ContainerSpec): string {
  return spec.fields.length > FREELY_INLINED_FIELDS ? '[[gnu::always_inline]] ' : '';
}

function memberOf(spec: ContainerSpec, field: FieldSpec, isConstRef: boolean): string {
  const { names } = spec;
  const qualify = (type: string): string => (field.isConst || (isConstRef && !field.isMutable) ? constOf(type) : type);
  if (field.split) return `${names.components}<${qualify(field.split.type)}, ${field.split.count}> ${field.name};`;
  if (!field.bitField) return `${declare(qualify(field.type), `&${field.name}`, field.bounds)};`;
  return `${names.bitField}<${qualify(`${names.columns}::${cellOf(field)}`)}, ${qualify(names.record)}> ${field.name};`;
}

function bind(field: FieldSpec, source: 'columns' | 'whole' | 'other'): string {
  const { name, split } = field;
  if (split) {
    const place = (index: number): string =>
      source === 'columns' ? placeOf(field, '§columns.', index) : `§${source}.${name}[${index}]`;
    return `${name}{{${times(split.count)
      .map((index) => `&${place(index)}`)
      .join(', ')}}}`;
  }
  if (!field.bitField) return `${name}(${source === 'columns' ? placeOf(field, '§columns.') : `§${source}.${name}`})`;
  if (source === 'other') return `${name}(§other.${name}.§cell, §other.${name}.§whole)`;
  return source === 'columns' ? `${name}(§columns.${name} + §i, nullptr)` : `${name}(nullptr, std::addressof(§whole))`;
}

function constructors(spec: ContainerSpec, isConstRef: boolean): Lines {
  const { names, fields } = spec;
  const self = isConstRef ? names.constRef : names.ref;
  const constructor = (parameters: string, source: Parameters<typeof bind>[1]): string =>
    definition(
      withInitializers(
        `${inlineHint(spec)}constexpr ${self}(${parameters})`,
        fields.map((field) => bind(field, source)),
      ),
    );
  return [
    constructor(`const ${names.columns} &§columns, std::size_t §i`, 'columns'),
    constructor(`${isConstRef ? 'const ' : ''}${names.record} &§whole`, 'whole'),
    isConstRef
      ? [
          `template <class §Ref, std::enable_if_t<std::is_same_v<§Ref, ${names.ref}>, int> = 0>`,
          constructor('const §Ref &§other', 'other'),
        ]
      : `${self}(const ${self} &) = default;`,
  ];
}

function copiesOut(spec: ContainerSpec, isConstRef: boolean): Lines {
  const { record, columns, constRef } = spec.names;
  const gather = (row: string): string => `return ${columns}::§gather(${row});`;
  const conversion = `${constexprHint(spec)}operator ${record}() const`;
  if (isConstRef) return spec.isCopyable && definition(conversion, gather('*this'));
  const mustCopy = spec.isCopyable && !isTrivialRecord(spec);
  return [
    !spec.isCopyable && `// A ${record} cannot be copied, so this moves the element out.`,
    definition(conversion, gather(mustCopy ? `${constRef}(*this)` : '*this')),
    !isTrivialRecord(spec) && definition(`${record} §take() const`, gather('*this')),
  ];
}

function copyIfProxy({ names: { record, ref, constRef } }: ContainerSpec): string {
  return lines(
    `// For templates that serve other types too: gives a whole ${record} for a proxy, and anything else as it is.`,
    'template <class §Value>',
    definition(
      'static constexpr decltype(auto) §copy_if_proxy(§Value &&§value)',
      'using §Plain = std::decay_t<§Value>;',
      `if constexpr (std::is_same_v<§Plain, ${ref}> || std::is_same_v<§Plain, ${constRef}>) return ${record}(§value);`,
      'else return static_cast<§Value>(std::forward<§Value>(§value));',
    ),
  );
}

function assignments(spec: ContainerSpec): Lines {
  const { record, ref, constRef } = spec.names;
  const operator = (parameter: string, row: string): string =>
    definition(`${constexprHint(spec)}const ${ref} &operator=(${parameter}) const`, `return §assign(${row});`);
  const isTrivial = isTrivialRecord(spec);
  return [
    '// Assignment writes to the element, as it does through a reference.',
    operator(`const ${ref} &§from`, spec.isCopyable && !isTrivial ? `${constRef}(§from)` : '§from'),
    spec.isCopyable && [operator(`const ${constRef} &§from`, '§from'), operator(`const ${record} &§from`, '§from')],
    !isTrivial && operator(`${record} &&§from`, '§from'),
    'template <class §Row>',
    definition(
      `${constexprHint(spec)}const ${ref} &§assign(§Row &&§from) const`,
      spec.fields.map((field) => assignment(field, field.name)),
      'return *this;',
    ),
    definition(
      `static void §exchange(${ref} §a, ${ref} §b)`,
      `${record} §held = ${isTrivial ? '§a' : '§a.§take()'};`,
      '§a.§assign(§b);',
      '§b.§assign(§held);',
    ),
    !spec.hasOwnSwap && `friend void swap(${ref} §a, ${ref} §b) { §exchange(§a, §b); }`,
  ];
}

function addressOperator(spec: ContainerSpec, isConstRef: boolean): string {
  const { names } = spec;
  const addresses = columnsOf(spec).map(({ field, component, type, bounds }) => {
    const isCell = cellOf(field) !== undefined && !field.split;
    const place = field.name + (component === undefined ? '' : `[${component}]`);
    const address = field.bitField ? `${place}.§cell` : field.isScalar ? `&${place}` : `std::addressof(${place})`;
    const cast = isCell && !field.bitField ? `reinterpret_cast<const ${type} *>(${address})` : address;
    return isConstRef || field.isConst || cast !== address
      ? `const_cast<${declare(type, '*', bounds)}>(${cast})`
      : cast;
  });
  return definition(
    `${isConstRef ? names.constPointer : names.pointer} operator&() const`,
    wrapped('return {{', addresses, '}, 0};'),
  );
}

function memberPointerOperator(spec: ContainerSpec, isConstRef: boolean): string {
  const { record } = spec.names;
  const reachable = spec.fields.filter((field) => !field.bitField && !field.split && (isConstRef || !field.isConst));
  const test = ({ name }: FieldSpec): Lines => [
    `if constexpr (std::is_same_v<const §Field, const decltype(${record}::${name})>)`,
    `  if (§field == &${record}::${name}) return ${name};`,
  ];
  return lines(
    `// For \`element.*field\`, which cannot be overloaded.`,
    'template <class §Field>',
    definition(
      `${isConstRef ? 'const ' : ''}§Field &operator->*(§Field ${record}::*§field) const`,
      reachable.map(test),
      'std::abort();',
    ),
  );
}

/** The record's friends cannot all be made the proxies' friends, so with any of those nothing is private. */
function hides({ hasFriends, hasPrivateParts }: ContainerSpec): boolean {
  return hasPrivateParts && !hasFriends;
}

/** Structured bindings need the fields in the record's order, so access changes between members where it must. */
function sections(spec: ContainerSpec, members: readonly CarriedMember[]): Lines {
  let isPublic = true;
  return members.map((member) => {
    const label = hides(spec) && member.isPublic !== isPublic && (member.isPublic ? ' public:' : ' private:');
    isPublic = member.isPublic;
    return member.text.startsWith('\n') ? ['', label, indented(member.text.slice(1))] : [label, indented(member.text)];
  });
}

export function proxyStruct(spec: ContainerSpec, isConstRef: boolean): string {
  const { names, features } = spec;
  const generated = paragraphs(
    [constructors(spec, isConstRef), copiesOut(spec, isConstRef)],
    !isConstRef && spec.isAssignable && assignments(spec),
    !isConstRef && features.has('copy-if-proxy') && copyIfProxy(spec),
    features.has('pointer') && addressOperator(spec, isConstRef),
    features.has('member-pointer') && memberPointerOperator(spec, isConstRef),
  );
  const carried = isConstRef ? spec.members.constRef : spec.members.ref;
  return lines(
    `// Stands in for \`${isConstRef ? 'const ' : ''}${names.record} &\`. Pass it by value: a copy refers to the same element.`,
    `struct ${isConstRef ? names.constRef : names.ref} {`,
    hides(spec) &&
      [names.record, names.columns, isConstRef ? names.ref : names.constRef].map((name) => `  friend ${name};`),
    sections(spec, [
      ...spec.fields.map((field) => ({ text: memberOf(spec, field, isConstRef), isPublic: field.isPublic })),
      { text: `\n${generated}`, isPublic: true },
      ...carried.map(({ text, isPublic }, index) => ({ text: (index === 0 ? '\n' : '') + usersText(text), isPublic })),
    ]),
    '};',
  );
}

export function componentsStruct({ names }: ContainerSpec): string {
  return `// Stands in for an array member whose components lie in different columns.
template <class §Item, std::size_t §Count>
struct ${names.components} {
  §Item *§items[§Count];

  §Item &operator[](std::size_t §i) const { return *§items[§i]; }
  static constexpr std::size_t size() { return §Count; }
};`;
}

export function bitFieldStruct({ names }: ContainerSpec): string {
  const self = names.bitField;
  const compound = (operator: string): string =>
    `template <class §Value> §Self operator${operator}=(§Value §given) const { return *this = §Type(§promoted() ${operator} §given); }`;
  return `// Stands in for a reference to a bit-field, which lies either in a column or in a whole ${names.record}.
template <class §Cell, class §Whole>
struct ${self} {
  using §Type = typename §Cell::§Type;
  using §Self = const ${self} &;
  §Cell *§cell;
  §Whole *§whole;

  constexpr ${self}(§Cell *§inColumn, §Whole *§inWhole) : §cell(§inColumn), §whole(§inWhole) {}
  ${self}(const ${self} &) = default;
  operator §Type() const { return §whole ? §Cell::§get(*§whole) : §Cell::§get(*§cell); }
  §Type §value() const { return *this; }
  typename §Cell::§Promoted §promoted() const { return §Type(*this); }

  §Self operator=(§Type §given) const {
    §whole ? §Cell::§set(*§whole, §given) : §Cell::§set(*§cell, §given);
    return *this;
  }
  §Self operator=(§Self §other) const { return *this = §Type(§other); }
${indented(COMPOUND_OPERATORS.map(compound))}
  §Self operator++() const { return *this += 1; }
  §Self operator--() const { return *this -= 1; }
  §Type operator++(int) const { §Type §old = *this; ++*this; return §old; }
  §Type operator--(int) const { §Type §old = *this; --*this; return §old; }
};`;
}
