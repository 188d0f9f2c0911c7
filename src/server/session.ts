import type {
  CancellationToken,
  ClientCapabilities,
  Connection,
  MessageType,
  WorkDoneProgressReporter,
} from 'vscode-languageserver';
import type { Notifications, Requests } from '../protocol/requests';
import type { Settings } from '../protocol/settings';
import { asNotice } from '../render/markdown';
import type { Service, Workspace } from '../service/model';
import type { Documents } from './documents';
import { runInWorker, type TaskName, type TaskParams, type TaskResult } from './jobs';
import { ShowMessageNotification } from './lsp';
import type { TaskProgress } from './tasks';

/** What every feature of the server works with. */
export interface Session {
  readonly connection: Connection;
  readonly service: Service;
  readonly documents: Documents;
  readonly client: ClientCapabilities;
  readonly runsCommands: boolean;
  readonly roots: string[];
  settings: Settings;
}

/** How a request is watched and stopped. */
export interface Watch {
  token: CancellationToken;
  progress?: WorkDoneProgressReporter;
}

export type Handlers = {
  [M in keyof Requests]: (params: Requests[M][0], watch: Watch) => Requests[M][1] | Promise<Requests[M][1]>;
};

export function workspaceOf({ roots, settings }: Pick<Session, 'roots' | 'settings'>): Workspace {
  return { roots, overrides: { targets: settings.targets, flags: settings.flags } };
}

export function notify<M extends keyof Notifications>(session: Session, method: M, params: Notifications[M]): void {
  void session.connection.sendNotification(method, params);
}

export async function runJob<T extends TaskName>(
  session: Session,
  task: T,
  params: TaskParams<T>,
  { token, progress }: Watch,
  onProgress?: (progress: TaskProgress) => void,
): Promise<TaskResult<T>> {
  const documents = session.documents.all().map(({ path, text }): [string, string] => [path, text.getText()]);
  progress?.begin('StructLens', 0);
  try {
    return await runInWorker({ workspace: workspaceOf(session), documents }, task, params, token, (step) => {
      progress?.report(Math.floor((100 * step.done) / Math.max(1, step.total)), `${step.done} of ${step.total} files`);
      onProgress?.(step);
    });
  } finally {
    progress?.done();
  }
}

export function showMessage(connection: Connection, type: MessageType, message: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type, message: asNotice(message) });
}
