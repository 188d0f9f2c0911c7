// A diff of a rewrite, and one question. Edits that need confirmation one by one could be half applied.
import { commands, type Disposable, Uri, window, workspace } from 'vscode';
import { counted } from '../base/words';
import type { EditorRewrite } from '../protocol/requests';
import { applyEdits } from '../refactor/edits';
import { asLabel } from './editor';

const SCHEME = 'structlens-preview';

export class Preview implements Disposable {
  private readonly texts = new Map<string, string>();
  private readonly provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: (uri) => this.texts.get(uri.query),
  });
  private nextId = 0;

  dispose(): void {
    this.provider.dispose();
  }

  async confirm(title: string, { files, gain, notes }: EditorRewrite): Promise<boolean> {
    const diffs = files.map(({ uri, original, edits }) => {
      const file = Uri.parse(uri);
      return [file, this.hold(file, original), this.hold(file, applyEdits(original, edits))];
    });
    try {
      if (diffs.length === 1)
        await commands.executeCommand('vscode.diff', ...diffs[0].slice(1), title, { preview: false });
      else await commands.executeCommand('vscode.changes', title, diffs);
      const apply = {
        label: 'Apply',
        description: asLabel(`to ${counted(files.length, 'file')}: ${gain.summary}`),
        detail: asLabel([...gain.details, ...notes].join(' ')),
      };
      return (await window.showQuickPick([apply, { label: 'Cancel' }], { title, ignoreFocusOut: true })) === apply;
    } finally {
      const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
      await window.tabGroups.close(tabs.filter((tab) => tab.label.startsWith(title)));
      this.texts.clear();
    }
  }

  private hold(file: Uri, text: string): Uri {
    const query = `${this.nextId++}`;
    this.texts.set(query, text);
    return Uri.from({ scheme: SCHEME, path: file.path, query });
  }
}
