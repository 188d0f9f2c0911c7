export interface FileStat {
  /** `other` is a device, a pipe or a socket, which is never read. */
  kind: 'file' | 'directory' | 'other';
  sizeBytes: number;
  /** Changes whenever the content does. Caches compare it. */
  version: string;
}

/** All that the core knows of files. Each method gives undefined for a path that is absent or unreadable. */
export interface FileSystem {
  /** Follows links. */
  stat(path: string): FileStat | undefined;
  /** Bytes from a disk, or the text of an editor's buffer. */
  readFile(path: string): Uint8Array | string | undefined;
  readDirectory(path: string): string[] | undefined;
  realPath(path: string): string | undefined;
}
