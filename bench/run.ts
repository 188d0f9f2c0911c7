// `npm run bench [PART…]`. docs/performance.md tells what it needs and what each row means.
import { cold } from './cold';
import { printHeading, printRow, type Row } from './figures';
import { scale, uapi } from './scale';
import { memory, server } from './server';
import { soa } from './soa';

const PARTS: Record<string, () => AsyncGenerator<Row>> = { cold, server, memory, uapi, scale, soa };

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown !== undefined) {
    console.error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}.`);
    process.exit(2);
  }
  printHeading();
  for (const name of names.length > 0 ? names : Object.keys(PARTS))
    for await (const row of PARTS[name]()) printRow(row);
}

void main(process.argv.slice(2));
