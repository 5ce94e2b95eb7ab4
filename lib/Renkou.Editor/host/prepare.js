const vscode = require("vscode");
const { cannotStart, launch } = require("./kernel");

/**
 * Offers to restore the kernel and make the library, and does so with progress. Throws what is left to do.
 * @param {string} root
 * @param {string[] | undefined} libraryCommand
 * @param {vscode.OutputChannel} log
 */
async function prepare(root, libraryCommand, log) {
  const lack = libraryCommand ? "The Renkou library is not built yet." : "The notebook kernel is not restored yet.";
  const commands = [["dotnet", "tool", "restore"], ...libraryCommand ? [libraryCommand] : []];
  const detail = `Renkou will run ${commands.map((command) => `"${command.join(" ")}"`).join(" and ")} in ${root}. `
    + "The first time, that downloads packages from NuGet.";
  if (!await vscode.window.showInformationMessage(lack, { modal: true, detail }, "Set Up and Run")) {
    throw new Error(`${lack} Run the cell again to set it up.`);
  }

  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Setting up Renkou", cancellable: true },
    async (progress, cancellation) => {
      for (const command of commands) {
        progress.report({ message: command.join(" ") });
        await run(command, root, cancellation, (text) => {
          log.append(text);
          progress.report({ message: text.trim().split("\n").at(-1)?.slice(0, 100) });
        });
      }
    });
}

/**
 * @param {string[]} command
 * @param {string} root
 * @param {vscode.CancellationToken} cancellation
 * @param {(text: string) => void} onText
 * @returns {Promise<void>}
 */
function run(command, root, cancellation, onText) {
  return new Promise((resolve, reject) => {
    const { child, stop } = launch(command, root);
    let printed = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        printed = (printed + text).slice(-3000);
        onText(text);
      });
    }
    cancellation.onCancellationRequested(stop);
    child.on("error", (error) => reject(new Error(
      command[0] === "dotnet" ? cannotStart(error) : `The renkou tool was not found. Install it, and run \`renkou editor\` in ${root}.`)));
    child.on("close", (status) => (status === 0 ? resolve() : reject(new Error(
      cancellation.isCancellationRequested ? "Setting up was cancelled." : `"${command.join(" ")}" failed in ${root}:\n${printed}`))));
  });
}

module.exports = { prepare };
