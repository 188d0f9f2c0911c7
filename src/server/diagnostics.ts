import type { Diagnostic } from 'vscode-languageserver';
import type { Problem } from '../base/problem';
import { baseName } from '../project/paths';
import { SETTINGS_FILE } from '../project/settings';
import { messageWithTargets } from '../render/findings';
import { fileFindings, type Finding } from '../service/check';
import { savingOf } from './code-actions';
import { type Document, isSource } from './documents';
import { CancellationToken, DiagnosticSeverity, MessageType } from './lsp';
import { named, readingsOf, recordsIn } from './records';
import { type Session, showMessage } from './session';

/** A file's diagnostics are the sum of these. */
type Origin = 'findings' | 'notes' | 'settings';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export class Diagnostics {
  private readonly byPath = new Map<string, { uri: string } & Partial<Record<Origin, Diagnostic[]>>>();
  /** The settings files whose fault the user has been told of. */
  private faultyFiles = new Set<string>();
  /** After Check Workspace, a file's findings stay when it is closed. */
  private isWorkspaceChecked = false;

  constructor(private readonly session: Session) {}

  async update(document: Document): Promise<void> {
    if (!isSource(document)) return;
    const notes = await this.notesOn(document);
    const findings = this.session.settings.diagnostics.rules ? this.findingsIn(document.path) : [];
    this.set(document.path, { notes, findings });
  }

  closed(document: Document): void {
    if (!isSource(document)) return;
    const isKept = this.isWorkspaceChecked && this.session.service.files.stat(document.path);
    this.set(document.path, { notes: [], findings: isKept ? this.findingsIn(document.path) : [] });
  }

  /** What Check Workspace found in these files may no longer hold. */
  changedOnDisk(paths: readonly string[]): void {
    for (const path of paths) if (this.byPath.has(path)) this.set(path, { findings: [] });
  }

  setWorkspaceFindings(findings: readonly Finding[]): void {
    this.isWorkspaceChecked = true;
    const byPath = new Map([...this.byPath.keys()].map((path) => [path, [] as Diagnostic[]]));
    for (const finding of findings) {
      if (!byPath.has(finding.at.file)) byPath.set(finding.at.file, []);
      byPath.get(finding.at.file)!.push(this.ofFinding(finding));
    }
    for (const [path, diagnostics] of byPath) this.set(path, { findings: diagnostics });
  }

  /** One message for each faulty file, until it is mended. structlens.json, which people edit, is marked too. */
  updateSettings(): void {
    const { service, documents, connection } = this.session;
    const problems = service.settingsProblems(documents.all().map(({ path }) => path));
    const files = new Set(problems.map(({ at }) => at.file));
    for (const file of new Set([...this.faultyFiles, ...files])) {
      const own = problems.filter(({ at }) => at.file === file);
      if (baseName(file) === SETTINGS_FILE)
        this.set(file, { settings: own.map((problem) => this.of(problem, DiagnosticSeverity.Error)) });
      if (!this.faultyFiles.has(file))
        showMessage(connection, MessageType.Error, `${file}:${own[0].at.line}: ${own[0].message}`);
    }
    this.faultyFiles = files;
  }

  private findingsIn(path: string): Diagnostic[] {
    const findings = fileFindings(this.session.service, path).filter(({ at }) => at.file === path);
    return findings.map((finding) => this.ofFinding(finding));
  }

  private async notesOn(document: Document): Promise<Diagnostic[]> {
    const { packing, inexact, reorder } = this.session.settings.diagnostics;
    const { units } = readingsOf(this.session, document);
    const notes = new Map<string, Diagnostic>();
    const add = (problem: Omit<Problem, 'severity'>, severity: DiagnosticSeverity = SEVERITIES.note): void => {
      if (problem.at.file === document.path)
        notes.set(`${problem.at.offset} ${problem.message}`, this.of(problem, severity));
    };
    for (const problem of units.flatMap((unit) => unit.preprocessed.problems)) {
      if (problem.severity === 'note' ? packing && problem.code.includes('pack') : inexact) add(problem);
    }
    const records =
      inexact || reorder ? await recordsIn(this.session, document, undefined, CancellationToken.None) : [];
    for (const record of records) {
      const { at, name, problems, isTemplate } = record.report;
      for (const problem of inexact && !isTemplate ? problems : []) {
        const elsewhere = { at, message: `${baseName(problem.at.file)}:${problem.at.line}: ${problem.message}` };
        add(problem.at.file === at.file ? problem : { ...problem, ...elsewhere });
      }
      const saving =
        reorder && savingOf([record, ...units.slice(1).flatMap((unit) => named(unit, record.report) ?? [])]);
      const message = `Another order of fields makes ${name} smaller: ${saving}.`;
      if (saving) add({ code: 'better-order', message, at }, DiagnosticSeverity.Hint);
    }
    return [...notes.values()];
  }

  private ofFinding(finding: Finding): Diagnostic {
    return this.of(
      { at: finding.at, code: finding.rule, message: messageWithTargets(finding) },
      SEVERITIES[finding.severity],
    );
  }

  private of({ at, message, code }: Omit<Problem, 'severity'>, severity: DiagnosticSeverity): Diagnostic {
    return { range: this.session.documents.rangeOf(at), severity, code, source: 'StructLens', message };
  }

  /** Publishes only what differs from what the client has. */
  private set(path: string, changes: Partial<Record<Origin, Diagnostic[]>>): void {
    const { documents, connection } = this.session;
    const before = this.byPath.get(path);
    // A client may tell two spellings of one URI apart, so the one that it last used is kept.
    const uri = documents.openAt(path)?.uri ?? before?.uri ?? documents.uriOf(path);
    const after = { ...before, ...changes, uri };
    if (JSON.stringify(after) === JSON.stringify(before)) return;
    this.byPath.set(path, after);
    if (before && before.uri !== uri) void connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    const { settings = [], findings = [], notes = [] } = after;
    void connection.sendDiagnostics({ uri, diagnostics: [...settings, ...findings, ...notes] });
  }
}
