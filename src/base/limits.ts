/** Bounds that stop runaway input, each well above real code. docs/limits.md lists them. */
export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  includeDepth: 200,
  includesPerUnit: 100_000,
  /** Characters read for a unit, counting a file each time that it is read. */
  charactersPerUnit: 256 * 1024 * 1024,
  /** Tokens copied for one use of a macro, with the macros that it uses. */
  tokensPerExpansion: 5_000_000,
  tokensPerUnit: 20_000_000,
  /** Tokens that a unit's macros copy in all, whether or not they reach its output. */
  expansionSteps: 50_000_000,
  /** Characters that `#` and `##` make in a unit. */
  pastedCharacters: 32_000_000,
  /** Different names and literals in one process. */
  spellings: 2 ** 23,
  /** Brackets, records and macro arguments inside one another. */
  nesting: 256,
  templateDepth: 1024,
  templateInstances: 50_000,
  constexprSteps: 1_000_000,
  /** Functions whose `auto` results wait for one another, when the uses of a record are typed. */
  deducedCalls: 32,
  /** Instances of templates whose code is typed for one unit. */
  typedInstances: 5_000,
  /** Rows in one record's report. Past it, members of record type are not opened further. */
  reportedMembers: 20_000,
  /** Members of one record at all depths, in a codec. */
  exportedMembers: 100_000,
  /** Values that are decoded from one record, counting each element and each view of a union. */
  decodedValues: 2_000_000,
  /** Bytes that the `*` lines of a hex dump may stand for. */
  hexBytes: 16 * 1024 * 1024,
  /** Files of a workspace that are listed in the search for a missing header. */
  headerSearchFiles: 200_000,
  /** Files that are read, nearest first, in one search for a source that includes a header. */
  includerSearchFiles: 3_000,
} as const;
