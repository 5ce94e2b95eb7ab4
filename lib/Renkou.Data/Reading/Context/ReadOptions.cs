using System.Collections.ObjectModel;
using System.Text.Json.Serialization;

namespace Renkou.Data;

/// <summary>
/// Chooses among what a file holds, and states what it leaves unsaid. An ordinary file needs none of these.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The sheets to read. Several sheets that name no region become regions themselves.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The regions to keep, by name or code. If the file names none, a single name labels every row.</summary>
    public IReadOnlyList<string> Regions { get; init; } = [];

    /// <summary>The years to keep. If the file gives none, a single year labels every row.</summary>
    public IReadOnlyList<int> Years { get; init; } = [];

    /// <summary>The sex to keep. If the file gives none, it labels every row.</summary>
    public Sex? Sex { get; init; }

    /// <summary>The columns that hold the values, each by its heading or its letter.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Keeps the rows that have these values under these headings: <c>["Variant"] = "Medium"</c>.</summary>
    public IReadOnlyDictionary<string, string> Where { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>
    /// What columns are, by heading or letter, in words that the reader knows: <c>["Leeftijd"] = "age"</c>,
    /// <c>["C"] = "male"</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Headings { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>
    /// What labels, or words in them, mean: <c>["Mannen"] = "male"</c>, <c>["of ouder"] = "and over"</c>. A code needs
    /// its column before it: <c>["SEX:1"] = "male"</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>
    /// The unit of the file's numbers, whatever the file says: <c>persons</c>, <c>thousands</c>, <c>万人</c> or
    /// <c>millions</c> for counts; <c>per-person</c>, <c>percent</c>, <c>per-1000</c> or <c>per-100000</c> for rates.
    /// </summary>
    public string? Unit { get; init; }

    /// <summary>
    /// The decimal mark, a point or a comma, for a file whose numbers (such as 1.234) could be read either way.
    /// </summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// The encoding of a text file whose words do not show it: <c>windows-1252</c>, <c>shift_jis</c>, <c>cp949</c>.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>Whether the oldest age means "and over" although its label does not say so.</summary>
    public bool LastAgeOpen { get; init; }

    /// <summary>Whether to go on, with a note, where the file's totals disagree with their parts.</summary>
    public bool IgnoreTotals { get; init; }

    /// <summary>The years over which net migrants, deaths or births are counted, whatever the file says.</summary>
    public int? Period { get; init; }

    /// <summary>Whether to refuse a file that would be read with a warning.</summary>
    [JsonIgnore]
    public bool Strict { get; init; }

    /// <summary>
    /// A file that says what the table's columns are, as <c>TidyTable.Describe</c> gives it. By default, the one
    /// beside the table with <c>.renkou.json</c> added to its name, if there is one.
    /// </summary>
    [JsonIgnore]
    public string? Description { get; init; }

    /// <summary>
    /// Whether the user says that the file holds the measure, or a projection only needs it to. By default, the first.
    /// </summary>
    internal bool? Insists { get; init; }

    /// <summary>If given, the other years' values are neither checked nor kept.</summary>
    internal YearsInUse? InUse { get; init; }

    /// <summary>The regions' names in the files read so far, where several reads make one projection.</summary>
    internal RegionNames? Names { get; init; }

    /// <summary>These options, and where they are silent, others.</summary>
    internal ReadOptions Or(ReadOptions others)
    {
        return new()
        {
            Sheets = Sheets is [] ? others.Sheets : Sheets,
            Regions = Regions is [] ? others.Regions : Regions,
            Years = Years is [] ? others.Years : Years,
            Columns = Columns is [] ? others.Columns : Columns,
            Where = Both(Where, others.Where),
            Headings = Both(Headings, others.Headings),
            Labels = Both(Labels, others.Labels),
            Sex = Sex ?? others.Sex,
            Unit = Unit ?? others.Unit,
            DecimalMark = DecimalMark ?? others.DecimalMark,
            Encoding = Encoding ?? others.Encoding,
            LastAgeOpen = LastAgeOpen || others.LastAgeOpen,
            IgnoreTotals = IgnoreTotals || others.IgnoreTotals,
            Period = Period ?? others.Period,
            Strict = Strict || others.Strict,
            Description = Description ?? others.Description,
            Insists = Insists ?? others.Insists,
            InUse = InUse ?? others.InUse,
            Names = Names ?? others.Names,
        };

        static Dictionary<string, string> Both(
            IReadOnlyDictionary<string, string> first, IReadOnlyDictionary<string, string> second) =>
            first.UnionBy(second, pair => pair.Key).ToDictionary();
    }
}
