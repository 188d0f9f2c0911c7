// The container that replaces std::vector<T>. It keeps all its columns in one block, so growth succeeds or fails whole.
import { columnsOf, defaultElement } from './columns';
import { boundsCheck, comparisons, elementAccess, memberTypes } from './sequence';
import { type ContainerSpec, isTrivialRecord } from './spec';
import { definition, indented, type Lines, lines, paragraphs } from './text';

/** What plain `operator new` gives on every target. */
const DEFAULT_NEW_ALIGNMENT = 8;
const IF_ITERATOR = 'template <class §Input, class = typename std::iterator_traits<§Input>::iterator_category>';

function constructors(spec: ContainerSpec): Lines {
  const { vector: self, record } = spec.names;
  const delegating = (parameters: string, ...body: Lines[]): string =>
    definition(`${self}(${parameters}) : ${self}()`, body);
  return [
    `${self}() noexcept : §columns_(), §size_(0), §capacity_(0) {}`,
    spec.defaultConstructor !== 'none' && `explicit ${delegating('size_type §count', 'resize(§count);')}`,
    spec.isCopyable && delegating(`size_type §count, const ${record} &§value`, 'resize(§count, §value);'),
    IF_ITERATOR,
    delegating(
      '§Input §first, §Input §last',
      'using §Category = typename std::iterator_traits<§Input>::iterator_category;',
      'if constexpr (std::is_base_of_v<std::forward_iterator_tag, §Category>)',
      '  reserve(size_type(std::distance(§first, §last)));',
      'for (; §first != §last; ++§first) emplace_back(*§first);',
    ),
    spec.isCopyable && [
      `${self}(std::initializer_list<${record}> §values) : ${self}(§values.begin(), §values.end()) {}`,
      delegating(
        `const ${self} &§other`,
        'reserve(§other.§size_);',
        'for (const_reference §element : §other) §append(§element);',
      ),
    ],
    `${self}(${self} &&§other) noexcept : ${self}() { swap(§other); }`,
    definition(
      `~${self}()`,
      !isTrivialRecord(spec) && 'clear();',
      `::operator delete(§columns_.${columnsOf(spec)[0].name}${alignmentArgument(spec)});`,
    ),
    spec.isCopyable &&
      definition(
        `${self} &operator=(const ${self} &§other)`,
        'if (this == &§other) return *this;',
        'clear();',
        'reserve(§other.§size_);',
        'for (const_reference §element : §other) §append(§element);',
        'return *this;',
      ),
    definition(
      `${self} &operator=(${self} &&§other) noexcept`,
      `${self}(std::move(§other)).swap(*this);`,
      'return *this;',
    ),
    definition(
      `void swap(${self} &§other) noexcept`,
      ['§columns_', '§size_', '§capacity_'].map((member) => `std::swap(${member}, §other.${member});`),
    ),
  ];
}

function alignmentArgument(spec: ContainerSpec): string {
  const isExtended = Math.max(spec.recordAlignBytes, spec.columnAlignBytes ?? 0) > DEFAULT_NEW_ALIGNMENT;
  return isExtended ? ', std::align_val_t(§alignment)' : '';
}

function capacity(): Lines {
  return [
    'size_type size() const { return §size_; }',
    'bool empty() const { return §size_ == 0; }',
    'size_type capacity() const { return §capacity_; }',
    'void reserve(size_type §count) { if (§count > §capacity_) §reallocate(§count); }',
    'void shrink_to_fit() { if (§size_ < §capacity_) §reallocate(§size_); }',
  ];
}

