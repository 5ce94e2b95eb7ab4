using System.Globalization;

namespace Renkou.Data;

/// <summary>The pieces that messages about tables share.</summary>
internal static class Wording
{
    public const string LeftOut = "these columns are left out:";

    private const int LongestQuote = 60, LongestList = 12;

    /// <summary>A file's text, cut short and without the control characters that a terminal would obey.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > LongestQuote ? "..." : "")}'";

    public static string Number(double value) =>
        value.ToString(Math.Abs(value) < 1e15 ? "#,0.#########" : "G6", CultureInfo.InvariantCulture);

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items.Distinct()];
        return string.Join(", ", all.Take(LongestList))
            + (all.Length > LongestList ? $" and {all.Length - LongestList} more" : "");
    }

    public static string Choices(IEnumerable<string> items) => List(items.Select(Quote));

    /// <summary>A spreadsheet's name for a column: A, B, ..., AA.</summary>
    public static string Letter(int column) =>
        (column >= 26 ? Letter((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public static string Word(Sex sex) => sex == Sex.Male ? "male" : "female";

    public static string MeasureOption => Option("--as", "the measure argument");

    public static string ColumnOption => Option("--column", nameof(ReadOptions.Columns));

    public static string RegionOption => Option("--region", nameof(ReadOptions.Regions));

    public static string HeadingOption => Option("--heading", nameof(ReadOptions.Headings));

    public static string PeriodOption => Option("--period", nameof(ReadOptions.Period));

    public static string UnitOption => Option("--unit", nameof(ReadOptions.Unit));

    public static string LabelOption => Option("--label", nameof(ReadOptions.Labels));

    /// <summary>An option as both the tool and the library spell it.</summary>
    public static string Option(string flag, string property) => $"{flag} (in C#, {property})";
}
