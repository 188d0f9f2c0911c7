// Connects LSP's messages to the features. No failure in one of them reaches past its own request.
import { tmpdir } from 'node:os';
import type {
  CancellationToken,
  Connection,
  ExecuteCommandParams,
  InitializeParams,
  InitializeResult,
  ProgressToken,
} from 'vscode-languageserver';
import { name, version } from '../../package.json';
import { UserError } from '../base/problem';
import { nodeHost } from '../host/node-host';
import { isInside } from '../project/paths';
import type { InitializationOptions } from '../protocol/requests';
import { readSettings } from '../protocol/settings';
import { createService } from '../service/service';
import { codeLenses, inlayHints } from './annotations';
import { codeActions } from './code-actions';
import { PLAIN_COMMANDS } from './commands';
import { Diagnostics } from './diagnostics';
import { watchDisk } from './disk-watch';
import { type Document, Documents } from './documents';
import { hover } from './hover';
import {
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  TextDocumentSyncKind,
} from './lsp';
import { resolveAction } from './refactorings';
import { requestHandlers } from './requests';
import { type Session, showMessage, type Watch, workspaceOf } from './session';
import { Upkeep } from './upkeep';
import { pathOfUri } from './uris';

const WATCHED_FILES = '**/{*.{c,cc,cpp,cxx,h,hh,hpp,hxx,inl,inc,def,json},compile_flags.txt,.gitignore}';

type OnError = (error: unknown) => void;

export function listen(connection: Connection): void {
  const told = new Set<string>();
  /** For work that the user did not ask for, and which fails in the same way at each keystroke. */
  const onError: OnError = (error) => {
    if (error instanceof ResponseError) return;
    const message = error instanceof UserError ? error.message : `${(error as Error)?.stack ?? error}`;
    if (told.has(message)) return;
    told.add(message);
    if (error instanceof UserError) showMessage(connection, MessageType.Error, message);
    else connection.console.error(message);
  };
  process.on('uncaughtException', onError).on('unhandledRejection', onError);
  connection.onInitialize((params) => initialize(connection, params, onError));
  connection.listen();
}

async function initialize(
  connection: Connection,
  params: InitializeParams,
  onError: OnError,
): Promise<InitializeResult> {
  const { settings: given, runsCommands = false }: InitializationOptions = params.initializationOptions ?? {};
  const folders = params.workspaceFolders?.length ? params.workspaceFolders.map(({ uri }) => uri) : [params.rootUri];
  const roots = folders.flatMap((uri) => (uri ? pathOfUri(uri) : params.rootPath) ?? []);
  const settings = readSettings(given);
  const disk = watchDisk(nodeHost.files, (path) => {
    if (path.startsWith(nodeHost.builtInHeaderRoot)) return undefined;
    return roots.some((root) => isInside(root, path)) ? 'inside' : 'outside';
  });
  const service = await createService({ ...nodeHost, files: disk.files }, workspaceOf({ roots, settings }));
  roots.splice(0, roots.length, ...roots.map(service.normalize));
  const documents = new Documents(service, roots[0] ?? tmpdir());
  const session: Session = {
    connection,
    service,
    documents,
    client: params.capabilities,
    runsCommands,
    roots,
    settings,
  };
  const diagnostics = new Diagnostics(session);
  const upkeep = new Upkeep(session, diagnostics, disk, onError);

  followDocuments(session, diagnostics, upkeep);
  followWorkspace(session, upkeep);
  answerRequests(session, diagnostics, upkeep, onError);
  return {
    serverInfo: { name, version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      inlayHintProvider: true,
      codeLensProvider: {},
      codeActionProvider: { codeActionKinds: ['quickfix', 'refactor.rewrite'], resolveProvider: true },
      executeCommandProvider: runsCommands ? undefined : { commands: Object.keys(PLAIN_COMMANDS) },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
}

function followDocuments({ connection, documents }: Session, diagnostics: Diagnostics, upkeep: Upkeep): void {
  connection.onDidOpenTextDocument(({ textDocument }) => upkeep.documentChanged(documents.open(textDocument)));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const document = documents.change(uri, version, contentChanges);
    if (document) upkeep.documentChanged(document);
  });
  connection.onDidSaveTextDocument(({ textDocument }) =>
    upkeep.filesChanged([pathOfUri(textDocument.uri) ?? []].flat()),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const document = documents.close(textDocument.uri);
    if (!document) return;
    diagnostics.closed(document);
    upkeep.documentChanged(document);
  });
}

