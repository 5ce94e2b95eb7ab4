using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;
using Renkou.Cli;
using Renkou.Data;

namespace Renkou.Tests;

/// <summary>
/// A claim of the kind <c>model</c> must come from the data, so it must move when they do. <c>RENKOU_NOTEBOOKS</c> names the
/// notebooks to try, as <c>03,04</c> or <c>all</c>; by default 02. <c>RENKOU_BOOK</c> names a book of them, to save their first run.
/// </summary>
public sealed class DisturbedDataTests : IDisposable
{
    private readonly ScratchStudy study = new();

    public void Dispose() => study.Dispose();

    [Fact]
    public async Task Every_model_claim_that_is_not_a_whole_number_moves_with_the_data()
    {
        var chosen = (Environment.GetEnvironmentVariable("RENKOU_NOTEBOOKS") ?? "02").Split(',');
        Claim[] claims =
        [
            .. PaperRecord.All.SelectMany(paper => paper.Claims).Where(claim => claim.Kind == ClaimKind.Model
                && chosen.Any(start => start == "all" || claim.Notebook.StartsWith(start, StringComparison.Ordinal))),
        ];
        Assert.NotEmpty(claims);
        string[] notebooks = [.. claims.Select(claim => claim.Notebook).Distinct()];

        var book = Environment.GetEnvironmentVariable("RENKOU_BOOK");
        var before = Computed(book ?? (await RunAsync(notebooks, disturbed: false)).Book);
        var (disturbedBook, messages) = await RunAsync(notebooks, disturbed: true);
        var after = Computed(disturbedBook);

        Assert.True(claims.All(claim => before.ContainsKey(Key(claim))), "The undisturbed book lacks some of the claims.");
        Assert.True(claims.All(claim => after.ContainsKey(Key(claim))), $"A disturbed notebook stopped early:\n{messages}");
        string[] fractional = [.. claims.Select(Key).Where(key => !double.IsInteger(before[key]))];
        string[] unmoved = [.. fractional.Where(key => Math.Abs(after[key] - before[key]) <= 1e-12 * Math.Abs(before[key]))];
        Assert.NotEmpty(fractional);
        Assert.True(unmoved.Length == 0, $"{unmoved.Length} of {fractional.Length} did not move:\n{string.Join('\n', unmoved)}");
    }

    private static string Key(Claim claim) => $"{claim.Paper}/{claim.Id}";

    private static Dictionary<string, double> Computed(string book)
    {
        using var stream = File.OpenRead(Path.Combine(book, ClaimsCsv.FileName));
        using var csv = CsvReader.Create(stream);
        Dictionary<string, double> values = [];
        while (csv.Read())
        {
            values[$"{csv.GetString(0)}/{csv.GetString(1)}"] = double.Parse(csv.GetString(4), CultureInfo.InvariantCulture);
        }

        return values;
    }

    private async Task<(string Book, string Messages)> RunAsync(string[] notebooks, bool disturbed)
    {
        foreach (var file in notebooks.Select(stem => $"notebooks/{stem}.ipynb"))
        {
            var notebook = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Checkout.Root, file)))!;
            if (disturbed)
            {
                var cells = notebook["cells"]!.AsArray();
                var setup = cells.First(cell => cell!["source"]!.ToJsonString().Contains("#!import setup.dib", StringComparison.Ordinal));
                cells.Insert(cells.IndexOf(setup) + 1, new JsonObject { ["cell_type"] = "code", ["source"] = Disturbance.Cell });
            }

            await File.WriteAllTextAsync(study.In(file), notebook.ToJsonString());
        }

        // Disturbed data change verdicts and quoted numbers, which fails the book and leaves its pages elsewhere.
        var (status, _, messages) = await study.BookAsync([.. notebooks.Select(stem => $"notebooks/{stem}.ipynb")]);
        Assert.True(status == ExitStatus.Done || (disturbed && status == ExitStatus.Failed), messages);
        return (study.In(status == ExitStatus.Done ? "artifacts/book" : "artifacts/failed"), messages);
    }
}
