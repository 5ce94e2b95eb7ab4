/** @typedef {import("./figure").Cell} Cell */

/**
 * A row for each number that a figure draws. Excel needs the byte-order mark to read Chinese.
 * @param {import("./figure").Figure} figure
 */
export function figureCsv({ data, layout }) {
  /** @type {(axis: "x" | "y", id?: string) => string} */
  const title = (axis, id) => layout[`${axis}axis${id?.slice(1) ?? ""}`]?.title?.text ?? "";
  const rows = data.flatMap((trace, index) => {
    const { x = [], y = [], z, hovertext, customdata } = trace;
    const edge = trace.fill === "tonexty" ? ", upper" : data[index + 1]?.fill === "tonexty" ? ", lower" : "";
    const [name, across, up] = [(trace.name ?? "") + edge, title("x", trace.xaxis), title("y", trace.yaxis)];
    if (z) return z.flatMap((row, j) => row.map((value, i) => [name, x[i] ?? i, y[j] ?? j, value, across, up]));
    // A pyramid draws men below zero, so its true counts are those that it shows on hovering.
    if (hovertext && customdata) return customdata.map((value, i) => [name, hovertext[i], value, null, up, ""]);
    return Array.from({ length: Math.max(x.length, y.length) }, (_, i) => [name, x[i], y[i], null, across, up]);
  });
  const hasZ = data.some((trace) => trace.z);
  const lines = [["series", "x", "y", "z", "x_axis", "y_axis"], ...rows]
    .map((row) => row.filter((_, column) => hasZ || column !== 3).map(csvCell).join(","));
  return `\ufeff${lines.join("\r\n")}\r\n`;
}

/** @param {Cell | undefined} cell */
function csvCell(cell) {
  if (typeof cell !== "string") return cell ?? "";
  const text = cell.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  // A spreadsheet would run the one as a formula, and read the other, an age group, as a date.
  return `"${text.replace(/^(?=\s*[=+\-@]|\d{1,2}-\d{1,2}$)/, "'").replaceAll('"', '""')}"`;
}
