import { commands, window } from 'vscode';
import { counted } from '../base/words';
import { asNotice } from '../render/markdown';
import type { Server } from './server';

export async function checkWorkspace(server: Server): Promise<void> {
  const { files, findings } = await server.job('Checking layouts', 'structlens/checkWorkspace', {});
  if (findings > 0) await commands.executeCommand('workbench.actions.view.problems');
  const outcome = findings > 0 ? counted(findings, 'finding') : 'no findings';
  void window.showInformationMessage(asNotice(`${outcome} in ${counted(files, 'file')}.`));
}
