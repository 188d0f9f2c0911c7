// Small conveniences over the editor's API.
import { Range, type TextDocument, type TextEditor, window } from 'vscode';
import { LSPErrorCodes, type Range as ProtocolRange, ResponseError } from 'vscode-languageclient/node';
import type { RecordQuery } from '../protocol/requests';
import { asNotice } from '../render/markdown';

export const LANGUAGES = ['c', 'cpp', 'cuda-cpp'];
export const SCHEMES = ['file', 'untitled'];

export function isSource(document: TextDocument): boolean {
  return LANGUAGES.includes(document.languageId) && SCHEMES.includes(document.uri.scheme);
}

export function activeSourceEditor(): TextEditor | undefined {
  const editor = window.activeTextEditor;
  return editor && isSource(editor.document) ? editor : undefined;
}

export function queryAtCursor({ document, selection }: TextEditor): RecordQuery {
  const { line, character } = selection.active;
  return { uri: document.uri.toString(), position: { line, character } };
}

export function toRange({ start, end }: ProtocolRange): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function isCancellation(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For a quick pick or the status bar, where `$(a)` would be an icon. */
export function asLabel(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

export function reportingErrors<T>(action: (argument: T) => Promise<void>): (argument: T) => Promise<void> {
  return (argument) =>
    action(argument).catch((error: unknown) => {
      if (!isCancellation(error)) void window.showErrorMessage(asNotice(messageOf(error)));
    });
}

/** Runs `action` once calls have paused for `delayMs`. */
export function debounced(delayMs: number, action: () => unknown): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delayMs);
  };
}
