// The kernel's stdio protocol: a line of JSON for each command and each event. Nothing here knows VS Code.
const { randomUUID } = require("node:crypto");
const { createInterface } = require("node:readline");

/** @typedef {{ mimeType: string, value: string }} FormattedValue */
/** @typedef {{ line: number, character: number }} LinePosition */
/** @typedef {{ start: LinePosition, end: LinePosition }} LineSpan */
/** @typedef {{ linePositionSpan: LineSpan, severity: string, code: string, message: string }} Diagnostic */
/** @typedef {{ displayText: string, kind: string, filterText?: string, sortText?: string, insertText?: string,
 *   insertTextFormat?: string, documentation?: string }} Completion */
/** @typedef {{ label: string, documentation?: FormattedValue }} Documented */
/** @typedef {{ name: string, typeName: string, formattedValue: FormattedValue }} ValueInfo */

/**
 * The events that the extension reads, by type.
 * @typedef {object} Events
 * @property {{ completions: Completion[], linePositionSpan?: LineSpan }} CompletionsProduced
 * @property {{ content: FormattedValue[], linePositionSpan?: LineSpan }} HoverTextProduced
 * @property {{ signatures?: (Documented & { parameters: Documented[] })[], activeSignatureIndex: number,
 *   activeParameterIndex: number }} SignatureHelpProduced
 * @property {{ diagnostics: Diagnostic[] }} DiagnosticsProduced
 * @property {{ valueInfos: ValueInfo[] }} ValueInfosProduced
 * @property {{ formattedValue: FormattedValue }} ValueProduced
 */

/**
 * @typedef {object} KernelEvent
 * @property {string} eventType
 * @property {{ message?: string, valueId?: string, formattedValues?: FormattedValue[], diagnostics?: Diagnostic[] }} event
 * @property {{ token?: string, command?: { code?: string } } | null} [command] The command that caused it.
 */

/** The kernel has gone, so no command will be answered. */
class KernelGone extends Error {}

class Connection {
  /** @type {Map<string, { listen: (event: KernelEvent) => void, resolve: (failure?: string) => void, reject: (error: Error) => void }>} */
  #pending = new Map();
  /** @type {KernelGone | undefined} */
  #gone;
  /** @type {Promise<unknown>} */
  #lastQuestion = Promise.resolve();
  #commands;

  /**
   * @param {NodeJS.WritableStream} commands
   * @param {NodeJS.ReadableStream} events
   * @param {(event: KernelEvent) => void} onLateEvent Takes the events of commands that have ended, as from a background task.
   * @param {(line: string) => void} onText Takes what is not protocol, such as the launcher's messages.
   */
  constructor(commands, events, onLateEvent, onText) {
    this.#commands = commands;
    /** @type {Promise<string | undefined>} */
    this.ready = new Promise((resolve, reject) => this.#pending.set("ready", { listen() {}, resolve, reject }));
    this.ready.catch(() => {});
    createInterface({ input: events, crlfDelay: Infinity }).on("line", (line) => {
      const event = parse(line);
      if (!event) onText(line);
      else if (!this.#deliver(event)) onLateEvent(event);
    });
  }

  /**
   * Sends a command, and passes on its events and those of the commands that it starts.
   * @param {string} commandType
   * @param {object} command
   * @param {(event: KernelEvent) => void} [listen]
   * @returns {Promise<string | undefined>} Why it failed, if it did. Rejects with KernelGone.
   */
  send(commandType, command, listen = () => {}) {
    return new Promise((resolve, reject) => {
      if (this.#gone) return reject(this.#gone);
      const token = randomUUID();
      this.#pending.set(token, { listen, resolve, reject });
      this.#commands.write(`${JSON.stringify({ token, commandType, command })}\n`);
    });
  }

  /**
   * Sends a question, and returns the answer of the given type, or why there is none.
   * Questions take turns: the kernel drops a request for diagnostics, as if it had found none, while it works on another.
   * @template {keyof Events} Type
   * @param {string} commandType
   * @param {object} command
   * @param {Type} eventType
   * @returns {Promise<{ answer?: Events[Type], failure?: string }>}
   */
  async ask(commandType, command, eventType) {
    /** @type {unknown} */
    let answer;
    const asked = this.#lastQuestion.then(() => this.send(commandType, command, (next) => {
      if (next.eventType === eventType) answer = next.event;
    })).catch((/** @type {Error} */ gone) => gone.message);
    this.#lastQuestion = asked;
    const failure = await asked;
    return { answer: /** @type {Events[Type] | undefined} */ (answer), failure };
  }

  /** @param {string} reason */
  close(reason) {
    this.#gone ??= new KernelGone(reason);
    for (const { reject } of this.#pending.values()) reject(this.#gone);
    this.#pending.clear();
  }

  /** @param {KernelEvent} next */
  #deliver(next) {
    const isReady = next.eventType === "KernelReady";
    const token = isReady ? "ready" : next.command?.token ?? "";

    // A nested command's token is its parent's, a dot and a number. Its end is not the parent's.
    const [root] = token.split(".");
    const waiting = this.#pending.get(root);
    if (!waiting) return false;
    const failed = next.eventType === "CommandFailed";
    if (token === root && (isReady || failed || next.eventType === "CommandSucceeded")) {
      this.#pending.delete(root);
      waiting.resolve(failed ? next.event.message || "The command failed." : undefined);
    } else {
      waiting.listen(next);
    }
    return true;
  }
}

/**
 * A program that a cell starts shares the kernel's output, and may leave a line unfinished in front of an event.
 * @param {string} line
 * @returns {KernelEvent | undefined}
 */
function parse(line) {
  const start = line.indexOf('{"event"');
  try {
    return start < 0 ? undefined : JSON.parse(line.slice(start));
  } catch {
    return undefined;
  }
}

module.exports = { Connection, KernelGone };
