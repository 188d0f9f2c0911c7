import { type TextDocument, Uri, workspace, WorkspaceEdit } from 'vscode';
import type { DocumentEdits } from '../protocol/requests';
import { toRange } from './editor';

/** Those that the server decodes and the editor does not detect. */
const LEGACY_ENCODINGS = ['windows1252', 'shiftjis'];

/** All the files in one undoable edit, or none of them. */
export async function applyRewrite(files: readonly DocumentEdits[]): Promise<void> {
  const documents = await Promise.all(files.map(openAsRead));
  const edit = new WorkspaceEdit();
  for (const [index, document] of documents.entries()) {
    if (!holds(document, files[index].original)) {
      const name = workspace.asRelativePath(document.uri);
      throw new Error(`${name} has changed since it was read, or is open in another encoding. Nothing was changed.`);
    }
    for (const { range, newText } of files[index].changes) edit.replace(document.uri, toRange(range), newText);
  }
  if (!(await workspace.applyEdit(edit))) throw new Error('The editor refused the edit. Nothing was changed.');
}

/** Saving a file that was decoded wrongly would destroy the characters that were not understood. */
async function openAsRead({ uri, original }: DocumentEdits): Promise<TextDocument> {
  let document = await workspace.openTextDocument(Uri.parse(uri));
  if (document.isDirty || !document.getText().includes('\ufffd')) return document;
  for (const encoding of LEGACY_ENCODINGS) {
    if (!holds(document, original)) document = await workspace.openTextDocument(document.uri, { encoding });
  }
  return document;
}

/** The editor evens out mixed line ends as it opens a file. */
function holds(document: TextDocument, text: string): boolean {
  return document.getText().replace(/\r\n?/g, '\n') === text.replace(/\r\n?/g, '\n');
}
