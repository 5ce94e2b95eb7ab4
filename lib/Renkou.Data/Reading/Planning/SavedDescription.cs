using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>A file's description as the user edits and keeps it. Where there is one, nothing is guessed.</summary>
internal sealed partial record SavedDescription(int Format, [property: JsonPropertyOrder(1)] SavedTable[] Tables)
{
    private const string Suffix = ".renkou.json";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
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

        // A heading on the command line, or a column that is not described, asks for another reading of the table.
        var saved = Load(path);
        var sheets = new ReadOptions { Sheets = [.. saved.Tables.Select(table => table.Sheet).OfType<string>()] };
        return options.Headings.Count == 0 && options.Columns.All(IsDescribed)
            ? saved with { Path = path, Options = saved.Options.Or(sheets) }
            : saved with { Path = path, Tables = [] };

        bool IsDescribed(string name) => saved.Tables.SelectMany(table => table.Columns).Any(column =>
            column.Holds is not null && (column.Column == name || LabelText.Same(column.Heading ?? "", name)));
    }

    public static string Write(Measure? measure, ReadOptions options, IEnumerable<Variable> variables)
    {
        SavedTable[] tables = [.. variables.GroupBy(variable => variable.Table.Rows)
            .Select(table => SavedTable.Of([.. table], hasUnitOption: options.Unit is not null))];
        options = options with { Sheets = [], Columns = [] };
        var saved = new SavedDescription(1, tables) { As = measure, Options = options };
        return WithinColumn().Replace(JsonSerializer.Serialize(saved, Json), " ") + "\n";
    }

    public List<Candidate> Candidates(Reading reading, Sheet sheet, Block? known)
    {
        var tables = Tables.Where(table => table.Sheet is null || LabelText.Same(table.Sheet, sheet.Name ?? ""));
        List<Candidate> all = [.. tables.SelectMany(table => table.Candidates(Path, sheet, known))];
        if (all is [])
        {
            reading.Doubt($"the columns in {Path} are set aside for those that you ask for. Its options still hold.");
        }

        var rows = all.SelectMany(candidate => candidate.Block.Rows.Select(row => row.Number)).ToHashSet();
        foreach (var last in all.Where(_ => known is null).DistinctBy(candidate => candidate.Block))
        {
            reading.Spend((long)last.Block.Rows.Count * last.Block.Header.Columns.Count);
            if (sheet.Rows.Find(row => row.Number == last.Block.Rows[^1].Number + 1) is { } next
                && !rows.Contains(next.Number) && NumberText.IsNumber(next[last.Column.Index])
                && !RowKinds.IsAxis(next))
            {
                reading.Doubt($"row {next.Number} goes on with the table, but {Path} leaves it out.");
            }
        }

        return all;
    }

    private static SavedDescription Load(string path)
    {
        try
        {
            using var text = new StreamReader(new MemoryStream(SheetFile.Load(path)));
            var json = text.ReadToEnd();
            return HasNull(JsonSerializer.Deserialize<JsonElement>(json, Json))
                ? throw new TableException(path, "null stands for nothing here. Leave it out.")
                : JsonSerializer.Deserialize<SavedDescription>(json, Json) is { Format: 1 } saved ? saved
                : throw new TableException(path, "only format 1 of a description is known.");
        }
        catch (JsonException error)
        {
            throw new TableException($"{path}, line {error.LineNumber + 1}",
                $"{error.Path} is misspelled, incomplete or not valid here. Compare it with what --describe prints.", error);
        }

        static bool HasNull(JsonElement element) => element.ValueKind switch
        {
            JsonValueKind.Array => element.EnumerateArray().Any(HasNull),
            JsonValueKind.Object => element.EnumerateObject().Any(property => HasNull(property.Value)),
            var kind => kind == JsonValueKind.Null,
        };
    }

    private static void OmitEmptyLists(JsonTypeInfo type)
    {
        foreach (var list in type.Properties.Where(one => one.PropertyType.IsAssignableTo(typeof(IEnumerable))))
        {
            list.ShouldSerialize = (_, items) => (items as IEnumerable)?.GetEnumerator().MoveNext() == true;
        }
    }

    // A column is written on one line.
    [GeneratedRegex(@"\n {10}|\n {8}(?=\})")]
    private static partial Regex WithinColumn();
}
