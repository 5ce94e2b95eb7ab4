// What a user does and sees in a window with one notebook.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout, keys, until } from "./workbench.js";

const toolbarButton = (name) => `.notebook-toolbar-container .action-label[aria-label^="${name}"]`;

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
    return this.page.locator(`${toolbarButton(name)}:visible`).first();
  }

  /** Finds and clicks a button in one turn of the page, since the toolbar may be rebuilt between press and release. */
  async press(name) {
    await this.page.waitForFunction((selector) => {
      const button = [...document.querySelectorAll(`${selector}:not(.disabled)`)].find((own) => own.checkVisibility());
      button?.click();
      return button;
    }, toolbarButton(name));
  }

  async ready() {
    await this.page.locator(".kernel-action-view-item", { hasText: "Renkou" }).filter({ visible: true }).waitFor();
    await this.page.locator(".notebook-editor .monaco-list-row").first().waitFor({ state: "attached" });
    return this;
  }

  /** Runs a command once, when its key is bound. A real key would go to an output, if that had just taken the focus. */
  async command(name) {
    await this.page.waitForFunction((letter) => {
      const isInEditor = document.activeElement.closest(".monaco-editor");
      const target = isInEditor ? document.activeElement : document.querySelector(".part.statusbar");
      const key = { code: `Key${letter}`, keyCode: letter.charCodeAt(0), ctrlKey: true, altKey: true, shiftKey: true };
      // The workbench cancels a key that it has taken.
      return !target.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true }));
    }, keys[name]);
  }

  async closeAll() {
    await this.command("workbench.action.closeAllEditors");
    await this.page.locator(".tabs-container .tab").first().waitFor({ state: "detached" });
  }

  /** Returns when the run has begun. The page itself watches for that, since a short run could pass between polls. */
  async runAll() {
    const watch = await this.page.evaluateHandle((selector) => {
      const observer = new MutationObserver(() => (observer.hasBegun ||= document.querySelector(selector) !== null));
      observer.observe(document.body, { childList: true, subtree: true });
      return observer;
    }, toolbarButton("Interrupt"));
    await this.press("Run All");
    await this.page.waitForFunction((observer) => observer.hasBegun, watch);
    await watch.evaluate((observer) => observer.disconnect());
  }

  /** Interrupt takes the place of Run All while any cell runs or waits. */
  async idle() {
    await this.button("Run All").waitFor();
  }

  /** Saves, and returns the code cells as they are on the disk. */
  async saved() {
    // One save, and only if it is needed: another would be writing the file while it is read.
    const dirty = this.page.locator(".tab.dirty");
    if (await dirty.count()) await this.command("workbench.action.files.save");
    await dirty.waitFor({ state: "detached" });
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

  async outputsWith(text) {
    return (await this.outputs()).locator(".output").filter({ hasText: text }).count();
  }

  async shows(text) {
    await until(`an output with ${text}`, () => this.outputsWith(text));
  }

  drawn(frame) {
    const marks = ".js-line[d], .js-fill[d], .scatterlayer .point, .barlayer .point, .heatmaplayer image";
    return frame.locator(".renkou-chart").filter({ has: frame.locator(marks) });
  }

  /** Turns the wheel over the cells and waits for them to be drawn. Returns whether they moved. */
  scroll(pixels) {
    return this.page.locator(".notebook-editor .cell-list-container .monaco-list-rows:visible").first().evaluate(
      async (rows, deltaY) => {
        const { top } = rows.style;
        rows.dispatchEvent(new WheelEvent("wheel", { deltaY, wheelDeltaY: -deltaY, bubbles: true, cancelable: true }));
        for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
        return rows.style.top !== top;
      }, pixels);
  }

  /** Scrolls through the notebook until a condition holds, since VS Code draws an output only when it comes near. */
  async scrollUntil(what, condition) {
    await this.command("notebook.focusTop");
    await until(what, async () => {
      if (await condition()) return true;
      if (!await this.scroll(300)) await this.command("notebook.focusTop");
    });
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
    await this.scrollUntil("a slider", async () => await slider.count() && (await slider.boundingBox())?.y < 700);
    const numbers = () => chart.locator(".js-plotly-plot").evaluate(({ data }) => JSON.stringify(data.map(({ x, y }) => [x, y])));
    return { chart, slider, numbers, value: chart.locator("output").first(), note: chart.locator("small") };
  }

  /** Presses the mouse on a slider. The outputs above it can move it at any time, until it has the mouse. */
  grab(slider) {
    const { mouse } = this.page;
    return until("the slider to take the mouse", async () => {
      const box = await slider.boundingBox();
      if (box.y < 150 || box.y > 450) return void await this.scroll(box.y < 150 ? -150 : 150);
      await mouse.move(box.x + box.width / 2, box.y + box.height / 2);
      await mouse.down();
      return await slider.evaluate((input) => input.matches(":active")) ? box : mouse.up();
    });
  }

  /** Waits until the focus is in a cell with this code. */
  async editing(code) {
    await this.page.waitForFunction((expected) => document.activeElement.closest(".monaco-editor")
      ?.querySelector(".view-lines").textContent.replace(/\s/g, " ") === expected, code);
  }

  /** Types a new first cell. */
  async type(code) {
    await this.command("notebook.cell.insertCodeCellAtTop");
    await this.editing("");
    await this.page.keyboard.type(code);
  }

  async run(code) {
    await this.type("");
    await this.page.keyboard.insertText(code);
    await this.editing(code);
    await this.command("notebook.cell.execute");
  }

  async picture(name) {
    await this.page.screenshot({ path: join(checkout, "artifacts/editor", `${name}.png`) });
  }
}
