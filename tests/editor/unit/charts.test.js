import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";

// The charts' modules have no package.json to say that they are modules.
const load = (name) => import(`data:text/javascript,${encodeURIComponent(
  readFileSync(new URL(`../../../lib/Renkou.Notebook/Charts/${name}.js`, import.meta.url), "utf8"))}`);
const { changed, latestOnly, nearestFrame } = await load("sliders");
const { wrapped } = await load("fit-figure");
const { figureCsv } = await load("figure-csv");
const { loadPlotly } = await load("load-plotly");

test("while one request is answered, all but the last of the next are dropped", async () => {
  let [position, release] = [0, undefined];
  const asked = [];
  const ask = latestOnly(() => new Promise((resolve) => {
    asked.push(position);
    release = resolve;
  }));
  for (position = 1; position < 9; position++) {
    ask();
    await turn();
  }
  release();
  await turn();

  assert.deepEqual(asked, [1, 9]);
});

test("a frame is found by its stops, and changes a copy", () => {
  assert.deepEqual(nearestFrame([[0, 1], [10, 20, 30]], [0.9, 21]), { values: [1, 20], index: 4 });
  const start = { data: [{ x: [1], y: [2] }], layout: { title: "a" } };
  assert.deepEqual(changed(start, { data: { 0: { y: [[3]] } } }), { data: [{ x: [1], y: [3] }], layout: { title: "a" } });
  assert.deepEqual(start.data[0].y, [2]);
});

test("titles break at spaces and between Chinese characters, never before a closing mark", () => {
  const within = (most) => (line) => line.length <= most;
  assert.deepEqual(wrapped("The old &amp; the young", within(9)), ["The old", "&amp; the", "young"]);
  assert.deepEqual(wrapped("中国人口，2020年（万人）", within(4)), ["中国人", "口，", "2020", "年（万", "人）"]);
});

test("a chart's CSV names a band's edges, gives a pyramid's true counts, and keeps text as text", () => {
  const layout = { xaxis: { title: { text: "Year" } }, yaxis: { title: { text: "Age" } } };
  const data = [
    { name: "80%", x: [2020], y: [1] }, { name: "80%", x: [2020], y: [null], fill: "tonexty" },
    { name: '=A1 &amp; "b"', x: [-7], y: [2], hovertext: ["5-9"], customdata: [35] },
  ];
  assert.deepEqual(figureCsv({ data, layout }).split("\r\n"), [
    '\ufeff"series","x","y","x_axis","y_axis"', '"80%, lower",2020,1,"Year","Age"', '"80%, upper",2020,,"Year","Age"',
    '"\'=A1 & ""b""","\'5-9",35,"Age",', "",
  ]);
});

test("a chart's CSV names each panel, and undoes a heat map's logarithms and an axis's multiple", () => {
  const annotations = [{ name: "panel", xref: "x2 domain", text: "<b>Rural</b>" }];
  const layout = { annotations, yaxis2: { title: { text: "Persons (millions)" } } };
  const data = [{ xaxis: "x2", yaxis: "y2", x: [2020], y: [5e6], z: [[2]], customdata: [[100]] }];
  assert.equal(figureCsv({ data, layout }), '\ufeff"panel","x","y","z","y_axis"\r\n"Rural",2020,5000000,100,"Persons"\r\n');
});

/** A page with RequireJS on it, and a CDN on loopback whose requests the test answers. */
async function simulatedPage(t) {
  const clock = { now: 0 };
  t.mock.method(performance, "now", () => clock.now);
  globalThis.window = {};
  globalThis.define = Object.assign(() => assert.fail("registered with RequireJS"), { amd: {} });
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  const nextRequest = () => new Promise((resolve) => server.once("request", (_, response) => resolve(response)));
  return { clock, nextRequest, address: `http://127.0.0.1:${server.address().port}/` };
}

const plotly = 'typeof define === "function" && define.amd ? define([], () => {}) : (window.Plotly = "plotly");';

test("a slow download is shared, waited for, and hidden from RequireJS", async (t) => {
  const { clock, nextRequest, address } = await simulatedPage(t);
  const fetched = t.mock.method(globalThis, "fetch");
  const charts = [loadPlotly(address, assert.fail), loadPlotly(address, assert.fail)];
  const response = await nextRequest();
  clock.now += 600_000;
  response.end(plotly);

  assert.deepEqual(await Promise.all(charts), ["plotly", "plotly"]);
  assert.equal(fetched.mock.callCount(), 1);
});

test("a failed download is reported, and running the cell again draws the earlier charts too", async (t) => {
  const { nextRequest, address } = await simulatedPage(t);
  let first;
  const failed = new Promise((resolve) => (first = loadPlotly(address, resolve)));
  (await nextRequest()).writeHead(503).end();
  await failed;
  const second = loadPlotly(address, assert.fail);
  (await nextRequest()).end(plotly);

  assert.deepEqual(await Promise.all([first, second]), ["plotly", "plotly"]);
});

test("running the cell again does not wait for a download that has stalled", async (t) => {
  const { clock, nextRequest, address } = await simulatedPage(t);
  const first = loadPlotly(address, () => {});
  await nextRequest();
  clock.now += 30_000;
  const second = loadPlotly(address, () => {});
  (await nextRequest()).end(plotly);

  assert.deepEqual(await Promise.all([first, second]), ["plotly", "plotly"]);
});
