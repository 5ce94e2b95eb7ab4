using Microsoft.AspNetCore.Html;

namespace Renkou.Notebook;

/// <summary>Numbers and tables as a reader wants them, whatever the machine's locale.</summary>
public static class Readable
{
    /// <summary>
    /// A count to three significant digits, in words from a million up: 1.41 billion, 264 million, 35,200.
    /// </summary>
    public static string Count(double count)
    {
        var size = Math.Abs(count);
        if (!double.IsFinite(count) || size is < 1e-6 or >= 1e15)
        {
            return Number(count);
        }

        var (unit, word) = NumberText.UnitFor(count);
        var step = Math.Pow(10, NumberText.Magnitude(size) - 2);
        var rounded = Math.Round(count / step, MidpointRounding.AwayFromZero) * step;
        return size < 999_500 ? Number(rounded) : $"{Number(rounded / unit)} {word}";
    }

    /// <summary>A number as tables show it: 1,411,778,724, 13.149, 0.0004321, 2020.</summary>
    public static string Number(double value) => NumberText.Single(value);

    /// <summary>A table with up to this many rows, all in view, for data that would otherwise be folded.</summary>
    /// <param name="data">
    /// Anything that a cell shows as a table: a frame, a matrix, a sequence of objects, a population.
    /// </param>
    /// <param name="rows">The most rows to show.</param>
    public static IHtmlContent Table(object data, int rows = 1000)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentOutOfRangeException.ThrowIfLessThan(rows, 2);
        return Tabulation.Covers(data.GetType())
            ? new HtmlString(TableHtml.Of(Tabulation.Of(data), rows))
            : throw new ArgumentException($"A {data.GetType().Name} cannot be shown as a table.", nameof(data));
    }
}
