import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { Outputs, updateDisplay } from "../../../lib/Renkou.Editor/host/outputs.js";
import { Connection, KernelGone } from "../../../lib/Renkou.Editor/host/protocol.js";
import { answerSliders } from "../../../lib/Renkou.Editor/host/sliders.js";

function simulatedKernel() {
  const [events, sent, late, text] = [new PassThrough(), [], [], []];
  const connection = new Connection({ write: (line) => sent.push(JSON.parse(line)) }, events, (e) => late.push(e), (t) => text.push(t));
  const line = (eventType, token, event = {}) => `${JSON.stringify({ event, eventType, command: token ? { token } : null })}\r\n`;
  return { connection, events, sent, late, text, line, emit: (...event) => events.write(line(...event)) };
}

test("a nested command's events reach its parent, and its end does not end the parent", async () => {
  const { connection, sent, emit } = simulatedKernel();
  const heard = [];
  const done = connection.send("SubmitCode", { code: "a\nb" }, (next) => heard.push(next.eventType));
  emit("CommandSucceeded", `${sent[0].token}.1`);
  emit("DisplayedValueProduced", `${sent[0].token}.2.1`);
  emit("CommandFailed", sent[0].token, { message: "no" });

  assert.equal(await done, "no");
  assert.deepEqual(heard, ["CommandSucceeded", "DisplayedValueProduced"]);
});

test("questions take turns, and each gets its own answer", async () => {
  const { connection, sent, emit } = simulatedKernel();
  const asked = ["a", "b"].map((name) => connection.ask("RequestValue", { name }, "ValueProduced"));
  for (const expected of [1, 2]) {
    await turn();
    assert.equal(sent.length, expected);
    const { token, command } = sent.at(-1);
    emit("ValueProduced", token, command);
    emit("CommandSucceeded", token);
  }

  assert.deepEqual((await Promise.all(asked)).map(({ answer }) => answer.name), ["a", "b"]);
});

test("an event arrives whole when it is split inside a character, or follows another program's text", async () => {
  const { connection, events, sent, text, line } = simulatedKernel();
  const done = connection.send("SubmitCode", {});
  const bytes = Buffer.from(`Welcome\n{"event": broken\nno newline${line("CommandFailed", sent[0].token, { message: "人口\u2028" })}`);
  for (const byte of bytes) events.write(Buffer.of(byte));

  assert.equal(await done, "人口\u2028");
  assert.deepEqual(text, ["Welcome", '{"event": broken']);
});

test("an event after its command's end is passed on as late", async () => {
  const { connection, sent, late, emit } = simulatedKernel();
  const done = connection.send("SubmitCode", {}, () => assert.fail("heard"));
  emit("KernelReady");
  emit("CommandSucceeded", sent[0].token);
  emit("DisplayedValueUpdated", sent[0].token);
  await Promise.all([connection.ready, done, turn()]);

  assert.deepEqual(late.map(({ eventType }) => eventType), ["DisplayedValueUpdated"]);
});

test("when the kernel goes, nothing waits for it", async () => {
  const { connection } = simulatedKernel();
  const before = connection.send("SubmitCode", {});
  connection.close("died");

  for (const waiting of [connection.ready, before, connection.send("SubmitCode", {})]) await assert.rejects(waiting, KernelGone);
  assert.equal((await connection.ask("RequestValue", {}, "ValueProduced")).failure, "died");
});

test("sliders send numbers, and nothing else reaches the kernel", async () => {
  const { connection, sent, emit } = simulatedKernel();
  const id = "0123456789abcdef".repeat(2);
  const refused = [
    {}, { id }, { id, values: [] }, { id, values: ["1"] }, { id, values: [NaN] }, { id, values: [1, 2, 3, 4, 5] },
    { id, values: [[1]] }, { id: `${id}\n`, values: [1] }, { id: [id], values: [1] }, { id: "Console.WriteLine(1)", values: [1] },
  ];
  for (const message of refused) assert.deepEqual(await answerSliders(connection, message), {});
  assert.deepEqual(sent, []);

  const answer = answerSliders(connection, { id, values: [1.5, -2], code: "x", targetKernelName: "csharp" });
  await turn();
  emit("ValueProduced", sent[0].token, { formattedValue: { mimeType: "application/json", value: "{}" } });
  emit("CommandSucceeded", sent[0].token);

  assert.deepEqual(await answer, { figure: "{}" });
  assert.equal(sent[0].commandType, "RequestValue");
  assert.deepEqual(sent[0].command, { targetKernelName: "sliders", name: `${id} 1.5 -2` });
});

const event = (eventType, value, valueId = null) => ({ eventType, event: { valueId, formattedValues: [{ value }] } });

test("an update replaces the display with its id in any cell, and no other", () => {
  const [earlier, running] = [new Outputs(), new Outputs()];
  for (const text of ["a", "b"]) earlier.add(event("DisplayedValueProduced", text, text));
  const update = (text, id) => updateDisplay(event("DisplayedValueUpdated", text, id), [earlier, running], running);

  assert.equal(update("new", "b"), earlier);
  for (const text of ["once", "again"]) assert.equal(update(text, "gone"), running);
  const texts = ({ all }) => all.map(({ values }) => values[0].value);
  assert.deepEqual([earlier, running].map(texts), [["a", "new"], ["again"]]);
});

test("printing joins up, a display updates in place, and an error is shown once without the kernel's frames", () => {
  const outputs = new Outputs();
  outputs.add(event("DisplayedValueProduced", "0%", "bar"));
  outputs.add(event("StandardOutputValueProduced", "a"));
  outputs.add(event("StandardOutputValueProduced", "b"));
  outputs.add(event("ReturnValueProduced", "1"));
  assert.equal(updateDisplay(event("DisplayedValueUpdated", "50%", "bar"), [outputs]), outputs);
  assert.ok(!outputs.hasError);
  outputs.add({ eventType: "ErrorProduced", event: { message: "Bad\n   at Mine()" } });
  outputs.fail("Bad\n   at Mine()\n--- End of stack trace from previous location ---\n   at Microsoft.CodeAnalysis.Run()");

  assert.deepEqual(outputs.all.map(({ kind, text, values }) => [kind, text ?? values[0].value]),
    [["display", "50%"], ["stdout", "ab"], ["result", "1"], ["error", "Bad\n   at Mine()"]]);
});
