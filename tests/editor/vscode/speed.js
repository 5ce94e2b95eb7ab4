// Times notebook 01's first chart, in VS Code and on the bare kernel by turns, and then its slider. Run it on a quiet machine.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Kernel } from "../../../lib/Renkou.Editor/host/kernel.js";
import { until, Workbench } from "./workbench.js";

const [name, turns, settlingMs] = ["01-start-here.ipynb", 3, 5000];
const workbench = new Workbench();
const root = workbench.copyOfCheckout();
const { cells } = JSON.parse(readFileSync(join(root, "notebooks", name), "utf8"));
const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
const summary = (times) => `${median(times).toFixed(0)} ms (${Math.min(...times).toFixed(0)} to ${Math.max(...times).toFixed(0)})`;

/** From starting the kernel until it has sent a chart. */
async function bare() {
  const started = performance.now();
  const kernel = new Kernel(root, join(root, "notebooks"), () => {}, console.error);
  await kernel.ready;
  for (const { cell_type, source } of cells) {
    let time;
    if (cell_type !== "code") continue;
    await kernel.connection.send("SubmitCode", { code: source.join(""), targetKernelName: "csharp" }, ({ event }) => {
      if (event.formattedValues?.[0].value.includes("renkou-chart")) time = performance.now() - started;
    });
    if (time) return kernel.stop("Timed."), time;
  }
}

/** From Run All, in a window that has no kernel and has drawn nothing, until the first chart is drawn. */
async function inEditor(window) {
  await window.command("notebook.focusTop");
  const frame = await window.outputs();
  await sleep(settlingMs);
  await window.button("Run All").hover();
  const started = performance.now();
  await window.page.mouse.down();
  await window.page.mouse.up();
  await frame.waitForFunction(() => document.querySelector(".renkou-csv"), undefined, { polling: 25 });
  return performance.now() - started;
}

/** From a slider's moving until the frame after its chart is redrawn. */
function redraws(input) {
  const [output, times] = [input.nextElementSibling, []];
  const moved = () => new Promise((resolve) => new MutationObserver(resolve).observe(output, { childList: true }));
  return (async () => {
    for (let i = 0; i < 60; i++) {
      const [started, drawn] = [performance.now(), moved()];
      input.value = +input.min + (i % 10) * input.step;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      await drawn;
      await new Promise(requestAnimationFrame);
      times.push(performance.now() - started);
    }
    return times;
  })();
}

try {
  workbench.renkou(root, "editor");
  await workbench.start();
  await bare();
  const [alone, edited] = [[], []];
  for (let turn = 0; turn < turns; turn++) {
    alone.push(await bare());
    const window = await workbench.openFolder(root);
    await (await window.open(name)).ready();
    edited.push(await inEditor(window));
    console.error(`Turn ${turn + 1}: ${alone[turn].toFixed(0)} ms and ${edited[turn].toFixed(0)} ms`);
    if (turn > 0) await window.button("Interrupt").click();
    await window.idle();
    if (turn === 0) {
      const times = await (await window.sliderChart()).slider.evaluate(redraws);
      console.log(`Slider to redrawn chart: ${summary(times)}, ${(1000 / median(times)).toFixed(1)} a second`);
    }
    await window.command("notebook.clearAllCellsOutputs");
    await window.saved();
    await window.page.goto("about:blank");
    await until("the kernel to go", () => workbench.kernels().length === 0);
    await sleep(settlingMs);
  }
  console.log(`First chart, bare kernel: ${summary(alone)}`);
  console.log(`First chart, VS Code: ${summary(edited)}, ${(median(edited) / median(alone)).toFixed(2)} times as long`);
} finally {
  await workbench.dispose();
}
