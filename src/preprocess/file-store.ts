// What is known of each path, kept from one unit to the next. It is trusted until the host says that it changed.
import { dirname, join, resolve, sep } from 'node:path';
import type { FileStat, FileSystem } from '../base/file-system';
import { LIMITS } from '../base/limits';
import { decodeText, looksBinary } from '../base/text';
import type { Macro } from './macro';
import type { SourceFile } from './model';

/** A file's text, and what reading it has shown that holds in every unit. */
export interface LoadedFile {
  source: SourceFile;
  /** By the offset just past the macro's name. */
  definitions: Map<number, Macro>;
  /** From the end of a conditional directive to the `#` that ends its branch. */
  branchEnds: Map<number, number>;
  /** The macro whose `#ifndef` encloses the whole file, or 0. */
  guard: number;
}

export interface PathEntry {
  path: string;
  stat: FileStat | undefined;
  /** Differs when the path has come, gone or changed. */
  version: string;
  checkedIn: number;
  usedIn: number;
  /** A string is the reason why it cannot be read. */
  content: LoadedFile | string | undefined;
  /** A folder's names. Once they are read, only they count towards its version. */
  names: string[] | undefined;
  realPath: string | undefined;
}

const KEPT_CHARACTERS = 40_000_000;
const KEPT_ENTRIES = 300_000;
/** A relative path with nothing in it to normalise. */
const PLAIN_NAME = /^\w[\w.+-]*(?:\/\w[\w.+-]*)*$/;

export class FileStore {
  private entries = new Map<string, PathEntry>();
  /** By folder and name, which spares an include search the joining of paths. */
  private children = new Map<string, { prefix: string; byName: Map<string, PathEntry> }>();
  private epoch = 1;
  private unitNumber = 0;
  private characters = 0;

  constructor(
    private readonly files: FileSystem,
    private readonly builtInRoot: string,
  ) {}

  entry(path: string): PathEntry {
    let entry = this.entries.get(path);
    if (!entry) {
      entry = {
        path,
        stat: undefined,
        version: '',
        checkedIn: 0,
        usedIn: 0,
        content: undefined,
        names: undefined,
        realPath: undefined,
      };
      this.entries.set(path, entry);
    }
    return this.current(entry);
  }

  child(folder: string, name: string): PathEntry {
    let known = this.children.get(folder);
    if (!known) this.children.set(folder, (known = { prefix: join(resolve(folder), sep), byName: new Map() }));
    let entry = known.byName.get(name);
    if (!entry) {
      const path = PLAIN_NAME.test(name) ? known.prefix + name.replaceAll('/', sep) : resolve(folder, name);
      known.byName.set(name, (entry = this.entry(path)));
    }
    return this.current(entry);
  }

  current(entry: PathEntry): PathEntry {
    if (entry.checkedIn === this.epoch) return entry;
    entry.checkedIn = this.epoch;
    entry.realPath = undefined;
    entry.stat = this.files.stat(entry.path);
    if (entry.names) entry.names = this.files.readDirectory(entry.path) ?? [];
    const version = entry.names?.join('/') ?? (entry.stat ? `${entry.stat.kind} ${entry.stat.version}` : '');
    if (version !== entry.version) this.unload(entry);
    entry.version = version;
    return entry;
  }

  namesIn(folder: PathEntry): string[] {
    if (!folder.names && folder.stat?.kind === 'directory') {
      folder.names = this.files.readDirectory(folder.path) ?? [];
      folder.version = folder.names.join('/');
    }
    return folder.names ?? [];
  }

  isBuiltIn(path: string): boolean {
    return path.startsWith(this.builtInRoot + sep);
  }

  realPathOf(entry: PathEntry): string {
    return (entry.realPath ??= this.files.realPath(entry.path) ?? entry.path);
  }

  load(entry: PathEntry): LoadedFile | string {
    entry.usedIn = this.unitNumber;
    return (entry.content ??= this.read(entry));
  }

  /** With no paths, everything is checked again when it is next used. */
  markChanged(paths?: readonly string[]): void {
    if (!paths) this.epoch++;
    for (const path of paths ?? []) {
      // It may be a folder, or a file that was only sought in another letter case.
      if (this.entries.get(path)?.stat?.kind !== 'file') this.epoch++;
      for (let at = path, below = ''; at !== below; below = at, at = dirname(at)) this.recheck(at);
    }
  }

  recheck(path: string): void {
    const entry = this.entries.get(path);
    if (entry) entry.checkedIn = 0;
  }

  /** Drops the texts used longest ago. True if the entries went too, so that none held elsewhere may be trusted. */
  beginUnit(): boolean {
    this.unitNumber++;
    if (this.entries.size > KEPT_ENTRIES) {
      this.entries = new Map();
      this.children = new Map();
      this.characters = 0;
      return true;
    }
    if (this.characters > KEPT_CHARACTERS) {
      const loaded = [...this.entries.values()].filter((entry) => entry.content).sort((a, b) => a.usedIn - b.usedIn);
      for (const entry of loaded) if (this.characters > KEPT_CHARACTERS / 2) this.unload(entry);
    }
    return false;
  }

  private unload(entry: PathEntry): void {
    if (typeof entry.content === 'object') this.characters -= entry.content.source.text.length;
    entry.content = undefined;
  }

  private read({ path, stat }: PathEntry): LoadedFile | string {
    if (!stat) return 'it does not exist, or is a link that leads nowhere';
    if (stat.kind !== 'file') return stat.kind === 'directory' ? 'it is a folder' : 'it is a device, pipe or socket';
    if (stat.sizeBytes > LIMITS.fileBytes) return `it is over ${LIMITS.fileBytes} bytes (the limit 'fileBytes')`;
    // Files under /proc claim to be empty, and reading some of them never ends.
    const content = stat.sizeBytes === 0 ? '' : this.files.readFile(path);
    if (content === undefined) return 'reading it failed; check its permissions';
    const { text } = decodeText(content);
    if (looksBinary(text)) return 'it is a binary file, not C or C++ source';
    this.characters += text.length;
    const source = { path, text, isBuiltIn: this.isBuiltIn(path) };
    return { source, definitions: new Map(), branchEnds: new Map(), guard: 0 };
  }
}
