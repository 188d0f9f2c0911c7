// The host of the webview: it keeps what the page shows up to date, and does what the page asks.
import { randomBytes } from 'node:crypto';
import {
  CancellationTokenSource,
  Disposable,
  type TextEditor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  type WebviewPanelSerializer,
  window,
} from 'vscode';
import type { SourceLocation } from '../base/problem';
import type { LayoutAnswer, RecordQuery, ReportProgress } from '../protocol/requests';
import type { FromPage, Subject, ToPage } from '../protocol/view-messages';
import type { RecordRef, Tab } from '../view/actions';
import { webviewShell } from '../view/shell';
import {
  activeSourceEditor,
  debounced,
  isCancellation,
  isSource,
  messageOf,
  queryAtCursor,
  reportingErrors,
  toRange,
} from './editor';
import { NO_RECORD, NO_SOURCE } from './pick-record';
import type { Refactorings } from './refactorings';
import { applyRemedy } from './remedies';
import type { Server } from './server';
import { chooseTargets, selectTarget } from './targets';

const FOLLOW_DELAY_MS = 80;

export class LayoutPanel implements Disposable, WebviewPanelSerializer {
  static readonly viewType = 'structlens.view';

  private panel?: WebviewPanel;
  private isReady = false;
  /** Unset until the user, or a restored page, says what to show. */
  private subject?: { kind: 'record'; query?: RecordQuery; tab?: Tab } | { kind: 'report' };
  /** The layout that the page has, as JSON. */
  private shownLayout = '';
  /** Counts requests for data, so that a late answer is dropped. */
  private run = 0;
  private report?: CancellationTokenSource;
  private readonly listeners: Disposable;

