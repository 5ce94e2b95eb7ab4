using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>A file's description as the user sees, edits and keeps it. Where there is one, nothing is guessed.</summary>
internal sealed partial record SavedDescription(int Format, [property: JsonPropertyOrder(1)] SavedTable[] Tables)
{
    public const string Suffix = ".renkou.json";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(OmitEmptyLists),
        WriteIndented = true,
        NewLine = "\n",
    };

    /// <summary>The measure that is read unless another is asked for.</summary>
    public Measure? As { get; init; }

    public ReadOptions Options { get; init; } = new();

    private string Path { get; init; } = "";

    /// <summary>The description that the options name, or else the one beside a file.</summary>
    public static SavedDescription? Find(string file, ReadOptions options)
    {
        // The shell makes an empty file before `--describe > FILE` fills it.
        var path = options.Description ?? file + Suffix;
        if (options.Description is null && !(File.Exists(path) && new FileInfo(path).Length > 0))
        {
            return null;
        }

        try
        {
            using var text = new StreamReader(new MemoryStream(SheetFile.Load(path)));
            var saved = JsonSerializer.Deserialize<SavedDescription>(text.ReadToEnd(), Json);
            return saved is not { Format: 1 } ? throw new TableException(path, "only format 1 of a description is known.")
                : saved.Tables.SelectMany<SavedTable, object?>(table => table?.Columns ?? [null!]).Concat(
                    [.. saved.Options.Sheets, .. saved.Options.Regions, .. saved.Options.Columns, .. saved.Options.Where.Values,
                        .. saved.Options.Headings.Values, .. saved.Options.Labels.Values]).Contains(null)
                    ? throw new TableException(path, "a list holds null. Leave it out.")
                : options is { Headings.Count: 0, Columns: [] } ? saved with
                {
                    Path = path,
                    Options = saved.Options.Or(new() { Sheets = [.. saved.Tables.Select(table => table.Sheet).OfType<string>()] }),
                }
                : saved with { Tables = [] };
        }
        catch (JsonException error)
        {
            throw new TableException($"{path}, line {error.LineNumber + 1}",
                $"{error.Path} is misspelled, incomplete or not valid here. Compare it with what --describe prints.", error);
        }
    }

    public static string Write(Measure? measure, ReadOptions options, IEnumerable<Variable> variables)
    {
        SavedTable[] tables = [.. variables.GroupBy(variable => variable.Table.Rows)
            .Select(table => SavedTable.Of([.. table], hasUnit: options.Unit is not null))];
        var saved = new SavedDescription(1, tables) { As = measure, Options = options with { Sheets = [], Columns = [] } };
        return WithinColumn().Replace(JsonSerializer.Serialize(saved, Json), " ") + "\n";
    }

    public List<Candidate> Candidates(Reading reading, Sheet sheet, Block? known)
    {
        var tables = Tables.Where(table => table.Sheet is null || LabelText.Same(table.Sheet, sheet.Name ?? ""));
        List<Candidate> all = [.. tables.SelectMany(table => table.Candidates(Path, sheet, known))];
        var rows = all.SelectMany(candidate => candidate.Block.Rows.Select(row => row.Number)).ToHashSet();
        foreach (var last in all.Where(_ => known is null).DistinctBy(candidate => candidate.Block))
        {
            reading.Spend((long)last.Block.Rows.Count * last.Block.Header.Columns.Count);
            if (sheet.Rows.Find(row => row.Number == last.Block.Rows[^1].Number + 1) is { } next
                && !rows.Contains(next.Number) && NumberText.IsNumber(next[last.Column.Index]) && !RowKinds.IsAxis(next))
            {
                reading.Doubt($"row {next.Number} goes on with the table, but {Path} leaves it out.");
            }
        }

        return all;
    }

    private static void OmitEmptyLists(JsonTypeInfo type)
    {
        foreach (var list in type.Properties.Where(property => property.PropertyType.IsAssignableTo(typeof(IEnumerable))))
        {
            list.ShouldSerialize = (_, items) => (items as IEnumerable)?.GetEnumerator().MoveNext() == true;
        }
    }

    // A column is written on one line.
    [GeneratedRegex(@"\n {10}|\n {8}(?=\})")]
    private static partial Regex WithinColumn();
}
