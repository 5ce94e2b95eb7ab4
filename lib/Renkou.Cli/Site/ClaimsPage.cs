using Renkou.Data;
using Renkou.Notebook;

namespace Renkou.Cli;

/// <summary>For each paper: its tally, the cell that rebuilds each of its figures and tables, and its claims.</summary>
internal sealed class ClaimsPage(IReadOnlyList<ClaimResult> results, IReadOnlyList<Chapter> chapters)
{
    public const string FileName = "claims.html";
    public const string Title = "The papers, audited";

    private readonly Finding[] findings = Finding.Among(results);

    public IEnumerable<PageText.Heading> Sections =>
        Papers.Select(paper => new PageText.Heading(2, paper.Name, Html.Text(paper.Title)));

    public string Body => $"""
        <h1>{Title}</h1>
        <p>A claim is a number that a paper publishes. A notebook computes its own value, and the verdict follows from
        the two: {Badge(Verdict.Reproduced)} within the printed precision, {Badge(Verdict.Close)} within 2% or, for a
        date, one year, or else {Badge(Verdict.Differs)}. Claims that make one finding, such as a column of a table,
        count as one result, which takes the worst of their verdicts. Values are in the paper's units.
        <a href="{ClaimsCsv.FileName}">{ClaimsCsv.FileName}</a> holds them all.</p>
        {Summary}
        {Tally}
        {Html.Each(Papers, Section)}
        """;

    /// <summary>
    /// A paragraph that leads with the results that our models computed from data, and counts the rest apart.
    /// </summary>
    public string Summary
    {
        get
        {
            var (ours, rest) = Split(findings);
            return $"<p><strong>{Html.Text(Finding.Tally(ours))}</strong> "
                + (rest.Length == 0
                    ? ""
                    : $"The rest test a model less, and are counted apart. {Html.Text(Finding.Tally(rest))} ")
                + $"Together they cover {results.Count} published {(results.Count == 1 ? "number" : "numbers")}.</p>";
        }
    }

    public string Tally => $"""
        <div class="scroll"><table class="tally">
        <thead><tr><th>Paper</th><th>From data</th><th>Reproduced</th><th>Close</th><th>Differs</th>
        <th>Others</th></tr></thead>
        <tbody>{Html.Each(Papers, paper => TallyRow(Link(paper), Of(paper)))}</tbody>
        {(Papers.Count() > 1 ? $"<tfoot>{TallyRow("All", findings)}</tfoot>" : "")}
        </table></div>
        """;

    private IEnumerable<PaperRecord> Papers =>
        findings.Select(finding => finding.Paper).Distinct().Select(PaperRecord.Open);

    private static (Finding[] FromData, Finding[] Others) Split(Finding[] all) =>
        (Array.FindAll(all, finding => finding.Kind == ClaimKind.Model),
            Array.FindAll(all, finding => finding.Kind != ClaimKind.Model));

    private static string TallyRow(string label, Finding[] all)
    {
        var (ours, rest) = Split(all);
        var counts = Enum.GetValues<Verdict>()
            .Select(
                verdict => (Word: verdict.Word(), Count: ours.Count(finding => finding.Verdict == verdict))).ToList();
        var bar = string.Concat(counts.Select(part => $"""<i class="{part.Word}" style="flex:{part.Count}"></i>"""));
        return $"""<tr><th>{label}<span class="bar">{bar}</span></th><td>{ours.Length}</td>"""
            + string.Concat(counts.Select(part => $"<td>{part.Count}</td>")) + $"<td>{rest.Length}</td></tr>";
    }

    private static string Link(PaperRecord paper) =>
        $"""<a href="{FileName}#{paper.Name}">{Html.Text(paper.Title)}</a>""";

    private static string Badge(Verdict verdict) => $"""<span class="badge {verdict.Word()}">{verdict.Word()}</span>""";

    private static string OfOneKind(IGrouping<ClaimKind, Finding> kind) =>
        $"<h3>Results {Html.Text(Finding.Source(kind.Key))}</h3>"
        + ClaimRows.Table(kind, claim => $"""<a href="{Html.PageOf(claim.Notebook)}">{Html.Text(claim.Where)}</a>""");

    /// <summary>A paper's findings, in the order of its claims.</summary>
    private Finding[] Of(PaperRecord paper) =>
        Finding.Among(paper.Claims.Join(results, claim => claim, result => result.Claim, (_, result) => result));

    private string Section(PaperRecord paper)
    {
        var credit = string.Concat(
            new[] { paper.Authors, paper.Year }.Where(part => part.Length > 0).Select(part => $", {part}"));
        return $"""
            <h2 id="{paper.Name}">{Html.Text(paper.Title)}</h2>
            <p class="citation"><span lang="zh">{Html.Text(paper.OriginalTitle)}</span>{Html.Text(credit)}</p>
            <h3>Figures and tables</h3>
            <table class="exhibits"><thead><tr><th>In the paper</th><th>Shows</th><th>Rebuilt in</th></tr></thead>
            <tbody>{Html.Each(paper.Exhibits, ExhibitRow)}</tbody></table>
            {Html.Each(Of(paper).GroupBy(finding => finding.Kind).OrderBy(kind => kind.Key), OfOneKind)}
            """;
    }

    private string ExhibitRow(Exhibit exhibit)
    {
        var place = exhibit.Notebook.Length == 0 ? "Not rebuilt."
            : chapters.Any(chapter => chapter.Stem == exhibit.Notebook)
                ? $"""<a href="{Html.PageOf(exhibit.Notebook)}#{exhibit.Anchor}">{Html.Text(exhibit.Notebook)}</a>"""
            : $"{Html.Text(exhibit.Notebook)}, which is not in this book.";
        return $"<tr><th>{Html.Text(exhibit.Name)}</th><td>{Html.Text(exhibit.Title)}</td>"
            + $"<td>{place} <small>{Html.Text(exhibit.Reason)}</small></td></tr>";
    }
}
