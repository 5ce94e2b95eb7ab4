using System.Globalization;
using Renkou.Benchmarks;

const string Usage = """
    Usage: dotnet run --project tests/Renkou.Benchmarks -c Release -- ...
      ensemble [workloads | job]       the speed of ensembles
      forecast [NANOSECONDS]           the speed of fits and forecasts, against peers scaled by NumPy's time for `fertility` here
      backtest [LAST_YEAR ORIGIN...]   the bands from each origin against the figures up to a year (2020 1990 2000 2010)
      revision-2010 FOLDER             the forecast from WPP 2010's estimates against that revision's own
      fit                              the CPU time of the default fit; DOTNET_EnableAVX=0 before it gives that without AVX
      outputs [FOLDER...]              seeded results to the last digit, and every table below the folders as it is read
      moved BEFORE AFTER               the lines that differ between two files of such outputs
    """;

// NumPy's quickest run on the machine of docs/validation/speed.md.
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
    case ["fit"]:
        Timing.WaitForFreeCores();
        SamplerSpeed.ReportDefaultFit();
        return 0;
    case ["outputs", .. var folders]:
        SeededOutputs.Print(folders);
        return 0;
    case ["moved", var before, var after]:
        SeededOutputs.Compare(before, after);
        return 0;
    default:
        Console.Error.WriteLine(Usage);
        return 2;
}
