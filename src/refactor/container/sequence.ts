// What the growing and the fixed container have in common. Each supplies `size()` and `§columns()`.
import { columnsOf } from './columns';
import { inlineHint } from './proxies';
import type { ContainerSpec } from './spec';
import { constOf, declare, definition, type Lines, paragraphs } from './text';

export function memberTypes({ names }: ContainerSpec): Lines {
  return [
    `using value_type = ${names.record};`,
    'using size_type = std::size_t;',
    'using difference_type = std::ptrdiff_t;',
    `using reference = ${names.ref};`,
    `using const_reference = ${names.constRef};`,
    `using iterator = ${names.iterator}<reference>;`,
    `using const_iterator = ${names.iterator}<const_reference>;`,
    'using reverse_iterator = std::reverse_iterator<iterator>;',
    'using const_reverse_iterator = std::reverse_iterator<const_iterator>;',
  ];
}

function accessor(type: string, signature: string, value: string, hint = ''): Lines {
  return [
    `${hint}${type} ${signature} { return ${value}; }`,
    `${hint}const_${type} ${signature} const { return ${value}; }`,
  ];
}

function ends(prefix: string, type: string, begin: string, end: string): Lines {
  return [
    accessor(type, `${prefix}begin()`, begin),
    accessor(type, `${prefix}end()`, end),
    `const_${type} c${prefix}begin() const { return ${prefix}begin(); }`,
    `const_${type} c${prefix}end() const { return ${prefix}end(); }`,
  ];
}

function columnAccessors(spec: ContainerSpec, columns: string): Lines {
  return columnsOf(spec).map(({ name, type, bounds }) => {
    const signature = `*§${name.replace('§', '').replace(/_+$/, '')}_data()`;
    const body = `{ return ${columns}.${name}; }`;
    return [
      `${declare(type, signature, bounds)} ${body}`,
      `${declare(constOf(type), `${signature} const`, bounds)} ${body}`,
    ];
  });
}

export function elementAccess(spec: ContainerSpec, columns: string): string {
  return paragraphs(
    [
      accessor('reference', 'operator[](size_type §i)', `{${columns}, §i}`, inlineHint(spec)),
      accessor('reference', 'at(size_type §i)', '(*this)[§checked(§i)]'),
      accessor('reference', 'front()', '(*this)[0]'),
      accessor('reference', 'back()', '(*this)[size() - 1]'),
    ],
    [
      ends('', 'iterator', `{${columns}, 0}`, `{${columns}, size()}`),
      ends('r', 'reverse_iterator', 'std::make_reverse_iterator(end())', 'std::make_reverse_iterator(begin())'),
    ],
    ['// Each column, with size() items in a row.', columnAccessors(spec, columns)],
  );
}

/** `standIn` is a standard container of this one's size. */
export function boundsCheck(standIn: string): Lines {
  return [
    '// Fails just as the standard container does, with or without exceptions.',
    definition(
      'size_type §checked(size_type §i) const',
      'if (§i < size()) return §i;',
      standIn,
      'static_cast<void>(§same.at(§i));',
      'std::abort();',
    ),
  ];
}

export function comparisons({ features }: ContainerSpec, self: string): Lines {
  const operator = (symbol: string, value: string): string =>
    definition(`friend bool operator${symbol}(const ${self} &§a, const ${self} &§b)`, `return ${value};`);
  const ranges = '§a.begin(), §a.end(), §b.begin(), §b.end()';
  return [
    features.has('equality') && [operator('==', `std::equal(${ranges})`), operator('!=', '!(§a == §b)')],
    features.has('ordering') && [
      operator('<', `std::lexicographical_compare(${ranges})`),
      operator('>', '§b < §a'),
      operator('<=', '!(§b < §a)'),
      operator('>=', '!(§a < §b)'),
    ],
  ];
}
