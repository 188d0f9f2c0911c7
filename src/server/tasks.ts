// The jobs that run in a worker. Their parameters and results are plain data.
import { UserError } from '../base/problem';
import type { Refactoring } from '../protocol/requests';
import type { RefactorResult } from '../refactor/model';
import { type Finding, projectFindings } from '../service/check';
import { eachPath } from '../service/job';
import type { Service } from '../service/model';
import { reportRow, type ReportRow } from '../view/page-data';

export interface TaskProgress {
  done: number;
  total: number;
  /** Of a report: those found since the last step. */
  rows?: ReportRow[];
}

type Tell = (progress: TaskProgress) => void;

const STEP_MS = 100;

/** Progress for each file would flood the editor. */
function throttled(tell: (done: number, total: number) => void): (done: number, total: number) => void {
  let last = -Infinity;
  return (done, total) => {
    if (done < total && performance.now() - last < STEP_MS) return;
    last = performance.now();
    tell(done, total);
  };
}

async function report(service: Service, { target }: { target?: string }, tell: Tell): Promise<null> {
  const rows: ReportRow[] = [];
  const onProgress = throttled((done, total) => tell({ done, total, rows: rows.splice(0) }));
  await eachPath(await service.projectFiles(), { onProgress }, (path) => {
    try {
      for (const record of service.layouts(path, target).records) if (!record.isTemplate) rows.push(reportRow(record));
    } catch (error) {
      // A file that cannot be read has no records to rank.
      if (!(error instanceof UserError)) throw error;
    }
  });
  return null;
}

async function refactor(service: Service, refactoring: Refactoring, tell: Tell): Promise<RefactorResult> {
  const job = { onProgress: throttled((done, total) => tell({ done, total })) };
  if (refactoring.kind === 'soa') return service.convertToSoa(refactoring.request, undefined, job);
  return service.reorderFields(refactoring.request, undefined, job);
}

async function check(service: Service, _: object, tell: Tell): Promise<{ files: number; findings: Finding[] }> {
  const findings = await projectFindings(service, { onProgress: throttled((done, total) => tell({ done, total })) });
  return { files: (await service.projectFiles()).length, findings };
}

export const TASKS = { report, check, refactor };
