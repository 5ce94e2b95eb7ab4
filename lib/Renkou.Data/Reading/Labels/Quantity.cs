namespace Renkou.Data;

/// <summary>What a column holds: one of the measures, something that one is worked out from, or neither.</summary>
internal enum Quantity
{
    Unstated,
    Population,

    /// <summary>Person-years, which are a population only if they are of one year.</summary>
    Exposure,
    DeathRate,
    FertilityRate,
    NetMigrants,
    Deaths,
    Births,
    DeathProbability,
    LifeExpectancy,
    TotalFertility,

    /// <summary>Each age's share of total fertility.</summary>
    FertilityPattern,
    SexRatioAtBirth,

    /// <summary>The population of one group, such as migrants.</summary>
    Subpopulation,

    /// <summary>A rate, of deaths or of births.</summary>
    SomeRate,
    Shares,
    Other,
}

internal static class Quantities
{
    public static Quantity Of(Terms terms, Unit unit)
    {
        var isRate = Has(Terms.Rate) || unit is { Rate: not null, Count: null };
        var isShare = Has(Terms.Share)
            || (unit is { Rate: -2, Count: null } && !Has(Terms.Rate | Terms.Death | Terms.Birth));
        return Has(Terms.SexRatioAtBirth) ? Quantity.SexRatioAtBirth
            : Has(Terms.TotalFertility)
                ? (isShare || unit.Rate == -2 ? Quantity.FertilityPattern : Quantity.TotalFertility)
            : Has(Terms.Summary | Terms.Lookalike) ? Quantity.Other
            : Has(Terms.Expectancy) ? (Has(Terms.Death) ? Quantity.Other : Quantity.LifeExpectancy)
            : Has(Terms.Probability) ? (Has(Terms.Death) ? Quantity.DeathProbability : Quantity.Other)
            : Has(Terms.Share) ? (Has(Terms.Birth) && Has(Terms.Rate) ? Quantity.FertilityPattern : Quantity.Shares)
            : Has(Terms.Death) ? (isRate ? Quantity.DeathRate : Quantity.Deaths)
            : Has(Terms.Birth) ? (isRate ? Quantity.FertilityRate : Quantity.Births)
            : Has(Terms.Other) ? Quantity.Other
            : Has(Terms.Part) && !Has(Terms.Net) ? (isRate ? Quantity.Other : Quantity.Subpopulation)
            : Has(Terms.Migration) ? (isRate ? Quantity.Other : Quantity.NetMigrants)
            : Has(Terms.Population) ? (isShare ? Quantity.Shares : isRate ? Quantity.Other : Quantity.Population)
            : isRate ? Quantity.SomeRate
            : Quantity.Unstated;

        bool Has(Terms any) => (terms & any) != 0;
    }

    public static bool IsCount(this Quantity quantity) =>
        quantity is Quantity.Population or Quantity.Exposure or Quantity.NetMigrants or Quantity.Deaths
            or Quantity.Births;

    public static bool IsUnitless(this Quantity quantity) =>
        quantity is Quantity.SexRatioAtBirth or Quantity.TotalFertility or Quantity.LifeExpectancy
            or Quantity.FertilityPattern;

    /// <summary>For messages.</summary>
    public static string Words(this Quantity quantity) => quantity switch
    {
        Quantity.Population => "population",
        Quantity.DeathRate => "death rates",
        Quantity.FertilityRate => "fertility rates",
        Quantity.NetMigrants => "net migrants",
        Quantity.Deaths => "counts of deaths",
        Quantity.Births => "counts of births",
        Quantity.DeathProbability => "probabilities of dying",
        Quantity.LifeExpectancy => "life expectancy",
        Quantity.TotalFertility => "total fertility",
        Quantity.FertilityPattern => "percentages of total fertility by age",
        Quantity.SexRatioAtBirth => "sex ratios at birth",
        Quantity.SomeRate => "rates",
        Quantity.Shares => "shares",
        Quantity.Unstated => "values that it does not name",
        _ => "ratios, averages or other figures",
    };
}
