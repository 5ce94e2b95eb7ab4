using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Renkou.Cli;
using Xunit.Abstractions;
using static Renkou.Tests.Commands;

namespace Renkou.Tests;

/// <summary>
/// Every table of the tests, past and present, and every outside table, read by each released tool and by today's.
/// Like <see cref="ReleaseTests"/>, this runs only under <c>.ci/run release</c>.
/// </summary>
[Trait("Check", "release")]
public sealed partial class ReleasedTableTests(ITestOutputHelper output) : IDisposable
{
    private const string Corrections = "tests/corrected-tables.txt";

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void What_a_release_read_reads_the_same_or_is_listed_as_corrected()
    {
        var releases = Release.Commits.ToDictionary(commit => commit, commit => new Release(commit, folder.Path("")));
        var cases = releases.Values.Append(new("HEAD", folder.Path(""))).SelectMany(TableCase.InTestsOf).Concat(TableCase.Outside())
            .DistinctBy(one => (one.Id, string.Join(' ', one.Files.Select(file => Convert.ToHexString(SHA256.HashData(file.Bytes))))))
            .ToList();
        var tools = releases.ToDictionary(release => release.Key, release => release.Value.LoadReadCommand());
        var (read, changed) = (new ConcurrentBag<string>(), new ConcurrentDictionary<string, string>());
        var undescribed = new ConcurrentBag<string>();
        Parallel.ForEach(cases, new() { MaxDegreeOfParallelism = 2 }, one =>
        {
            string[] arguments = [.. one.Save(folder.Path("cases")), .. one.Options];
            var today = Run(ReadCommand.Create(), arguments);
            if (today.Status == 0 && one.Files is [{ Bytes.Length: < 100_000 }] && !ReadsByItsDescription(arguments, today.Output))
            {
                undescribed.Add(Short(one.Text));
            }

            foreach (var (commit, tool) in tools)
            {
                if (Run(tool(), arguments) is (0, var table, _))
                {
                    read.Add(commit);
                    if (!AreSame(table, today.Output))
                    {
                        changed[$"{commit} {one.Id}"] = $"{Short(one.Text)} | {string.Join(' ', one.Options)}\n"
                            + $"    then: {Short(table)}\n    now: {Short(today.Output + today.Messages)}";
                    }
                }
            }
        });

        var listed = File.ReadLines(Path.Combine(Checkout.Root, Corrections)).Select(line => Entry().Match(line).Value)
            .Where(entry => entry != "").ToList();
        output.WriteLine($"Of {cases.Count} cases, {string.Join(", ", read.CountBy(commit => commit))} were read; {changed.Count} differ.");
        Assert.All(tools.Keys, commit => Assert.InRange(read.Count(one => one == commit), 300, cases.Count));
        string[] unlisted = [.. changed.Keys.Except(listed).Order().Select(entry => $"{entry} {changed[entry]}")];
        Assert.True(unlisted is [], $"Mend these, or give their reasons in {Corrections}:\n{string.Join('\n', unlisted)}");
        Assert.Empty(listed.Except(changed.Keys));
        Assert.Empty(undescribed);
    }

    /// <summary>The printed description is all that reading needs: by it alone, the file gives the same table.</summary>
    private static bool ReadsByItsDescription(string[] arguments, string table)
    {
        var description = $"{arguments[0]}.json";
        Run(ReadCommand.Create(), [.. arguments, "--describe", "--out", description]);
        return Run(ReadCommand.Create(), arguments[0], "--description", description).Output == table;
    }

    // Rates that are worked out may move in their last digits.
    private static bool AreSame(string then, string now) => then == now || (then.Split(',', '\n') is var old && now.Split(',', '\n') is var cells
        && old.Length == cells.Length && old.Zip(cells).All(pair => pair.First == pair.Second
            || Math.Abs(Number(pair.First) - Number(pair.Second)) <= 1e-12 * Math.Abs(Number(pair.First))));

    private static double Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    private static string Short(string text) => text[..Math.Min(text.Length, 300)].ReplaceLineEndings(" / ");

    [GeneratedRegex("^[0-9a-f]{7} [0-9a-f]{8}")]
    private static partial Regex Entry();
}
