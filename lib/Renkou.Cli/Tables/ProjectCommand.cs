using System.CommandLine;
using System.Globalization;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary><c>renkou project</c>: from files of population and rates to the population of every step.</summary>
internal sealed class ProjectCommand
{
    private readonly Option<string[]> population =
        Files("--population", "Persons by sex and age. Repeat any file option to join several files.");
    private readonly Option<string[]> mortality =
        Files("--mortality", "Death rates or q(x) by sex and age; or deaths, and exposure.");
    private readonly Option<string[]> fertility =
        Files("--fertility", "Rates by age of mother; or births, and women; or TFR, and its pattern.");
    private readonly Option<string[]> migration =
        Files("--migration", "Net migrants by sex and age, per step unless the file says otherwise.", required: false);
    private readonly Option<int> from =
        new("--from") { Description = "The year of the population.", HelpName = "YEAR", Required = true };
    private readonly Option<int> to =
        new("--to") { Description = "The last year.", HelpName = "YEAR", Required = true };

    // Text, because the parser would read a number in the system's culture.
    private readonly Option<string> sexRatio = new("--srb")
    {
        Description = "Boys born per girl. By default the fertility table's sex_ratio_at_birth, or else 1.05.",
        HelpName = "RATIO",
    };

    private readonly Option<Convention?> convention = Choice.Create(
        "--convention",
        "Life-table survival and mean women (the default), or survival 1 - d and start-of-step women.",
        ("un", Convention.UnitedNations),
        ("simple", Convention.Simple));

    private readonly Option<MigrationTiming?> timing = Choice.Create(
        "--migration-timing",
        "Migrants arrive evenly through a step (the default), half at each end of it, or all at its end.",
        ("even", MigrationTiming.Even),
        ("halves", MigrationTiming.Halves),
        ("end", MigrationTiming.End));

    private readonly Option<Shortfall?> shortfall = Choice.Create(
        "--shortfall",
        "Where more are to leave than live there: stop (the default), or let only those leave and report the rest.",
        ("refuse", Shortfall.Refuse),
        ("limit", Shortfall.Limit));

    private readonly Option<bool> spread = new("--spread-migrants")
    {
        Description =
            "Split net migrants who have no sex evenly, and those who have no age by Rogers and Castro's standard schedule.",
    };

    private readonly Option<int?> step =
        new("--step") { Description = "Add the population up into age groups of this width.", HelpName = "YEARS" };
    private readonly Option<int?> openAge =
        new("--open-age") { Description = "Add the population up from this age on.", HelpName = "AGE" };
    private readonly TableOutput output = new();
    private readonly ReadingOptions reading = new();

    private Option<string[]>[] FileOptions => [population, mortality, fertility, migration];

    public static Command Create()
    {
        var project = new ProjectCommand();
        var command =
            new Command(
                "project",
                "Project a population, in steps as wide as its age groups, and print every step as a tidy table.");
        Option[] options =
        [
            .. project.FileOptions, project.from, project.to, .. project.output.All, project.sexRatio,
            project.convention, project.timing,
            project.shortfall, project.spread, project.step, project.openAge, .. project.reading.OfAll,
        ];
        Array.ForEach(options, command.Add);
        command.SetAction(result => project.output.Run(
            result, project.FileOptions.SelectMany(files => result.GetValue(files) ?? []),
            say => project.Project(result, say).Plain()));
        return command;
    }

    private static Option<string[]> Files(string name, string description, bool required = true) =>
        new(name)
        {
            Description = description,
            HelpName = "FILE",
            Required = required,
            Arity = ArgumentArity.OneOrMore,
        };

    private TidyTable Read(ParseResult result, Option<string[]> files, Measure measure, ReadOptions options)
    {
        try
        {
            return ReadingOptions.Read(result, result.GetResult(files)!, measure, options);
        }
        catch (TableException error) when (reading.OfOneTable.FirstOrDefault(
            option => error.Message.Contains($"{option.Name} (", StringComparison.Ordinal)) is { } option)
        {
            throw error.WithAdvice(
                $"Here, such an option follows its file: {files.Name} FILE --with {option.Name[2..]}=VALUE.");
        }
        catch (TableException error) when (error.Message.Contains("a file of each", StringComparison.Ordinal))
        {
            throw error.WithAdvice(
                $"Put {(measure == Measure.DeathRate ? "--mortality" : "--fertility")} before each.");
        }
    }

