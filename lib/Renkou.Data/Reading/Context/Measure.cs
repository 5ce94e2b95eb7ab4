namespace Renkou.Data;

/// <summary>What the values of a tidy table are.</summary>
public enum Measure
{
    /// <summary>Persons: the column <c>population</c>.</summary>
    Population,

    /// <summary>Deaths per person-year: the column <c>death_rate</c>.</summary>
    DeathRate,

    /// <summary>Births per woman-year: the column <c>fertility_rate</c>.</summary>
    FertilityRate,

    /// <summary>Arrivals less departures, in persons per projection step: the column <c>net_migrants</c>.</summary>
    NetMigrants,
}

internal static class MeasureNames
{
    public static string ColumnName(this Measure measure) => measure switch
    {
        Measure.Population => "population",
        Measure.DeathRate => "death_rate",
        Measure.FertilityRate => "fertility_rate",
        _ => "net_migrants",
    };
}