function modifiers(spec: ContainerSpec): Lines {
  const { record } = spec.names;
  const resize = (parameters: string, held: Lines, element: string): string =>
    definition(
      `void resize(${parameters})`,
      'if (§count <= §size_) return §truncate(§count);',
      held,
      '§makeRoom(§count - §size_);',
      !isTrivialRecord(spec) && '§Rollback §rollback{*this, §size_};',
      `while (§size_ < §count) §append(${element});`,
      !isTrivialRecord(spec) && '§rollback.§count = §size_;',
    );
  return [
    spec.isCopyable && `void push_back(const ${record} &§value) { §append(§value); }`,
    `void push_back(${record} &&§value) { §append(§value); }`,
    'template <class... §Arguments>',
    definition(
      'reference emplace_back(§Arguments &&...§arguments)',
      `§append(§made(std::forward<§Arguments>(§arguments)...));`,
      'return back();',
    ),
    'void pop_back() { §truncate(§size_ - 1); }',
    'void clear() { §truncate(0); }',
    spec.defaultConstructor !== 'none' && resize('size_type §count', undefined, defaultElement(spec)),
    spec.isCopyable && resize(`size_type §count, const ${record} &§value`, `const ${record} §held = §value;`, '§held'),
    spec.isAssignable && [
      'iterator erase(const_iterator §at) { return erase(§at, §at + 1); }',
      definition(
        'iterator erase(const_iterator §first, const_iterator §last)',
        'size_type §start = size_type(§first - begin()), §count = size_type(§last - §first);',
        'for (size_type §i = §start; §count > 0 && §i + §count < §size_; ++§i) (*this)[§i].§assign((*this)[§i + §count]);',
        '§truncate(§size_ - §count);',
        'return {§columns_, §start};',
      ),
    ],
    spec.features.has('erase_if') && [
      'template <class §Predicate>',
      definition(
        'size_type erase_if(§Predicate §predicate)',
        'size_type §before = §size_;',
        'erase(std::remove_if(begin(), end(), §predicate), end());',
        'return §before - §size_;',
      ),
    ],
  ];
}

function insertions(spec: ContainerSpec): Lines {
  const { vector: self, record } = spec.names;
  const many = (parameters: string, values: string): string =>
    definition(`iterator insert(const_iterator §at, ${parameters})`, `return §splice(§at, ${self}(${values}));`);
  return [
    'template <class... §Arguments>',
    definition(
      'iterator emplace(const_iterator §at, §Arguments &&...§arguments)',
      'size_type §start = size_type(§at - begin());',
      `${record} §value = §made(std::forward<§Arguments>(§arguments)...);`,
      'if (§start == §size_) return §append(§value), end() - 1;',
      '§makeRoom(1);',
      '§append(back());',
      'for (size_type §i = §size_ - 2; §i > §start; --§i) (*this)[§i].§assign((*this)[§i - 1]);',
      '(*this)[§start].§assign(§value);',
      'return {§columns_, §start};',
    ),
    `iterator insert(const_iterator §at, ${record} &&§value) { return emplace(§at, std::move(§value)); }`,
    spec.isCopyable && [
      `iterator insert(const_iterator §at, const ${record} &§value) { return emplace(§at, §value); }`,
      many(`size_type §count, const ${record} &§value`, '§count, §value'),
      many(`std::initializer_list<${record}> §values`, '§values'),
    ],
    IF_ITERATOR,
    many('§Input §first, §Input §last', '§first, §last'),
  ];
}

function assigns({ names, isCopyable }: ContainerSpec): Lines {
  const assign = (parameters: string, values: string): string =>
    definition(`void assign(${parameters})`, `§refill(${names.vector}(${values}));`);
  return [
    isCopyable && [
      assign(`size_type §count, const ${names.record} &§value`, '§count, §value'),
      assign(`std::initializer_list<${names.record}> §values`, '§values'),
      definition(
        `${names.vector} &operator=(std::initializer_list<${names.record}> §values)`,
        'return assign(§values), *this;',
      ),
    ],
    IF_ITERATOR,
    assign('§Input §first, §Input §last', '§first, §last'),
  ];
}

function storage(spec: ContainerSpec): string {
  const { record } = spec.names;
  const source = !spec.isCopyable || isTrivialRecord(spec) ? 'reference' : '§Source';
  return paragraphs(
    definition(
      'void §allocate(size_type §count)',
      `if (§count > PTRDIFF_MAX / sizeof(${record})) std::vector<char>().reserve(SIZE_MAX);  // Too long: fail as it does.`,
      'auto §bytes = [&](auto *§column) { return (§count * sizeof *§column + §alignment - 1) / §alignment * §alignment; };',
      'size_type §total = 0;',
      '§columns_.§each([&](auto *§column) { §total += §bytes(§column); });',
      `char *§next = static_cast<char *>(::operator new(§total${alignmentArgument(spec)}));`,
      '§columns_.§each([&](auto *&§column) {',
      '  §column = static_cast<std::decay_t<decltype(§column)>>(static_cast<void *>(§next));',
      '  §next += §bytes(§column);',
      '});',
      '§capacity_ = §count;',
    ),
    definition(
      `void §moveTo(${spec.names.vector} &§grown)`,
      source === '§Source' && [
        '// Copy where a move could throw, so that a failure leaves every element as it was.',
        `using §Source = std::conditional_t<std::is_nothrow_move_constructible_v<${record}>, reference, const_reference>;`,
      ],
      'while (§grown.§size_ < §size_) {',
      `  §grown.§columns_.§construct(§grown.§size_, ${source}(§columns_, §grown.§size_));`,
      '  ++§grown.§size_;',
      '}',
      'swap(§grown);',
    ),
    definition(
      'void §reallocate(size_type §count)',
      `${spec.names.vector} §grown;`,
      '§grown.§allocate(§count);',
      '§moveTo(§grown);',
    ),
    definition(
      'void §makeRoom(size_type §extra)',
      'if (§extra > §capacity_ - §size_) §reallocate(§size_ + (§extra > §size_ ? §extra : §size_));',
    ),
  );
}

