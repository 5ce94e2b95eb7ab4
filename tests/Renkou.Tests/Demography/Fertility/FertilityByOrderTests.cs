using CsCheck;
using MathNet.Numerics.Distributions;
using Renkou.Data;

namespace Renkou.Tests;

public class FertilityByOrderTests
{
    private static readonly Gen<FertilityByOrder> AnyOrders =
        Gen.Select(Gen.Double[1e-4, 0.05].Array[7], Gen.Double[0.9, 1.6])
            .Select((rates, sexRatio) => FertilityRates.FromAge(15, rates, width: 5, sexRatio))
            .Array[1, 5].Select(orders => new FertilityByOrder(orders));

    [Fact]
    public void The_2020_census_orders_add_up_to_its_published_total_fertility()
    {
        var census = new FertilityByOrder(Enumerable.Range(1, 3).Select(order => China.Fertility(2020, order: order)));
        Near.Equal(1.30, census.AllOrders.Total, absolute: 5e-3);
        Near.Equal(China.Fertility(2020).Values, census.AllOrders.Values, 1e-13);
    }

    [Fact]
    public void The_2014_survey_gives_the_published_ratio_of_second_to_first_births() =>
        Near.Equal(0.62982, new FertilityByOrder(China.SurveyFertility(2014, 1), China.SurveyFertility(2014, 2))
            .ProgressionFrom(1), absolute: 5e-6);

    [Fact]
    public void The_sex_ratio_of_all_orders_counts_boys_and_girls()
    {
        // First births: 0.4 boys and 0.4 girls. Second births: 0.15 boys and 0.05 girls.
        var both = new FertilityByOrder(FertilityRates.FromAge(25, [0.8], 1, 1), FertilityRates.FromAge(25, [0.2], 1, 3));
        Near.Equal(0.55 / 0.45, both.AllOrders.SexRatioAtBirth, 1e-14);
    }

    [Fact]
    public void Level_times_pattern_gives_back_the_rates() =>
        AnyOrders.ForAll(fertility =>
        {
            var orders = Enumerable.Range(1, fertility.HighestOrder).ToArray();
            var rebuilt = fertility.AllOrders.Ages.Starts.Select(age => orders.Sum(k => fertility[k].Total * fertility.Pattern(k)[age]));
            Near.Equal(fertility.AllOrders.Values, rebuilt, 1e-13);
            Assert.All(orders, order => Near.Equal(1, fertility.Pattern(order).Total, 1e-13));
        });

    [Fact]
    public void A_new_level_changes_one_order_and_no_pattern() =>
        Gen.Select(AnyOrders, Gen.Double[0.01, 1]).ForAll((before, level) =>
        {
            var last = before.HighestOrder;
            var after = before.WithTotal(last, level);
            Near.Equal(before.AllOrders.Total - before[last].Total + level, after.AllOrders.Total, 1e-12);
            Near.Equal(before.Pattern(last).Values, after.Pattern(last).Values, 1e-13);
            Assert.All(Enumerable.Range(1, last - 1), order => Assert.Same(before[order], after[order]));
        });

    [Fact]
    public void A_projection_of_all_orders_has_the_births_of_each()
    {
        var start = Simulated.Flat(AgeGrid.FiveYears(), 1000);
        double Girls(FertilityRates rates) =>
            new ProjectionModel(Simulated.Mortality(start.Ages), rates).Project(start, 2025).Steps[0].Girls;
        var fertility = new FertilityByOrder(Simulated.Fertility(0.9), Simulated.Fertility(0.5).WithSexRatioAtBirth(1.3));
        Near.Equal(Girls(fertility[1]) + Girls(fertility[2]), Girls(fertility.AllOrders), 1e-13);
    }

    [Fact]
    public void Tempo_adjustment_recovers_the_children_of_cohorts_that_postpone() =>
        Gen.Select(Gen.Double[0.3, 1], Gen.Double[-0.2, 0.4]).ForAll((children, delayPerCohort) =>
        {
            // Every simulated cohort has the same number of children, each a little later in life than the cohort before.
            FertilityByOrder Year(int year) => new(FertilityRates.FromAge(5, Enumerable.Range(5, 60).Select(age =>
                children * Normal.PDF(30 + (delayPerCohort * (year - (age + 0.5) + 30)), 3, age + 0.5))));

            Near.Equal(children / (1 + delayPerCohort), Year(4).AllOrders.Total, 1e-8);
            Near.Equal(children, Year(4).TempoAdjusted(Year(0), 4).AllOrders.Total, 1e-8);
        });

    [Fact]
    public void An_order_without_births_adds_nothing_and_has_no_pattern()
    {
        var fertility = new FertilityByOrder(Simulated.Fertility(0.9), Simulated.Fertility(0), Simulated.Fertility(0));
        Near.Equal(0.9, fertility.TempoAdjusted(fertility, 1).AllOrders.Total, 1e-14);
        Assert.Equal(0, fertility.ProgressionFrom(1));
        Assert.Contains("birth order 2 is 0", Refusal(() => fertility.Pattern(2)));
        Assert.Contains("birth order 2 is 0", Refusal(() => fertility.ProgressionFrom(2)));
        Assert.Equal(1.05, new FertilityByOrder(Simulated.Fertility(0)).AllOrders.SexRatioAtBirth);
    }

    [Fact]
    public void Impossible_requests_are_refused()
    {
        var rates = Simulated.Fertility(0.8);
        var one = new FertilityByOrder(rates);
        Assert.Contains("first births", Refusal(() => new FertilityByOrder()));
        Assert.Contains("Birth order 2 has the ages", Refusal(() => new FertilityByOrder(rates, rates.Regrouped(AgeGrid.FiveYears()))));
        Assert.Contains("no birth order 0", Refusal(() => one[0]));
        Assert.Contains("no birth order 2", Refusal(() => one.ProgressionFrom(1)));
        Assert.Contains("above zero", Refusal(() => one.TempoAdjusted(one, 0)));
        Assert.Contains("2 birth orders", Refusal(() => one.TempoAdjusted(new(rates, rates), 1)));
        Assert.Contains("rises by 2 years a year", Refusal(() => one.TempoAdjusted(new(rates.WithMeanAge(rates.MeanAge - 2)), 1)));
    }

    private static string Refusal(Func<object> request) => Assert.Throws<ArgumentException>(request).Message;
}
