namespace Renkou.Data;

/// <summary>The variables of one sheet that give a measure: directly, or as events over the population at risk.</summary>
internal sealed record Selection(Fit Fit, Quantity Quantity, List<Variable> Values, List<Variable> AtRisk, List<Variable> SexRatios)
{
    public static Selection Of(List<Variable> variables, Measure measure, IReadOnlyList<string> columns)
    {
        var quantity = Enum.Parse<Quantity>(measure.ToString());
        var sexRatios = measure == Measure.FertilityRate ? Best(variables, Quantity.SexRatioAtBirth).Found : [];
        if (columns.Count > 0)
        {
            var chosen = variables.FindAll(
                variable => columns.Any(name => variable.Column.IsCalled(name) || LabelText.Same(variable.Indicator, name)));
            var named = Best(chosen, quantity).Fit;
            return new(chosen.Count == 0 ? Fit.No : named == Fit.No ? Fit.Possible : named, quantity, chosen, [], sexRatios);
        }

        var (fit, values) = Best(variables, quantity);
        if (fit > Fit.Possible || measure is Measure.Population or Measure.NetMigrants)
        {
            return new(fit, quantity, values, [], sexRatios);
        }

        var counted = measure == Measure.DeathRate ? Quantity.Deaths : Quantity.Births;
        var events = Best(variables, counted).Found;
        if (events.Count > 0 && values.Exists(variable => variable.Heading.Quantity == Quantity.SomeRate))
        {
            return new(Fit.ByTitle, quantity, values.FindAll(variable => variable.Heading.Quantity == Quantity.SomeRate), [], sexRatios);
        }

        var atRisk = Best(variables, Quantity.Population).Found;
        if (measure == Measure.FertilityRate)
        {
            var women =
                variables.FindAll(variable => variable.Heading is { Sex: Sex.Female, Quantity: Quantity.Population or Quantity.Unstated });
            atRisk = women.Count > 0 ? women : atRisk.FindAll(variable => variable.Block.Header[ColumnRole.Sex].Any());
            events.RemoveAll(variable => variable.Heading.Sex is not null);
        }

        return events.Count > 0 && atRisk.Count > 0
            ? new(Fit.ByTitle, counted, events, atRisk, sexRatios)
            : new(fit, quantity, values, [], sexRatios);
    }

    private static (Fit Fit, List<Variable> Found) Best(List<Variable> variables, Quantity quantity)
    {
        var blocks = variables.GroupBy(variable => variable.Block).Select(block => BestInBlock([.. block], quantity)).ToList();
        var best = blocks.Select(block => block.Fit).DefaultIfEmpty().Max();
        var least = best == Fit.ByHeading ? Fit.ByTitle : best;

        // A caption or a footnote that names the measure halfway down a table must not cost it the rows above.
        var headers = blocks.Where(block => block.Fit >= least).SelectMany(block => block.Found)
            .Select(variable => variable.Block.Header).ToHashSet();
        var chosen = blocks.Where(block => block.Fit >= least || block.Fit == Fit.Possible).SelectMany(block => block.Found);
        return (best, best == Fit.No ? [] : [.. chosen.Where(variable => headers.Contains(variable.Block.Header))]);
    }

    private static (Fit Fit, List<Variable> Found) BestInBlock(List<Variable> variables, Quantity quantity)
    {
        var stated = variables.FindAll(
            variable => variable.Heading.Quantity is not (Quantity.Unstated or Quantity.Other or Quantity.SexRatioAtBirth));
        var exact = variables.FindAll(variable => variable.Heading.Quantity == quantity);
        var bare = variables.FindAll(
            variable => variable.Heading is { Quantity: Quantity.Unstated, Rest: "" } and ({ Sex: not null } or { Age: not null }));
        if (exact.Count > 0)
        {
            // In "population, male, female" the first column is the total of the other two.
            var isTotal = quantity != Quantity.SexRatioAtBirth && exact.Count == stated.Count
                && exact.TrueForAll(variable => variable.Heading is { Sex: null, Age: null });
            return (Fit.ByHeading, isTotal ? [.. exact, .. bare] : exact);
        }

        // Beside columns that name their measure, a column that names none is not taken for another one.
        var rates = stated.FindAll(variable => variable.FitFor(quantity) != Fit.No);
        var candidates = rates.Count > 0 ? rates : stated.Count > 0 ? bare : variables;
        var best = candidates.Select(variable => variable.FitFor(quantity)).DefaultIfEmpty().Max();
        return (best, candidates.FindAll(variable => variable.FitFor(quantity) == best));
    }
}
