using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>What one run of a notebook checked, held against what data/papers expects of it.</summary>
internal sealed class NotebookAudit
{
    /// <param name="notebook">The file's name without its extension.</param>
    /// <param name="runFolder">The folder that <see cref="RunLog.FolderVariable"/> named for the run.</param>
    /// <param name="prose">All of the notebook's Markdown, in which each quoted number must appear.</param>
    public NotebookAudit(string notebook, string runFolder, string prose)
    {
        var log = new RunLog(runFolder).Read();
        ClaimResult[] results =
        [
            .. log[RunLog.Kind.Claim]
                .Select(entry => new ClaimResult(PaperRecord.Open(entry.Paper).Claim(entry.Name), entry.Value)),
        ];
        Exhibit[] shown =
            [.. log[RunLog.Kind.Exhibit].Select(entry => PaperRecord.Open(entry.Paper).Exhibit(entry.Name))];
        var papers = PaperRecord.All;

        Claims = [.. results.DistinctBy(result => result.Claim)];
        Attachments = log[RunLog.Kind.Attachment].GroupBy(entry => entry.Name)
            .ToDictionary(file => file.Key, file => file.Last().Text);
        Failures =
        [
            .. results.Where(result => !result.IsAsExpected).Select(Changed),
            .. papers.SelectMany(paper => paper.Claims).Where(claim => claim.Notebook == notebook)
            .Except(results.Select(result => result.Claim))
                .Select(claim => $"The claim {claim.Paper}/{claim.Id} ({claim.Where}) was never checked."),
            .. papers.SelectMany(paper => paper.Exhibits).Where(exhibit => exhibit.Notebook == notebook).Except(shown)
                .Select(exhibit => $"{exhibit.Name} of {exhibit.Paper} was never shown."),
            .. log[RunLog.Kind.Quote].Select(quote => Misquoted(quote, prose)).OfType<string>(),
            .. log[RunLog.Kind.Statement].Select(statement => Misstated(statement, prose)).OfType<string>(),
        ];
    }

    /// <summary>Each claim that the notebook checked, once, in the order of checking.</summary>
    public IReadOnlyList<ClaimResult> Claims { get; }

    /// <summary>Text files for the book, by name.</summary>
    public IReadOnlyDictionary<string, string> Attachments { get; }

    /// <summary>One sentence for each thing that must fail the book.</summary>
    public IReadOnlyList<string> Failures { get; }

    /// <summary>
    /// For a run of a whole folder: the papers' notebooks that it lacks, whose claims would go unchecked.
    /// A folder with none of them is a user's study, and lacks nothing.
    /// </summary>
    public static IReadOnlyList<string> MissingFrom(IReadOnlyCollection<string> notebooks)
    {
        string[] needed =
            [.. PaperRecord.All.SelectMany(paper => paper.Claims).Select(claim => claim.Notebook).Distinct()];
        return needed.Intersect(notebooks).Any() ? [.. needed.Except(notebooks)] : [];
    }

    private static string Changed(ClaimResult result)
    {
        var (claim, computed) = result;
        return $"The verdict on {claim.Paper}/{claim.Id} ({claim.Where}) changed from {claim.Expected.Word()} to {result.Verdict.Word()}: "
            + $"published {claim.Published.Text}, computed {claim.Published.Alike(computed)}.";
    }

    private static string? Misstated(RunLog.Entry statement, string prose) =>
        statement.Value == 0 ? $"The text says '{statement.Name}', but {statement.Text} is false."
        : !prose.Contains(statement.Name, StringComparison.Ordinal)
            ? $"A cell checks that the text says '{statement.Name}', but the text does not."
            : null;

    private static string? Misquoted(RunLog.Entry quote, string prose)
    {
        var printed = new PrintedNumber(quote.Name);
        var wholeNumber = $@"(?<![\d.]){Regex.Escape(quote.Name.TrimStart('-', '−'))}(?!\.?\d)";
        return !printed.Matches(quote.Value)
            ? $"The text quotes {quote.Name}, but {quote.Text} is {printed.Alike(quote.Value)}."
            : !Regex.IsMatch(prose, wholeNumber)
                ? $"A cell checks that the text quotes {quote.Name}, but the text does not."
            : null;
    }
}
