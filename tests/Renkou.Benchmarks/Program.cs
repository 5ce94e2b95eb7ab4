using System.Globalization;
using Renkou.Benchmarks;

const string Usage = """
    Usage: dotnet run --project tests/Renkou.Benchmarks -c Release -- ...
      ensemble [workloads | job]       the speed of ensembles
      forecast [NANOSECONDS]           the speed of fits and forecasts, against peers scaled by NumPy's time for `fertility` here
      backtest [LAST_YEAR ORIGIN...]   the bands from each origin against the figures up to a year (2020 1990 2000 2010)
      revision-2010 FOLDER             the forecast from WPP 2010's estimates against that revision's own
    """;

// NumPy's quickest run on the machine of docs/speed.md.
const double UsualBaselineNanoseconds = 2.13;

double[] numbers =
    [.. args.Skip(1).Select(text => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN)];
switch (args)
{
    case ["ensemble"] or ["ensemble", "workloads" or "job"]:
        Timing.WaitForFreeCores();
        if (args is not [_, "job"])
        {
            Workloads.Report();
        }

        if (args is not [_, "workloads"])
        {
            WholeJob.Report();
        }

        return 0;
    case ["forecast", ..] when numbers is [] or [> 0]:
        Timing.WaitForFreeCores();
        SamplerSpeed.Report(numbers.FirstOrDefault(UsualBaselineNanoseconds));
        ProjectionSpeed.Report(numbers.FirstOrDefault(UsualBaselineNanoseconds));
        return 0;
    case ["backtest", ..] when numbers.Length != 1 && numbers.All(double.IsInteger):
        int[] years = numbers is [] ? [2020, 1990, 2000, 2010] : [.. numbers.Select(year => (int)year)];
        ForecastScores.Report(years[0], years[1..]);
        return 0;
    case ["revision-2010", var folder]:
        new Revision2010(folder).Report();
        return 0;
    default:
        Console.Error.WriteLine(Usage);
        return 2;
}
