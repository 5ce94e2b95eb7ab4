using System.Text.Json.Nodes;
using Renkou.Cli;

namespace Renkou.Tests;

public class NoticesTests
{
    [Fact]
    public void The_notices_name_every_library_that_the_tool_carries()
    {
        var manifest = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(typeof(Workspace).Assembly.Location, ".deps.json")))!;
        string[] carried = [.. manifest["targets"]!.AsObject().Single().Value!.AsObject()
            .Where(library => library.Value!["runtime"] is not null).Select(library => library.Key.Split('/')[0])];
        var notices = File.ReadAllText(Path.Combine(Checkout.Root, "THIRD-PARTY-NOTICES.md"));

        Assert.Contains("Markdig", carried);
        Assert.All(carried.Where(name => !name.StartsWith("Renkou", StringComparison.Ordinal)),
            name => Assert.Contains($"`{name}`", notices));
    }
}
