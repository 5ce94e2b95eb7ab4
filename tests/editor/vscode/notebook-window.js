// What a user does and sees in a window with one notebook.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout, keys, until } from "./workbench.js";

export class NotebookWindow {
  constructor(page, notebooks) {
    Object.assign(this, { page, notebooks });
  }

  async open(name) {
    this.file = join(this.notebooks, name);
    const row = (label) => this.page.locator(`.explorer-folders-view [role=treeitem][aria-label="${label}"]`);
    if (await row("notebooks").getAttribute("aria-expanded") === "false") await row("notebooks").click();
    // Until VS Code has read its own extensions, it opens a notebook as JSON.
    const [asJson, asNotebook] = [this.page.locator(".monaco-editor[data-uri$='.ipynb']"), this.button("Run All")];
    await until("the notebook to open", async () => {
      await row(name).dblclick();
      await asJson.or(asNotebook).filter({ visible: true }).first().waitFor();
      if (await asNotebook.isVisible()) return true;
      await this.closeAll();
    });
    return this;
  }

  button(name) {
    return this.page.locator(`.notebook-toolbar-container .action-label[aria-label^="${name}"]:visible`).first();
  }

  async ready() {
    await this.page.locator(".kernel-action-view-item", { hasText: "Renkou" }).filter({ visible: true }).waitFor();
    await this.page.locator(".notebook-editor .monaco-list-row").first().waitFor({ state: "attached" });
    return this;
  }

  async command(name) {
    // A key pressed inside an output does not always reach the workbench.
    await this.page.evaluate(() => document.activeElement.closest(".monaco-editor") || document.querySelector(".part.statusbar").focus());
    await this.page.keyboard.press(keys[name]);
  }

  async closeAll() {
    const tabs = this.page.locator(".tabs-container .tab");
    await until("the tabs to close", async () => await tabs.count() === 0 || this.command("workbench.action.closeAllEditors"));
  }

  async runAll() {
    await this.button("Run All").click();
    await this.button("Interrupt").waitFor();
  }

  async idle() {
    await this.button("Interrupt").waitFor({ state: "hidden" });
  }

  /** Saves, and returns the code cells as they are on the disk. */
  async saved() {
    await until("the save", async () => await this.page.locator(".tab.dirty").count() === 0 || this.command("workbench.action.files.save"));
    const notebook = JSON.parse(readFileSync(this.file, "utf8"));
    return notebook.cells.filter(({ cell_type, source }) => cell_type === "code" && source.length > 0);
  }

  /** The frame in which VS Code draws outputs. */
  outputs() {
    return until("the outputs' frame", async () => {
      for (const frame of this.page.frames().toReversed()) {
        if (await frame.locator("#container > .cell_container, #container > .markup").count()) return frame;
      }
    });
  }

  async shows(text) {
    await until(`an output with ${text}`, async () => (await this.outputs()).locator(".output").filter({ hasText: text }).count());
  }

  drawn(frame) {
    const marks = ".js-line[d], .js-fill[d], .scatterlayer .point, .barlayer .point, .heatmaplayer image";
    return frame.locator(".renkou-chart").filter({ has: frame.locator(marks) });
  }

  /** Scrolls down from the top until a condition holds, since VS Code draws an output only when it comes near. */
  async scrollUntil(what, condition) {
    await this.command("notebook.focusTop");
    await this.page.mouse.move(400, 500);
    await until(what, async () => await condition() || this.page.mouse.wheel(0, 300));
  }

  async seesCharts(count) {
    const frame = await this.outputs();
    await this.scrollUntil(`${count} charts`, async () => await this.drawn(frame).count() === count);
  }

  /** Scrolls to the first chart with sliders, and gives its parts. */
  async sliderChart() {
    const frame = await this.outputs();
    const chart = frame.locator(".renkou-chart:has(.renkou-sliders)").first();
    const slider = chart.locator("input").first();
    await this.scrollUntil("a slider", async () => await slider.count() && (await slider.boundingBox())?.y < 450);
    let last;
    await until("the slider to come to rest in view", async () => {
      const { y } = await slider.boundingBox();
      if (y < 150 || y > 450) await this.page.mouse.wheel(0, y < 150 ? -300 : 300);
      else if (y === last) return true;
      last = y;
    });
    const numbers = () => chart.locator(".js-plotly-plot").evaluate(({ data }) => JSON.stringify(data.map(({ x, y }) => [x, y])));
    return { chart, slider, numbers, value: chart.locator("output").first(), note: chart.locator("small") };
  }

  /** Types a new first cell. */
  async type(code) {
    await this.command("notebook.cell.insertCodeCellAtTop");
    await this.page.waitForFunction(() =>
      document.activeElement.closest(".monaco-editor")?.querySelector(".view-lines").textContent.trim() === "");
    await this.page.keyboard.type(code);
  }

  async run(code) {
    await this.type("");
    await this.page.keyboard.insertText(code);
    await this.command("notebook.cell.execute");
  }

  async picture(name) {
    await this.page.screenshot({ path: join(checkout, "artifacts/editor", `${name}.png`) });
  }
}
