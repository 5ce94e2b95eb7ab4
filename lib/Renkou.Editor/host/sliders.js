// The one thing that an output may ask of the kernel. Any script in any output can send a message, so none is trusted.

/**
 * Has the kernel draw a chart again for its sliders' values. Anything but a chart's id and one to four numbers is ignored.
 * @param {import("./protocol").Connection | undefined} connection
 * @param {{ id?: unknown, values?: unknown }} message
 * @returns {Promise<{ figure?: string, error?: string }>}
 */
async function answerSliders(connection, { id, values }) {
  const isValid = typeof id === "string" && /^[0-9a-f]{32}$/.test(id)
    && Array.isArray(values) && values.length >= 1 && values.length <= 4 && values.every(Number.isFinite);
  if (!connection || !isValid) return {};

  // It fails in a kernel that has shown no sliders since it started, and then the stored frames serve.
  const command = { targetKernelName: "sliders", name: [id, ...values].join(" ") };
  const { answer } = await connection.ask("RequestValue", command, "ValueProduced");
  return answer ? { [answer.formattedValue.mimeType === "application/json" ? "figure" : "error"]: answer.formattedValue.value } : {};
}

module.exports = { answerSliders };
