// The status bar's target, and the pickers that change it.
import {
  ConfigurationTarget,
  Disposable,
  type QuickPickItem,
  QuickPickItemKind,
  StatusBarAlignment,
  window,
  workspace,
} from 'vscode';
import { listed } from '../base/words';
import type { TargetChoice } from '../protocol/requests';
import { asLabel, debounced, isSource, messageOf } from './editor';
import type { Server } from './server';

type TargetItem = QuickPickItem & { id: string };

export function showTargetStatus(server: Server): Disposable {
  const item = window.createStatusBarItem('structlens.target', StatusBarAlignment.Right, 90);
  item.name = 'StructLens Target';
  item.command = 'structlens.selectTarget';
  const update = debounced(50, async () => {
    // While the view has the focus, no editor is active.
    const editor = window.activeTextEditor ?? window.visibleTextEditors[0];
    if (!editor || !isSource(editor.document)) return item.hide();
    try {
      const { chosen } = await server.request('structlens/targets', { uri: editor.document.uri.toString() });
      item.text = `$(symbol-structure) ${asLabel(chosen[0])}${chosen.length > 1 ? ` +${chosen.length - 1}` : ''}`;
      item.tooltip = `StructLens shows layouts for ${listed(chosen)}. Click to change.`;
    } catch (error) {
      item.text = '$(warning) StructLens';
      item.tooltip = messageOf(error);
    }
    item.accessibilityInformation = { label: item.tooltip, role: 'button' };
    item.show();
  });
  return Disposable.from(item, server.onChanged(update), window.onDidChangeActiveTextEditor(update));
}

export async function selectTarget(server: Server, uri: string | undefined): Promise<void> {
  const choice = await server.request('structlens/targets', { uri });
  const several = { label: 'Several targets…', description: 'to see where they differ' };
  const project = { label: "The project's targets", description: 'from structlens.json or the compile command' };
  const separator = { label: '', kind: QuickPickItemKind.Separator };
  const picked = await window.showQuickPick<QuickPickItem | TargetItem>(
    [several, project, separator, ...targetItems(choice)],
    { title: 'Select Target', placeHolder: `Now ${listed(choice.chosen)}`, matchOnDescription: true },
  );
  if (picked === several) await chooseTargets(server, uri);
  else if (picked) await saveTargets('id' in picked ? [picked.id] : []);
}

/** False if the user gave up. */
export async function chooseTargets(server: Server, uri: string | undefined): Promise<boolean> {
  const picked = await window.showQuickPick(targetItems(await server.request('structlens/targets', { uri })), {
    title: 'Targets to Compare',
    placeHolder: 'Tick two or more',
    canPickMany: true,
    matchOnDescription: true,
  });
  if (picked) await saveTargets(picked.map((item) => item.id));
  return picked !== undefined;
}

/** The chosen ones come first, so that they keep their order. */
function targetItems({ chosen, known }: TargetChoice): TargetItem[] {
  const descriptions = new Map(known.map(({ id, description }) => [id, description]));
  return [...new Set([...chosen, ...descriptions.keys()])].map((id) => ({
    id,
    label: asLabel(id),
    description: asLabel(descriptions.get(id) ?? ''),
    picked: chosen.includes(id),
  }));
}

async function saveTargets(targets: string[]): Promise<void> {
  const settings = workspace.getConfiguration('structlens');
  const scope = workspace.workspaceFolders?.length ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  // Only an empty list in the workspace outranks the user's own setting.
  const mustBeStated = targets.length > 0 || settings.inspect('targets')?.globalValue !== undefined;
  await settings.update('targets', mustBeStated ? targets : undefined, scope);
}
