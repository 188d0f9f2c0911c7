import { serve } from '../../server/main';

/** Never settles: the connection ends the process, with the code that the protocol prescribes. */
export function run(): Promise<number> {
  return new Promise(serve);
}
