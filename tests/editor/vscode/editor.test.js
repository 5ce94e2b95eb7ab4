// The tests run in order, and each goes on from where the last left the window.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { checkout, until, Workbench } from "./workbench.js";

const workbench = new Workbench();
const root = workbench.copyOfCheckout();
const study = join(workbench.scratch, "人口 study");
let window, hasFailed;

function step(name, body) {
  test(name, async () => {
    assert.ok(!hasFailed, "An earlier step failed.");
    await body().catch(async (error) => {
      hasFailed = true;
      await window?.picture("failure");
      throw error;
    });
  });
}

const noKernel = () => until("the kernels to go", () => workbench.kernels().length === 0);

/** Runs the open notebook, and expects every cell to pass and every chart to be drawn. */
async function runsWhole() {
  await window.runAll();
  await window.idle();
  const cells = await window.saved();
  const outputs = cells.flatMap((cell) => cell.outputs);
  assert.deepEqual(outputs.filter(({ output_type, name }) => output_type === "error" || name === "stderr"), []);
  assert.deepEqual(cells.map((cell) => cell.execution_count), cells.map((_, i) => i + 1));
  const charts = JSON.stringify(outputs).split('class=\\"renkou-chart\\"').length - 1;
  assert.ok(charts > 0);
  await window.seesCharts(charts);
  return charts;
}

async function dragToEnd({ slider, value, numbers }) {
  const before = await numbers();
  const { x, y, width, height } = await window.grab(slider);
  await window.page.mouse.move(x + width, y + height / 2, { steps: 5 });
  await window.page.mouse.up();
  const end = await slider.getAttribute("max");
  await until("new numbers", async () => await numbers() !== before && await value.textContent() === end);
}

function addNotebook(name, ...sources) {
  const { metadata } = JSON.parse(readFileSync(join(root, "notebooks/01-start-here.ipynb"), "utf8"));
  const cells = sources.map((source) => ({ cell_type: "code", execution_count: null, metadata: {}, outputs: [], source }));
  writeFileSync(join(study, "notebooks", name), JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 }));
}

async function switchTo(name) {
  await window.idle();
  await window.saved();
  await window.closeAll();
  await noKernel();
  await (await window.open(name)).ready();
}

before(async () => {
  mkdirSync(join(checkout, "artifacts/editor"), { recursive: true });
  workbench.renkou(root, "editor");
  workbench.renkou(workbench.scratch, "new", study);
  rmSync(join(study, "artifacts"), { recursive: true });
  addNotebook("02-stops.ipynb", "#!import setup.dib", "var kept = 6 * 7;",
    'var bar = display("first"); Console.WriteLine("wait" + "ing"); bar.Update("up" + "dated");\n'
    + 'var progress = Workbook.Progress("Work");\nfor (var i = 0; !Workbook.Cancellation.IsCancellationRequested; i++)\n'
    + "{ System.Threading.Thread.Sleep(100); progress.Report(Math.Min(i, 20) / 20.0); }",
    'Console.WriteLine("never");');
  addNotebook("03-fails.ipynb", 'display("other"); var shown = display("early");', 'shown.Update("la" + "te");',
    'throw new Exception("no " + "luck");', "1");
  addNotebook("04-sliders.ipynb", "#!import setup.dib", 'Sliders.Chart(new("x", 0, 1000, 1, 0),\n'
    + '    x => Plot.Lines("Squares", "x", "y", Layer.Line("y", [0, x], [0, x * x])))');
  await workbench.start();
});

after(() => workbench.dispose());

let charts;
step("notebook 01 runs whole, and draws every chart", async () => {
  window = await workbench.openFolder(root);
  await (await window.open("01-start-here.ipynb")).ready();
  charts = await runsWhole();
});

step("its solutions are folded", async () => {
  const folded = window.page.locator(".input-collapse-container:visible", { hasText: "Solution" });
  await window.scrollUntil("a folded solution", async () => (await folded.count() && await folded.first().boundingBox())?.y < 700);
  await window.picture("exercises");
});

step("its slider redraws its chart, which follows the theme", async () => {
  const parts = await window.sliderChart();
  await dragToEnd(parts);
  await window.picture("light");
  const ink = () => parts.chart.locator(".gtitle").evaluate((title) => title.style.fill);
  const light = await ink();
  await window.command("workbench.action.toggleLightDarkThemes");
  await until("the dark theme", async () => await ink() !== light);
  await window.picture("dark");
});

step("the variables are listed, and open as tables", async () => {
  await window.press("Show Variables");
  await window.page.locator(".part.panel").getByRole("treeitem", { name: /^census\b/ }).first().click();
  await until("the table", async () => {
    for (const frame of window.page.frames()) if (await frame.locator("body > * .renkou-table:not(.output *)").count()) return true;
  });
  await window.picture("variables");
});

step("closing it leaves no process, and it reopens with its charts and sliders but no kernel", async () => {
  await window.closeAll();
  await window.command("workbench.action.closePanel");
  await noKernel();
  await (await window.open("01-start-here.ipynb")).ready();
  await window.seesCharts(charts);
  await dragToEnd(await window.sliderChart());
  assert.deepEqual(workbench.kernels(), []);
});

