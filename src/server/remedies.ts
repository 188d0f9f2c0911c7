// The fixes for a record that is not exact. Each is a change to structlens.json.
import { dirname, join } from 'node:path';
import type { CodeAction, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Problem, Remedy } from '../base/problem';
import { SETTINGS_FILE } from '../project/settings';
import { COMMANDS, type RemedyParams, type SettingsChange } from '../protocol/requests';
import { distinctRemedies, remedyTitle } from '../render/remedy';
import { type Document, rangeIn } from './documents';
import type { Session } from './session';
import { withChange } from './settings-edit';

export function remedyActions(session: Session, document: Document, problems: readonly Problem[]): CodeAction[] {
  return distinctRemedies(problems).map((remedy) => {
    const title = remedyTitle(remedy);
    const params: RemedyParams = { uri: document.uri, remedy };
    const command = { title, command: COMMANDS.applyRemedy, arguments: [params] };
    if (session.runsCommands || !canEditSettings(session, document.path)) return { title, kind: 'quickfix', command };
    return { title, kind: 'quickfix', edit: settingsEdit(session, document.path, blankChange(remedy)).edit };
  });
}

/** Plain LSP cannot ask for a value, so the user finishes the entry. A guessed size could pass for an exact one. */
export function blankChange(remedy: Remedy): SettingsChange {
  switch (remedy.kind) {
    case 'include-path':
      return { kind: 'include-path', folder: `folder/that/holds/${remedy.header}` };
    case 'define':
      return { ...remedy, value: '' };
    case 'type-size':
      return { ...remedy, size: null, align: null };
  }
}

export function settingsPath({ service }: Session, sourcePath: string): string {
  return join(service.rootOf(sourcePath), SETTINGS_FILE);
}

function canEditSettings(session: Session, sourcePath: string): boolean {
  const path = settingsPath(session, sourcePath);
  if (session.service.files.stat(path)) return !session.service.settingsProblems().some(({ at }) => at.file === path);
  return session.client.workspace?.workspaceEdit?.resourceOperations?.includes('create') ?? false;
}

export function settingsEdit(
  session: Session,
  sourcePath: string,
  change: SettingsChange,
): { uri: string; edit: WorkspaceEdit } {
  const path = settingsPath(session, sourcePath);
  const uri = session.documents.uriOf(path);
  const existing = session.service.readText(path);
  const before = existing ?? '';
  const after = withChange(before, change, dirname(path));

  const shared = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shared && before[head] === after[head]) head++;
  while (tail < shared - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const range = rangeIn(TextDocument.create(uri, '', 0, before), head, before.length - tail);
  const edits = [{ range, newText: after.slice(head, after.length - tail) }];
  if (existing !== undefined) return { uri, edit: { changes: { [uri]: edits } } };
  return {
    uri,
    edit: {
      documentChanges: [
        { kind: 'create', uri },
        { textDocument: { uri, version: null }, edits },
      ],
    },
  };
}
