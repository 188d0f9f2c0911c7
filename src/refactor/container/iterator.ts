import { columnsOf } from './columns';
import { inlineHint } from './proxies';
import type { ContainerSpec } from './spec';
import { indented, lines } from './text';

/** It holds the column pointers themselves, so that it survives a move or a swap of its container. */
export function iteratorStruct(spec: ContainerSpec): string {
  const { names, features } = spec;
  const self = names.iterator;
  const hint = inlineHint(spec);
  const columns = columnsOf(spec);
  const first = `§columns.${(columns.find(({ field }) => !field.bitField) ?? columns[0]).name}`;
  // The address of an element is an iterator whose columns start at that element.
  const position = (side: string): string => `${side}.${features.has('pointer') ? '§address()' : '§index'}`;
  const comparison = (operator: string): string =>
    `friend bool operator${operator}(§Self §a, §Self §b) { return ${position('§a')} ${operator} ${position('§b')}; }`;
  const asPointer = features.has('pointer') && [
    `${self}(std::nullptr_t) : ${self}() {}`,
    'explicit operator bool() const { return §address() != nullptr; }',
    `decltype(${first}) §address() const { return ${first} + §index; }`,
  ];
  return `template <class §Ref>
struct ${self} {
  using iterator_category = std::random_access_iterator_tag;
  using value_type = ${names.record};
  using difference_type = std::ptrdiff_t;
  using reference = §Ref;
  struct pointer {
    §Ref §element;
    const §Ref *operator->() const { return std::addressof(§element); }
  };
  using §Self = const ${self} &;

  ${names.columns} §columns;
  difference_type §index;

  ${self}() : §columns(), §index(0) {}
  ${self}(const ${names.columns} &§from, std::size_t §i) : §columns(§from), §index(difference_type(§i)) {}
  template <class = void>
  ${self}(const ${self}<${names.ref}> &§other) : §columns(§other.§columns), §index(§other.§index) {}
${lines(indented(asPointer), '')}
  ${hint}reference operator*() const { return reference(§columns, std::size_t(§index)); }
  ${hint}reference operator[](difference_type §n) const { return *(*this + §n); }
  ${hint}pointer operator->() const { return {**this}; }

  ${self} &operator+=(difference_type §n) { §index += §n; return *this; }
  ${self} &operator-=(difference_type §n) { §index -= §n; return *this; }
  ${self} &operator++() { return *this += 1; }
  ${self} &operator--() { return *this -= 1; }
  ${self} operator++(int) { return ++*this - 1; }
  ${self} operator--(int) { return --*this + 1; }
  friend ${self} operator+(${self} §it, difference_type §n) { return §it += §n; }
  friend ${self} operator+(difference_type §n, ${self} §it) { return §it += §n; }
  friend ${self} operator-(${self} §it, difference_type §n) { return §it -= §n; }
  friend difference_type operator-(§Self §a, §Self §b) { return ${position('§a')} - ${position('§b')}; }
${indented(['==', '!=', '<', '>', '<=', '>='].map(comparison))}
};`;
}
