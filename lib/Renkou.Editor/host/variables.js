const vscode = require("vscode");

/** @typedef {import("./protocol").ValueInfo & { language: string, session: import("./session").Session }} Variable */

const scriptlessPage = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

/**
 * The view of the variables of the notebook that was last in front. Choosing one opens it as a cell would show it.
 * @param {() => import("./session").Session | undefined} currentSession
 * @param {vscode.Event<void>} onChange
 */
function registerVariables(currentSession, onChange) {
  /** @type {vscode.TreeDataProvider<Variable>} */
  const provider = {
    onDidChangeTreeData: onChange,
    async getChildren(parent) {
      const session = currentSession();
      if (parent || !session) return [];
      const lists = await Promise.all(["csharp", "fsharp"].filter((language) => session.languages.has(language)).map(async (language) => {
        const command = { targetKernelName: language, mimeType: "text/plain+summary" };
        const asked = await session.idle?.ask("RequestValueInfos", command, "ValueInfosProduced");
        return asked?.answer?.valueInfos.map((info) => ({ ...info, language, session })) ?? [];
      }));
      return lists.flat().sort((a, b) => a.name.localeCompare(b.name));
    },
    getTreeItem(variable) {
      const type = variable.typeName?.replace(/(\w+\.)+/g, "") ?? "";
      const summary = variable.formattedValue.value.replace(/(\\[rn]|\s)+/g, " ");
      const isOnlyTheType = summary.startsWith(variable.typeName?.split("<")[0]);
      return {
        label: variable.name,
        description: `${variable.language === "fsharp" ? "F# " : ""}${type}  ${isOnlyTheType ? "" : summary}`,
        iconPath: new vscode.ThemeIcon("symbol-variable"),
        command: { command: "renkou.openVariable", title: "Open", arguments: [variable] },
      };
    },
  };

  /** @type {vscode.WebviewPanel | undefined} */
  let panel;
  return [
    vscode.window.registerTreeDataProvider("renkou.variables", provider),
    vscode.commands.registerCommand("renkou.showVariables", () => vscode.commands.executeCommand("renkou.variables.focus")),
    vscode.commands.registerCommand("renkou.openVariable", async (/** @type {Variable} */ { name, language, session }) => {
      const asked = await session.idle?.ask("RequestValue", { name, targetKernelName: language, mimeType: "text/html" }, "ValueProduced");
      if (!asked?.answer) return void vscode.window.showWarningMessage(asked?.failure ?? "The kernel is busy, or has stopped.");
      if (!panel) {
        panel = vscode.window.createWebviewPanel("renkou.variable", name, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
        panel.onDidDispose(() => (panel = undefined));
      }
      panel.title = name;
      panel.webview.html = scriptlessPage + asked.answer.formattedValue.value;
      panel.reveal(undefined, true);
    }),
  ];
}

module.exports = { registerVariables };
