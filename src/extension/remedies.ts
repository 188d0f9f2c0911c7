// Asks for what a remedy needs, and writes the answer to structlens.json.
import { Uri, window, workspace } from 'vscode';
import type { Remedy } from '../base/problem';
import type { RemedyParams, SettingsChange } from '../protocol/requests';
import { remedyTitle } from '../render/remedy';
import type { Server } from './server';

export async function applyRemedy(server: Server, { uri, remedy }: RemedyParams): Promise<void> {
  const change = await askFor(remedy);
  if (!change) return;
  const settings = await server.request('structlens/settingsEdit', { uri, change });
  const file = Uri.parse(settings.uri);
  const isSaved = (await server.applyEdit(settings.edit)) && (await (await workspace.openTextDocument(file)).save());
  if (!isSaved) throw new Error(`${file.fsPath} could not be written.`);
  window.setStatusBarMessage('StructLens: saved in structlens.json', 5000);
}

async function askFor(remedy: Remedy): Promise<SettingsChange | undefined> {
  const title = remedyTitle(remedy);
  switch (remedy.kind) {
    case 'include-path': {
      const chosen = await window.showOpenDialog({
        title,
        canSelectFiles: false,
        canSelectFolders: true,
        openLabel: 'Add',
      });
      return chosen && { kind: 'include-path', folder: chosen[0].fsPath };
    }
    case 'define': {
      const value = await window.showInputBox({ title, prompt: 'Its value, which may be empty.' });
      return value === undefined ? undefined : { ...remedy, value };
    }
    case 'type-size': {
      const size = await askForNumber(title, 'Its size in bytes.', (bytes) => bytes > 0);
      if (size === undefined) return undefined;
      const prompt = `Its alignment in bytes: a power of two that divides ${size}.`;
      const align = await askForNumber(title, prompt, (bytes) => Math.log2(bytes) % 1 === 0 && size % bytes === 0);
      return align === undefined ? undefined : { ...remedy, size, align };
    }
  }
}

async function askForNumber(
  title: string,
  prompt: string,
  isValid: (value: number) => boolean,
): Promise<number | undefined> {
  const validateInput = (text: string): string | null =>
    Number.isSafeInteger(Number(text)) && isValid(Number(text)) ? null : prompt;
  const answer = await window.showInputBox({ title, prompt, validateInput });
  return answer === undefined ? undefined : Number(answer);
}
