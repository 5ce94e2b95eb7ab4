// The checkout or study around a notebook, and what it needs before its first run.
const { existsSync, readFileSync } = require("node:fs");
const { homedir } = require("node:os");
const { dirname, join } = require("node:path");

/**
 * The nearest folder whose tool manifest pins the kernel.
 * @param {string} folder
 * @returns {string | undefined}
 */
function findRoot(folder) {
  const pins = (/** @type {string} */ file) => existsSync(file) && /microsoft\.dotnet-interactive/i.test(readFileSync(file, "utf8"));
  if ([".config", "."].some((place) => pins(join(folder, place, "dotnet-tools.json")))) return folder;
  return dirname(folder) === folder ? undefined : findRoot(dirname(folder));
}

/** @param {string} root */
const isRenkou = (root) => existsSync(join(root, "notebooks", "setup.dib"));

/**
 * The command that makes the library, if the setup script would find none.
 * @param {string} root
 * @returns {string[] | undefined}
 */
function libraryCommand(root) {
  const lacks = (/** @type {string[]} */ ...places) => !places.some((place) => existsSync(join(root, place, "Renkou.Notebook.dll")));
  if (existsSync(join(root, "renkou.json"))) return lacks("artifacts/library") ? [...tool(), "editor", "--library"] : undefined;

  const project = "lib/Renkou.Notebook";
  return existsSync(join(root, project)) && lacks(`${project}/bin/Release/net10.0`, `${project}/bin/Debug/net10.0`)
    ? ["dotnet", "build", project, "-c", "Release", "--disable-build-servers"]
    : undefined;
}

// The tool that installed this extension, or else one installed since.
function tool() {
  const note = join(__dirname, "..", "tool.txt");
  const installer = existsSync(note) ? readFileSync(note, "utf8") : "";
  const global = join(homedir(), ".dotnet", "tools", process.platform === "win32" ? "renkou.exe" : "renkou");
  return existsSync(installer) ? ["dotnet", installer] : [existsSync(global) ? global : "renkou"];
}

module.exports = { findRoot, isRenkou, libraryCommand };
