using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Renkou.Tests;

/// <summary>
/// The library is one assembly and namespace, so the compiler lets any folder use any other. These tests ask it which
/// folder declares each name that another uses.
/// </summary>
public class LayerTests
{
    private static readonly string Library = Path.Combine(Checkout.Root, "lib", "Renkou");
    private static readonly Lazy<Use[]> InLibrary = new(() => Uses(Sources(Library)));

    private static readonly Lazy<Use[]> InReader = new(() => Uses(Sources(Path.Combine(Checkout.Root, "lib/Renkou.Data/Reading"))));

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Forecasts"] = ["Ensembles", "Sampling", "Demography", "Numerics"],
        ["Ensembles"] = ["Demography", "Numerics"],
        ["Sampling"] = ["Demography", "Numerics"],
        ["Demography"] = [],
        ["Numerics"] = [],
    };

    [Fact]
    public void Every_file_is_in_a_layer() =>
        Assert.Equal(MayUse.Keys.Order(), Sources(Library).Keys.Select(Layer).Distinct().Order());

    [Fact]
    public void A_layer_uses_only_those_below_it() => Assert.Empty(Upwards(InLibrary.Value));

    [Fact]
    public void No_folders_use_each_other_in_a_circle() => Assert.Empty(InCircles(InLibrary.Value));

    [Fact]
    public void Nor_do_the_readers() => Assert.Empty(InCircles(InReader.Value));

    [Fact]
    public void Nothing_after_a_tables_description_looks_at_its_words()
    {
        var wordy = InReader.Value.Where(use => use.Of is "Layout" or "Formats" or "Evidence"
            || use.Name is "Vocabulary" or "Heading" or "Title" or "Terms" or "ColumnNames").Select(use => use.By).ToHashSet();
        Assert.Equal(["Context", "Description", "Evidence", "Files", "Formats", "Layout", "Planning", "Tidy"], wordy.Order());
    }

    [Fact]
    public void Even_a_constant_taken_from_above_is_seen()
    {
        var uses = Uses(new()
        {
            ["Demography/Ages/Low.cs"] = "class Low { public const int One = 1, Two = High.Two; }",
            ["Ensembles/High.cs"] = "class High { public const int Two = 2 * Low.One; }",
        });
        Assert.Contains(new("Demography/Ages", "Ensembles", "Two"), Upwards(uses));
        Assert.NotEmpty(InCircles(uses));
    }

    private static string Layer(string path) => path.Split('/')[0];

    private static IEnumerable<Use> Upwards(Use[] uses) =>
        uses.Where(use => Layer(use.By) != Layer(use.Of) && !MayUse[Layer(use.By)].Contains(Layer(use.Of)));

    /// <summary>What is left after peeling off every folder that uses none, or that none uses.</summary>
    private static Use[] InCircles(Use[] uses)
    {
        Use[] left = [.. uses.Where(use => uses.Any(next => next.By == use.Of) && uses.Any(last => last.Of == use.By))];
        return left.Length == uses.Length ? [.. left.DistinctBy(use => (use.By, use.Of))] : InCircles(left);
    }

    private static Dictionary<string, string> Sources(string folder) =>
        Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path: Path.GetRelativePath(folder, file).Replace('\\', '/'), File: file))
            .Where(source => Layer(source.Path) is not ("bin" or "obj"))
            .ToDictionary(source => source.Path, source => File.ReadAllText(source.File));

    private static Use[] Uses(Dictionary<string, string> sources)
    {
        SyntaxTree[] trees = [.. sources.Select(source => CSharpSyntaxTree.ParseText(source.Value, path: source.Key))];
        var usings = CSharpSyntaxTree.ParseText(
            "global using System; global using System.Collections.Generic; global using System.IO;"
            + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;");
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(file => Path.GetFileName(file).Split('.')[0] is "System" or "MathNet" or "netstandard")
            .Select(file => MetadataReference.CreateFromFile(file));
        var compilation = CSharpCompilation.Create("Layers", [usings, .. trees], references);
        return
        [
            .. (from tree in trees
                let model = compilation.GetSemanticModel(tree)
                from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                let symbol = model.GetSymbolInfo(name).Symbol
                where symbol is not (null or INamespaceSymbol)
                from place in symbol.Locations.Where(place => place.IsInSource)
                select new Use(Folder(tree), Folder(place.SourceTree!), symbol.Name))
            .Where(use => use.By != use.Of).Distinct(),
        ];

        static string Folder(SyntaxTree tree) => tree.FilePath[..Math.Max(0, tree.FilePath.LastIndexOf('/'))];
    }

    private sealed record Use(string By, string Of, string Name);
}