step("clearing the outputs and saving leaves the file as committed", async () => {
  await window.command("notebook.clearAllCellsOutputs");
  await window.page.locator(".tab.dirty").waitFor();
  await window.saved();
  assert.equal(readFileSync(window.file, "utf8"), readFileSync(join(checkout, "notebooks/01-start-here.ipynb"), "utf8"));
});

step("notebook 12 runs whole, and draws every chart", async () => {
  await switchTo("12-china-outlook.ipynb");
  await runsWhole();
});

step("closing the window leaves no process", async () => {
  assert.notDeepEqual(workbench.kernels(), []);
  await window.page.goto("about:blank");
  await noKernel();
});

step("a new study in a folder with a space and Chinese is set up in one click, and runs", async () => {
  window = await workbench.openFolder(study);
  await (await window.open("01-projection.ipynb")).ready();
  await Promise.all([runsWhole(), window.page.getByRole("button", { name: "Set Up and Run" }).click()]);
});

step("after a reload it runs again", async () => {
  await window.page.reload();
  await noKernel();
  await window.ready();
  await runsWhole();
});

step("a slider has the kernel compute values that no stored frame holds", async () => {
  await switchTo("04-sliders.ipynb");
  await runsWhole();
  const { slider, numbers } = await window.sliderChart();
  await slider.fill("7");
  await until("seven squared", async () => await numbers() === "[[[0,7],[0,49]]]");
});

step("after a restart the charts draw again", async () => {
  await window.press("Restart");
  await noKernel();
  await runsWhole();
});

step("outputs stream and update, and Stop ends the cell and the run but keeps the variables", async () => {
  await switchTo("02-stops.ipynb");
  await window.runAll();
  await window.shows("waiting");
  await window.shows("updated");
  assert.equal(await window.outputsWith("first"), 0);
  await window.shows("Work: 100%");
  assert.equal(await (await window.outputs()).locator(".renkou-progress").count(), 1);
  await window.press("Interrupt");
  await window.idle();
  assert.deepEqual((await window.saved()).map((cell) => cell.execution_count), [1, 2, 3, null]);
  await window.run("kept + 1000");
  await window.shows("1042");
  await window.idle();
});

step("the kernel gives completions, signatures, hover text and diagnostics", async () => {
  const { page } = window;
  // A hover fades when cells move under the mouse.
  await page.mouse.move(0, 0);
  await window.type("China.Cens");
  await page.locator(".suggest-widget .monaco-list-row", { hasText: "CensusAgeGroups" }).waitFor();
  await page.keyboard.type("us(");
  await window.editing("China.Census()");
  await page.locator(".parameter-hints-widget", { hasText: "int year" }).waitFor();
  await page.locator(".squiggly-error").first().waitFor();
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await window.command("editor.action.showHover");
  const hover = page.locator(".monaco-hover", { hasText: "1 November" });
  await hover.waitFor();
  await window.picture("hover");
  assert.ok(await hover.isVisible());
});

step("a cell that will not stop loses its kernel, as does one that exits, and the next run starts another", async () => {
  await window.run('Console.WriteLine("sle" + "eping"); System.Threading.Thread.Sleep(-1);');
  await window.shows("sleeping");
  await window.press("Interrupt");
  await window.shows("would not stop");
  await window.idle();
  await noKernel();
  await window.run("Environment.Exit(3);");
  await window.shows("exit status 3");
});

step("a later cell updates an earlier display, and Run All halts at the first failure", async () => {
  await switchTo("03-fails.ipynb");
  await window.runAll();
  await window.shows("no luck");
  await window.shows("late");
  await window.idle();
  assert.equal(await window.outputsWith("early"), 0);
  const cells = await window.saved();
  assert.deepEqual(cells.map((cell) => cell.execution_count), [1, 2, 3, null]);
  const texts = ({ outputs }) => outputs.map(({ data }) => data["text/plain"].join(""));
  assert.deepEqual(cells.slice(0, 2).map(texts), [["other", "late"], []]);
  await window.picture("error");
});

step("no page asked the network for anything, and a killed VS Code leaves no process", async () => {
  assert.deepEqual(workbench.outsideRequests, []);
  assert.notDeepEqual(workbench.kernels(), []);
  await workbench.stop();
  await noKernel();
});

step("an untrusted folder runs nothing; once trusted, our kernel is chosen beside a rival for the same cells", async () => {
  workbench.installRival();
  await workbench.start({ asksForTrust: true });
  window = await workbench.openFolder(study);
  await window.open("03-fails.ipynb");
  await window.press("Run All");
  const trust = window.page.getByRole("button", { name: /^Trust .*Continue/ });
  await trust.waitFor();
  assert.equal(await window.button("Restart").count(), 0);
  assert.deepEqual(workbench.kernels(), []);
  await trust.click();
  await window.ready();
});
