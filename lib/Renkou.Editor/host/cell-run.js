const vscode = require("vscode");
const { Outputs } = require("./outputs");

// A loop that prints would otherwise redraw its cell for every line.
const redrawPauseMs = 100;

/** One run of a cell: its count, its time, and its outputs as they arrive. */
class CellRun {
  outputs = new Outputs();
  /** @type {{ output: import("./outputs").Output, view: vscode.NotebookCellOutput }[]} */
  #shown = [];
  /** @type {Promise<unknown>} */
  #drawing = Promise.resolve();
  /** @type {NodeJS.Timeout | undefined} */
  #timer;
  #controller;
  /** @type {vscode.NotebookCellExecution | undefined} */
  #execution;
  /** @type {{ count?: number, started?: number, ended?: number, succeeded?: boolean }} */
  #record = {};

  /**
   * Marks the cell as waiting.
   * @param {vscode.NotebookController} controller
   * @param {vscode.NotebookCell} cell
   */
  constructor(controller, cell) {
    this.cell = cell;
    this.#controller = controller;
    this.#execution = controller.createNotebookCellExecution(cell);
  }

  /** @param {string} [notice] Shown until the cell has its turn in the kernel. */
  wait(notice) {
    const item = notice && vscode.NotebookCellOutputItem.text(notice);
    this.#execution?.replaceOutput(item ? [new vscode.NotebookCellOutput([item])] : []).then(undefined, () => {});
  }

  start() {
    this.#execution?.start(this.#record.started = Date.now());
  }

  /** @param {number} count */
  submit(count) {
    if (this.#execution) this.#execution.executionOrder = this.#record.count = count;
    this.wait();
  }

  /** Shows what has changed in `outputs`, soon. */
  refresh() {
    this.#timer ??= setTimeout(() => this.#draw(), redrawPauseMs);
  }

  /** @param {boolean} [succeeded] Left out for a cell that did not run. */
  async end(succeeded) {
    if (succeeded !== undefined) {
      Object.assign(this.#record, { succeeded, ended: Date.now() });
      await this.#draw();
    }
    this.#execution?.end(succeeded, this.#record.ended);
    this.#execution = undefined;
  }

  #draw() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    // It fails if the user has deleted the cell, cleared it or run it again.
    return (this.#drawing = this.#drawing.then(() => (this.#execution ? this.#apply(this.#execution) : this.#applyLate())).catch(() => {}));
  }

  /** @param {vscode.NotebookCellExecution} execution */
  async #apply(execution) {
    for (const [index, output] of [...this.outputs.all].entries()) {
      const shown = this.#shown[index];
      if (shown?.output === output) continue;
      const metadata = output.kind === "result" ? { outputType: "execute_result", executionCount: execution.executionOrder } : undefined;
      const view = shown?.view ?? new vscode.NotebookCellOutput(items(output), metadata);
      this.#shown[index] = { output, view };
      if (shown) await execution.replaceOutputItems(items(output), view);
      else await (index === 0 ? execution.replaceOutput(view) : execution.appendOutput(view));
    }
  }

  // Only an execution may change outputs, so a later cell's update borrows one and puts the count and the time back.
  async #applyLate() {
    if (this.cell.outputs.length === 0) return;
    const { count, started, ended, succeeded } = this.#record;
    const execution = this.#controller.createNotebookCellExecution(this.cell);
    execution.start(started);
    execution.executionOrder = count;
    await this.#apply(execution).finally(() => execution.end(succeeded, ended));
  }
}

/** @param {import("./outputs").Output} output */
function items(output) {
  const Item = vscode.NotebookCellOutputItem;
  if ("values" in output) {
    return output.values.map(({ mimeType, value }) =>
      (/^image\/(?!svg)/.test(mimeType) ? new Item(Buffer.from(value, "base64"), mimeType) : Item.text(value, mimeType)));
  }
  const { kind, text } = output;
  return [kind === "error" ? Item.error({ name: "Error", message: text.split("\n")[0], stack: text }) : Item[kind](text)];
}

module.exports = { CellRun };
