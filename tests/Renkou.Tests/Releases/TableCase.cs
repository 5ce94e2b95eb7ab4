using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Renkou.Data;

namespace Renkou.Tests;

/// <summary>Files, and the options of <c>renkou read</c> with which a test or a user reads them.</summary>
internal sealed partial record TableCase((string Name, byte[] Bytes)[] Files, string[] Options)
{
    // Added to a copy of the library, to note each table that its tests read. Those of property tests are random.
    private const string Recorder = """
        namespace Renkou.Data;

        internal static class Recorder
        {
            public static void Note(IReadOnlyList<(string File, byte[] Bytes)> files, Measure? wanted, ReadOptions options)
            {
                if (files.All(one => one.Bytes.Length < 500_000) && !Environment.StackTrace.Contains("CsCheck"))
                {
                    var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "tables")).FullName;
                    File.WriteAllText(Path.Combine(folder, $"{Guid.NewGuid()}.json"), System.Text.Json.JsonSerializer.Serialize(
                        new { Files = files.Select(one => new { Name = Path.GetFileName(one.File), one.Bytes }), wanted, options }));
                }
            }
        }
        """;

    /// <summary>
    /// The same in every run. A workbook's bytes hold the time of its making, so its cells stand for it; and the last digits
    /// of a computed table may depend on the processor.
    /// </summary>
    public string Id => field ??= Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(LastDigits().Replace(Text, ""))))[..8];

    public string Text => field ??= string.Join(' ', Files.Select(file => $"{file.Name}: {Content(file.Bytes)}").Concat(Options));

    /// <summary>Builds a commit, and gives every table that its tests of the reader and the tool read.</summary>
    public static IEnumerable<TableCase> InTestsOf(Release release)
    {
        var library = Path.Combine(release.Root, "lib/Renkou.Data");
        var reader = Directory.GetFiles(library, "TableReader.cs", SearchOption.AllDirectories).Single();
        File.WriteAllText(Path.Combine(library, "Recorder.cs"), Recorder);
        File.WriteAllText(reader, ReadMethod().Replace(File.ReadAllText(reader), method =>
            $"{method.Value} Recorder.Note({(method.Groups["several"].Success ? "files" : "[(file, bytes)]")}, wanted, options);", 1));
        release.Build();
        var classes = from folder in (string[])["Data/Reading", "Cli/Tables"]
                      from file in Directory.GetFiles(Path.Combine(release.Root, "tests/Renkou.Tests", folder), "*Tests.cs")
                      where Path.GetFileName(file) is not ("LimitTests.cs" or "AnyBytesTests.cs")
                      select $"FullyQualifiedName~.{Path.GetFileNameWithoutExtension(file)}.";
        release.Run("dotnet", "test", "tests/Renkou.Tests", "-c", "Release", "--no-build", "--filter", string.Join('|', classes));
        return Directory.GetFiles(Path.Combine(release.Root, "tests/Renkou.Tests/bin/Release/net10.0/tables")).Select(Recorded);
    }

    /// <summary>Each outside table as it is, as each measure unless it is large, and as its known case has it.</summary>
    public static IEnumerable<TableCase> Outside()
    {
        var plain = from folder in (string[])["faults", "figures", "reference", "samples"]
                    from path in Directory.GetFiles(OutsideFiles.Find(folder), "*", SearchOption.AllDirectories)
                    where Path.GetExtension(path) is not (".md" or ".json")
                    let file = Load(path)
                    from measure in file.Bytes.Length < 100_000 ? Enum.GetValues<Measure>().Cast<Measure?>().Append(null) : [null]
                    select new TableCase([file], measure is { } stated ? ["--as", stated.ColumnName()] : []);
        var known = from list in Directory.GetFiles(OutsideFiles.Find("faults"), "expected.json", SearchOption.AllDirectories)
                    from one in JsonNode.Parse(File.ReadAllText(list))!.AsArray()
                    where one["command"] is null
                    let arguments = one["args"]!.AsArray().GetValues<string>().ToArray()
                    select new TableCase([Load(Path.Combine(Path.GetDirectoryName(list)!, arguments[0]))], arguments[1..]);
        return plain.Concat(known);

        static (string, byte[] Bytes) Load(string path) => (Path.GetFileName(path), File.ReadAllBytes(path));
    }

    /// <summary>The files, written into a new folder.</summary>
    public string[] Save(string folder) => [.. Files.Select(file =>
    {
        var path = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, Path.GetRandomFileName())).FullName, file.Name);
        File.WriteAllBytes(path, file.Bytes);
        return path;
    })];

    private static TableCase Recorded(string path)
    {
        var call = JsonNode.Parse(File.ReadAllText(path))!;
        var options = from option in call["options"]!.AsObject()
                      from argument in Arguments(option.Key, option.Value)
                      select argument;
        return new(
            [.. call[nameof(Files)]!.AsArray().Select(file => ((string)file!["Name"]!, Convert.FromBase64String((string)file["Bytes"]!)))],
            [.. call["wanted"] is { } measure ? ["--as", ((Measure)(int)measure).ColumnName()] : (string[])[], .. options]);
    }

    private static IEnumerable<string> Arguments(string property, JsonNode? value)
    {
        var flag = "--" + (property == "DecimalMark" ? "decimal" : System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(property));
        return value switch
        {
            null => [],
            JsonArray items => items.SelectMany(item => (string[])[flag.TrimEnd('s'), $"{item}"]),
            JsonObject pairs => pairs.SelectMany(pair => (string[])[flag.TrimEnd('s'), $"{pair.Key}={pair.Value}"]),
            _ when property == "Sex" => [flag, Wording.Word((Sex)(int)value)],
            _ when property == "DecimalMark" => [flag, $"{value}" == "." ? "point" : "comma"],
            _ => $"{value}" switch { "true" => [flag], "false" => [], var text => [flag, text] },
        };
    }

    private static string Content(byte[] bytes)
    {
        try
        {
            return bytes is [(byte)'P', (byte)'K', ..] or [0xD0, 0xCF, ..]
                ? string.Join(" // ", SheetFile.Parse(new("", new()), bytes)
                    .Select(sheet => $"[{sheet.Name}] {string.Join(" / ", sheet.Rows.Select(row => row.Line))}"))
                : (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes).ReplaceLineEndings(" / ");
        }
        catch (TableException)
        {
            return "a broken workbook";
        }
    }

    [GeneratedRegex(@"(?<=\.[0-9]{8})[0-9]+")]
    private static partial Regex LastDigits();

    [GeneratedRegex(@"TidyTable Read\(\s*(string file|(?<several>IReadOnlyList))[^;{]*\{")]
    private static partial Regex ReadMethod();
}
