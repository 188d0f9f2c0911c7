// The editor's documents, and the way between its URIs and positions and the service's paths and offsets.
import { basename } from 'node:path';
import type {
  Location,
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { SourceLocation } from '../base/problem';
import type { Service } from '../service/model';
import { pathOfUri, standInPath, uriOfPath } from './uris';

export interface Document {
  uri: string;
  /** As the service spells it. */
  path: string;
  /** It is changed in place by each edit. */
  text: TextDocument;
}

const BYTE_ORDER_MARK = '\ufeff';

export class Documents {
  private readonly byUri = new Map<string, Document>();

  constructor(
    private readonly service: Service,
    private readonly standInFolder: string,
  ) {}

  all(): Document[] {
    return [...this.byUri.values()];
  }

  open({ uri, languageId, version, text }: TextDocumentItem): Document {
    const path = this.service.normalize(pathOfUri(uri) ?? standInPath(uri, languageId, this.standInFolder));
    const document = { uri, path, text: TextDocument.create(uri, languageId, version, text) };
    this.byUri.set(uri, document);
    this.service.setDocument(path, text);
    return document;
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): Document | undefined {
    const document = this.byUri.get(uri);
    if (!document) return undefined;
    this.service.setDocument(document.path, TextDocument.update(document.text, changes, version).getText());
    return document;
  }

  close(uri: string): Document | undefined {
    const document = this.byUri.get(uri);
    if (!document) return undefined;
    this.byUri.delete(uri);
    this.service.closeDocument(document.path);
    return document;
  }

  openAt(path: string): Document | undefined {
    return this.all().find((document) => document.path === path);
  }

  /** A C or C++ document. One that is not open is read from the disk. */
  source(uri: string): Document | undefined {
    const document = this.byUri.get(uri) ?? this.closed(uri);
    return document && isSource(document) ? document : undefined;
  }

  uriOf(path: string): string {
    return this.openAt(path)?.uri ?? uriOfPath(path);
  }

  locationOf(at: SourceLocation): Location {
    return { uri: this.uriOf(at.file), range: this.rangeOf(at) };
  }

  rangeOf(at: SourceLocation): Range {
    const document = this.openAt(at.file);
    if (document) return rangeIn(document.text, at.offset, at.offset + at.length);
    const start = { line: at.line - 1, character: at.column - 1 };
    return { start, end: { line: start.line, character: start.character + at.length } };
  }

  private closed(uri: string): Document | undefined {
    const given = pathOfUri(uri);
    if (given === undefined) return undefined;
    const path = this.service.normalize(given);
    const text = this.service.readText(path);
    return text === undefined ? undefined : { uri, path, text: TextDocument.create(uri, '', 0, text) };
  }
}

export function isSource({ path }: Document): boolean {
  return !path.endsWith('.json') && basename(path) !== 'compile_flags.txt';
}

// The service's offsets leave out a byte-order mark, which some editors keep in the text.
const markLength = (text: TextDocument): number => (text.getText().startsWith(BYTE_ORDER_MARK) ? 1 : 0);

export function offsetIn(text: TextDocument, position: Position): number {
  return Math.max(0, text.offsetAt(position) - markLength(text));
}

export function rangeIn(text: TextDocument, start: number, end: number): Range {
  return { start: text.positionAt(start + markLength(text)), end: text.positionAt(end + markLength(text)) };
}
