/** @typedef {import("./figure").Figure} Figure */

// Theme.cs's ink, paper, greys and three deepest colours, each with its counterpart on a dark ground.
/** @type {Record<string, string | undefined>} */
const darkColours = {
  "#22272e": "#dde1e6", white: "#1f1f1f", "#6b7480": "#a2abb6", "#b4bac2": "#69717c", "#e8ebee": "#363a40",
  "#0072b2": "#3396d6", "#332288": "#9285e0", "#882255": "#cf5f97",
};

/**
 * A copy of a figure that suits a width and the editor's theme.
 * @param {Figure} original
 * @param {number} width
 * @param {boolean} isDark
 */
export function fitted(original, width, isDark) {
  const recolour = isDark && darkColours[original.layout.font?.color ?? ""];
  /** @type {Figure} */
  const figure = JSON.parse(JSON.stringify(original), (key, value) => recolour && key.endsWith("color") && darkColours[value] || value);
  const { layout } = figure;
  layout.width = Math.min(layout.width ?? width, width);
  if (width < 560) {
    Object.assign(layout, layout.meta?.narrow, { dragmode: false });
    figure.config.displayModeBar = false;
  }
  const pen = document.createElement("canvas").getContext("2d");
  if (pen && layout.title?.text && layout.margin?.t) {
    pen.font = `${layout.title.font?.size ?? 17}px ${layout.font?.family ?? "sans-serif"}`;
    const room = layout.width - 44;
    const lines = wrapped(layout.title.text, (line) => pen.measureText(line).width <= room);
    layout.title.text = lines.join("<br>");
    layout.margin.t += 21 * (lines.length - 1);
    // plotly.js anchors a title of several lines by its first baseline.
    if (lines.length > 1 && layout.title.pad) layout.title.pad.t += 12;
  }
  return figure;
}

/**
 * Breaks at spaces and between Chinese characters, but not before a closing mark or after an opening one.
 * @param {string} text
 * @param {(line: string) => boolean} fits
 */
export function wrapped(text, fits) {
  const lines = [""];
  for (const word of text.split(/(?<![（《“「])(?:(?<=[ \u2e80-\uffef])|(?=[\u2e80-\uffef]))(?![ ，。、；：？！）》”」])/)) {
    const last = lines.length - 1;
    if (!lines[last] || fits((lines[last] + word).trim())) lines[last] += word;
    else lines.push(word);
  }
  return lines.map((line) => line.trim());
}
