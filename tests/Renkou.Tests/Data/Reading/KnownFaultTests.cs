using System.Globalization;
using System.Text.Json.Nodes;
using Renkou.Cli;

namespace Renkou.Tests;

/// <summary>Small files in the layouts of real ones, each with the rows, the doubt or the refusal that it must give.</summary>
public class KnownFaultTests
{
    [SkippableTheory]
    [InlineData("tables", 30)]
    [InlineData("more-tables", 24)]
    public void Each_gives_its_result(string name, int count)
    {
        var folder = OutsideFiles.Find($"faults/{name}");
        var cases = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsArray();
        Assert.Equal(count, cases.Count);
        Assert.All(cases, one => Check(one!, folder));
    }

    private static void Check(JsonNode one, string folder)
    {
        var expected = one["expected"]!;
        var (status, output, messages) = Run();
        if (expected["refusal"] is { } refusal)
        {
            Assert.Equal(2, status);
            Assert.Matches((string)refusal!, messages);
            return;
        }

        Assert.True(status == 0, messages);
        if (expected["doubt"] is { } doubt)
        {
            Assert.Matches($"warning: .*{doubt}", messages);
            Assert.Equal(2, Run("--strict").Status);
            return;
        }

        var rows = output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .ToDictionary(line => line[..line.LastIndexOf(',')], line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture));
        if (expected["total"] is { } total)
        {
            var sum = rows.Where(row => row.Key.Split(',')[0] == (string)total["year"]!).Sum(row => row.Value);
            Near.Equal([total.Number("value")], [sum], relative: total.Number("within"));
            return;
        }

        if (expected["rows"] is { } count)
        {
            Assert.Equal((int)count, rows.Count);
            Near.Equal([expected.Number("sum")], [rows.Values.Sum()], relative: 1e-9);
        }

        Assert.All(expected["spot"]!.AsArray(), spot =>
            Assert.Equal(spot!.Number("value"), rows[$"{spot!["year"]},{spot["region"]},{spot["sex"]},{spot["age"]}"]));

        (int Status, string Output, string Messages) Run(params string[] more)
        {
            var arguments = one["args"]!.AsArray().GetValues<string>()
                .Select(argument => Path.Combine(folder, argument) is var path && File.Exists(path) ? path : argument);
            var run = Commands.Run(one["command"] is null ? ReadCommand.Create() : ProjectCommand.Create(), [.. arguments, .. more]);

            // A file's name must not pass for the cause.
            return run with { Messages = run.Messages.Replace(Path.Combine(folder, (string)one["file"]!), "", StringComparison.Ordinal) };
        }
    }
}
