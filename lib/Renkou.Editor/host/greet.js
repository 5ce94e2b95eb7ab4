const { dirname } = require("node:path");
const vscode = require("vscode");
const { languages } = require("./language");
const { findRoot, isRenkou } = require("./project");

/** @type {WeakSet<vscode.NotebookDocument>} */
const greeted = new WeakSet();

/**
 * Once a notebook of a checkout or a study is on the screen, folds its solutions and checks, and chooses our kernel.
 * @param {vscode.NotebookEditor} editor
 * @param {vscode.NotebookController} controller
 * @param {vscode.ExtensionContext} context
 */
async function greet(editor, controller, context) {
  // An editor that has not laid out its cells ignores these commands.
  const { notebook, visibleRanges } = editor;
  if (greeted.has(notebook) || visibleRanges.every(({ isEmpty }) => isEmpty)) return;
  greeted.add(notebook);
  const isDotNet = notebook.notebookType === controller.notebookType
    && notebook.getCells().some(({ document }) => languages.includes(document.languageId));
  const root = isDotNet && !notebook.isUntitled && findRoot(dirname(notebook.uri.fsPath));
  if (!root || !isRenkou(root)) return;
  controller.updateNotebookAffinity(notebook, vscode.NotebookControllerAffinity.Preferred);

  // VS Code ignores the notebook format's own mark for a folded cell. Folded Markdown it would draw over the next cell.
  const ranges = notebook.getCells()
    .filter(({ kind, metadata }) => kind === vscode.NotebookCellKind.Code && metadata.metadata?.jupyter?.source_hidden)
    .map(({ index }) => ({ start: index, end: index + 1 }));
  if (ranges.length > 0) await vscode.commands.executeCommand("notebook.cell.collapseCellInput", { ranges, document: notebook.uri });

  // Only the first time, so that a user who then picks another kernel keeps it.
  if (!context.workspaceState.get(notebook.uri.toString())) {
    const choice = { notebookEditor: editor, id: controller.id, extension: context.extension.id };
    await vscode.commands.executeCommand("notebook.selectKernel", choice);
    await context.workspaceState.update(notebook.uri.toString(), true);
  }
}

module.exports = { greet };
