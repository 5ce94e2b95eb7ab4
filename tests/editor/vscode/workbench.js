// Real VS Code (code-server) on loopback, in Chromium, with the extension installed as a user installs it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { NotebookWindow } from "./notebook-window.js";

export const checkout = resolve(import.meta.dirname, "../../..");
const modules = join(process.env.RENKOU_CODE_SERVER ?? join(checkout, "artifacts/code-server"), "node_modules");

// Letters for keys of our own, with Ctrl+Alt+Shift, since typing in the command palette depends on timing.
export const keys = Object.fromEntries([
  "notebook.clearAllCellsOutputs", "workbench.action.files.save", "workbench.action.closeAllEditors",
  "notebook.cell.insertCodeCellAtTop", "notebook.cell.execute", "editor.action.showHover", "notebook.focusTop",
  "workbench.action.toggleLightDarkThemes", "workbench.action.closePanel",
].map((command, i) => [command, "ABCDEGHIJ"[i]]));

// Only a failure waits this long. A whole notebook can take minutes on a busy machine.
const limitMs = 600_000;

/** Waits until a condition gives something, and returns that. */
export async function until(what, condition) {
  let trouble;
  for (const deadline = Date.now() + limitMs; Date.now() < deadline; await sleep(50)) {
    try {
      const value = await condition();
      if (value) return value;
    } catch (error) {
      trouble = error;
    }
  }
  throw new Error(`Still waiting for ${what}.`, { cause: trouble });
}

export class Workbench {
  scratch = mkdtempSync(join(tmpdir(), "renkou-editor-"));
  /** What the pages asked of any host but code-server. */
  outsideRequests = [];

  constructor() {
    mkdirSync(join(this.scratch, "bin"));
    mkdirSync(join(this.scratch, "data/User"), { recursive: true });
    const server = `"${modules}/node-linux-${process.arch}/bin/node" "${modules}/code-server/out/node/entry.js"`;
    const folders = `--config "${this.scratch}/config.yaml" --user-data-dir "${this.scratch}/data" --extensions-dir "${this.extensions}"`;
    writeFileSync(join(this.scratch, "bin/code"), `#!/bin/sh\nexec ${server} ${folders} "$@"\n`, { mode: 0o755 });
    this.environment = { ...process.env, PATH: `${this.scratch}/bin:${process.env.PATH}`, EXTENSIONS_GALLERY: "{}" };
    writeFileSync(join(this.scratch, "data/User/keybindings.json"), JSON.stringify(
      Object.entries(keys).map(([command, key]) => ({ command, key: `ctrl+alt+shift+${key.toLowerCase()}` }))));
    writeFileSync(join(this.scratch, "data/User/settings.json"), JSON.stringify({
      "workbench.startupEditor": "none", "workbench.secondarySideBar.defaultVisibility": "hidden", "chat.disableAIFeatures": true,
      "security.workspace.trust.startupPrompt": "never", "remote.autoForwardPorts": false, "workbench.list.mouseWheelScrollSensitivity": 4,
      "files.autoSave": "off", "files.hotExit": "off", "git.enabled": false, "workbench.colorTheme": "Light Modern",
      "workbench.preferredLightColorTheme": "Light Modern", "workbench.preferredDarkColorTheme": "Dark Modern",
    }));
  }

  get extensions() {
    return join(this.scratch, "extensions");
  }

  renkou(folder, ...args) {
    const tool = join(checkout, "lib/Renkou.Cli/bin/Release/net10.0/Renkou.Cli.dll");
    return execFileSync("dotnet", [tool, ...args], { cwd: folder, env: this.environment, encoding: "utf8" });
  }

  /** A stand-in for Polyglot Notebooks, which no registry serves: it claims the same language and the same notebooks. */
  installRival() {
    const folder = join(this.extensions, "simulated.rival-1.0.0");
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), JSON.stringify({
      name: "rival", publisher: "simulated", version: "1.0.0", engines: { vscode: "^1.90.0" }, main: "main.js",
      activationEvents: ["onNotebook:jupyter-notebook"], contributes: { languages: [{ id: "polyglot-notebook", aliases: ["Code"] }] },
    }));
    writeFileSync(join(folder, "main.js"), `const { notebooks, workspace } = require("vscode");
      exports.activate = () => {
        const rival = notebooks.createNotebookController("rival", "jupyter-notebook", "Rival", () => {});
        const claim = (notebook) => rival.updateNotebookAffinity(notebook, 2);
        workspace.notebookDocuments.forEach(claim);
        workspace.onDidOpenNotebookDocument(claim);
      };`);
    // Without its list, VS Code takes every folder as installed.
    rmSync(join(this.extensions, "extensions.json"));
  }

  /** The checkout, with a copy of the notebooks that a test may save. */
  copyOfCheckout() {
    const root = join(this.scratch, "renkou");
    for (const folder of ["notebooks", ".config"]) cpSync(join(checkout, folder), join(root, folder), { recursive: true });
    for (const folder of ["lib", "data"]) symlinkSync(join(checkout, folder), join(root, folder));
    return root;
  }

  async start({ asksForTrust = false } = {}) {
    const options = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check"];
    if (!asksForTrust) options.push("--disable-workspace-trust");
    this.server = spawn("code", options, { env: this.environment, detached: true });
    let printed = "";
    for (const stream of [this.server.stdout, this.server.stderr]) stream.on("data", (text) => (printed += text));
    [this.address] = await until("code-server to listen", () => printed.match(/http:\/\/127\.0\.0\.1:\d+/));
    this.browser = await chromium.launch({
      executablePath: process.env.RENKOU_BROWSER ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.context = await this.browser.newContext({ viewport: { width: 1280, height: 900 }, colorScheme: "light" });
    this.context.setDefaultTimeout(limitMs);

    // A webview's files have addresses on vscode-cdn.net, which its service worker answers from the disk.
    const outside = /^https?:\/\/(?!127\.0\.0\.1:|[^/]*\.vscode-resource\.vscode-cdn\.net\/)/;
    this.context.on("request", (request) => outside.test(request.url()) && this.outsideRequests.push(request.url()));
  }

  async openFolder(root) {
    const page = await this.context.newPage();
    await page.goto(`${this.address}/?folder=${encodeURIComponent(root)}`);
    return new NotebookWindow(page, join(root, "notebooks"));
  }

  /** The processes of the kernels that run in this workbench's folders: a launcher and its child for each. */
  kernels() {
    return execFileSync("ps", ["-ww", "-eo", "pid=,args="], { encoding: "utf8" }).split("\n")
      .filter((line) => line.includes(`stdio --working-dir ${this.scratch}`)).map((line) => parseInt(line));
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null && !this.server.signalCode) {
      process.kill(-this.server.pid, "SIGKILL");
      await once(this.server, "exit");
    }
  }

  async dispose() {
    await this.stop();
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
