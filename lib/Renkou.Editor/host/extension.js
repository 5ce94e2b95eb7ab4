// Connects VS Code to the other modules. VS Code does not load it in an untrusted workspace: see package.json.
const { dirname } = require("node:path");
const vscode = require("vscode");
const { languages, registerLanguage, showDiagnostics } = require("./language");
const { findRoot, isRenkou } = require("./project");
const { Session } = require("./session");
const { answerSliders } = require("./sliders");
const { registerVariables } = require("./variables");

/** @typedef {{ notebookEditor?: { notebookUri: vscode.Uri } }} ToolbarClick */

/** The notebooks for which our kernel is chosen. @type {Map<vscode.NotebookDocument, Session>} */
const sessions = new Map();

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  const controller = vscode.notebooks.createNotebookController("renkou", "jupyter-notebook", "Renkou");
  const log = vscode.window.createOutputChannel("Renkou");
  const diagnostics = vscode.languages.createDiagnosticCollection("renkou");
  /** @type {vscode.EventEmitter<void>} */
  const changes = new vscode.EventEmitter();
  const charts = vscode.notebooks.createRendererMessaging("renkou.charts");
  let front = vscode.window.activeNotebookEditor?.notebook;

  /** @param {vscode.NotebookDocument} notebook */
  function open(notebook) {
    const session = sessions.get(notebook) ?? new Session(notebook, {
      controller, log, onChange: () => changes.fire(), onDiagnostics: (cell, found) => showDiagnostics(diagnostics, cell, found),
    });
    sessions.set(notebook, session);
    vscode.commands.executeCommand("setContext", "renkou.isInUse", true);
    return session;
  }

  /** @param {vscode.NotebookDocument} notebook */
  function close(notebook) {
    sessions.get(notebook)?.stop("The notebook was closed, or given another kernel.");
    sessions.delete(notebook);
  }

  /** @type {WeakSet<vscode.NotebookDocument>} */
  const greeted = new WeakSet();

  /** @param {vscode.NotebookEditor | undefined} editor */
  async function greet(editor) {
    if (editor?.notebook.notebookType !== "jupyter-notebook") return;
    const { notebook } = editor;
    front = notebook;
    changes.fire();
    const root = notebook.isUntitled ? undefined : findRoot(dirname(notebook.uri.fsPath));
    const isDotNet = notebook.getCells().some(({ document }) => languages.includes(document.languageId));
    if (greeted.has(notebook) || !isDotNet || !root || !isRenkou(root)) return;
    greeted.add(notebook);
    controller.updateNotebookAffinity(notebook, vscode.NotebookControllerAffinity.Preferred);

    // VS Code ignores the notebook format's own mark for a folded cell.
    const ranges = notebook.getCells().filter(({ metadata }) => metadata.metadata?.jupyter?.source_hidden)
      .map(({ index }) => ({ start: index, end: index + 1 }));
    if (ranges.length > 0) await vscode.commands.executeCommand("notebook.cell.collapseCellInput", { ranges, document: notebook.uri });

    // Only the first time, so that a user who then picks another kernel keeps it.
    if (!context.workspaceState.get(notebook.uri.toString())) {
      const choice = { notebookEditor: editor, id: controller.id, extension: context.extension.id };
      await vscode.commands.executeCommand("notebook.selectKernel", choice);
      await context.workspaceState.update(notebook.uri.toString(), true);
    }
  }

  Object.assign(controller, { description: ".NET Interactive", supportedLanguages: languages, supportsExecutionOrder: true });
  controller.executeHandler = (cells, notebook) => open(notebook).run(cells);
  controller.interruptHandler = (notebook) => sessions.get(notebook)?.interrupt();
  context.subscriptions.push(
    controller, log, diagnostics, changes,
    controller.onDidChangeSelectedNotebooks(({ notebook, selected }) => (selected ? open : close)(notebook)),
    vscode.workspace.onDidCloseNotebookDocument(close),
    // A document can stay open for minutes after its last tab has closed.
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      const left = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
      for (const [notebook, session] of sessions) {
        if (shows(closed, notebook) && !shows(left, notebook)) session.stop("The notebook was closed.");
      }
    }),
    vscode.window.onDidChangeActiveNotebookEditor(greet),
    vscode.commands.registerCommand("renkou.restart", (/** @type {ToolbarClick | undefined} */ toolbar) => {
      const [, session] = [...sessions].find(([{ uri }]) => `${uri}` === `${toolbar?.notebookEditor?.notebookUri ?? front?.uri}`) ?? [];
      session?.stop("The kernel was restarted.");
      if (session) vscode.window.setStatusBarMessage("Renkou: restarted. The next run has a new kernel.", 8000);
    }),
    charts.onDidReceiveMessage(async ({ editor, message }) => {
      const session = sessions.get(editor.notebook);
      const answer = await answerSliders(session?.idle, message ?? {});
      await charts.postMessage({ ...answer, request: message?.request, expectCharts: session?.isBusy }, editor);
    }),
    ...registerLanguage((notebook) => sessions.get(notebook), diagnostics),
    ...registerVariables(() => front && sessions.get(front), changes.event),
  );
  greet(vscode.window.activeNotebookEditor);
}

/**
 * @param {readonly vscode.Tab[]} tabs
 * @param {vscode.NotebookDocument} notebook
 */
function shows(tabs, notebook) {
  return tabs.some(({ input }) => input instanceof vscode.TabInputNotebook && `${input.uri}` === `${notebook.uri}`);
}

function deactivate() {
  for (const session of sessions.values()) session.stop("VS Code closed.");
}

module.exports = { activate, deactivate };
