namespace Renkou.Data;

/// <summary>
/// A spreadsheet runs a CSV field such as <c>=1+1</c> as a formula, quoted or not. A leading apostrophe keeps it text,
/// and reading takes the apostrophe off again.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    public static string Remove(string field) => field.StartsWith('\'') && LooksLikeFormula(field) ? field[1..] : field;

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
