import { serve } from '../../server/main';
import { EXIT_DONE } from '../terminal';

export async function run(): Promise<number> {
  serve();
  return EXIT_DONE;
}
