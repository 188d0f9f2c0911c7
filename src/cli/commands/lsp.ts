import { EXIT_DONE } from '../terminal';

export async function run(): Promise<number> {
  (await import('../../server/main')).serve();
  return EXIT_DONE;
}
