namespace Renkou;

/// <summary>What a projection does when more people are to leave an age group than live in it.</summary>
public enum Shortfall
{
    /// <summary>Stop with an error that names the year, region, sex and age.</summary>
    Refuse,

    /// <summary>
    /// Let only those leave who are there, and report the rest as <see cref="StepAccount.UnmetDepartures"/>.
    /// </summary>
    Limit,
}
