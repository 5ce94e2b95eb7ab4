// Connects VS Code to the other modules. VS Code does not load it in an untrusted workspace: see package.json.
const vscode = require("vscode");
const { greet } = require("./greet");
const { languages, registerLanguage, showDiagnostics } = require("./language");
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

  /** @param {vscode.NotebookEditor | undefined} editor */
  function bringToFront(editor) {
    if (editor?.notebook.notebookType !== "jupyter-notebook") return;
    front = editor.notebook;
    changes.fire();
    greet(editor, controller, context);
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
    vscode.window.onDidChangeActiveNotebookEditor(bringToFront),
    vscode.window.onDidChangeNotebookEditorVisibleRanges(({ notebookEditor }) => greet(notebookEditor, controller, context)),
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
  bringToFront(vscode.window.activeNotebookEditor);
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
