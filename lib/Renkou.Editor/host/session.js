const { dirname } = require("node:path");
const vscode = require("vscode");
const { CellRun } = require("./cell-run");
const { Kernel } = require("./kernel");
const { updateDisplay } = require("./outputs");
const { prepare } = require("./prepare");
const { findRoot, libraryCommand } = require("./project");

const stopPatienceMs = 4000;

/**
 * @typedef {object} Surroundings
 * @property {vscode.NotebookController} controller
 * @property {vscode.OutputChannel} log
 * @property {(cell: vscode.TextDocument, found: import("./protocol").Diagnostic[]) => void} onDiagnostics
 * @property {() => void} onChange Called when the kernel's variables may have changed.
 */

/** One open notebook: its kernel, and the cells that wait for it. */
class Session {
  /** The languages that have run. Asking about another would start its compiler. @type {Set<string>} */
  languages = new Set();
  /** @type {Kernel | undefined} */
  #kernel;
  /** @type {Promise<Kernel> | undefined} */
  #starting;
  /** The first is running. @type {CellRun[]} */
  #queue = [];
  /** Each cell's latest run, whose displays a later cell may update. @type {Map<vscode.NotebookCell, CellRun>} */
  #latest = new Map();
  /** Settles when a cell that was told to stop has. @type {Promise<void> | undefined} */
  #stopping;
  #isSubmitted = false;
  #count = 0;
  #notebook;
  #around;

  /**
   * @param {vscode.NotebookDocument} notebook
   * @param {Surroundings} around
   */
  constructor(notebook, around) {
    this.#notebook = notebook;
    this.#around = around;
  }

  get isBusy() {
    return this.#queue.length > 0;
  }

  /** The connection, if it would answer at once. */
  get idle() {
    return this.#kernel?.isAlive && !this.#starting && !this.isBusy ? this.#kernel.connection : undefined;
  }

  /** Starts the kernel for a question about code, unless that would need the user. */
  async wake() {
    if (!this.isBusy) await this.#start(false).catch(() => {});
    return this.idle;
  }

