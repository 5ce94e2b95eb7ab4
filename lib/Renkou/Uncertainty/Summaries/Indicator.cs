namespace Renkou;

/// <summary>A number that an ensemble keeps for every trajectory and year. Divide one count by another for a share or a ratio.</summary>
public sealed record Indicator
{
    private Indicator(Kinds kind) => Kind = kind;

    internal enum Kinds
    {
        Total,
        Births,
        Deaths,
        Count,
        Sum,
        Ratio,
        Function,
    }

    /// <summary>All persons.</summary>
    public static Indicator Total { get; } = new(Kinds.Total);

    /// <summary>Births in all regions during the step that <em>ends</em> in each year. The first year has none.</summary>
    public static Indicator Births { get; } = new(Kinds.Births);

    /// <summary>Deaths in all regions during the step that <em>ends</em> in each year. The first year has none.</summary>
    public static Indicator Deaths { get; } = new(Kinds.Deaths);

    internal Kinds Kind { get; }

    internal (int From, int? To, Sex? Sex, string? Region) Cells { get; private init; }

    internal Indicator? Left { get; private init; }

    internal Indicator? Right { get; private init; }

    internal Func<Population, double>? Function { get; private init; }

    /// <summary>Whether it involves births or deaths, which the first year lacks.</summary>
    internal bool IsFlow => Kind is Kinds.Births or Kinds.Deaths || Left?.IsFlow == true || Right?.IsFlow == true;

    /// <summary>One indicator plus another.</summary>
    public static Indicator operator +(Indicator left, Indicator right) => new(Kinds.Sum) { Left = left, Right = right };

    /// <summary>One indicator over another: <c>Count(65) / Count(15, 64)</c>.</summary>
    public static Indicator operator /(Indicator left, Indicator right) => new(Kinds.Ratio) { Left = left, Right = right };

    /// <summary>Persons aged <paramref name="from"/> to <paramref name="to"/>, both included, of one sex or region or of all.</summary>
    public static Indicator Count(int from = 0, int? to = null, Sex? sex = null, string? region = null) =>
        new(Kinds.Count) { Cells = (from, to, sex, region) };

    /// <summary>
    /// Any function of the population, such as its median age. It builds a <see cref="Population"/> for every trajectory
    /// and year, on several threads, so it is far slower than counts and their ratios.
    /// </summary>
    public static Indicator Of(Func<Population, double> function) =>
        new(Kinds.Function) { Function = function ?? throw new ArgumentNullException(nameof(function)) };

    /// <summary>The value for one population, and the step that led to it.</summary>
    internal double ValueFor(Population population, ProjectionStep? step) => Kind switch
    {
        Kinds.Total => population.Total,
        Kinds.Births => step!.Births,
        Kinds.Deaths => step!.Deaths,
        Kinds.Count => (Cells.Region is { } region ? population.Region(region) : population).Count(Cells.From, Cells.To, Cells.Sex),
        Kinds.Sum => Left!.ValueFor(population, step) + Right!.ValueFor(population, step),
        Kinds.Ratio => Left!.ValueFor(population, step) / Right!.ValueFor(population, step),
        _ => Function!(population),
    };
}