    private TidyTable Project(ParseResult result, Action<string> say)
    {
        reading.CheckPlaces(result, FileOptions.Select(result.GetResult));
        var (year, given, ratio) = (result.GetValue(from), reading.From(result), SexRatio(result));
        var options = given with { Names = new(), Insists = false, Period = null };
        var counts = Read(result, population, Measure.Population, options with { Years = [year] });
        var ages = Ages(result, counts, year);
        var start = new TableFit(counts, year, ages).Start.Ages;
        var width = start.Width ?? 1;
        var steps = (int)Math.Clamp(((long)result.GetValue(to) - year) / width, 1, Limits.ProjectionYears);
        options = options with { InUse = new([.. Enumerable.Range(0, steps).Select(i => year + (i * width))]) };
        var deaths = Read(result, mortality, Measure.DeathRate, options);
        var births = Read(result, fertility, Measure.FertilityRate, options);

        // A step's migrants may be those of each of its years.
        options = options with { InUse = new([.. Enumerable.Range(year, steps * width)]), Period = given.Period };
        var migrants =
            result.GetValue(migration) is [_, ..] ? Read(result, migration, Measure.NetMigrants, options) : null;
        migrants = migrants is not null && result.GetValue(spread) ? MigrantTotals.Spread(migrants, start) : migrants;
        var inputs = new ProjectionInputs(counts, deaths, births, migrants, year, ages);
        TableOutput.Report(say, inputs.Receipt, inputs.Notes, inputs.Warnings);
        if (ratio is not null && births.HasSexRatios)
        {
            say($"note: {births.Source}: --srb replaces its sex ratios at birth.");
        }

        var model = inputs.Model with
        {
            Fertility = ratio is { } boys
                ? context => inputs.Model.Fertility(context).WithSexRatioAtBirth(boys)
                : inputs.Model.Fertility,
            Convention = result.GetValue(convention).GetValueOrDefault(),
            MigrationTiming = result.GetValue(timing).GetValueOrDefault(),
            Shortfall = result.GetValue(shortfall).GetValueOrDefault(),
        };
        var projection = inputs.Project(model, result.GetValue(to));
        if (projection.Steps.Sum(one => one.UnmetDepartures) is > 0 and var unmet)
        {
            say($"note: {migrants?.Source}: {Wording.Number(Math.Round(unmet, 3))} of the departures did not happen, "
                + "because nobody was left to go.");
        }

        return TidyTable.From(projection);
    }

    private double? SexRatio(ParseResult result) =>
        result.GetValue(sexRatio) is not { } text ? null
        : double.TryParse(text.Replace(',', '.'), NumberStyles.Float,
            CultureInfo.InvariantCulture, out var ratio) && ratio is >= 0.5 and <= 2 ? ratio
        : throw new TableException(
            $"--srb {text}", "the sex ratio at birth is boys per girl, from 0.5 to 2: write 1.05, not 105.");

    private AgeGrid? Ages(ParseResult result, TidyTable counts, int year)
    {
        if (result.GetValue(step) is null && result.GetValue(openAge) is null)
        {
            return null;
        }

        var counted = counts.ToPopulation(year).Ages;
        var width = result.GetValue(step) ?? counted.Width ?? 5;
        var open = result.GetValue(openAge) ?? (counted.OpenAge / Math.Max(width, 1) * width);
        return width > 0 && open >= width && open <= counted.OpenAge && open % width == 0
            ? AgeGrid.FromStarts(Enumerable.Range(0, (open / width) + 1).Select(i => i * width))
            : throw new TableException(
                counts.Source,
                $"its ages {counted} cannot be added up into {width}-year groups that end with {open}+.");
    }
}
