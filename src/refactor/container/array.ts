// The container that replaces T[N] and std::array<T, N>.
import { type Column, columnsOf, defaultElement } from './columns';
import { inlineHint } from './proxies';
import { boundsCheck, comparisons, elementAccess, memberTypes } from './sequence';
import { type ContainerSpec, isTrivialRecord } from './spec';
import { declare, definition, indented, type Lines, lines, paragraphs, wrapped } from './text';

function storageName({ name }: Column): string {
  return `§${name.replace('§', '').replace(/_+$/, '')}_column`;
}

/** A union keeps the compiler from constructing a column's items, which must be made row by row. */
function storage(spec: ContainerSpec): Lines {
  return columnsOf(spec).map((column) => {
    const least = spec.columnAlignBytes ? `alignas(${spec.columnAlignBytes}) alignas(${spec.names.record}) ` : '';
    const member = `${least}${declare(column.type, `${storageName(column)}[§Count]`, column.bounds)};`;
    return column.isPlain ? member : `union { ${member} };`;
  });
}

function trivialConstructors(spec: ContainerSpec): Lines {
  const { array: self, record } = spec.names;
  const isDefaulted = spec.defaultConstructor === 'trivial' && spec.fields.every((field) => field.isPlain);
  const fillRest = `for (; §i < §Count; ++§i) §columns().§construct(§i, ${defaultElement(spec)});`;
  const hasDefault = spec.defaultConstructor !== 'none';
  return [
    isDefaulted
      ? `${self}() = default;`
      : hasDefault && definition(`${self}()`, fillRest.replace('(;', '(size_type §i = 0;')),
    definition(
      `${self}(std::initializer_list<${record}> §values)`,
      'size_type §i = 0;',
      `for (const ${record} &§value : §values) §columns().§construct(§i++, §value);`,
      hasDefault && fillRest,
    ),
  ];
}

function owningConstructors(spec: ContainerSpec): Lines {
  const { array: self, record } = spec.names;
  const delegating = (parameters: string, ...body: Lines[]): string =>
    definition(`${self}(${parameters}) : ${self}(std::in_place)`, body);
  const fillRest = spec.defaultConstructor !== 'none' && `while (§made_ < §Count) §append(${defaultElement(spec)});`;
  const transfer = (parameter: string, reference: string): Lines => [
    delegating(parameter, `for (${reference} §element : §other) §append(§element);`),
    spec.isAssignable &&
      definition(
        `${self} &operator=(${parameter})`,
        'for (size_type §i = 0; §i < §Count; ++§i) (*this)[§i].§assign(§other[§i]);',
        'return *this;',
      ),
  ];
  return [
    fillRest && delegating('', fillRest),
    spec.isCopyable && [
      delegating(
        `std::initializer_list<${record}> §values`,
        `for (const ${record} &§value : §values) §append(§value);`,
        fillRest,
      ),
      transfer(`const ${self} &§other`, 'const_reference'),
    ],
    transfer(`${self} &&§other`, 'reference'),
    `~${self}() { while (§made_ > 0) §columns().§destroy(--§made_); }`,
  ];
}

export function arrayClass(spec: ContainerSpec): string {
  const { array: self, record, columns } = spec.names;
  const owns = !isTrivialRecord(spec);
  const pointers = columnsOf(spec).map((column) => `§self.${storageName(column)}`);
  return lines(
    `// A std::array<${record}, §Count> that keeps each field in a column.`,
    'template <std::size_t §Count>',
    `class ${self} {`,
    ' public:',
    indented(
      paragraphs(
        memberTypes(spec),
        owns ? owningConstructors(spec) : trivialConstructors(spec),
        [
          'static constexpr size_type size() { return §Count; }',
          'static constexpr bool empty() { return §Count == 0; }',
          spec.isAssignable && [
            spec.isCopyable &&
              `void fill(const ${record} &§value) { for (reference §element : *this) §element = §value; }`,
            `void swap(${self} &§other) { for (size_type §i = 0; §i < §Count; ++§i) reference::§exchange((*this)[§i], §other[§i]); }`,
          ],
        ],
        elementAccess(spec, '§columns()'),
        comparisons(spec, self),
      ),
    ),
    '',
    ' private:',
    indented(
      paragraphs(
        [storage(spec), owns && 'size_type §made_;'],
        owns && [
          `explicit ${self}(std::in_place_t) : §made_(0) {}`,
          'template <class §Row>',
          definition('void §append(§Row &&§row)', '§columns().§construct(§made_, §row);', '++§made_;'),
        ],
        definition(
          `${inlineHint(spec)}${columns} §columns() const`,
          `auto &§self = const_cast<${self} &>(*this);`,
          wrapped('return {', pointers, '};'),
        ),
        boundsCheck('static std::array<char, §Count> §same;'),
      ),
    ),
    '};',
  );
}
