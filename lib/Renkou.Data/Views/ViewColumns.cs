namespace Renkou.Data;

/// <summary>The named columns that each type shows in either kind of frame. NaN marks a missing value.</summary>
internal static class ViewColumns
{
    public static ByAge Of(LifeTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(table.Ages,
        [
            ("mx", table.Rates.Values),
            ("ax", table.YearsLivedByDying),
            ("qx", table.DeathProbabilities),
            ("lx", table.Survivors),
            ("Lx", table.PersonYears),
            ("Tx", table.PersonYearsAbove),
            ("ex", table.PersonYearsAbove.Zip(table.Survivors, (years, survivors) => years / survivors)),
        ]);
    }

    public static ByAge Of(Mortality mortality)
    {
        ArgumentNullException.ThrowIfNull(mortality);
        var ages = AgeGrid.FromStarts(mortality.Male.Ages.Starts.Union(mortality.Female.Ages.Starts).Order());
        return new(
            ages,
            [("male", ages.Starts.Select(age => mortality.Male[age])),
                ("female", ages.Starts.Select(age => mortality.Female[age]))]);
    }

    public static ByAge Of(AgeSchedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        var name = schedule switch
        {
            DeathRates => "death_rate",
            FertilityRates => "fertility_rate",
            SurvivalRatios => "survival_ratio",
            _ => "value",
        };
        return new(schedule.Ages, [(name, schedule.Values)]);
    }

    public static ByAge Of(NetMigrants migrants)
    {
        ArgumentNullException.ThrowIfNull(migrants);
        return new(migrants.Ages, [("male", migrants.Males), ("female", migrants.Females)]);
    }

    public static (string Name, IEnumerable<double> Values)[] Of(Projection projection)
    {
        ArgumentNullException.ThrowIfNull(projection);
        return
        [
            ("population", projection.Populations.Select(population => population.Total)),
            ("male", projection.Populations.Select(population => population.Males.Sum())),
            ("female", projection.Populations.Select(population => population.Females.Sum())),
            ("births", Flow(step => step.Births)),
            ("deaths", Flow(step => step.Deaths)),
            ("net_migrants", Flow(step => step.NetMigrants)),
        ];

        IEnumerable<double> Flow(Func<ProjectionStep, double> flow) => projection.Steps.Select(flow).Append(double.NaN);
    }

    internal sealed record ByAge(AgeGrid Ages, (string Name, IEnumerable<double> Values)[] Columns);
}