  /** @param {vscode.NotebookCell[]} cells */
  async run(cells) {
    const wasBusy = this.isBusy;
    const fresh = cells.filter((cell) => cell.document.getText().trim() && !this.#queue.some((run) => run.cell === cell));
    this.#queue.push(...fresh.map((cell) => new CellRun(this.#around.controller, cell)));
    if (wasBusy) return;
    while (this.isBusy) {
      const [run] = this.#queue;
      const succeeded = await this.#execute(run);
      await run.end(succeeded);
      // Only now, since cells can join the queue while the failure is being drawn.
      if (!succeeded) this.#dropWaiting();
      this.#queue.shift();
    }
    this.#around.onChange();
  }

  interrupt() {
    this.#dropWaiting();
    if (this.#isSubmitted) {
      this.#stopping ??= this.#kernel?.interrupt(stopPatienceMs);
      // The running cell reports it.
      this.#stopping?.catch(() => {});
    } else if (this.#starting) {
      this.stop("Stopped before the kernel was ready.");
    }
  }

  /**
   * Ends the kernel. The next run starts another.
   * @param {string} reason What a running cell fails with.
   */
  stop(reason) {
    this.#dropWaiting();
    this.#kernel?.stop(reason);
    for (const cell of this.#notebook.getCells()) this.#around.onDiagnostics(cell.document, []);
    this.#around.onChange();
  }

  #dropWaiting() {
    for (const run of this.#queue.splice(1)) run.end();
  }

  /** @param {CellRun} run */
  async #execute(run) {
    const { cell, outputs } = run;
    if (cell.index < 0) return true;
    run.start();
    try {
      if (!this.#kernel?.isAlive || this.#starting) run.wait("Starting the kernel…");
      const { connection } = await this.#start(true);
      const command = { code: cell.document.getText(), targetKernelName: languageOf(cell) };
      this.languages.add(command.targetKernelName);
      if (/^#!(fsharp|f#)\s*$/im.test(command.code)) this.languages.add("fsharp");
      this.#latest.set(cell, run);
      run.submit(++this.#count);
      this.#isSubmitted = true;
      const failure = await connection.send("SubmitCode", command, (next) => this.#hear(next, run));
      await this.#stopping;
      if (failure) outputs.fail(failure);
    } catch (error) {
      outputs.fail(error instanceof Error ? error.message : `${error}`);
    }
    this.#isSubmitted = false;
    this.#stopping = undefined;
    return !outputs.hasError;
  }

  /**
   * @param {import("./protocol").KernelEvent} next
   * @param {CellRun} [run] Left out for the event of a command that has ended.
   */
  #hear(next, run) {
    if (next.eventType === "DisplayedValueUpdated") {
      const runs = [...this.#latest.values()];
      const changed = updateDisplay(next, runs.map(({ outputs }) => outputs), run?.outputs);
      runs.find(({ outputs }) => outputs === changed)?.refresh();
    } else if (run && next.event.diagnostics) {
      // An imported script's positions are not this cell's.
      const { document } = run.cell;
      if (document.getText().includes(next.command?.command?.code ?? "")) this.#around.onDiagnostics(document, next.event.diagnostics);
    } else if (run) {
      run.outputs.add(next);
      run.refresh();
    }
  }

  /** @param {boolean} mayAsk */
  async #start(mayAsk) {
    // A quiet start may be under way, and fail for want of what this one would offer.
    if (this.#starting) await this.#starting.catch(() => {});
    if (this.#kernel?.isAlive) return this.#kernel;
    return (this.#starting ??= this.#prepareAndLaunch(mayAsk).finally(() => (this.#starting = undefined)));
  }

  /** @param {boolean} mayAsk */
  async #prepareAndLaunch(mayAsk) {
    const { uri, isUntitled } = this.#notebook;
    const folder = isUntitled ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : dirname(uri.fsPath);
    const root = folder && findRoot(folder);
    if (!folder || !root) {
      throw new Error(`No .config/dotnet-tools.json at or above ${folder ?? "this notebook"} pins a kernel. `
        + "Put the notebook in a Renkou checkout, or in a study made by `renkou new`.");
    }

    const build = libraryCommand(root);
    if (!build || !mayAsk) {
      try {
        return await this.#launch(root, folder);
      } catch (error) {
        // The SDK's advice names this command in every language.
        if (!mayAsk || !`${error}`.includes("dotnet tool restore")) throw error;
      }
    }
    await prepare(root, build, this.#around.log);
    return this.#launch(root, folder);
  }

  /**
   * @param {string} root
   * @param {string} folder
   */
  async #launch(root, folder) {
    if (this.#notebook.isClosed) throw new Error("The notebook is closed.");
    this.#count = 0;
    this.languages.clear();
    this.#latest.clear();
    this.#kernel = new Kernel(root, folder, (next) => this.#hear(next), (reason) => {
      this.#around.log.appendLine(reason);
      if (!this.isBusy && !this.#starting) vscode.window.showWarningMessage(reason);
      this.#around.onChange();
    });
    await this.#kernel.ready;
    return this.#kernel;
  }
}

/**
 * The kernel's name for a cell's language. A first line such as `#!fsharp` overrides it, in the kernel itself.
 * @param {vscode.NotebookCell} cell
 * @returns {string}
 */
function languageOf({ document, metadata, notebook }) {
  const named = (metadata.metadata?.polyglot_notebook ?? metadata.metadata?.dotnet_interactive)?.kernelName;
  const usual = notebook.metadata.metadata?.polyglot_notebook?.kernelInfo?.defaultKernelName;
  return document.languageId === "polyglot-notebook" ? named ?? usual ?? "csharp" : document.languageId;
}

module.exports = { Session, languageOf };
