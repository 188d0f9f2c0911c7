// Whether to offer a struct of arrays. An editor asks at each move of the cursor, so this loads none of the refactorings.
import { candidateOf, subjectAt } from '../refactor/candidate';
import type { Cursor, SoaCandidate } from '../refactor/model';
import type { Service } from './model';
import { programAround, sourcesBeside } from './program';

/** A header's loops are mostly in the source of the same name, so that is read too. */
export function soaCandidateAt(service: Service, { file, offset }: Cursor): SoaCandidate | undefined {
  const path = service.normalize(file);
  const unit = service.unit(path);
  const subject = subjectAt(unit, { file: path, offset });
  if (!subject) return undefined;
  const units = [unit, ...sourcesBeside(service, path).map((source) => service.unit(source))];
  return candidateOf(programAround(service, { unit, record: subject.record }, units), subject);
}
