/** @typedef {import("./figure").Figure} Figure */

/**
 * Makes the controls of a chart with sliders. The kernel answers where there is one; otherwise the nearest stored frame does.
 * @param {import("./figure").Sliders} spec
 * @param {Figure} start
 * @param {(figure: Figure) => Promise<unknown>} show
 */
export function sliderPanel({ id, sliders, frames }, start, show) {
  const panel = document.createElement("div");
  panel.className = "renkou-sliders";
  panel.style.cssText = "display:grid;grid-template-columns:auto minmax(6em,24em) minmax(4em,1fr);gap:.3em .8em;margin:.5em 10px";
  const controls = sliders.map(({ label, min, max, step, start: value }) => {
    const input = Object.assign(document.createElement("input"), { type: "range", min, max, step, value, ariaLabel: label });
    const output = Object.assign(document.createElement("output"), { value: `${value}` });
    panel.append(Object.assign(document.createElement("span"), { textContent: label }), input, output);
    return { input, output };
  });
  const note = panel.appendChild(Object.assign(document.createElement("small"), { role: "status" }));
  note.style.cssText = "grid-column:1/-1;min-height:1.4em";

  panel.addEventListener("input", latestOnly(async () => {
    const wanted = controls.map(({ input }) => input.valueAsNumber);
    const { figure, error } = await window.renkouKernel?.(id, wanted) ?? {};
    if (error) return void (note.textContent = `The chart still shows the values beside the sliders. ${error}`);
    const stored = nearestFrame(sliders.map(({ stops }) => stops), wanted);
    await show(figure ? JSON.parse(figure) : changed(start, frames[stored.index]));
    const shown = figure ? wanted : stored.values;
    controls.forEach(({ output }, i) => (output.value = `${shown[i]}`));
    note.textContent = shown.every((value, i) => value === wanted[i]) ? "" : "These are the nearest values computed in advance.";
  }));
  return panel;
}

/**
 * Runs one job at a time. However many calls come meanwhile, one more follows.
 * @param {() => Promise<unknown>} job
 */
export function latestOnly(job) {
  /** @type {Promise<unknown>} */
  let running = Promise.resolve();
  let isWaiting = false;
  const next = () => {
    isWaiting = false;
    return job();
  };
  return () => {
    if (!isWaiting) running = running.then(next, next);
    isWaiting = true;
    return running;
  };
}

/**
 * @param {number[][]} stops
 * @param {number[]} wanted
 */
export function nearestFrame(stops, wanted) {
  const values = stops.map((own, i) => own.reduce((a, b) => (Math.abs(b - wanted[i]) < Math.abs(a - wanted[i]) ? b : a)));
  return { values, index: stops.reduce((index, own, i) => index * own.length + own.indexOf(values[i]), 0) };
}

/**
 * @template T
 * @param {T} value
 * @param {import("./figure").Change} change
 * @returns {T}
 */
export function changed(value, change) {
  if (Array.isArray(change)) return /** @type {T} */ (change[0]);
  const copy = Object.assign(Array.isArray(value) ? [] : {}, /** @type {Record<string, unknown>} */ (value));
  for (const [member, inner] of Object.entries(change)) copy[member] = changed(copy[member], inner);
  return /** @type {T} */ (copy);
}
