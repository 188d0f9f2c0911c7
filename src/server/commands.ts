// The commands of lenses and code actions, for a client that does not run them itself.
import { writeFileSync } from 'node:fs';
import { COMMANDS, type RecordQuery, type RemedyParams } from '../protocol/requests';
import { recordTable } from '../render/record-table';
import { MessageType } from './lsp';
import { readingsOf, resolveQuery } from './records';
import { applyRefactoring } from './refactorings';
import { blankChange, settingsEdit, settingsPath } from './remedies';
import { type Session, showMessage, type Watch } from './session';

export const PLAIN_COMMANDS: Record<string, (session: Session, argument: never, watch: Watch) => Promise<void>> = {
  [COMMANDS.showLayout]: showLayout,
  [COMMANDS.applyRemedy]: applyRemedy,
  [COMMANDS.applyRefactoring]: applyRefactoring,
};

async function showLayout(session: Session, query: RecordQuery): Promise<void> {
  const document = session.documents.source(query.uri);
  if (!document) return;
  const records = resolveQuery(readingsOf(session, document), query)?.filter((each) => each !== null) ?? [];
  const tables = records.map(({ report }) =>
    recordTable(report, { cacheLineBytes: session.service.cacheLineBytes(document.path, report.target) }),
  );
  if (tables.length > 0) showMessage(session.connection, MessageType.Info, tables.join('\n\n'));
}

async function applyRemedy(session: Session, { uri, remedy }: RemedyParams): Promise<void> {
  const document = session.documents.source(uri);
  if (!document) return;
  // This client cannot create a file in an edit.
  const path = settingsPath(session, document.path);
  if (!session.service.files.stat(path)) writeFileSync(path, '{}\n', { flag: 'wx' });
  await session.connection.workspace.applyEdit(settingsEdit(session, document.path, blankChange(remedy)).edit);
}
