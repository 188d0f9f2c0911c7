// Layouts of the microsoft/STL headers of Visual Studio 2022 17.14, as clang 22 gave them. No cl.exe confirmed them.
export const MSVC_BUILDS = [
  { name: 'x64', target: 'x86_64-windows-msvc', flags: [], column: 0, pointerBytes: 8 },
  { name: 'x64 debug', target: 'x86_64-windows-msvc', flags: ['-D_DEBUG'], column: 1, pointerBytes: 8 },
  { name: 'x86', target: 'i686-windows-msvc', flags: [], column: 2, pointerBytes: 4 },
  { name: 'x86 debug', target: 'i686-windows-msvc', flags: ['-D_ITERATOR_DEBUG_LEVEL=2'], column: 3, pointerBytes: 4 },
];

/** Sizes in the order of MSVC_BUILDS, and the alignment where it is not a pointer's. */
const ROWS: [types: string[], sizes: number[] | number, align?: number][] = [
  [
    ['string', 'wstring', 'filesystem::path'],
    [32, 40, 24, 28],
  ],
  [['vector<int>'], [24, 32, 12, 16]],
  [['vector<bool>'], [32, 48, 16, 24]],
  [['deque<int>'], [40, 40, 20, 20]],
  [
    ['list<int>', 'map<int, int>', 'multimap<int, int>', 'set<int>'],
    [16, 24, 8, 12],
  ],
  [['forward_list<int>'], [8, 16, 4, 8]],
  [
    ['unordered_map<int, int>', 'unordered_set<int>'],
    [64, 80, 32, 40],
  ],
  [
    ['string_view', 'span<int>', 'shared_ptr<int>', 'weak_ptr<int>', 'thread'],
    [16, 16, 8, 8],
  ],
  [
    ['unique_ptr<int>', 'unique_ptr<int, NoState>', 'span<int, 3>', 'shared_mutex', 'once_flag'],
    [8, 8, 4, 4],
  ],
  [['unique_ptr<int, With<char>>'], [16, 16, 8, 8]],
  [['any', 'function<int()>'], [64, 64, 40, 40], 8],
  [
    ['mutex', 'recursive_mutex'],
    [80, 80, 48, 48],
  ],
  [['condition_variable'], [72, 72, 40, 40]],
  [['tuple<char, char, double>'], 24, 8],
  [['tuple<double, char, char>', 'optional<double>', 'variant<char, double>', 'bitset<65>'], 16, 8],
  [['tuple<>', 'array<reference_wrapper<int>, 0>'], 1, 1],
  [['array<int, 0>', 'bitset<0>', 'bitset<32>', 'atomic_flag', 'chrono::minutes', 'chrono::years'], 4, 4],
  [
    ['bitset<33>', 'atomic<Bytes<8>>', 'chrono::nanoseconds', 'chrono::seconds', 'chrono::system_clock::time_point'],
    8,
    8,
  ],
  [['atomic<Three>', 'tuple<Empty, int>'], 8, 4],
  [['atomic<Sixteen>'], 20, 4],
  [['chrono::year_month_day'], 4, 2],
];

/** Size and alignment by type, joined by a space. */
export function msvcLayouts({ column, pointerBytes }) {
  const layouts = ROWS.flatMap(([types, sizes, align = pointerBytes]) =>
    types.map((type) => [type, `${Array.isArray(sizes) ? sizes[column] : sizes} ${align}`]),
  );
  return Object.fromEntries(layouts);
}
