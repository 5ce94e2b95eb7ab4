using Renkou.Data;

namespace Renkou.Cli;

/// <summary>For each paper: its tally, the cell that rebuilds each of its figures and tables, and its claims.</summary>
internal sealed class ClaimsPage(IReadOnlyList<ClaimResult> results, IReadOnlyList<Chapter> chapters)
{
    public const string FileName = "claims.html";
    public const string Title = "The papers, audited";

    private readonly ILookup<string, ClaimResult> byPaper = results.ToLookup(result => result.Claim.Paper);

    public IEnumerable<PageText.Heading> Sections => Papers.Select(paper => new PageText.Heading(2, paper.Name, Html.Text(paper.Title)));

    public string Body => $"""
        <h1>{Title}</h1>
        <p>A claim is a number that a paper publishes. A notebook computes its own value, and the verdict follows from the two:
        {Badge(Verdict.Reproduced)} within the printed precision, {Badge(Verdict.Close)} within 2%, or else {Badge(Verdict.Differs)}.
        Values are in the paper's units. <a href="{ClaimsCsv.FileName}">{ClaimsCsv.FileName}</a> holds them all.</p>
        {Tally}
        {Html.Each(Papers, Section)}
        """;

    public string Tally => $"""
        <div class="scroll"><table class="tally">
        <thead><tr><th>Paper</th><th>Claims</th><th>Reproduced</th><th>Close</th><th>Differs</th></tr></thead>
        <tbody>{Html.Each(Papers, paper => TallyRow($"""<a href="{FileName}#{paper.Name}">{Html.Text(paper.Title)}</a>""", byPaper[paper.Name]))}</tbody>
        {(byPaper.Count > 1 ? $"<tfoot>{TallyRow("All", results)}</tfoot>" : "")}
        </table></div>
        """;

    private IEnumerable<PaperRecord> Papers => byPaper.Select(paper => PaperRecord.Open(paper.Key));

    private static string TallyRow(string label, IEnumerable<ClaimResult> claims)
    {
        var counts = Enum.GetValues<Verdict>()
            .Select(verdict => (Word: verdict.Word(), Count: claims.Count(claim => claim.Verdict == verdict))).ToList();
        var bar = string.Concat(counts.Select(part => $"""<i class="{part.Word}" style="flex:{part.Count}"></i>"""));
        return $"""<tr><th>{label}<span class="bar">{bar}</span></th><td>{counts.Sum(part => part.Count)}</td>"""
            + string.Concat(counts.Select(part => $"<td>{part.Count}</td>")) + "</tr>";
    }

    private static string Badge(Verdict verdict) => $"""<span class="badge {verdict.Word()}">{verdict.Word()}</span>""";

    private static string ClaimRow(ClaimResult result, ClaimResult? next)
    {
        var (claim, computed) = result;

        // A reason that neighbouring claims share is given once, below the last of them.
        var reason = claim.Reason.Length == 0 || claim.Reason == next?.Claim.Reason
            ? ""
            : $"""<tr class="reason"><td colspan="4">{Html.Text(claim.Reason)}</td></tr>""";
        return $"""
            <tr><th>{Html.Text(claim.What)} <small><a href="{Html.PageOf(claim.Notebook)}">{Html.Text(claim.Where)}</a></small></th>
            <td data-label="published">{Html.Text(claim.Published.Text)}</td><td data-label="computed">{claim.Published.Alike(computed)}</td>
            <td>{Badge(result.Verdict)}</td></tr>{reason}
            """;
    }

    private string Section(PaperRecord paper)
    {
        var order = paper.Claims.Index().ToDictionary(claim => claim.Item, claim => claim.Index);
        ClaimResult[] claims = [.. byPaper[paper.Name].OrderBy(result => order[result.Claim])];
        var credit = string.Concat(new[] { paper.Authors, paper.Year }.Where(part => part.Length > 0).Select(part => $", {part}"));
        return $"""
            <h2 id="{paper.Name}">{Html.Text(paper.Title)}</h2>
            <p class="citation"><span lang="zh">{Html.Text(paper.OriginalTitle)}</span>{Html.Text(credit)}</p>
            <h3>Figures and tables</h3>
            <table class="exhibits"><thead><tr><th>In the paper</th><th>Shows</th><th>Rebuilt in</th></tr></thead>
            <tbody>{Html.Each(paper.Exhibits, ExhibitRow)}</tbody></table>
            <h3>Claims</h3>
            <table class="claims"><thead><tr><th>Claim</th><th>Published</th><th>Computed</th><th>Verdict</th></tr></thead>
            <tbody>{Html.Each(claims.Index(), row => ClaimRow(row.Item, claims.ElementAtOrDefault(row.Index + 1)))}</tbody></table>
            """;
    }

    private string ExhibitRow(Exhibit exhibit)
    {
        var place = exhibit.Notebook.Length == 0 ? "Not rebuilt."
            : chapters.Any(chapter => chapter.Stem == exhibit.Notebook)
                ? $"""<a href="{Html.PageOf(exhibit.Notebook)}#{exhibit.Anchor}">{Html.Text(exhibit.Notebook)}</a>"""
            : $"{Html.Text(exhibit.Notebook)}, which is not in this book.";
        return $"<tr><th>{Html.Text(exhibit.Name)}</th><td>{Html.Text(exhibit.Title)}</td><td>{place} <small>{Html.Text(exhibit.Reason)}</small></td></tr>";
    }
}
