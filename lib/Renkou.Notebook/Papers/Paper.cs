using System.Net;
using Microsoft.Data.Analysis;
using Renkou.Data;

namespace Renkou.Notebook;

/// <summary>A paper under audit: its published numbers, its figures and tables, and its own input tables.</summary>
public sealed class Paper
{
    private readonly PaperRecord record;
    private readonly Dictionary<Claim, ClaimResult> checkedSoFar = [];

    private Paper(PaperRecord record) => this.record = record;

    /// <summary>Opens a paper by its folder's name in <c>data/papers</c>.</summary>
    public static Paper Open(string name) => new(PaperRecord.Open(name));

    /// <summary>The number that the paper prints for a claim, to plot beside your own.</summary>
    public double Published(string id) => record.Claim(id).Published.Value;

    /// <summary>
    /// Sets a computed value, in the paper's units, beside the published one, and works out the verdict.
    /// </summary>
    public ClaimTable Check(string id, double computed) => Check((id, computed));

    /// <summary>Checks several claims, and shows them in one table.</summary>
    public ClaimTable Check(params IEnumerable<(string Id, double Computed)> values)
    {
        ClaimResult[] results = [.. values.Select(value => double.IsFinite(value.Computed)
            ? record.Claim(value.Id).Beside(value.Computed)
            : throw new ArgumentException($"The value computed for '{value.Id}' is not a finite number."))];
        foreach (var result in results)
        {
            checkedSoFar[result.Claim] = result;
            RunLog.Current?.Add(new(RunLog.Kind.Claim, result.Claim.Id, record.Name, result.Computed));
        }

        return new(results, withTally: false);
    }

    /// <summary>Every claim checked so far, in the paper's order, with the tally of distinct results.</summary>
    public ClaimTable Claims() =>
        new([.. record.Claims.Where(checkedSoFar.ContainsKey).Select(claim => checkedSoFar[claim])], withTally: true);

    /// <summary>
    /// Displays the charts or tables that rebuild an exhibit, such as <c>"Figure 3"</c>, under its caption.
    /// </summary>
    /// <remarks>A console program gets the caption and the tables as text.</remarks>
    public void Show(string exhibit, object content, params object[] more)
    {
        var listed = record.Exhibit(exhibit);
        RunLog.Current?.Add(new(RunLog.Kind.Exhibit, exhibit, record.Name));
        var (anchor, name, title) =
            (WebUtility.HtmlEncode(listed.Anchor), WebUtility.HtmlEncode(listed.Name),
                WebUtility.HtmlEncode(listed.Title));
        CellOutput.Show(
            $"""<p class="renkou-caption" id="{anchor}"><strong>{name} of the paper, rebuilt.</strong> {title}</p>""",
            $"{listed.Name} of the paper, rebuilt. {listed.Title}",
            more.Prepend(content));
    }

    /// <summary>One of the paper's own tables. A column of numbers holds doubles; any other holds text.</summary>
    public DataFrame Table(string name) => BundledTable.Open(record.Folder, name).ToDataFrameByContent();

    /// <summary>The paper's citation.</summary>
    public override string ToString() =>
        string.Join(", ", new[] { $"{record.Title} ({record.OriginalTitle})", record.Authors, record.Year }.Where(
            part => part.Length > 0));
}
