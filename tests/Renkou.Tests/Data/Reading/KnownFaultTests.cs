using System.Globalization;
using System.Text.Json.Nodes;
using Renkou.Cli;

namespace Renkou.Tests;

/// <summary>Small files in the layouts of real ones, each with the rows or the refusal that it must give.</summary>
public class KnownFaultTests
{
    [SkippableFact]
    public void Each_gives_its_result()
    {
        var cases = JsonNode.Parse(File.ReadAllText(OutsideFiles.Find("faults/tables/expected.json")))!.AsArray();
        Assert.Equal(30, cases.Count);
        Assert.All(cases, one => Check(one!["expected"]!, [.. one["args"]!.AsArray().Select(argument => (string)argument!)]));
    }

    private static void Check(JsonNode expected, string[] arguments)
    {
        var path = OutsideFiles.Find($"faults/tables/{arguments[0]}");
        var (status, output, messages) = Commands.Run(ReadCommand.Create(), [path, .. arguments[1..]]);
        if (expected["refusal"] is { } refusal)
        {
            Assert.Equal(2, status);
            Assert.Matches((string)refusal!, messages.Replace(path, "", StringComparison.Ordinal));
            return;
        }

        Assert.True(status == 0, messages);
        var rows = output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .ToDictionary(line => line[..line.LastIndexOf(',')], line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture));
        if (expected["rows"] is { } count)
        {
            Assert.Equal((int)count, rows.Count);
            Near.Equal([expected.Number("sum")], [rows.Values.Sum()], relative: 1e-9);
        }

        Assert.All(expected["spot"]!.AsArray(), spot =>
            Assert.Equal(spot!.Number("value"), rows[$"{spot!["year"]},{spot["region"]},{spot["sex"]},{spot["age"]}"]));
    }
}
