namespace Renkou;

/// <summary>One age group of a life table.</summary>
/// <param name="Age">The group.</param>
/// <param name="Rate">m(x): deaths per person-year.</param>
/// <param name="YearsLivedByDying">a(x): mean years lived in the group by those who die in it.</param>
/// <param name="DeathProbability">q(x): the chance that someone who enters the group dies in it.</param>
/// <param name="Survivors">l(x): the share of those at the table's first age who reach the group.</param>
/// <param name="PersonYears">L(x): person-years lived in the group, for each person at the first age.</param>
/// <param name="LifeExpectancy">e(x): mean years left at the start of the group.</param>
public sealed record LifeTableRow(
    AgeGroup Age, double Rate, double YearsLivedByDying, double DeathProbability, double Survivors, double PersonYears,
    double LifeExpectancy);
