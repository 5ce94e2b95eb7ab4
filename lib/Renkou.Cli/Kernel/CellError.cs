using System.Text.RegularExpressions;

namespace Renkou.Cli;

internal static partial class CellError
{
    /// <summary>
    /// The kernel's report of a failed cell, without its own stack frames, and in plain words where it can be.
    /// </summary>
    public static string Explained(string error) =>
        error.Contains("Commands.RequestInput", StringComparison.Ordinal) || error == "Input not provided."
            ? "The cell asks for input, and a book has nobody to ask. Put the value in the cell, or read it from a file."
        : error.Contains("Unknown magic command '#!js'", StringComparison.Ordinal)
            || error.Contains("Unknown magic command '#!javascript'", StringComparison.Ordinal)
            ? "JavaScript runs only in an editor. Give it a cell of its own, and the book will pass over it."
        : KernelFrame().Replace(error, "");

    [GeneratedRegex(@"\r?\n(---.*---|\s+at (Microsoft\.(DotNet\.Interactive|CodeAnalysis)\.|Submission#\d+\.<<Initialize>>)[^\r\n]*)")]
    private static partial Regex KernelFrame();
}
