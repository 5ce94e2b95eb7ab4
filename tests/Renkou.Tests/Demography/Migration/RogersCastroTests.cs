using CsCheck;

namespace Renkou.Tests;

public class RogersCastroTests
{
    [SkippableFact]
    public void Eleven_parameters_match_DemoTools()
    {
        var reference = OutsideFiles.Reference("rogers_castro");
        double P(string name) => reference.Number($"inputs.parameters.{name}");
        MigrationPeak Peak(int k) => new(P($"a{k}"), P($"mu{k}"), P($"lambda{k}"), P($"alpha{k}"));
        var schedule = new RogersCastro(P("a1"), P("alpha1"), Peak(2), P("c"), Peak(3));

        Near.Equal(reference.Numbers("expected.rate"), reference.Numbers("inputs.age").Select(schedule.Rate),
            reference.Number("tolerance.relative"));
    }

    [Fact]
    public void A_fit_recovers_the_schedule_in_any_units() =>
        Gen.Select(Gen.Double[16, 26], Gen.Double[0.25, 0.6], Gen.Double[0.07, 0.15], Gen.Int[-2, 7]).ForAll(
            (age, ascent, descent, power) =>
            {
                var unit = Math.Pow(10, power);
                var truth = new RogersCastro(0.02 * unit, 0.1, new(0.06 * unit, age, ascent, descent), 0.003 * unit);
                double[] ages = [.. Enumerable.Range(0, 80).Select(x => x + 0.5)];
                var fit = RogersCastro.Fit(ages, ages.Select(truth.Rate));

                Near.Equal([age, ascent, descent, truth.Constant],
                    [fit.Labour.Age, fit.Labour.Ascent, fit.Labour.Descent, fit.Constant], 1e-5);
            },
            cases: 25);

    [Fact]
    public void Shares_of_wide_groups_are_sums_of_narrow_ones()
    {
        var (single, grouped) = (RogersCastro.Standard.Shares(AgeGrid.SingleYears()),
            RogersCastro.Standard.Shares(AgeGrid.FiveYears()));

        Near.Equal(grouped, single.Chunk(5).Select(group => group.Sum()), 1e-12);
        Near.Equal(1, grouped.Sum(), 1e-12);
        Assert.Equal(23, single.Index().MaxBy(share => share.Item).Index);
    }

    [Fact]
    public void Impossible_rates_are_refused()
    {
        Assert.Contains("at age 0",
            Assert.Throws<ArgumentException>(() => (RogersCastro.Standard with { Constant = -1 }).Rate(0)).Message);
        Assert.Contains("eight ages", Assert.Throws<ArgumentException>(() => RogersCastro.Fit([20, 30], [1, 1])).Message);
    }

    [Fact]
    public void A_total_is_spread_by_the_rate_times_the_people() =>
        Gen.Select(Simulated.Population(AgeGrid.SingleYears(), "city", "town"), Gen.Double[-1e5, -1]).ForAll((people, total) =>
        {
            var migrants = RogersCastro.Standard.Spread(total, people);
            Near.Equal(total, migrants.Total, 1e-12);
            Near.Equal(RogersCastro.Standard.Rate(22.5) / RogersCastro.Standard.Rate(70.5),
                migrants.Males[22] / people.Males[22] / (migrants.Females[70] / people.Females[70]), 1e-12);
        });

    [Fact]
    public void Few_of_a_real_populations_migrants_are_very_old_and_an_empty_land_can_be_settled()
    {
        var migrants = RogersCastro.Standard.Spread(1, Renkou.Data.China.Census(2020));
        Assert.InRange(migrants.Males.Skip(85).Sum() + migrants.Females.Skip(85).Sum(), 0.001, 0.004);
        Near.Equal(50, RogersCastro.Standard.Spread(50, Simulated.Flat(AgeGrid.FiveYears(), 0)).Total, 1e-12);
    }
}
