using CsCheck;

namespace Renkou.Tests;

public class CohortSurvivalTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Children_hidden_from_a_census_are_found_in_the_next(int width)
    {
        var ages = width == 1 ? AgeGrid.SingleYears() : AgeGrid.FiveYears();
        Mortality Falling(int year) => Simulated.Mortality(ages, 1 - ((year - 2020) * 0.03));
        Gen.Select(Simulated.Population(ages, "city", "rural"), Gen.Double[0, 0.3]).ForAll(
            (truth, hidden) =>
            {
                var later = new ProjectionModel(step => Falling(step.Year), _ => Simulated.Fertility()).Project(truth, 2030).End;
                var census = truth.Map((_, sex, age, count) => sex == Sex.Female && age.Start < 5 ? count * (1 - hidden) : count);
                var cohorts = CohortSurvival.Compare(census, later, Falling);

                Assert.Equal(2 * 90 / width, cohorts.Count);
                Assert.All(cohorts, cohort =>
                    Near.Equal(cohort.Sex == Sex.Female && cohort.Age.Start < 5 ? hidden
                        : 0, cohort.Undercount!.Value, absolute: 1e-12));
                Near.Equal(truth.Region("rural").Females, census.CorrectedFor(cohorts).Region("rural").Females, 1e-12);
            },
            cases: 10);
    }

    [Theory]
    [InlineData(2020)]
    [InlineData(2028)]
    public void Censuses_must_be_whole_steps_apart(int year)
    {
        var census = Simulated.Flat(AgeGrid.FiveYears(), 1);
        var error = Assert.Throws<ArgumentException>(() =>
            CohortSurvival.Compare(census, census.AsOf(year), Simulated.Mortality(census.Ages)));
        Assert.Contains($"from 2020 to {year}", error.Message);
    }
}
