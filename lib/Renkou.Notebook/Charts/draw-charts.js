// ChartHtml joins these modules into the one script that each chart carries, so their top-level names must differ.
import { figureCsv } from "./figure-csv.js";
import { fitted } from "./fit-figure.js";
import { loadPlotly } from "./load-plotly.js";
import { latestOnly, sliderPanel } from "./sliders.js";

/**
 * Draws each chart on the page that is not drawn yet.
 * @param {string} address Where plotly.js is, if the page has none.
 */
export function drawCharts(address) {
  if (document.readyState === "loading") return document.addEventListener("DOMContentLoaded", () => drawCharts(address));
  for (const box of document.querySelectorAll(".renkou-chart:not([data-started])")) {
    box.setAttribute("data-started", "");
    const status = box.appendChild(Object.assign(document.createElement("p"), { role: "status", textContent: "Loading plotly.js…" }));
    const unreachable = () => {
      status.textContent = `This chart needs plotly.js, which could not be loaded from ${address}. Run the cell again to retry. `
        + "Renkou's extension for VS Code and its book draw charts offline.";
    };
    loadPlotly(address, unreachable).then((plotly) => drawChart(plotly, box)).then(
      () => status.remove(),
      (error) => (status.textContent = `This chart could not be drawn: ${error}`));
  }
}

/**
 * @param {import("./figure").Plotly} plotly
 * @param {Element} box
 */
async function drawChart(plotly, box) {
  const [start, sliders] = [...box.querySelectorAll("script[type='application/json']")].map((json) => JSON.parse(json.textContent));
  /** @type {import("./figure").Figure} */
  let figure = start;
  const description = box.querySelector(".renkou-description");
  const area = box.appendChild(Object.assign(document.createElement("div"), { role: "figure", ariaLabel: description?.textContent }));
  const look = () => ({ width: box.clientWidth, isDark: /dark|contrast$/.test(document.body.dataset.vscodeThemeKind ?? "") });
  let drawn = look();
  const redraw = latestOnly(async () => {
    drawn = look();
    const shown = fitted(figure, drawn.width || 700, drawn.isDark);
    const { height, legend } = shown.layout;
    await plotly.react(area, shown);
    const legendHeight = legend?.orientation === "h" ? Number(area.querySelector(".legend .bg")?.getAttribute("height")) : 0;
    if (legendHeight > 40 && height) await plotly.relayout(area, { height: height + legendHeight - 30 });
  });
  await redraw();
  description?.setAttribute("hidden", "");

  const refit = () => {
    const { width, isDark } = look();
    if (width && (width !== drawn.width || isDark !== drawn.isDark)) redraw();
  };
  new ResizeObserver(refit).observe(box);
  new MutationObserver(refit).observe(document.body, { attributeFilter: ["data-vscode-theme-kind"] });
  if (sliders) {
    // Above the chart, where a title that wraps cannot move them from under the mouse.
    area.before(sliderPanel(sliders, start, (next) => {
      figure = next;
      area.ariaLabel = next.layout.title?.text ?? "";
      return redraw();
    }));
  }
  // plotly.js keeps the traces on the element, as a pyramid's own year slider has left them.
  box.append(csvLink(() => ({ ...figure, data: Reflect.get(area, "data") })));
}

/** @param {() => import("./figure").Figure} current */
function csvLink(current) {
  const link = Object.assign(document.createElement("a"), { className: "renkou-csv", textContent: "Numbers as CSV", href: "data:," });
  link.style.cssText = "display:table;margin:0 10px 0 auto;font-size:12px";
  link.download = "chart.csv";
  link.addEventListener("click", () => {
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob([figureCsv(current())], { type: "text/csv" }));
    link.download = `${current().layout.title?.text?.match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 60) ?? "chart"}.csv`;
  });
  return link;
}
