// The answers to "Export…" and "Decode Bytes".
import { UserError } from '../base/problem';
import type { Decoded } from '../analysis/decoded';
import { decodeForView } from '../export/decode/decode';
import { exportRecords } from '../export/export';
import type { ExportResult, Subject } from '../export/model';
import type { ExportParams, RecordQuery } from '../protocol/requests';
import type { Document } from './documents';
import { readingsOf, resolveQuery } from './records';
import type { Session } from './session';

/** On each target that defines it. */
function recordMeant(session: Session, document: Document, query: RecordQuery): Subject[] {
  const records = resolveQuery(readingsOf(session, document), query)?.filter((each) => each !== null);
  if (!records) throw new UserError(`${query.record?.name ?? 'The record'} is no longer defined.`);
  return records;
}

export function exportFrom(session: Session, document: Document, params: ExportParams): ExportResult {
  const { service } = session;
  const { uri, record, target, options } = params;
  const subjects = record
    ? recordMeant(session, document, { uri, record }).map((subject) => ({ ...subject, askedAs: subject.report.name }))
    : service.targetsFor(document.path).flatMap((each) => service.subjects(document.path, each));
  const wanted = target && service.targetOf(document.path, target).id;
  const chosen = subjects.filter(({ report }) => !wanted || report.target === wanted);
  if (chosen.length === 0) throw new UserError(`There is no record to export${target ? ` on ${target}` : ''}.`);
  return exportRecords(chosen, options);
}

/** On the target whose byte map the view shows. */
export function decodeIn(session: Session, document: Document, query: RecordQuery, hex: string): Decoded {
  return decodeForView(recordMeant(session, document, query)[0], hex);
}
