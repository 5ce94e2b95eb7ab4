/** @typedef {import("./figure").Cell} Cell */

/**
 * A row for each number that a figure draws. Excel needs the byte-order mark to read Chinese.
 * @param {import("./figure").Figure} figure
 */
export function figureCsv({ data, layout }) {
  // A title may name the multiple that the ticks are in, but the numbers are in ones.
  /** @type {(axis: "x" | "y", id?: string) => string | undefined} */
  const title = (axis, id) => layout[`${axis}axis${id?.slice(1) ?? ""}`]?.title?.text
    ?.replace(/ \((thousand|[mb]illion|trillion)s?\)$/, "");
  /** @type {(id?: string) => string | undefined} */
  const panel = (id = "x") => layout.annotations?.find(({ name, xref }) => name === "panel" && xref === `${id} domain`)?.text.slice(3, -4);

  const rows = data.flatMap((trace, index) => {
    const edge = trace.fill === "tonexty" ? ", upper" : data[index + 1]?.fill === "tonexty" ? ", lower" : "";
    const titles = [title("x", trace.xaxis), title("y", trace.yaxis)];
    if (trace.hovertext && trace.customdata) titles.splice(0, 2, titles[1], undefined);
    return tracePoints(trace).map(([x, y, z]) => [panel(trace.xaxis), trace.name && trace.name + edge, x, y, z, ...titles]);
  });
  const headings = ["panel", "series", "x", "y", "z", "x_axis", "y_axis"];
  const isUsed = headings.map((_, column) => rows.some((row) => row[column] !== undefined));
  return `\ufeff${[headings, ...rows].map((row) => `${row.filter((_, column) => isUsed[column]).map(csvCell).join(",")}\r\n`).join("")}`;
}

/**
 * A pyramid draws men below zero, and a heat map may draw logarithms. Both keep their true values for hovering.
 * @param {import("./figure").Trace} trace
 * @returns {(Cell | undefined)[][]}
 */
function tracePoints({ x = [], y = [], z, hovertext, customdata }) {
  if (z) return /** @type {Cell[][]} */ (customdata ?? z).flatMap((row, j) => row.map((value, i) => [x[i] ?? i, y[j] ?? j, value]));
  if (hovertext && customdata) return customdata.flat().map((value, i) => [hovertext[i], value]);
  return Array.from({ length: Math.max(x.length, y.length) }, (_, i) => [x[i], y[i]]);
}

/** @param {Cell | undefined} cell */
function csvCell(cell) {
  if (typeof cell !== "string") return cell ?? "";
  const text = cell.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  // A spreadsheet would run the one as a formula, and read the other, an age group, as a date.
  return `"${text.replace(/^(?=\s*[=+\-@]|\d{1,2}-\d{1,2}$)/, "'").replaceAll('"', '""')}"`;
}
