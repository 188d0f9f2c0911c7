// What the hovers on definitions and on uses share.
import type { SourceLocation } from '../base/problem';
import { COMMANDS, type RecordQuery, type RemedyParams } from '../protocol/requests';
import { comparisonHover, type HoverLinks, recordHover } from '../render/hover';
import type { RecordReport } from '../semantics/report';
import type { Document } from './documents';
import { comparisonOf, type Found, type Readings } from './records';
import type { Session } from './session';

export interface Shown {
  markdown: string;
  at: SourceLocation;
}

export function recordMarkdown(session: Session, readings: Readings, records: readonly (Found | null)[]): string {
  const { document, targets } = readings;
  const { report } = records.find((each) => each !== null)!;
  const links = linksFor(session, document, report);
  if (targets.length > 1 && !report.isTemplate) return comparisonHover(comparisonOf(readings, records), links);
  return recordHover(report, session.service.cacheLineBytes(document.path, report.target), links);
}

export function linksFor(session: Session, { uri }: Document, record?: RecordReport): HoverLinks {
  const source = (at: SourceLocation): string => `${session.documents.uriOf(at.file)}#L${at.line}`;
  if (!session.runsCommands) return { source };
  const command = (id: string, argument: RecordQuery | RemedyParams): string =>
    `command:${id}?${encodeURIComponent(JSON.stringify([argument]))}`;
  return {
    source,
    remedy: (remedy) => command(COMMANDS.applyRemedy, { uri, remedy }),
    view: record && (() => command(COMMANDS.showLayout, { uri, record: { name: record.name, at: record.at } })),
  };
}
