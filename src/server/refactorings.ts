// Refactorings as LSP sees them.
import type { CodeAction, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { UserError } from '../base/problem';
import { baseName } from '../project/paths';
import { COMMANDS, type EditorRefusal, type EditorRewrite, type Refactoring } from '../protocol/requests';
import { rangeIn } from './documents';
import { runJob, type Session, type Watch } from './session';

const CONTAINER_ALONE = 'Generate the Container Alone';

export async function refactor(
  session: Session,
  { kind, request }: Refactoring,
  watch: Watch,
): Promise<EditorRewrite | EditorRefusal> {
  const { documents, service } = session;
  const result = await runJob(session, 'refactor', { kind, request } as Refactoring, watch);
  if (result.kind === 'refusal') {
    const blockers = result.blockers.map(({ at, reason }) => ({ location: documents.locationOf(at), reason }));
    return { ...result, blockers };
  }
  const files = result.files.map((file) => {
    if (service.readText(file.path) !== file.original)
      throw new UserError(`${baseName(file.path)} changed while the rewrite was worked out. Nothing was changed.`);
    const uri = documents.uriOf(file.path);
    const text = documents.openAt(file.path)?.text ?? TextDocument.create(uri, '', 0, file.original);
    const changes = file.edits.map((edit) => ({ range: rangeIn(text, edit.start, edit.end), newText: edit.text }));
    return { ...file, uri, changes };
  });
  return { ...result, files };
}

/** With versions where the client takes them, so that it refuses to edit a document that has changed since. */
function workspaceEditOf({ client, documents }: Session, { files }: EditorRewrite): WorkspaceEdit {
  if (!client.workspace?.workspaceEdit?.documentChanges)
    return { changes: Object.fromEntries(files.map(({ uri, changes }) => [uri, changes])) };
  const documentChanges = files.map(({ uri, path, changes }) => ({
    textDocument: { uri, version: documents.openAt(path)?.text.version ?? null },
    edits: changes,
  }));
  return { documentChanges };
}

/** The extension runs the command. Other clients get the edit, now or when they resolve the action. */
export async function refactoringAction(
  session: Session,
  action: CodeAction,
  refactoring: Refactoring,
  watch: Watch,
): Promise<CodeAction> {
  if (session.runsCommands) return withCommand(action, refactoring);
  const pending = { ...action, data: refactoring };
  const resolves = session.client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');
  return resolves ? pending : resolveAction(session, pending, watch);
}

export async function resolveAction(
  session: Session,
  { data, ...action }: CodeAction,
  watch: Watch,
): Promise<CodeAction> {
  if (!data) return action;
  const result = await refactor(session, data, watch);
  if (result.kind === 'rewrite' && result.files.length > 0)
    return { ...action, edit: workspaceEditOf(session, result) };
  // The command tells why.
  return withCommand(
    { ...action, title: `${action.title}: ${result.kind === 'refusal' ? 'refused' : 'no change'}` },
    data,
  );
}

function withCommand(action: CodeAction, refactoring: Refactoring): CodeAction {
  return { ...action, command: { title: action.title, command: COMMANDS.applyRefactoring, arguments: [refactoring] } };
}

/** For a client that runs no commands of ours. */
export async function applyRefactoring(session: Session, refactoring: Refactoring, watch: Watch): Promise<void> {
  const { window, workspace } = session.connection;
  const result = await refactor(session, refactoring, watch);
  if (result.kind === 'rewrite') {
    if (result.files.length > 0) await workspace.applyEdit(workspaceEditOf(session, result));
    if (result.notes.length > 0) void window.showInformationMessage(result.notes.join(' '));
    return;
  }
  const places = result.blockers.map(
    ({ location: { uri, range }, reason }) => `${decodeURIComponent(baseName(uri))}:${range.start.line + 1}: ${reason}`,
  );
  const message = [`${result.recordName} was left as it is.`, ...places].join('\n');
  const offers = result.offersContainer ? [{ title: CONTAINER_ALONE }] : [];
  const answer = await window.showWarningMessage(message, ...offers);
  if (answer?.title === CONTAINER_ALONE && refactoring.kind === 'soa')
    await applyRefactoring(session, { kind: 'soa', request: { ...refactoring.request, containerOnly: true } }, watch);
}
