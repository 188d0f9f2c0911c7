// Medians, and the rows that the benchmark prints.

export interface Sample {
  ms: number;
  megabytes: number;
}

export interface Row {
  work: string;
  ours: number;
  peer?: number;
  unit: string;
  /** The most that ours over the peer's may be; with no peer, the most that ours may be. */
  limit?: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the two sides in turn, so that whatever else the machine does falls on both. */
export async function interleaved<T>(
  rounds: number,
  ours: () => Promise<T>,
  peer: () => Promise<T>,
): Promise<[T[], T[]]> {
  const samples: [T[], T[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    samples[0].push(await ours());
    samples[1].push(await peer());
  }
  return samples;
}

export function printHeading(): void {
  console.log(`${'work'.padEnd(58)}${'ours'.padStart(11)}${'peer'.padStart(11)}${'ratio'.padStart(7)}  limit`);
}

export function printRow({ work, ours, peer, unit, limit }: Row): void {
  const figure = (value?: number): string =>
    (value === undefined ? '' : `${value.toFixed(value < 20 ? 1 : 0)} ${unit}`).padStart(11);
  const judged = peer === undefined ? ours : ours / peer;
  const verdict = limit === undefined ? '' : `${limit}${judged <= limit ? '' : '  MISSED'}`;
  console.log(
    `${work.padEnd(58)}${figure(ours)}${figure(peer)}${(peer === undefined ? '' : judged.toFixed(2)).padStart(7)}  ${verdict}`,
  );
}
