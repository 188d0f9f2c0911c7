// Each distinct spelling gets a small integer, so that tokens fit typed arrays and compare quickly.
const spellings: string[] = [''];
const atoms = new Map<string, number>([['', 0]]);

export function atomOf(text: string): number {
  let atom = atoms.get(text);
  if (atom === undefined) {
    atom = spellings.push(text) - 1;
    atoms.set(text, atom);
  }
  return atom;
}

export function spellingOf(atom: number): string {
  return spellings[atom];
}
