namespace Renkou.Data;

/// <summary>How surely a variable holds a quantity.</summary>
internal enum Fit
{
    No,

    /// <summary>Nothing says what it holds.</summary>
    Possible,
    ByTitle,
    ByHeading,
}

/// <summary>The cells of a block that share a description: one column, or the rows of it that one indicator names.</summary>
internal sealed record Variable(Block Block, Column Column, string Indicator, Heading Heading, IReadOnlyList<SheetRow> Rows)
{
    /// <summary>The region that the heading names.</summary>
    public string? Region { get; init; }

    public string Name => LabelText.Name($"{Indicator} {Column.Text}");

    public static IEnumerable<Variable> In(Block block)
    {
        var indicator = block.Header[ColumnRole.Indicator].FirstOrDefault();
        return from rows in block.Rows.GroupBy(row => indicator is null ? "" : row[indicator.Index].Text)
               let described = Heading.Parse(rows.Key)
               let list = rows.ToArray()
               from column in block.Header[ColumnRole.Value]
               select new Variable(block, column, rows.Key, described.Over(column.Heading), list);
    }

    public Fit FitFor(Quantity wanted)
    {
        var (own, title) = (Heading.Quantity, Block.Title);
        var wantsRate = wanted is Quantity.DeathRate or Quantity.FertilityRate;
        if (own == wanted || (own != Quantity.Unstated && !(own == Quantity.SomeRate && wantsRate)) || wanted == Quantity.SexRatioAtBirth)
        {
            return own == wanted ? Fit.ByHeading : Fit.No;
        }

        var subject = wanted switch
        {
            Quantity.Population => Terms.Population,
            Quantity.DeathRate or Quantity.Deaths => Terms.Death,
            Quantity.FertilityRate or Quantity.Births => Terms.Birth,
            _ => Terms.Migration,
        };
        var isRate = own == Quantity.SomeRate || title.Has(Terms.Rate) || title.Unit is { Rate: not null, Count: null };

        // "Population" is in the title of every census table and statistical office, so it rules nothing out.
        var hasRival = title.Has((Terms.Death | Terms.Birth | Terms.Migration) & ~subject);
        return title.Has(Terms.Lookalike) || (isRate && !wantsRate) ? Fit.No
            : title.Has(subject) ? (isRate != wantsRate ? Fit.No : hasRival ? Fit.Possible : Fit.ByTitle)
            : hasRival || wanted is Quantity.Deaths or Quantity.Births ? Fit.No
            : Fit.Possible;
    }
}
