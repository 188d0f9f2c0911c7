// Sizes and offsets are those of gcc 12.2.0 for x86_64-linux-gnu and, with -m32, for i686-linux-gnu.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { eventually } from '../../support/eventually';

const { commands, languages, window, workspace } = vscode;
const uriOf = (name: string) => vscode.Uri.joinPath(workspace.workspaceFolders![0].uri, name);
const open = async (name: string) => (await window.showTextDocument(uriOf(name))).document;
const at = (document: vscode.TextDocument, text: string) => document.positionAt(document.getText().indexOf(text));

async function hoverShows(document: vscode.TextDocument, text: string, expected: RegExp) {
  await eventually(async () => {
    const hovers = await commands.executeCommand<vscode.Hover[]>(
      'vscode.executeHoverProvider',
      document.uri,
      at(document, text),
    );
    assert.match(
      hovers.flatMap(({ contents }) => contents.map((part) => (part as vscode.MarkdownString).value)).join(),
      expected,
    );
  });
}

async function runQuickFix(document: vscode.TextDocument, text: string, title: RegExp) {
  const range = new vscode.Range(at(document, text), at(document, text));
  const { command } = await eventually(async () => {
    const actions = await commands.executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      range,
    );
    return actions.find((action) => title.test(action.title)) ?? assert.fail(`no action matches ${title}`);
  });
  await commands.executeCommand(command!.command, ...command!.arguments!);
}

describe('StructLens', () => {
  afterEach(async () => {
    await workspace.getConfiguration('structlens').update('targets', undefined);
    while (window.tabGroups.all.some(({ tabs }) => tabs.length > 0))
      await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('answers a hover, and counts unsaved edits', async () => {
    const document = await open('sensor.h');
    await hoverShows(document, 'value', /offset +8 \(0x8\)/);
    await window.activeTextEditor!.edit((edit) => edit.insert(at(document, 'double'), 'char name[9]; '));
    await hoverShows(document, 'value', /offset +16 \(0x10\)/);
  });

  it('registers every command of the palette', async () => {
    const { contributes } = vscode.extensions.getExtension('structlens.structlens')!.packageJSON;
    const registered = await commands.getCommands();
    assert.deepEqual(
      contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  it('gives inlay hints and code lenses', async () => {
    const { uri } = await open('sensor.h');
    await eventually(async () => {
      const hints = await commands.executeCommand<vscode.InlayHint[]>(
        'vscode.executeInlayHintProvider',
        uri,
        new vscode.Range(4, 0, 6, 0),
      );
      assert.deepEqual(
        hints.map(({ label }) => label),
        ['offset 0', 'then 7 bytes padding', 'offset 8'],
      );
      const lenses = await commands.executeCommand<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri);
      assert.equal(lenses[0].command!.title, 'size 32, align 8, 13 bytes of padding');
    });
  });

  it('shares the hover with clangd, and leaves navigation to it', async () => {
    const documentSelector = [{ language: 'c' }, { language: 'cpp' }];
    const command = process.env.CLANGD ?? 'clangd-22';
    const clangd = new LanguageClient('clangd', { command, args: ['--background-index=0'] }, { documentSelector });
    await clangd.start();
    try {
      await workspace.fs.writeFile(uriOf('both.c'), Buffer.from('struct s { char a; double b; } v = { .b = 1 };\n'));
      const document = await open('both.c');
      await hoverShows(document, 'b;', /^(?=[^]*offset +8 \(0x8\))(?=[^]*Offset: 8 bytes)/);
      const definitions = await commands.executeCommand<vscode.Location[]>(
        'vscode.executeDefinitionProvider',
        document.uri,
        at(document, 'b = 1'),
      );
      assert.deepEqual(
        definitions.map(({ range }) => range.start.character),
        [at(document, 'b;').character],
      );
    } finally {
      await clangd.stop();
      await workspace.fs.delete(uriOf('both.c'));
    }
  });

  it('follows the targets setting, through a restart too', async () => {
    const document = await open('sensor.h');
    await workspace.getConfiguration('structlens').update('targets', ['i686-linux-gnu']);
    await hoverShows(document, 'reading', /size 20 /);
    await commands.executeCommand('structlens.restartServer');
    await hoverShows(document, 'reading', /size 20 /);
  });

  it('puts the findings of Check Workspace in Problems', async () => {
    await commands.executeCommand('structlens.checkWorkspace');
    await eventually(() =>
      assert.deepEqual(
        languages.getDiagnostics(uriOf('message.h')).map(({ code }) => code),
        ['no-padding'],
      ),
    );
  });

  it('reorders fields, and keeps the bytes of a file in a legacy encoding', async () => {
    const bytesOf = (text: string) => Buffer.from(text, 'latin1');
    await workspace.fs.writeFile(uriOf('pair.h'), bytesOf('struct pair { char a; long b; char c; };\n'));
    await workspace.fs.writeFile(
      uriOf('legacy.c'),
      bytesOf('#include "pair.h"\n/* größe */ struct pair p = { 1, 2, 3 };\n'),
    );
    await runQuickFix(await open('pair.h'), 'pair', /^Reorder Fields \(24 → 16 bytes\)/);
    for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) await document.save();
    const saved = Buffer.from(await workspace.fs.readFile(uriOf('legacy.c'))).toString('latin1');
    assert.match(saved, /\/\* größe \*\/ struct pair p = \{ (2, 1, 3|1, 3, 2|2, 3, 1|3, 1, 2) \};/);
  });

  it('lists the lines that stop a refactoring, and changes nothing', async () => {
    const document = await open('save.cpp');
    await runQuickFix(document, 'Sample', /Struct of Arrays/);
    await eventually(() =>
      assert.equal(languages.getDiagnostics(document.uri)[0].range.start.line, at(document, 'fwrite').line),
    );
    assert.equal(document.isDirty, false);
  });
});
