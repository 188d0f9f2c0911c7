import { type CancellationToken, type Disposable, EventEmitter, ProgressLocation, window, workspace } from 'vscode';
import { LanguageClient, RevealOutputChannelOn, State, TransportKind } from 'vscode-languageclient/node';
import type { WorkDoneProgressReport, WorkspaceEdit as ProtocolEdit } from 'vscode-languageclient/node';
import { WorkDoneProgress } from 'vscode-languageclient/node';
import { COMMANDS, type InitializationOptions, type Notifications, type Requests } from '../protocol/requests';
import { readSettings } from '../protocol/settings';
import { LANGUAGES, SCHEMES } from './editor';

/** The language server, as the rest of the extension sees it. The client library restarts it if it dies. */
export class Server {
  private readonly client: LanguageClient;
  private readonly changed = new EventEmitter<void>();
  private nextProgressToken = 0;
  /** Layouts or targets may have changed. */
  readonly onChanged = this.changed.event;

  constructor(module: string) {
    this.client = new LanguageClient(
      'structlens',
      'StructLens',
      { module, args: ['lsp'], transport: TransportKind.ipc },
      {
        documentSelector: [
          ...SCHEMES.flatMap((scheme) => LANGUAGES.map((language) => ({ scheme, language }))),
          { scheme: 'file', pattern: '**/structlens.json' },
        ],
        initializationOptions: (): InitializationOptions => ({
          runsCommands: true,
          settings: readSettings(workspace.getConfiguration().get('structlens')),
        }),
        markdown: { isTrusted: { enabledCommands: [COMMANDS.showLayout, COMMANDS.applyRemedy] } },
        synchronize: { configurationSection: 'structlens' },
        revealOutputChannelOn: RevealOutputChannelOn.Never,
      },
    );
    this.on('structlens/changed', () => this.changed.fire());
    this.client.onDidChangeState(({ newState }) => newState === State.Running && this.changed.fire());
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  async restart(): Promise<void> {
    // A server that does not answer in time is killed, which is as good as a stop.
    await this.stop().catch(() => undefined);
    await this.start();
  }

  request<M extends keyof Requests>(
    method: M,
    params: Requests[M][0],
    token?: CancellationToken,
  ): Promise<Requests[M][1]> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** A request that may take long, under a notification with progress and a Cancel button. */
  async job<M extends keyof Requests>(title: string, method: M, params: Requests[M][0]): Promise<Requests[M][1]> {
    const workDoneToken = `structlens-${this.nextProgressToken++}`;
    const options = { title, location: ProgressLocation.Notification, cancellable: true };
    return window.withProgress(options, (progress, token) => {
      let shown = 0;
      const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
        const { message, percentage = shown } = step as WorkDoneProgressReport;
        progress.report({ message, increment: percentage - shown });
        shown = percentage;
      });
      return this.request(method, { ...params, workDoneToken }, token).finally(() => listener.dispose());
    });
  }

  on<M extends keyof Notifications>(method: M, handler: (params: Notifications[M]) => void): Disposable {
    return this.client.onNotification(method, handler);
  }

  async applyEdit(edit: ProtocolEdit): Promise<boolean> {
    return workspace.applyEdit(await this.client.protocol2CodeConverter.asWorkspaceEdit(edit));
  }
}
