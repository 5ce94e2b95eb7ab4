// Draws each chart on the page that is not drawn yet, and fits it to its width. Called with the address of plotly.js.
(address) => {
  const load = () => window.Plotly ? Promise.resolve(window.Plotly) : window.renkouPlotly ??= new Promise((resolve, reject) => {
    // Where RequireJS is present, plotly.js registers with it and a plain script tag fails.
    if (window.define?.amd && window.require) {
      window.require([address], (plotly) => resolve(plotly ?? window.Plotly), reject);
    } else {
      const onload = () => resolve(window.Plotly);
      document.head.append(Object.assign(document.createElement("script"), { src: address, onload, onerror: reject }));
    }
  });
  const wrap = (text, columns) => text.split(" ").reduce((lines, word) =>
    lines.length && lines.at(-1).length + word.length < columns ? [...lines.slice(0, -1), `${lines.at(-1)} ${word}`] : [...lines, word], []);
  const draw = async (plotly, box, area, width) => {
    const { data, layout, config } = JSON.parse(box.querySelector("script").textContent);
    const narrow = width < 560;
    layout.width = Math.min(layout.width ?? width, width);
    if (narrow) {
      Object.assign(layout, layout.meta?.narrow, { dragmode: false });
      config.displayModeBar = false;
    }
    if (layout.title?.text && layout.margin?.t) {
      const lines = wrap(layout.title.text, (layout.width - 20) / 8.4);
      layout.title.text = lines.join("<br>");
      layout.margin.t += 21 * (lines.length - 1);
      // plotly.js anchors a title of several lines by its first baseline.
      if (lines.length > 1 && layout.title.pad) layout.title.pad.t += 12;
    }
    await plotly.newPlot(area, data, layout, config);
    const legend = layout.legend?.orientation === "h" ? area.querySelector(".legend .bg")?.getAttribute("height") : 0;
    if (legend > 40 && layout.height) await plotly.relayout(area, { height: layout.height + (legend - 30) });
  };
  const start = () => document.querySelectorAll(".renkou-chart:not([data-started])").forEach((box) => {
    box.dataset.started = "";
    const area = box.appendChild(document.createElement("div"));
    load().then((plotly) => {
      let drawn, queue = Promise.resolve();
      const fit = () => {
        const width = box.clientWidth || drawn || 700;
        if (width !== drawn) queue = queue.then(() => draw(plotly, box, area, width));
        drawn = width;
      };
      fit();
      new ResizeObserver(fit).observe(box);
    }, () => {
      window.renkouPlotly = undefined;
      area.textContent = `This chart needs plotly.js, which could not be loaded from ${address}. The book that renkou builds works offline.`;
    });
  });
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start); else start();
}
