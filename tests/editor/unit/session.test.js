import assert from "node:assert/strict";
import Module, { createRequire } from "node:module";
import { mock, test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";

// The module exists only inside VS Code.
const vscode = { workspace: {}, NotebookCellOutput: class {}, NotebookCellOutputItem: { text() {}, error() {} } };
const load = Module._load;
mock.method(Module, "_load", (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest)));
const { Session } = createRequire(import.meta.url)("../../../lib/Renkou.Editor/host/session.js");

test("a cell that is queued while a failure is being drawn does not run", async () => {
  const ends = {};
  let finishDrawing;
  const drawing = new Promise((resolve) => (finishDrawing = resolve));
  const createNotebookCellExecution = ({ index }) =>
    ({ start() {}, replaceOutput: () => drawing, end: (succeeded) => (ends[index] = succeeded ?? "not run") });
  const cell = (index) => ({ index, document: { getText: () => "1" } });
  // Outside any folder there is no kernel to start, so every cell that runs fails.
  const session = new Session({ isUntitled: true }, { controller: { createNotebookCellExecution }, onChange() {} });

  const running = session.run([cell(0)]);
  await turn();
  session.run([cell(1)]);
  finishDrawing();
  await running;

  assert.deepEqual(ends, { 0: false, 1: "not run" });
});
