// Globs over the names of records. A path glob would not do: `*` must cross `::`, and brackets are part of a name.

export function isNameGlob(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

/** `*` is any run of characters and `?` any one. It takes time in proportion to the two lengths multiplied, at worst. */
export function matchesGlob(pattern: string, text: string): boolean {
  let [at, star, resume] = [0, -1, 0];
  for (let index = 0; index < text.length;) {
    if (pattern[at] === '*') [star, resume] = [at++, index];
    else if (pattern[at] === '?' || pattern[at] === text[index]) [at, index] = [at + 1, index + 1];
    else if (star >= 0) [at, index] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(at));
}

/** By its qualified name, any tail of that, or a typedef. Spaces and a leading `struct` do not count. */
export function matchesRecord(pattern: string, record: { name: string; aliases: readonly string[] }): boolean {
  const glob = pattern.replace(/^(struct|union|class)\s+/, '').replaceAll(' ', '');
  return [record.name, ...record.aliases].some((spelt) => {
    const name = spelt.replaceAll(' ', '');
    const scopeEnds = [...name.split('<')[0].matchAll(/::/g)].map((match) => match.index + 2);
    if (glob.startsWith('::')) return matchesGlob(glob.slice(2), name);
    return [0, ...scopeEnds].some((start) => matchesGlob(glob, name.slice(start)));
  });
}
