/** @typedef {import("./figure").Plotly} Plotly */

// A download that is still under way after this long is not given up, but the next chart starts another beside it.
const patienceMs = 20_000;

/**
 * Gets plotly.js from the page, from Renkou's editor, or else from a CDN. Charts on one page share a download.
 * @param {string} address
 * @param {() => void} onFailure Told of each failed download. A later one, for any chart, still fulfils the promise.
 * @returns {Promise<Plotly>}
 */
export function loadPlotly(address, onFailure) {
  const provided = window.Plotly ?? window.renkouPlotly;
  if (provided) return Promise.resolve(provided);

  const shared = window.renkouDownload ??= { started: -Infinity, waiting: [] };
  if (performance.now() - shared.started > patienceMs) {
    shared.started = performance.now();
    download(address).then((plotly) => {
      window.Plotly = plotly;
      for (const chart of shared.waiting.splice(0)) chart.resolve(plotly);
    }, () => {
      shared.started = -Infinity;
      for (const chart of shared.waiting) chart.onFailure();
    });
  }
  return new Promise((resolve) => shared.waiting.push({ resolve, onFailure }));
}

/**
 * In a script tag, plotly.js would register with RequireJS if that had arrived meanwhile, and RequireJS waits only 7 s.
 * @param {string} address
 * @returns {Promise<Plotly>}
 */
async function download(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(response.statusText);
  const source = await response.text();
  if (!window.Plotly) new Function("define", "module", "exports", source).call(window);
  if (!window.Plotly) throw new Error("The file is not plotly.js.");
  return window.Plotly;
}
