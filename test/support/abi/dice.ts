/** A seeded source of choices: the same seed gives the same ones on every machine. */
export function diceOf(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0 || 1;
  function fraction() {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  }
  const between = (least: number, most: number) => least + Math.floor(fraction() * (most - least + 1));
  return {
    between,
    chance: (probability: number) => fraction() < probability,
    pick: <T>(choices: readonly T[]): T => choices[between(0, choices.length - 1)],
    /** The text, with this probability, else nothing. */
    maybe: (probability: number, text: string) => (fraction() < probability ? text : ''),
  };
}

export type Dice = ReturnType<typeof diceOf>;
