// Runs beside VS Code's own HTML renderer, and gives a chart's script what it looks for: plotly.js, and a way to the kernel.
/** @typedef {import("../../Renkou.Notebook/Charts/figure").Answer} Answer */
/** @typedef {import("../../Renkou.Notebook/Charts/figure").Plotly} Plotly */

/** @type {import("vscode-notebook-renderer").ActivationFunction} */
export function activate({ postMessage, onDidReceiveMessage }) {
  /** @type {Promise<Plotly> | undefined} */
  let plotly;
  const load = () => plotly ??= new Promise((resolve, reject) => document.head.append(Object.assign(document.createElement("script"), {
    src: new URL("plotly.min.js", import.meta.url).href,
    onload: () => (window.Plotly ? resolve(window.Plotly) : reject(new Error("The extension's plotly.js is damaged."))),
    onerror() {
      plotly = undefined;
      reject(new Error("The extension's plotly.js did not load. Run `renkou editor` again."));
    },
  })));

  // On demand, since this runs in every notebook, whatever its language.
  Object.defineProperty(window, "renkouPlotly", { get: load, set() {}, configurable: true });
  if (!postMessage || !onDidReceiveMessage) return undefined;

  /** @type {Map<number, (answer: Answer) => void>} */
  const asked = new Map();
  let requests = 0;
  window.renkouKernel = (id, values) => new Promise((resolve) => {
    asked.set(++requests, resolve);
    postMessage({ request: requests, id, values });
  });
  onDidReceiveMessage((/** @type {Answer & { request: number, expectCharts?: boolean }} */ message) => {
    if (message.expectCharts) load().catch(() => {});
    asked.get(message.request)?.(message);
    asked.delete(message.request);
  });

  // The reply says whether a kernel is starting, so that plotly.js can load meanwhile.
  postMessage({ request: 0 });
  return undefined;
}
