using System.Text.Json.Nodes;

namespace Renkou.Tests;

/// <summary>
/// Third-party files that may not be committed: peers' answers, publishers' spreadsheets and the UN's
/// all-country inputs. A test that needs one is a <c>[SkippableFact]</c>, skipped where they are absent.
/// </summary>
internal static class OutsideFiles
{
    private static readonly string Folder =
        Environment.GetEnvironmentVariable("RENKOU_OUTSIDE_FILES") ?? Path.Combine(Checkout.Root, "..", "shared");

    /// <summary>The full path of a file such as <c>samples/wpp2019_popF.txt</c>.</summary>
    public static string Find(string relativePath)
    {
        Skip.IfNot(Directory.Exists(Folder), "The third-party test files are absent; RENKOU_OUTSIDE_FILES names their folder.");
        return Path.GetFullPath(Path.Combine(Folder, relativePath));
    }

    /// <summary>A case with <c>inputs</c>, <c>expected</c> and <c>tolerance</c> from a peer or a textbook.</summary>
    public static JsonNode Reference(string name) => JsonNode.Parse(File.ReadAllText(Find($"reference/{name}.json")))!;

    public static JsonNode At(this JsonNode node, string dottedPath) =>
        dottedPath.Split('.').Aggregate(node, (parent, key) => parent[key] ?? throw new KeyNotFoundException(dottedPath));

    public static double Number(this JsonNode node, string dottedPath) => (double)node.At(dottedPath);

    public static double[] Numbers(this JsonNode node, string dottedPath) => ToNumbers(node.At(dottedPath));

    public static double[][] Rows(this JsonNode node, string dottedPath) =>
        [.. node.At(dottedPath).AsArray().Select(row => ToNumbers(row!))];

    private static double[] ToNumbers(JsonNode array) => [.. array.AsArray().Select(value => (double)value!)];
}
