namespace Renkou.Data;

/// <summary>How surely a candidate holds a quantity.</summary>
internal enum Fit
{
    No,

    /// <summary>Nothing says that it does, and nothing says otherwise.</summary>
    Possible,
    ByTitle,
    ByHeading,
}

/// <summary>
/// What may become a <see cref="Variable"/>: one column, or the rows of it that one indicator names, with its words.
/// </summary>
internal sealed record Candidate(
    Block Block, Column Column, string Indicator, Heading Heading, IReadOnlyList<SheetRow> Rows)
{
    /// <summary>The one quantity that it holds, so that no column can play two parts.</summary>
    public Quantity Holds { get; init; }

    public Fit Fit { get; init; }

    /// <summary>What an aside or the file's name suggests, where nothing states what it holds.</summary>
    public Quantity Hint { get; init; }

    public string Name => LabelText.Name($"{Indicator} {Column.Text}");

    /// <summary>What messages say that it holds.</summary>
    public string Thing => Holds is Quantity.Other or Quantity.Subpopulation
        ? Heading.Thing ?? Block.Title.Thing ?? Holds.Words()
        : (Holds == Quantity.Unstated ? Hint : Holds).Words();

    public Unit Unit => Heading.Unit.Or(Block.Title.Unit);

    public bool IsByAge => Block.Header.HasAges || Heading.Age is not null;

    public bool IsBySex => Heading.Sex is not null || Block.Header[ColumnRole.Sex].Any();

    /// <summary>Its numbers as they are shown, for telling counts from rates and net from gross.</summary>
    public IEnumerable<double> Numbers => Rows.Select(row => NumberText.Parse(row[Column.Index]))
        .Where(number => number.Kind == NumberKind.Number)
        .Select(number => double.MaxNumber(number.WithPoint, number.WithComma));

    /// <summary>
    /// Tables set side by side have an age column each; of neighbouring ones, the finer labels the row.
    /// </summary>
    public Column? AgeColumn => Block.Header.AgeColumns is var all
        && (all.LastOrDefault(column => column.Index < Column.Index) ?? all.FirstOrDefault()) is { } nearest
            ? all.Where(column => Math.Abs(column.Index - nearest.Index) <= 1)
                .MaxBy(column => Rows.Take(AgeLabel.Oldest).Select(row => row[column.Index].Text).Distinct().Count())
            : null;

    public static IEnumerable<Candidate> In(Block block)
    {
        var (indicator, units) =
            (block.Header[ColumnRole.Indicator].FirstOrDefault(), block.Header[ColumnRole.Unit].ToArray());
        var telling = new Dictionary<string, bool>();
        return from rows in block.Rows.GroupBy(
            row => (Name: indicator is null ? "" : row[indicator.Index].Text, Unit: UnitOf(row)))
               let described = block.Indicator(rows.Key.Name)
                   .Over(Heading.Parse(rows.Key.Unit) with { Rest = "", Sex = null, Age = null })
               let list = rows.ToArray()
               from column in block.Header[ColumnRole.Value]
               select new Candidate(block, column, rows.Key.Name, described.Over(column.Heading), list);

        // Rows in per cent or in households hold something else than the rows in persons around them.
        string UnitOf(SheetRow row) =>
            units.Length == 0 ? "" : units.Select(unit => row[unit.Index].Text).FirstOrDefault(Tells) ?? "";

        bool Tells(string unit) => telling.Remember(
            unit,
            static text =>
                Heading.Parse(text) is var said && (said.Unit.Rate is not null || said.Has(Terms.Other | Terms.Share)));
    }

    public Fit FitFor(Quantity wanted) => Holds == wanted ? Fit : (Holds, wanted) switch
    {
        (Quantity.Unstated, Quantity.Population) when Block.Title.Asides is var asides
            && (asides & (Terms.Death | Terms.Birth)) != 0 && !asides.HasFlag(Terms.Population) => Fit.No,
        (Quantity.Unstated, Quantity.Population or Quantity.NetMigrants) => Fit.Possible,
        (Quantity.Unstated or Quantity.SomeRate,
            Quantity.DeathRate or Quantity.FertilityRate or Quantity.FertilityPattern) => Fit.Possible,
        (Quantity.Subpopulation, Quantity.Population) => Fit.Possible,
        (Quantity.Unstated, _) when Hint == wanted => Fit.Possible,
        (Quantity.Shares or Quantity.FertilityRate, Quantity.FertilityPattern) => Fit.Possible,

        // "Population" is in the title of every census table. Counts cannot pass the later checks as rates or as net
        // migrants.
        (Quantity.Population, Quantity.DeathRate or Quantity.FertilityRate or Quantity.NetMigrants)
            when Fit == Fit.ByTitle => Fit.Possible,
        _ => Fit.No,
    };
}
