import { commands, type ExtensionContext, window } from 'vscode';
import { COMMANDS, type RecordQuery } from '../protocol/requests';
import { checkWorkspace } from './check';
import { reportingErrors } from './editor';
import { exportLayouts } from './export';
import { LayoutPanel } from './panel';
import { Refactorings } from './refactorings';
import { applyRemedy } from './remedies';
import { Server } from './server';
import { chooseTargets, selectTarget, showTargetStatus } from './targets';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const started = (server = new Server(context.asAbsolutePath('dist/cli.js')));
  const refactorings = new Refactorings(started);
  const panel = new LayoutPanel(context.extensionUri, started, refactorings);

  const handlers: Record<string, (argument: never) => Promise<void>> = {
    // A menu passes the document's Uri, where a lens or a link passes a query.
    [COMMANDS.showLayout]: (query?: RecordQuery) => panel.showRecord(query?.uri ? query : undefined),
    [COMMANDS.applyRemedy]: (params) => applyRemedy(started, params),
    [COMMANDS.applyRefactoring]: (refactoring) => refactorings.applyAtOnce(refactoring),
    'structlens.convertToStructOfArrays': () => refactorings.convertToSoa(panel.subjectQuery()),
    'structlens.reorderFields': () => refactorings.reorder(panel.subjectQuery()),
    'structlens.selectTarget': () => selectTarget(started, panel.subjectQuery()?.uri),
    'structlens.compareTargets': async () => {
      const uri = panel.subjectQuery()?.uri;
      const { chosen } = await started.request('structlens/targets', { uri });
      if (chosen.length > 1 || (await chooseTargets(started, uri))) await panel.showRecord(undefined, 'targets');
    },
    'structlens.showReport': () => panel.showReport(),
    'structlens.export': () => exportLayouts(started, panel.subjectQuery()),
    'structlens.decodeBytes': () => panel.showRecord(undefined, 'decode'),
    'structlens.checkWorkspace': () => checkWorkspace(started),
    'structlens.restartServer': () => started.restart(),
  };
  context.subscriptions.push(
    refactorings,
    panel,
    window.registerWebviewPanelSerializer(LayoutPanel.viewType, panel),
    showTargetStatus(started),
    ...Object.entries(handlers).map(([id, handler]) => commands.registerCommand(id, reportingErrors(handler))),
  );
  await started.start();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