function followWorkspace(session: Session, upkeep: Upkeep): void {
  const { connection, service, client, roots } = session;
  const pathsOf = (items: { uri: string }[]): string[] =>
    items.flatMap(({ uri }) => pathOfUri(uri) ?? []).map(service.normalize);

  connection.onDidChangeConfiguration(async ({ settings }) => {
    // A client that answers `workspace/configuration` need not send its settings.
    const pull = (): unknown => client.workspace?.configuration && connection.workspace.getConfiguration('structlens');
    const given = settings?.structlens ?? (await pull());
    if (!given) return;
    const before = JSON.stringify(workspaceOf(session));
    session.settings = readSettings(given);
    if (JSON.stringify(workspaceOf(session)) !== before) service.configure(workspaceOf(session));
    upkeep.allChanged();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => upkeep.filesChanged(pathsOf(changes)));
  connection.onInitialized(async () => {
    // The library sets its own handler for this as `initialize` arrives.
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = pathsOf(event.removed);
      roots.splice(0, roots.length, ...roots.filter((root) => !removed.includes(root)), ...pathsOf(event.added));
      service.configure(workspaceOf(session));
      upkeep.allChanged();
    });
    upkeep.allChanged();
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    await connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [{ globPattern: WATCHED_FILES }],
    });
    upkeep.clientWatches = true;
  });
}

function answerRequests(session: Session, diagnostics: Diagnostics, upkeep: Upkeep, onError: OnError): void {
  const { connection, documents } = session;

  /** For what an editor asks by itself: a failure gives an empty answer. */
  const quietly =
    <P extends { textDocument: { uri: string } }, R>(
      answer: (document: Document, params: P, token: CancellationToken) => R | Promise<R>,
    ) =>
    async (params: P, token: CancellationToken): Promise<R | null> => {
      try {
        upkeep.beforeRequest();
        const document = documents.source(params.textDocument.uri);
        return document ? await answer(document, params, token) : null;
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        onError(error);
        return null;
      }
    };

  /** For what the user asked for: a failure is the answer. */
  const loudly =
    <P, R>(answer: (params: P, watch: Watch) => R | Promise<R>) =>
    async (params: P, token: CancellationToken, progress?: Watch['progress']): Promise<R> => {
      try {
        upkeep.beforeRequest();
        const { workDoneToken } = params as { workDoneToken?: ProgressToken };
        progress ??= workDoneToken === undefined ? undefined : connection.window.attachWorkDoneProgress(workDoneToken);
        return await answer(params, { token, progress });
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        if (error instanceof UserError) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
        onError(error);
        throw new ResponseError(LSPErrorCodes.RequestFailed, `Internal error: ${(error as Error)?.message}`);
      }
    };

  connection.onHover(quietly((document, { position }) => hover(session, document, position)));
  connection.languages.inlayHint.on(
    quietly((document, { range }, token) => inlayHints(session, document, range, token)),
  );
  connection.onCodeLens(quietly((document, _, token) => codeLenses(session, document, token)));
  connection.onCodeAction(quietly((document, params, token) => codeActions(session, document, params, { token })));
  connection.onCodeActionResolve(loudly((action, watch) => resolveAction(session, action, watch)));
  connection.onExecuteCommand(
    loudly(({ command, arguments: [argument] = [] }: ExecuteCommandParams, watch) => {
      if (!Object.hasOwn(PLAIN_COMMANDS, command)) throw new UserError(`There is no command ${command}.`);
      return PLAIN_COMMANDS[command](session, argument as never, watch);
    }),
  );
  for (const [method, handler] of Object.entries(requestHandlers(session, diagnostics)))
    connection.onRequest(method, loudly(handler as (params: unknown, watch: Watch) => unknown));
}
