import { Diagnostic, DiagnosticSeverity, Disposable, commands, languages, Uri, window, workspace } from 'vscode';
import { counted } from '../base/words';
import type { EditorRefusal, RecordQuery, Refactoring } from '../protocol/requests';
import { asNotice } from '../render/markdown';
import { applyRewrite } from './apply-rewrite';
import { reportingErrors, toRange } from './editor';
import { NO_SOURCE, pickRecord } from './pick-record';
import { Preview } from './preview';
import { askHotFields, askSoaChoices } from './refactoring-choices';
import type { Server } from './server';

const TITLES = { soa: 'Convert to Struct of Arrays', reorder: 'Reorder Fields' };
const CONTAINER_ALONE = 'Generate the Container Alone';

export class Refactorings implements Disposable {
  private readonly preview = new Preview();
  private readonly blockers = languages.createDiagnosticCollection('structlens-refactoring');
  private readonly parts = Disposable.from(
    this.preview,
    this.blockers,
    workspace.onDidChangeTextDocument(
      (change) => change.contentChanges.length && this.blockers.delete(change.document.uri),
    ),
  );

  constructor(private readonly server: Server) {}

  dispose(): void {
    this.parts.dispose();
  }

  applyAtOnce(refactoring: Refactoring): Promise<void> {
    return this.run(refactoring, false);
  }

  async convertToSoa(query: RecordQuery | undefined, hot: string[] = []): Promise<void> {
    if (!query) throw new Error(NO_SOURCE);
    const { uri, position } = query;
    let candidate = position && (await this.server.request('structlens/soaCandidate', { uri, position }));
    if (!candidate) {
      const outline = await pickRecord(this.server, query, TITLES.soa);
      if (!outline) return;
      candidate = await this.server.request('structlens/soaCandidate', outline.record.at);
      // Asking for the rewrite all the same gives the reason why it is no candidate.
      if (!candidate) return this.run({ kind: 'soa', request: { record: outline.record.at } }, true);
    }
    const choices = await askSoaChoices(candidate, hot);
    if (choices) await this.run({ kind: 'soa', request: { record: candidate.at, ...choices } }, true);
  }

  /** Without `ticked`, it asks whether some fields are hot. */
  async reorder(query: RecordQuery | undefined, ticked?: string[]): Promise<void> {
    if (!query) throw new Error(NO_SOURCE);
    const outline = await pickRecord(this.server, query, TITLES.reorder);
    if (!outline) return;
    const tickedFields = ticked && [...new Set(ticked.map((path) => path.split('.')[0]))];
    const hot = tickedFields ?? (await askHotFields(outline.record.name, outline.fields));
    if (hot) await this.run({ kind: 'reorder', request: { record: outline.record.at, hot } }, true);
  }

  private async run(refactoring: Refactoring, withPreview: boolean): Promise<void> {
    const title = TITLES[refactoring.kind];
    this.blockers.clear();
    const result = await this.server.job(title, 'structlens/refactor', refactoring);
    if (result.kind === 'refusal') {
      // The notification may stay open for long, and the command must end before it does.
      return void reportingErrors(() => this.refuse(refactoring, result, withPreview))(undefined);
    }
    if (result.files.length > 0) {
      if (withPreview && !(await this.preview.confirm(`${title}: ${result.recordName}`, result))) return;
      await applyRewrite(result.files);
    }
    if (result.files.length === 0 || (!withPreview && result.notes.length > 0))
      void window.showInformationMessage(asNotice(result.notes.join(' ') || 'There is nothing to change.'));
  }

  private async refuse(refactoring: Refactoring, refusal: EditorRefusal, withPreview: boolean): Promise<void> {
    const { blockers, recordName, offersContainer } = refusal;
    this.blockers.set(
      blockers.map(({ location, reason }) => {
        const diagnostic = new Diagnostic(toRange(location.range), reason, DiagnosticSeverity.Information);
        diagnostic.source = TITLES[refactoring.kind];
        return [Uri.parse(location.uri), [diagnostic]];
      }),
    );
    await commands.executeCommand('workbench.actions.view.problems');
    const [{ location, reason }] = blockers;
    const place = `${workspace.asRelativePath(Uri.parse(location.uri))}:${location.range.start.line + 1}`;
    const others = blockers.length > 1 ? ` Problems lists ${counted(blockers.length - 1, 'more place')}.` : '';
    const answer = await window.showWarningMessage(
      asNotice(`${recordName} was left as it is. ${place}: ${reason}${others}`),
      ...(offersContainer ? [CONTAINER_ALONE] : []),
    );
    if (answer === CONTAINER_ALONE && refactoring.kind === 'soa')
      await this.run({ kind: 'soa', request: { ...refactoring.request, containerOnly: true } }, withPreview);
  }
}
