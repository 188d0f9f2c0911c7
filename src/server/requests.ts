// The answers to the extension's own requests.
import { join } from 'node:path';
import { ownFields } from '../analysis/best-order';
import { UserError } from '../base/problem';
import type { LayoutAnswer, RecordOutline, RecordQuery } from '../protocol/requests';
import type { RecordReport } from '../semantics/report';
import { loopsAround } from '../service/loops';
import { layoutData } from '../view/page-data';
import type { Diagnostics } from './diagnostics';
import { type Document, isSource, offsetIn } from './documents';
import { decodeIn, exportFrom } from './export';
import { comparisonOf, readingsOf, recordsIn, reorderable, resolveQuery } from './records';
import { refactor } from './refactorings';
import { settingsEdit } from './remedies';
import { type Handlers, notify, runJob, type Session } from './session';

export function requestHandlers(session: Session, diagnostics: Diagnostics): Handlers {
  const { service, documents } = session;

  function source(uri: string): Document {
    const document = documents.source(uri);
    if (!document) throw new UserError(`${decodeURIComponent(uri)} cannot be read.`);
    return document;
  }

  async function layout(query: RecordQuery): Promise<LayoutAnswer | null> {
    const { path, text } = source(query.uri);
    const readings = readingsOf(session, source(query.uri));
    const records = resolveQuery(readings, query);
    if (!records) return null;
    const subjects = records
      .filter((each) => each !== null)
      .map((each) => ({ ...reorderable(each), cacheLineBytes: service.cacheLineBytes(path, each.report.target) }));
    const comparison = records.length > 1 ? comparisonOf(readings, records) : undefined;
    const { position } = query;
    const cursor = position && { file: path, line: position.line + 1, offset: offsetIn(text, position) };
    const { unit, symbol } = records.find((each) => each !== null)!;
    const open = documents
      .all()
      .filter(isSource)
      .map((document) => document.path);
    return { data: layoutData(subjects, await loopsAround(service, unit, symbol, open, {}), comparison), cursor };
  }

  return {
    'structlens/targets': ({ uri }) => {
      const path = (uri && documents.source(uri)?.path) || join(session.roots[0] ?? process.cwd(), 'any.c');
      const known = service.knownTargets(path).map(({ id, description }) => ({ id, description }));
      return { chosen: service.targetsFor(path), known };
    },
    'structlens/layout': layout,
    'structlens/records': async (query, { token }) => {
      const document = source(query.uri);
      const meant = resolveQuery(readingsOf(session, document), { ...query, orFirst: false })?.find(
        (each) => each !== null,
      );
      const records = meant ? [meant] : await recordsIn(session, document, undefined, token);
      return records.map(({ report }) => outlineOf(report));
    },
    'structlens/locate': (at) => documents.locationOf(at),
    'structlens/settingsEdit': ({ uri, change }) => settingsEdit(session, source(uri).path, change),
    'structlens/soaCandidate': async (place) => {
      if (!('uri' in place)) return (await service.soaCandidateAt(place)) ?? null;
      const { path, text } = source(place.uri);
      return (await service.soaCandidateAt({ file: path, offset: offsetIn(text, place.position) })) ?? null;
    },
    'structlens/refactor': (refactoring, watch) => refactor(session, refactoring, watch),
    'structlens/export': (params) => exportFrom(session, source(params.uri), params),
    'structlens/decode': (query) => decodeIn(session, source(query.uri), query, query.hex),
    'structlens/report': ({ run, target }, watch) =>
      runJob(session, 'report', { target }, watch, ({ rows = [], done, total }) =>
        notify(session, 'structlens/reportProgress', { run, rows, filesDone: done, filesTotal: total }),
      ),
    'structlens/checkWorkspace': async (_, watch) => {
      const { files, findings } = await runJob(session, 'check', {}, watch);
      diagnostics.setWorkspaceFindings(findings);
      return { files, findings: findings.length };
    },
  };
}

function outlineOf(report: RecordReport): RecordOutline {
  const { name, at } = report;
  return { record: { name, at }, fields: ownFields(report).flatMap((field) => field.name ?? []) };
}
