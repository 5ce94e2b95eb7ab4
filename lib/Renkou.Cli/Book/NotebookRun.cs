using Renkou.Data;

namespace Renkou.Cli;

/// <summary>A notebook after its run, with its outputs in place.</summary>
internal sealed record NotebookRun(NotebookFile Notebook)
{
    /// <summary>Each names the notebook and, where there is one, the cell.</summary>
    public IReadOnlyList<string> Failures { get; init; } = [];

    /// <summary>What stopped the run before its last cell, if anything did.</summary>
    public string? Error { get; init; }

    public IReadOnlyList<ClaimResult> Claims { get; init; } = [];

    public IReadOnlyDictionary<string, string> Attachments { get; init; } = new Dictionary<string, string>();

    public TimeSpan Elapsed { get; init; }

    /// <summary>The part of <see cref="Elapsed"/> that went on starting the kernel and compiling cells.</summary>
    public TimeSpan StartUpAndCompilation { get; init; }
}
