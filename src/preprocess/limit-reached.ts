import type { LIMITS } from '../base/limits';
import { UserError } from '../base/problem';

/** Unwinds the preprocessor, which turns it into a problem at the place that it had reached. */
export class LimitReached extends UserError {
  constructor(what: string, limit: keyof typeof LIMITS) {
    super(`${what} (the limit '${limit}').`);
  }
}
