using System.Text.RegularExpressions;
using Renkou.Cli;
using Renkou.Data;
using Renkou.Notebook;

namespace Renkou.Tests;

public class TallyTests
{
    // A column of five values with one slip, a single value, and two quoted statistics.
    private static readonly ClaimResult[] Results =
    [
        Checked("Quoted", ClaimKind.Statistic, 100), Checked("Quoted too", ClaimKind.Statistic, 100),
        .. new[] { 100, 100, 150, 101, 100 }.Select(computed => Checked("<A column>", ClaimKind.Model, computed)),
        Checked("The peak", ClaimKind.Model, 100),
    ];

    [Fact]
    public void A_result_counts_once_by_its_worst_value_and_models_lead() => Assert.Equal(
        "2 results computed from data: 1 reproduced, 1 differs. 2 results quoted from official statistics: 2 reproduced.",
        new ClaimTable(Results, withTally: true).ToString());

    [Fact]
    public void A_long_result_shows_its_furthest_value_and_folds_them_all()
    {
        var html = new ClaimTable(Results, withTally: false).ToHtml();
        var inView = Regex.Replace(html, "<details.*?</details>", "", RegexOptions.Singleline);

        Assert.Equal((4, 9), (Regex.Count(inView, "text verdict"), Regex.Count(html, "text verdict")));
        Assert.Matches(@"&lt;A column&gt;.*\s.*150\.0", inView);
        Assert.Contains("5 values: 3 reproduced, 1 close, 1 differs", html);
    }

    [Fact]
    public void The_book_leads_with_models_and_its_csv_keeps_every_row()
    {
        var rows = ClaimsCsv.Of(Results).TrimEnd().Split('\n');

        Assert.StartsWith("<p><strong>2 results computed from data: 1 reproduced, 1 differs.</strong>",
            new ClaimsPage(Results, []).Summary);
        Assert.Equal(9, rows.Length);
        Assert.EndsWith(",model,The peak", rows[^1]);
    }

    private static ClaimResult Checked(string result, ClaimKind kind, double computed) => new(
        new("age-groups", "id", "notebook", "Table 1", "A value", new("100"), Verdict.Reproduced, "") { Kind = kind, Result = result },
        computed);
}
