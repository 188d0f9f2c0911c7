export function roundUp(value: number, multiple: number): number {
  const rest = value % multiple;
  return rest === 0 ? value : value + multiple - rest;
}

export function bytesFor(bits: number): number {
  return Math.ceil(bits / 8);
}

export function powerOfTwoAtLeast(value: number): number {
  let power = 1;
  while (power < value) power *= 2;
  return power;
}

/** A null limit is none. */
export function atMost(value: number, limit: number | null): number {
  return limit === null ? value : Math.min(value, limit);
}
