import type { RefactorResult, ReorderRequest, SoaRequest } from '../refactor/model';
import { reorderFields } from '../refactor/reorder/reorder';
import { convertProgram } from '../refactor/soa';
import type { Job } from './job';
import type { Service } from './model';
import { readProgram } from './program';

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
