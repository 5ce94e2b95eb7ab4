namespace Renkou;

/// <summary>
/// A number that an ensemble keeps for every trajectory and year. Divide one count by another for a share or a ratio.
/// </summary>
public sealed record Indicator
{
    private Indicator(Kinds kind) => Kind = kind;

    internal enum Kinds
    {
        Total,
        Births,
        Deaths,
        NetMigrants,
        UnmetDepartures,
        Count,
        Weighted,
        Sum,
        Ratio,
        Function,
    }

    /// <summary>All persons.</summary>
    public static Indicator Total { get; } = new(Kinds.Total);

    /// <summary>
    /// Births in all regions during the step that <em>ends</em> in each year, so the first year has none. A
    /// projection's steps and flows go by the year in which they <em>start</em>: with one-year steps, 2025 here is 2024
    /// there.
    /// </summary>
    public static Indicator Births { get; } = new(Kinds.Births);

    /// <summary>
    /// Deaths in all regions during the step that <em>ends</em> in each year, as <see cref="Births"/>.
    /// </summary>
    public static Indicator Deaths { get; } = new(Kinds.Deaths);

    /// <summary>
    /// Net migrants from outside who really came or went during the step that <em>ends</em> in each year.
    /// </summary>
    public static Indicator NetMigrants { get; } = new(Kinds.NetMigrants);

    /// <summary>
    /// Departures that <see cref="Shortfall.Limit"/> held back during the step that <em>ends</em> in each year.
    /// </summary>
    public static Indicator UnmetDepartures { get; } = new(Kinds.UnmetDepartures);

    internal Kinds Kind { get; }

    internal (int From, int? To, Sex? Sex, string? Region) Cells { get; private init; }

    internal Indicator? Left { get; private init; }

    internal Indicator? Right { get; private init; }

    internal Func<Population, double>? Function { get; private init; }

    /// <summary>Whether it involves a step's flows, which the first year lacks.</summary>
    internal bool IsFlow =>
        Kind is Kinds.Births or Kinds.Deaths or Kinds.NetMigrants or Kinds.UnmetDepartures || Left?.IsFlow == true
            || Right?.IsFlow == true;

    private Func<Sex, int, int, double>? Weight { get; init; }

    private string Formula => Kind switch
    {
        Kinds.Count => $"Count({Arguments})",
        Kinds.Weighted => $"Weighted({(Cells.Region is null ? "..." : $"..., {Cells.Region}")})",
        Kinds.Sum => $"{Left!.Formula} + {Right!.Formula}",
        Kinds.Ratio => $"{Left!.Operand} / {Right!.Operand}",
        Kinds.Function => "Of(...)",
        _ => Kind.ToString(),
    };

    private string Operand => Left is null ? Formula : $"({Formula})";

    private string Arguments =>
        string.Join(", ", new object?[] { Cells.From, Cells.To, Cells.Sex?.Word(), Cells.Region }.OfType<object>());

    /// <summary>One indicator plus another.</summary>
    public static Indicator operator +(Indicator left, Indicator right) =>
        new(Kinds.Sum) { Left = left, Right = right };

    /// <summary>One indicator over another: <c>Count(65) / Count(15, 64)</c>.</summary>
    public static Indicator operator /(Indicator left, Indicator right) =>
        new(Kinds.Ratio) { Left = left, Right = right };

    /// <summary>
    /// Persons aged <paramref name="from"/> to <paramref name="to"/>, both included, of one sex or region or of all.
    /// </summary>
    public static Indicator Count(int from = 0, int? to = null, Sex? sex = null, string? region = null) =>
        new(Kinds.Count) { Cells = (from, to, sex, region) };

    /// <summary>
    /// Persons, each counted by a weight such as a rate of labour force participation, in one region or in all.
    /// </summary>
    /// <param name="weight">
    /// A function of the sex, the age in completed years and the calendar year. A group of several ages takes their
    /// mean weight, and the open group the weight of its youngest age.
    /// </param>
    /// <param name="region">The region; null for all.</param>
    public static Indicator Weighted(Func<Sex, int, int, double> weight, string? region = null) =>
        new(Kinds.Weighted)
        {
            Weight = weight ?? throw new ArgumentNullException(nameof(weight)),
            Cells = (0, null, null, region),
        };

    /// <summary>
    /// Any function of the population, such as its median age. It builds a <see cref="Population"/> for every
    /// trajectory and year, on several threads, so it is far slower than counts and their ratios.
    /// </summary>
    public static Indicator Of(Func<Population, double> function) =>
        new(Kinds.Function) { Function = function ?? throw new ArgumentNullException(nameof(function)) };

    /// <summary>The value for one population, such as a census or a year of a plain projection.</summary>
    public double ValueFor(Population population)
    {
        ArgumentNullException.ThrowIfNull(population);
        return IsFlow ? throw Require.Refusal($"A population alone has no {this}.") : ValueFor(population, null);
    }

    /// <summary>
    /// The values by year in a plain projection, dated as an ensemble dates them, to set beside its bands.
    /// </summary>
    public IReadOnlyDictionary<int, double> ValuesFor(Projection projection)
    {
        ArgumentNullException.ThrowIfNull(projection);
        return IsFlow
            ? new SortedDictionary<int, double>(
                projection.Steps.ToDictionary(step => step.End.Year, step => ValueFor(step.End, step)))
            : projection.Series(ValueFor);
    }

    /// <summary>How it is made, and for a flow, which step a year stands for.</summary>
    public override string ToString() => IsFlow ? $"{Formula} in the step that ends in each year" : Formula;

    /// <summary>A weighted indicator's weight for each age group.</summary>
    internal double[] Weights(Sex sex, AgeGrid ages, int year) => Require.ByAge(
        ages,
        ages.Select(group => Enumerable.Range(group.Start, group.Width ?? 1).Average(age => Weight!(sex, age, year))),
        FormattableString.Invariant($"The {sex.Word()} weight of {year}"), double.MinValue, double.MaxValue);

    /// <summary>The value for one population, and the step that led to it.</summary>
    private double ValueFor(Population population, ProjectionStep? step) => Kind switch
    {
        Kinds.Total => population.Total,
        Kinds.Births => step!.Births,
        Kinds.Deaths => step!.Deaths,
        Kinds.NetMigrants => step!.NetMigrants,
        Kinds.UnmetDepartures => step!.UnmetDepartures,
        Kinds.Count => Counted(population).Count(Cells.From, Cells.To, Cells.Sex),
        Kinds.Weighted => Sexes.Both.Sum(sex =>
            Counted(population).ByAge(sex)
                .Zip(Weights(sex, population.Ages, population.Year), (count, weight) => count * weight).Sum()),
        Kinds.Sum => Left!.ValueFor(population, step) + Right!.ValueFor(population, step),
        Kinds.Ratio => Left!.ValueFor(population, step) / Right!.ValueFor(population, step),
        _ => Function!(population),
    };

    private Population Counted(Population population) =>
        Cells.Region is { } region ? population.Region(region) : population;
}
