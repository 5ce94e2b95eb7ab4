// One stock kernel: its process, and the connection to it.
const { spawn, spawnSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Connection } = require("./protocol");

const isWindows = process.platform === "win32";

const read = (/** @type {string} */ name) => readFileSync(join(__dirname, "..", "kernel", name), "utf8");

/** @type {{ arguments: string[], environment: Record<string, string> }} */
const settings = JSON.parse(read("launch.jsonc").replace(/^\s*\/\/.*/gm, ""));

/**
 * Starts a program that `stop` ends with all its descendants, and that does not outlive this process.
 * @param {string[]} command
 * @param {string} folder
 * @param {Record<string, string>} [defaults] Environment variables, where the user has not set them.
 */
function launch([program, ...args], folder, defaults) {
  const child = spawn(program, args, { cwd: folder, env: { ...defaults, ...process.env }, detached: !isWindows, windowsHide: true });
  child.stdin.on("error", () => {});
  if (!child.pid) return { child, stop() {} };

  // Windows ends a Node.js process's children with it. Elsewhere a shell waits for this process's end of a pipe to close.
  const guard = isWindows ? undefined
    : spawn("sh", ["-c", `read _; kill -9 -${child.pid}`], { stdio: ["pipe", "ignore", "ignore"], detached: true });
  child.on("exit", () => guard?.stdin.end());
  const stop = () => {
    if (guard) guard.stdin.end();
    else if (child.exitCode === null) spawnSync("taskkill", ["/T", "/F", "/PID", `${child.pid}`], { windowsHide: true });
  };
  return { child, stop };
}

/** @param {Error} error */
const cannotStart = (error) => `${error.message}. Install the .NET 10 SDK so that \`dotnet\` is on the PATH, and restart VS Code.`;

class Kernel {
  isAlive = true;
  #stop;

  /**
   * @param {string} root The folder whose tool manifest pins the kernel.
   * @param {string} folder The notebook's folder.
   * @param {(event: import("./protocol").KernelEvent) => void} onLateEvent
   * @param {(reason: string) => void} onDeath Not called after `stop`.
   */
  constructor(root, folder, onLateEvent, onDeath) {
    // The variable tells the library that sliders can reach it.
    const environment = { ...settings.environment, RENKOU_EDITOR: "1" };
    const { child, stop } = launch(["dotnet", ...settings.arguments, folder], root, environment);
    let printed = "";
    const keep = (/** @type {string} */ text) => (printed = (printed + text).slice(0, 4000));
    this.#stop = stop;
    this.connection = new Connection(child.stdin, child.stdout, onLateEvent, (line) => keep(`${line}\n`));
    this.ready = this.connection.ready.then(() => {
      printed = "";
      return this.connection.send("SubmitCode", { code: read("displays.csx"), targetKernelName: "csharp" });
    });
    child.stderr.setEncoding("utf8").on("data", keep);

    const die = (/** @type {string} */ reason) => {
      if (!this.isAlive) return;
      this.stop(reason);
      onDeath(reason);
    };
    child.on("error", (error) => die(cannotStart(error)));
    child.on("close", (status, signal) => die(`The kernel stopped (${signal ?? `exit status ${status}`}), `
      + `and its variables are gone. The next run starts another.\n${printed}`.trim()));
  }

  /** @param {string} reason What commands under way fail with. */
  stop(reason) {
    this.isAlive = false;
    this.connection.close(reason);
    this.#stop();
  }

  /**
   * Asks the running cell to stop. Code that never looks at its cancellation token can be stopped only with its kernel.
   * @param {number} patienceMs
   * @throws If the kernel is gone.
   */
  async interrupt(patienceMs) {
    const reason = "The cell would not stop, so its kernel was ended and its variables are gone. The next run starts another.";
    const deadline = setTimeout(() => this.stop(reason), patienceMs);
    try {
      await this.connection.send("Cancel", {});
      // The kernel calls a cell cancelled while its code runs on. An empty one waits its turn behind that code.
      await this.connection.send("SubmitCode", { code: "", targetKernelName: "csharp" });
    } finally {
      clearTimeout(deadline);
    }
  }
}

module.exports = { Kernel, cannotStart, launch };
