import { candidateOf, subjectAt } from '../refactor/candidate';
import type { Cursor, RefactorResult, ReorderRequest, SoaCandidate, SoaRequest } from '../refactor/model';
import { reorderFields } from '../refactor/reorder/reorder';
import { convertProgram } from '../refactor/soa';
import type { Job } from './job';
import type { Service } from './model';
import { programAround, readProgram, sourcesBeside } from './program';

export async function convertToSoa(
  service: Service,
  request: SoaRequest,
  paths?: readonly string[],
  job: Job = {},
): Promise<RefactorResult> {
  return convertProgram(await readProgram(service, request.record, paths, job), request);
}

export async function reorder(
  service: Service,
  request: ReorderRequest,
  paths?: readonly string[],
  job: Job = {},
): Promise<RefactorResult> {
  return reorderFields(await readProgram(service, request.record, paths, job), request);
}

/** A header's loops are mostly in the source of the same name, so that is read too. */
export function soaCandidateAt(service: Service, { file, offset }: Cursor): SoaCandidate | undefined {
  const path = service.normalize(file);
  const unit = service.unit(path);
  const subject = subjectAt(unit, { file: path, offset });
  if (!subject) return undefined;
  const units = [unit, ...sourcesBeside(service, path).map((source) => service.unit(source))];
  return candidateOf(programAround(service, { unit, record: subject.record }, units), subject);
}
