// What the server does unasked, once things are quiet: it publishes diagnostics, has the client ask again for what it
// shows, and looks for changes on disk.
import { isSource as isSourcePath } from '../project/language';
import type { Diagnostics } from './diagnostics';
import type { DiskWatch } from './disk-watch';
import { type Document, isSource } from './documents';
import { notify, type Session } from './session';

const QUIET_MS = 200;
const LONGEST_WAIT_MS = 1000;
const POLL_MS = 1500;
const PATHS_PER_POLL = 1000;
/** Enough to cover a small project, and few enough to cost a fraction of a millisecond. */
const PATHS_PER_REQUEST = 100;
/** Files such as `a.o` and `.a.c.swp` come and go without bearing on any layout. */
const NOISE = /(\.(o|obj|a|d|so|lib|dll|exe|pdb|log|tmp|sw[a-p])|~|[\\/]\.git([\\/].*)?)$/;

/** The first use of `performance` loads eight of Node's modules, which a first hover would wait for. */
const nowMs = (): number => process.uptime() * 1000;

export class Upkeep {
  /** Whether the client tells of changes in the workspace. */
  clientWatches = false;
  private stale = new Set<Document>();
  private othersMayShowOldData = false;
  private scheduledAt = 0;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly session: Session,
    private readonly diagnostics: Diagnostics,
    private readonly disk: DiskWatch,
    private readonly onError: (error: unknown) => void,
  ) {
    setInterval(() => {
      this.filesChanged([...disk.sweep('outside', PATHS_PER_POLL), ...disk.sweep('inside', PATHS_PER_POLL)]);
    }, POLL_MS).unref();
  }

  /** A request goes first: it puts off the work that is waiting. */
  beforeRequest(): void {
    if (!this.clientWatches) this.filesChanged(this.disk.sweep('inside', PATHS_PER_REQUEST));
    if (nowMs() - this.scheduledAt < LONGEST_WAIT_MS) this.timer?.refresh();
  }

  documentChanged(document: Document): void {
    // Any file but a source may be included by the others.
    const others = isSourcePath(document.path) ? [] : this.session.documents.all();
    this.stale = new Set([document, ...this.stale, ...others]);
    this.othersMayShowOldData ||= others.length > 1;
    this.schedule();
  }

  /** The settings, the roots or files on disk changed. */
  allChanged(): void {
    this.stale = new Set([...this.stale, ...this.session.documents.all()]);
    this.othersMayShowOldData = true;
    this.schedule();
  }

  filesChanged(paths: readonly string[]): void {
    const { service, documents } = this.session;
    const changed = paths.map(service.normalize).filter((path) => {
      const open = documents.openAt(path);
      return !NOISE.test(path) && !(open && isSource(open));
    });
    if (changed.length === 0) return;
    service.filesChanged(changed);
    this.diagnostics.changedOnDisk(changed);
    this.allChanged();
  }

  private schedule(delayMs = QUIET_MS): void {
    clearTimeout(this.timer);
    this.scheduledAt = nowMs();
    this.timer = setTimeout(() => void this.step().catch(this.onError), delayMs);
  }

  /** One document at a time, so that requests get in between. */
  private async step(): Promise<void> {
    this.timer = undefined;
    const [document] = this.stale;
    if (!document) return this.finish();
    this.stale.delete(document);
    try {
      if (this.session.documents.all().includes(document)) await this.diagnostics.update(document);
    } finally {
      if (!this.timer) this.schedule(0);
    }
  }

  private finish(): void {
    const { connection, client, runsCommands } = this.session;
    if (runsCommands) notify(this.session, 'structlens/changed', {});
    if (this.othersMayShowOldData) {
      if (client.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(this.onError);
      if (client.workspace?.codeLens?.refreshSupport)
        connection.sendRequest('workspace/codeLens/refresh').catch(this.onError);
    }
    this.othersMayShowOldData = false;
    this.diagnostics.updateSettings();
  }
}
