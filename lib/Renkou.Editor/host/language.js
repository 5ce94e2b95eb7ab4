// Completions, hover text, signature help and diagnostics, all from the notebook's kernel.
const vscode = require("vscode");
const { languageOf } = require("./session");

const languages = ["polyglot-notebook", "csharp", "fsharp"];
const typingPauseMs = 500;

// These warn that a package was built for an older .NET, which is true of most and harmless.
const assemblyVersionWarnings = ["CS1701", "CS1702"];

/** @param {import("./protocol").LineSpan} span */
const rangeOf = ({ start, end }) => new vscode.Range(start.line, start.character, end.line, end.character);

/** @param {import("./protocol").FormattedValue} [text] */
const markdown = (text) => text && new vscode.MarkdownString(text.value);

/**
 * @param {vscode.DiagnosticCollection} collection
 * @param {vscode.TextDocument} document
 * @param {import("./protocol").Diagnostic[]} found
 */
function showDiagnostics(collection, document, found) {
  const { Error, Warning, Information } = vscode.DiagnosticSeverity;
  collection.set(document.uri, found
    .filter(({ severity, code }) => severity !== "hidden" && !assemblyVersionWarnings.includes(code))
    .map(({ linePositionSpan, message, severity, code }) => Object.assign(
      new vscode.Diagnostic(rangeOf(linePositionSpan), message, { error: Error, warning: Warning }[severity] ?? Information), { code })));
}

/**
 * @param {(notebook: vscode.NotebookDocument) => import("./session").Session | undefined} sessionOf
 * @param {vscode.DiagnosticCollection} diagnostics
 */
function registerLanguage(sessionOf, diagnostics) {
  /**
   * @template {keyof import("./protocol").Events} Type
   * @param {string} commandType
   * @param {Type} eventType
   * @param {vscode.TextDocument} document
   * @param {vscode.Position} [position]
   */
  async function ask(commandType, eventType, document, position) {
    const cell = vscode.workspace.notebookDocuments.flatMap((notebook) => notebook.getCells()).find((own) => own.document === document);
    const session = cell && sessionOf(cell.notebook);
    // Typing may start a kernel. Moving the mouse may not.
    const connection = commandType === "RequestCompletions" ? await session?.wake() : session?.idle;
    if (!cell || !connection) return undefined;
    const linePosition = position && { line: position.line, character: position.character };
    const command = { code: document.getText(), linePosition, targetKernelName: languageOf(cell) };
    return (await connection.ask(commandType, command, eventType)).answer;
  }

  const selector = languages.map((language) => ({ language, notebookType: "jupyter-notebook" }));
  /** @type {NodeJS.Timeout | undefined} */
  let typing;
  return [
    vscode.languages.registerCompletionItemProvider(selector, {
      async provideCompletionItems(document, position) {
        const answer = await ask("RequestCompletions", "CompletionsProduced", document, position);
        const directive = document.getWordRangeAtPosition(position, /#!\S*/);
        return answer?.completions.map((found) => completion(found, directive));
      },
    }, "."),
    vscode.languages.registerHoverProvider(selector, {
      async provideHover(document, position) {
        const answer = await ask("RequestHoverText", "HoverTextProduced", document, position);
        return answer && new vscode.Hover(answer.content.map(hoverText), answer.linePositionSpan && rangeOf(answer.linePositionSpan));
      },
    }),
    vscode.languages.registerSignatureHelpProvider(selector, {
      async provideSignatureHelp(document, position) {
        const answer = await ask("RequestSignatureHelp", "SignatureHelpProduced", document, position);
        return answer?.signatures && {
          activeSignature: answer.activeSignatureIndex,
          activeParameter: answer.activeParameterIndex,
          signatures: answer.signatures.map(({ label, documentation, parameters }) => ({
            label,
            documentation: markdown(documentation),
            parameters: parameters.map((parameter) => ({ label: parameter.label, documentation: markdown(parameter.documentation) })),
          })),
        };
      },
    }, "(", ","),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0 || !vscode.languages.match(selector, document)) return;
      clearTimeout(typing);
      typing = setTimeout(async () => {
        const { version } = document;
        const answer = await ask("RequestDiagnostics", "DiagnosticsProduced", document);
        if (document.version === version) showDiagnostics(diagnostics, document, answer?.diagnostics ?? []);
      }, typingPauseMs);
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => diagnostics.delete(uri)),
  ];
}

/**
 * @param {import("./protocol").Completion} found
 * @param {vscode.Range} [range] What it replaces, where that is not a plain word.
 * @returns {vscode.CompletionItem}
 */
function completion({ displayText, kind, insertText, insertTextFormat, filterText, sortText, documentation }, range) {
  const kinds = vscode.CompletionItemKind;
  const name = { ExtensionMethod: "Method", Local: "Variable", Namespace: "Module", Structure: "Struct" }[kind] ?? kind;
  return {
    label: displayText,
    kind: kinds[/** @type {keyof typeof kinds} */ (name)] ?? kinds.Variable,
    insertText: insertTextFormat === "snippet" ? new vscode.SnippetString(insertText) : insertText ?? undefined,
    filterText: filterText ?? undefined,
    sortText: sortText ?? undefined,
    documentation: documentation ?? undefined,
    range,
  };
}

/**
 * C# gives its signature as a bare first line, in which Markdown would take type arguments for tags.
 * @param {import("./protocol").FormattedValue} text
 */
function hoverText({ value }) {
  const [signature, ...rest] = value.split(/\r?\n/);
  return signature.startsWith("```")
    ? new vscode.MarkdownString(value)
    : new vscode.MarkdownString().appendCodeblock(signature, "csharp").appendMarkdown(rest.join("\n"));
}

module.exports = { languages, registerLanguage, showDiagnostics };