function append(spec: ContainerSpec): Lines {
  const owns = !isTrivialRecord(spec);
  return [
    'template <class §Row>',
    definition(
      'void §append(§Row &&§row)',
      'if (§size_ < §capacity_) {',
      '  §columns_.§construct(§size_, §row);',
      '} else {',
      indented(
        `${spec.names.vector} §grown;`,
        '§grown.§allocate(§size_ ? 2 * §size_ : 1);',
        '§grown.§columns_.§construct(§size_, §row);  // First, since the row may be one of the old ones.',
        owns && [
          `auto §undo = [§last = §size_](${spec.names.columns} *§columns) { §columns->§destroy(§last); };`,
          `std::unique_ptr<${spec.names.columns}, decltype(§undo)> §unfinished(&§grown.§columns_, §undo);`,
        ],
        '§moveTo(§grown);',
        owns && 'static_cast<void>(§unfinished.release());',
      ),
      '}',
      '++§size_;',
    ),
  ];
}

function helpers(spec: ContainerSpec): string {
  const { vector: self, record } = spec.names;
  const owns = !isTrivialRecord(spec);
  const moveAll = 'for (reference §element : §added) §append(§element);';
  return paragraphs(
    [
      'template <class... §Arguments>',
      definition(
        `static ${record} §made(§Arguments &&...§arguments)`,
        `return ${record}(std::forward<§Arguments>(§arguments)...);`,
      ),
    ],
    append(spec),
    definition(
      'void §truncate(size_type §count)',
      owns && 'for (size_type §i = §count; §i < §size_; ++§i) §columns_.§destroy(§i);',
      '§size_ = §count;',
    ),
    owns && [
      'struct §Rollback {',
      `  ${self} &§owner;`,
      '  size_type §count;',
      '  ~§Rollback() { §owner.§truncate(§count); }',
      '};',
    ],
    storage(spec),
    spec.isAssignable &&
      definition(
        `iterator §splice(const_iterator §at, ${self} §added)`,
        'size_type §start = size_type(§at - begin());',
        '§makeRoom(§added.§size_);',
        '§added.§makeRoom(§size_ - §start);',
        'for (size_type §i = §start; §i < §size_; ++§i) §added.§append((*this)[§i]);',
        '§truncate(§start);',
        moveAll,
        'return {§columns_, §start};',
      ),
    definition(
      `void §refill(${self} §added)`,
      'if (§added.§size_ > §capacity_) return swap(§added);',
      'clear();',
      moveAll,
    ),
    boundsCheck('const std::vector<char> §same(§size_);'),
  );
}

export function vectorClass(spec: ContainerSpec): string {
  const { names, columnAlignBytes } = spec;
  const natural = `alignof(${names.record})`;
  const alignment = columnAlignBytes ? `${natural} > ${columnAlignBytes} ? ${natural} : ${columnAlignBytes}` : natural;
  return lines(
    `// A std::vector<${names.record}> that keeps each field in a column.`,
    `class ${names.vector} {`,
    ' public:',
    indented(
      paragraphs(
        memberTypes(spec),
        constructors(spec),
        capacity(),
        elementAccess(spec, '§columns_'),
        modifiers(spec),
        spec.isAssignable && insertions(spec),
        assigns(spec),
        comparisons(spec, names.vector),
      ),
    ),
    '',
    ' private:',
    indented(
      paragraphs(
        [
          `static constexpr size_type §alignment = ${alignment};`,
          `${names.columns} §columns_;`,
          'size_type §size_, §capacity_;',
        ],
        helpers(spec),
      ),
    ),
    '};',
  );
}