  constructor(
    private readonly extensionUri: Uri,
    private readonly server: Server,
    private readonly refactorings: Refactorings,
  ) {
    let moved: TextEditor | undefined;
    const refresh = debounced(FOLLOW_DELAY_MS, () => {
      void this.refreshRecord(moved && queryAtCursor(moved));
      moved = undefined;
    });
    const follow = (editor: TextEditor | undefined): void => {
      if (!editor || !isSource(editor.document)) return;
      moved = editor;
      refresh();
    };
    this.listeners = Disposable.from(
      server.onChanged(refresh),
      server.on('structlens/reportProgress', (progress) => this.addRows(progress)),
      window.onDidChangeActiveTextEditor(follow),
      window.onDidChangeTextEditorSelection(({ textEditor }) => follow(textEditor)),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  async deserializeWebviewPanel(panel: WebviewPanel): Promise<void> {
    if (this.panel) panel.dispose();
    else this.adopt(panel);
  }

  /** What a palette command acts on: the cursor, or the record in the view while that has the focus. */
  subjectQuery(): RecordQuery | undefined {
    const editor = activeSourceEditor();
    if (editor) return queryAtCursor(editor);
    if (this.subject?.kind === 'record' && this.subject.query) return this.subject.query;
    const visible = window.visibleTextEditors.find(({ document }) => isSource(document));
    return visible && queryAtCursor(visible);
  }

  async showRecord(query = this.subjectQuery(), tab?: Tab): Promise<void> {
    this.subject = { kind: 'record', query: query && { ...query, orFirst: true }, tab };
    await this.open(tab === 'decode');
  }

  async showReport(): Promise<void> {
    this.subject = { kind: 'report' };
    await this.open(true);
  }

  private async open(takesFocus: boolean): Promise<void> {
    if (this.panel) this.panel.reveal(undefined, !takesFocus);
    else {
      const place = { viewColumn: ViewColumn.Beside, preserveFocus: !takesFocus };
      // A report takes long to build, so a hidden page is kept.
      const options = { retainContextWhenHidden: true, enableFindWidget: true };
      this.adopt(window.createWebviewPanel(LayoutPanel.viewType, 'Memory Layout', place, options));
    }
    await this.load();
  }

  private adopt(panel: WebviewPanel): void {
    const { webview } = (this.panel = panel);
    const dist = Uri.joinPath(this.extensionUri, 'dist');
    const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
    panel.iconPath = Uri.joinPath(this.extensionUri, 'media', 'icon.png');
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    webview.onDidReceiveMessage(reportingErrors((message: FromPage) => this.receive(message)));
    webview.html = webviewShell({
      scriptUri: address('webview.js'),
      styleUri: address('webview.css'),
      cspSource: webview.cspSource,
      nonce: randomBytes(18).toString('base64'),
    });
    panel.onDidChangeViewState(() => void this.refreshRecord());
    panel.onDidDispose(() => {
      this.report?.cancel();
      this.panel = this.subject = undefined;
      this.isReady = false;
    });
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case 'ready':
        this.subject ??= await this.restore(message.subject);
        this.isReady = true;
        return this.load();
      case 'reveal':
        return this.reveal(message.at);
      case 'show-record':
        return this.showRecord({ uri: await this.uriOf(message.record.at), record: message.record }, 'layout');
      case 'apply-remedy':
        return applyRemedy(this.server, { uri: (await this.queryFor(message)).uri, remedy: message.remedy });
      case 'convert-to-soa':
        return this.refactorings.convertToSoa(await this.queryFor(message.record), message.hot);
      case 'reorder':
        return this.refactorings.reorder(await this.queryFor(message.record), message.hot);
      case 'select-target':
        return selectTarget(this.server, this.subjectQuery()?.uri);
      case 'choose-targets':
        return void (await chooseTargets(this.server, this.subjectQuery()?.uri));
      case 'decode':
        return this.decode(message.record, message.hex);
      case 'cancel-report':
        return this.report?.cancel();
      case 'refresh-report':
        return this.showReport();
    }
  }

  private async decode(record: RecordRef, hex: string): Promise<void> {
    try {
      const decoded = await this.server.request('structlens/decode', { ...(await this.queryFor(record)), hex });
      this.post({ kind: 'decoded', hex, decoded });
    } catch (error) {
      this.post({ kind: 'decode-failed', hex, message: messageOf(error) });
    }
  }

  private async restore(saved: Subject | null): Promise<LayoutPanel['subject']> {
    if (saved?.kind === 'report') return saved;
    const query = saved ? await this.queryFor(saved.record) : this.subjectQuery();
    return { kind: 'record', query: query && { ...query, orFirst: true } };
  }

  /** A record is asked for through the document that it was found from, which may complete its header. */
  private async queryFor(place: RecordRef | { at: SourceLocation }): Promise<RecordQuery> {
    const shown = this.subject?.kind === 'record' ? this.subject.query : undefined;
    return { uri: shown?.uri ?? (await this.uriOf(place.at)), record: 'name' in place ? place : undefined };
  }

  private async uriOf(at: SourceLocation): Promise<string> {
    return (await this.server.request('structlens/locate', at)).uri;
  }

  private async reveal(at: SourceLocation): Promise<void> {
    const { uri, range } = await this.server.request('structlens/locate', at);
    const file = Uri.parse(uri);
    const editors = window.visibleTextEditors.filter((editor) => editor.viewColumn !== undefined);
    const editor = editors.find(({ document }) => document.uri.toString() === file.toString()) ?? editors[0];
    const beside = this.panel?.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    // The focus stays, so that the keyboard can go on through the table.
    const options = { viewColumn: editor?.viewColumn ?? beside, selection: toRange(range), preserveFocus: true };
    await window.showTextDocument(file, options);
  }

  private async load(): Promise<void> {
    if (!this.panel || !this.isReady) return;
    this.report?.cancel();
    this.shownLayout = '';
    this.panel.title = this.subject?.kind === 'report' ? 'Layout Report' : 'Memory Layout';
    if (this.subject?.kind === 'report') void this.buildReport();
    else await this.refreshRecord();
  }

  /** Shows the record at `cursor`, if there is one, and else brings the present one up to date. */
  private async refreshRecord(cursor?: RecordQuery): Promise<void> {
    const { subject } = this;
    if (!this.isReady || !this.panel?.visible || subject?.kind !== 'record') return;
    const run = ++this.run;
    const fallback = subject.query?.record ? subject.query : cursor ? { ...cursor, orFirst: true } : subject.query;
    try {
      // Only the user's own moves are followed: a click in the view may select a member of another record.
      for (const query of [!this.panel.active && cursor, fallback]) {
        const answer = query && (await this.server.request('structlens/layout', query));
        if (run !== this.run) return;
        if (!query || !answer) continue;
        const { name, at } = answer.data.targets[0].report;
        this.subject = { kind: 'record', query: { uri: query.uri, record: { name, at } } };
        return this.showLayout(answer, subject.tab);
      }
      this.showMessage(
        fallback?.record ? `${fallback.record.name} is no longer defined.` : fallback ? NO_RECORD : NO_SOURCE,
      );
    } catch (error) {
      if (run === this.run) this.showMessage(messageOf(error));
    }
  }

  private showLayout({ data, cursor }: LayoutAnswer, tab: Tab | undefined): void {
    const json = JSON.stringify(data);
    if (json !== this.shownLayout || tab) this.post({ kind: 'layout', data, tab });
    this.shownLayout = json;
    if (cursor) this.post({ kind: 'cursor', ...cursor });
  }

  private showMessage(text: string): void {
    this.shownLayout = '';
    this.post({ kind: 'message', text });
  }

  private async buildReport(): Promise<void> {
    const run = ++this.run;
    const { token } = (this.report = new CancellationTokenSource());
    try {
      const { chosen } = await this.server.request('structlens/targets', { uri: this.subjectQuery()?.uri });
      if (run !== this.run) return;
      this.post({ kind: 'report-started', target: chosen[0] });
      await this.server.request('structlens/report', { run, target: chosen[0] }, token);
    } catch (error) {
      if (run === this.run && !isCancellation(error)) return this.showMessage(messageOf(error));
    }
    if (run === this.run) this.post({ kind: 'report-ended', cancelled: token.isCancellationRequested });
  }

  private addRows({ run, ...progress }: ReportProgress): void {
    if (run === this.run) this.post({ kind: 'report-rows', ...progress });
  }
}
