// Turns a kernel's events into a cell's outputs. Nothing here knows VS Code.
/** @typedef {import("./protocol").FormattedValue} FormattedValue */
/** @typedef {{ kind: "stdout" | "stderr" | "error", text: string }} TextOutput */
/** @typedef {{ kind: "display" | "result", values: FormattedValue[], id?: string }} RichOutput */
/** @typedef {TextOutput | RichOutput} Output */

class Outputs {
  /** An output that changes is replaced, so a view can tell by identity what to draw again. @type {Output[]} */
  all = [];

  get hasError() {
    return this.all.some(({ kind }) => kind === "error");
  }

  /** @param {import("./protocol").KernelEvent} next */
  add({ eventType, event }) {
    const values = event.formattedValues ?? [];
    if (eventType === "StandardOutputValueProduced") this.#print("stdout", values);
    else if (eventType === "StandardErrorValueProduced") this.#print("stderr", values);
    // An imported script that fails only reports an error, and the cell that imported it succeeds.
    else if (eventType === "ErrorProduced") this.fail(event.message ?? "");
    else if (values.length > 0 && (eventType === "ReturnValueProduced" || eventType === "DisplayedValueProduced")) {
      this.all.push({ kind: eventType === "ReturnValueProduced" ? "result" : "display", values, id: event.valueId });
    }
  }

  /** @param {string} message */
  fail(message) {
    // The frames beyond this line are the kernel's own.
    const [text] = message.split(/\s*(?:--- End of stack trace from|at Microsoft\.(?:CodeAnalysis|DotNet\.Interactive)\.)/);
    if (!this.all.some((output) => output.kind === "error" && output.text === text)) this.all.push({ kind: "error", text });
  }

  /**
   * @param {"stdout" | "stderr"} kind
   * @param {FormattedValue[]} values
   */
  #print(kind, values) {
    const last = this.all.at(-1);
    const before = last?.kind === kind ? (this.all.pop(), last.text) : "";
    this.all.push({ kind, text: before + (values[0]?.value ?? "") });
  }
}

/**
 * Applies an update to its display, in whichever cell that is. If the display is gone, the running cell shows it anew.
 * @param {import("./protocol").KernelEvent} next
 * @param {Outputs[]} cells
 * @param {Outputs} [running]
 * @returns {Outputs | undefined} Those that changed.
 */
function updateDisplay({ event: { valueId, formattedValues: values = [] } }, cells, running) {
  const isMeant = (/** @type {Output} */ shown) => shown.kind === "display" && shown.id === valueId;
  const cell = cells.find(({ all }) => all.some(isMeant)) ?? running;
  if (!cell) return undefined;
  const index = cell.all.findIndex(isMeant);
  cell.all[index < 0 ? cell.all.length : index] = { kind: "display", values, id: valueId };
  return cell;
}

module.exports = { Outputs, updateDisplay };
