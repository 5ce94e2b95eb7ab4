using System.Globalization;
using Plotly.NET.LayoutObjects;

namespace Renkou.Notebook;

/// <summary>Builds an axis whose ticks suit its values: whole years, percentages, or counts in words.</summary>
internal static class Ticks
{
    private const int MostTicks = 8;

    public static LinearAxis Axis(PlotAxis axis, IEnumerable<object> places)
    {
        object[] all = [.. places];
        return all.Any(place => place is string)
            ? Theme.Axis(axis.Title).With(new { type = "category" })
            : Axis(axis, all.Cast<double>());
    }

    public static LinearAxis Axis(PlotAxis axis, IEnumerable<double> values)
    {
        double[] shown =
            [.. values.Where(value => double.IsFinite(value) && (value > 0 || !axis.IsLog)).DefaultIfEmpty(1)];
        var (min, max) = axis.Range ?? (shown.Min(), shown.Max());
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var result = Theme.Axis(axis.Title).With(new
        {
            type = axis.IsLog ? "log" : "linear",
            range = axis.Range is null ? null : axis.IsLog ? [Math.Log10(min), Math.Log10(max)] : (double[])[min, max],
            exponentformat = "none",
            hoverformat = HoverFormat(axis, size),
        });
        if (axis.IsLog)
        {
            var ticks = Logarithmic(min, max);
            return ticks.Length < 2
                ? result
                : result.With(new { tickvals = ticks, ticktext = ticks.Select(Readable.Count).ToArray() });
        }

        if (axis.IsPercent)
        {
            return result.With(new { tickformat = "~%" });
        }

        if (size >= 1e6)
        {
            return result.With(new { nticks = MostTicks, tickformat = ",.0f", labelalias = InWords(min, max) });
        }

        // Left alone, a short run of years gets a tick at 2020.5.
        return max - min is > 0 and <= MostTicks && shown.All(double.IsInteger)
            ? result.With(new { dtick = size >= 1000 && max - min > 5 ? 2 : 1 })
            : result;
    }

    public static string HoverFormat(PlotAxis axis, double size) =>
        axis.IsPercent ? ".2~%" : size >= 1e4 ? ",.8~r" : ".5~r";

    /// <summary>The smallest of 1, 2 or 5 times a power of ten that is at least this large.</summary>
    public static double RoundStep(double atLeast)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(atLeast)));
        return power * (atLeast / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    /// <summary>Round values that cover a range on a logarithmic scale.</summary>
    public static double[] Logarithmic(double min, double max)
    {
        var (first, last) = ((int)Math.Floor(Math.Log10(min)), (int)Math.Ceiling(Math.Log10(max)));
        double[] multiples =
            (max / min) switch { > 300 => [1], > 8 => [1, 2, 5], > 2.5 => [1, 1.5, 2, 3, 5, 7], _ => [] };
        return
        [
            .. Enumerable.Range(first, last - first + 1)
                .Where(power => power % (1 + ((last - first) / 10)) == 0)
                .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power))),
        ];
    }

    // Aliases, unlike fixed ticks or rescaled data, stay right when the reader zooms or adds a trace.
    private static Dictionary<string, string> InWords(double min, double max)
    {
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var span = max > min ? Math.Max(max - min, 100) : size;
        var step = Math.Pow(10, Math.Floor(Math.Log10(span / MostTicks)));
        var (unit, word) = NumberText.UnitFor(size);
        var aliases = new Dictionary<string, string>();
        for (var i = Math.Floor((min - (span / 4)) / step); i * step <= max + (span / 4) && i + 1 > i; i++)
        {
            if (i != 0)
            {
                aliases[Minus((i * step).ToString("N0", CultureInfo.InvariantCulture))] =
                    Minus((i * step / unit).ToString("#,0.#########", CultureInfo.InvariantCulture)) + " " + word;
            }
        }

        return aliases;
    }

    private static string Minus(string number) => number.Replace('-', '−');
}
