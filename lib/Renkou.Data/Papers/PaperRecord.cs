using System.Collections.Concurrent;

namespace Renkou.Data;

/// <summary>What data/papers holds on one paper: its citation, its claims and its exhibits.</summary>
internal sealed class PaperRecord
{
    private static readonly ConcurrentDictionary<string, PaperRecord> Opened = new();

    private readonly Dictionary<string, ClaimKind> kindOfResult = [];

    private PaperRecord(IReadOnlyDictionary<string, string> row)
    {
        (Name, Title, OriginalTitle, Authors, Year) =
            (row["paper"], row["title"], row["original_title"], row["authors"], row["year"]);
        Claims = Read("claims", ToClaim, claim => claim.Id);
        Exhibits = Read("exhibits", ToExhibit, exhibit => exhibit.Name);
    }

    public static IReadOnlyList<string> Names => BundledTable.Open("papers", "papers").Labels("paper");

    public static IReadOnlyList<PaperRecord> All => [.. Names.Select(Open)];

    public string Name { get; }

    public string Title { get; }

    public string OriginalTitle { get; }

    /// <summary>Empty where the paper names none, as is <see cref="Year"/>.</summary>
    public string Authors { get; }

    public string Year { get; }

    public IReadOnlyList<Claim> Claims { get; }

    public IReadOnlyList<Exhibit> Exhibits { get; }

    public string Folder => $"papers/{Name}";

    public static PaperRecord Open(string name) =>
        Opened.GetOrAdd(name, _ => new(Rows(BundledTable.Open("papers", "papers").Where("paper", name)).Single()));

    public Claim Claim(string id) =>
        Claims.FirstOrDefault(claim => claim.Id == id)
            ?? throw new ArgumentException($"data/{Folder} lists no claim '{id}'.");

    public Exhibit Exhibit(string name) =>
        Exhibits.FirstOrDefault(exhibit => exhibit.Name == name)
        ?? throw new ArgumentException(
            $"data/{Folder} lists no '{name}'. It has: {string.Join(", ", Exhibits.Select(exhibit => exhibit.Name))}.");

    private static IEnumerable<IReadOnlyDictionary<string, string>> Rows(BundledTable table)
    {
        var columns = table.Columns.ToDictionary(column => column, table.Labels);
        return Enumerable.Range(0, columns.First().Value.Length)
            .Select(i => columns.ToDictionary(column => column.Key, column => column.Value[i]));
    }

    private static T OneOf<T>(IReadOnlyDictionary<string, string> row, string column)
        where T : struct, Enum =>
        Enum.TryParse<T>(row[column], ignoreCase: true, out var value) && Enum.IsDefined(value)
            ? value
            : throw new FormatException(
            $"{column} is '{row[column]}'; it must be one of: {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}.");

    /// <summary>The rows of <c>claims.csv</c> and of any <c>claims-topic.csv</c>, or likewise for exhibits.</summary>
    private List<T> Read<T>(string kind, Func<IReadOnlyDictionary<string, string>, T> parse, Func<T, string> key)
    {
        var (items, keys) = (new List<T>(), new HashSet<string>());
        foreach (var file in BundledTable.Names(Folder).Where(file => file.Split('-')[0] == kind))
        {
            foreach (var (index, row) in Rows(BundledTable.Open(Folder, file)).Index())
            {
                try
                {
                    items.Add(parse(row));
                    if (!keys.Add(key(items[^1])))
                    {
                        throw new FormatException($"'{key(items[^1])}' is listed twice.");
                    }
                }
                catch (Exception error) when (error is FormatException or KeyNotFoundException)
                {
                    throw new InvalidDataException(
                        $"data/{Folder}/{file}.csv, row {index + 2}: {error.Message}", error);
                }
            }
        }

        return items;
    }

    private Claim ToClaim(IReadOnlyDictionary<string, string> row)
    {
        var expected = OneOf<Verdict>(row, "expected");
        var claim = new Claim(
            Name, row["id"], row["notebook"], row["where"], row["what"], new(row["published"]), expected, row["reason"])
        {
            Kind = OneOf<ClaimKind>(row, "kind"),
            Result = row["result"],
            IsDate = row["date"] != "",
            Epoch = int.TryParse(row["date"], out var epoch) ? epoch : 0,
        };
        var fault = claim switch
        {
            { Expected: not Verdict.Reproduced, Reason: "" } => "A claim that is not reproduced needs a reason.",
            { Kind: ClaimKind.Inferred, Reason: "" } =>
                "An inferred claim needs a reason that names the inferred input.",
            { Result: "" } => "A claim needs the name of the result that it is part of.",
            { IsDate: true, Epoch: < 1000 } when row["date"] != "yes" =>
                $"date is '{row["date"]}'; it must be yes, a year or empty.",
            _ when !kindOfResult.TryAdd(claim.Result, claim.Kind) && kindOfResult[claim.Result] != claim.Kind =>
                $"The result '{claim.Result}' mixes two kinds. Give each kind a result of its own.",
            _ => null,
        };
        return fault is null ? claim : throw new FormatException(fault);
    }

    private Exhibit ToExhibit(IReadOnlyDictionary<string, string> row) =>
        row["notebook"].Length == 0 && row["reason"].Length == 0
            ? throw new FormatException("An exhibit needs the notebook that rebuilds it, or the reason why none can.")
            : new(Name, row["exhibit"], row["title"], row["notebook"], row["reason"]);
}
