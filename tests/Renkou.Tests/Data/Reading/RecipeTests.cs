using CsCheck;
using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>Rates worked out from what demographers hold.</summary>
public class RecipeTests
{
    private const string Deaths = "year,age,deaths / 2020,0,2 / 2020,1+,10";

    [Theory]
    [InlineData("d.csv", Deaths, "e.csv", "year,age,exposure / 2019,0,1 / 2019,1+,1 / 2020,0,200 / 2020,1+,500")]
    [InlineData("e.csv", "age,population / 0,200 / 1-4,100 / 5+,400", "d.csv", Deaths)]
    [InlineData("d.csv", Deaths, "e.csv", "age,value (thousands) / 0,0.2 / 1+,0.5")]
    [InlineData("deaths.csv", "age,2020 / 0,2 / 1+,10", "exposure.csv", "age,2020 / 0,200 / 1+,500")]
    public void Deaths_and_exposure_may_be_in_two_files(string name, string table, string otherName, string other) =>
        Assert.All<Measure?>([null, Measure.DeathRate], measure =>
            Assert.Equal("2020 0 0.01 / 2020 1+ 0.02", ReadFiles(measure, (name, table), (otherName, other)).Show()));

    [Theory]
    [InlineData("year,age,deaths / 2015-2020,0,2 / 2015-2020,1+,10", "year,age,population / 2015,0,200 / 2015,1+,500", "5-year period")]
    [InlineData(Deaths, "year,age,population / 2010,0,200 / 2010,1+,500", "no match")]
    [InlineData(Deaths, Deaths, "counts of deaths")]
    [InlineData(Deaths, "age,population / 0,0 / 1+,500", "nobody is counted")]
    public void Deaths_need_the_exposure_of_their_own_years(string deaths, string exposure, string cause) =>
        Refuses(() => ReadFiles(Measure.DeathRate, ("d.csv", deaths), ("e.csv", exposure)), cause);

    [Fact]
    public void Ages_at_which_nobody_was_alive_join_the_open_group() => Assert.Equal(
        "0-99 0.01 / 100+ 0.4",
        Read("age,deaths,exposure / 0-99,10,1000 / 100,2,4 / 101,0,1 / 102,0,0 / 103+,0,0", Measure.DeathRate).Show());

    [Theory]
    [InlineData("age,births / 15-19,10 / 20-24,200", "age,women / 15-19,1000 / 20-24,2000")]
    [InlineData("age,births / Under 20,10 / 20-24,200",
        "age,male,female / 0-14,9,9000 / 15-17,9,600 / 18-19,9,400 / 20-24,9,2000 / 25+,9,9")]
    [InlineData("Births / age,boys,girls / 15-19,6,4 / 20-24,101,99", "age,exposure / 15-19,1000 / 20-24,2000")]
    [InlineData("sex,age,births / T,15-19,10 / T,20-24,200 / M,15-19,6 / M,20-24,101 / F,15-19,4 / F,20-24,99",
        "Female population / age,n / 15-19,1000 / 20-24,2000")]
    public void Births_and_women_may_be_in_two_files(string births, string women) =>
        Assert.Equal("female 15-19 0.01 / female 20-24 0.1", ReadFiles(null, ("a.csv", women), ("b.csv", births)).Show());

    [Theory]
    [InlineData("age,births / 20-24,200", "age,population / 20-24,4000", "women")]
    [InlineData("age,female births / 20-24,99", "age,women / 20-24,2000", "both sexes")]
    public void Births_are_of_both_sexes_and_to_women(string births, string women, string cause) =>
        Refuses(() => ReadFiles(Measure.FertilityRate, ("a.csv", women), ("b.csv", births)), cause);

    [Theory]
    [InlineData("age,percent / 20-24,25 / 25-29,75")]
    [InlineData("age,share / 20-24,0.25 / 25-29,0.75")]
    [InlineData("year,age,pasfr / 2015,20-24,25 / 2015,25-29,75")]
    [InlineData("Percentage distribution of fertility / age,value / 20-24,25 / 25-29,75")]
    public void Total_fertility_is_spread_by_a_pattern(string pattern)
    {
        var table = ReadFiles(Measure.FertilityRate,
            ("a.csv", "year,TFR / 2020,2 / 2025,1"), ("b.csv", pattern), ("c.csv", "year,sex ratio at birth / 2010,110"));
        Near.Equal([0.1, 0.3, 0.05, 0.15], table.Rows.Select(row => row.Value), relative: 1e-12);
        Assert.Equal(1.1, table.ToFertility(2025).SexRatioAtBirth);
    }

    [Fact]
    public void Total_fertility_and_its_pattern_may_share_a_file() =>
        Near.Equal([0.1, 0.3], Read("age,tfr,% / 20-24,2,25 / 25-29,2,75").Rows.Select(row => row.Value), relative: 1e-12);

    [Fact]
    public void A_region_without_a_sex_ratio_is_noted() => Assert.Contains(
        ReadFiles(Measure.FertilityRate, ("a.csv", "region,age,asfr / A,20,0.1 / B,20,0.1"), ("b.csv", "region,srb / A,1.1")).Notes,
        note => note.Contains("'B'", StringComparison.Ordinal));

    [Fact]
    public void A_pattern_must_be_whole() => Refuses(
        () => ReadFiles(Measure.FertilityRate, ("a.csv", "year,TFR / 2020,2"), ("b.csv", "age,percent / 20-24,25 / 25-29,60")), "to 85");

    [Fact]
    public void Probabilities_give_back_the_rates_of_their_life_table() => Gen.Select(Gen.Double[0.3, 6], Gen.Bool).ForAll(
        (level, isAbridged) =>
        {
            var rates = Simulated.Mortality(isAbridged ? AgeGrid.Abridged(85) : AgeGrid.SingleYears(85)).Male.Scaled(level);
            Near.Equal(rates.Values, Read(LifeTable(rates, withExpectancy: true)).Rows.Select(row => row.Value), relative: 1e-6);
        },
        cases: 10);

    [Fact]
    public void A_life_tables_groups_may_end_where_the_next_start() => Assert.Equal(
        "0 0.01 / 1-4 0.001 / 5-9 0.001 / 10+ 0.02", Read("age,mx / 0-1,0.01 / 1-5,0.001 / 5-10,0.001 / 10 and over,0.02").Show());

    [Fact]
    public void Without_an_expectancy_the_open_group_follows_the_ages_before_it()
    {
        var census = China.Mortality(2020).Male;
        var table = Read(LifeTable(census, withExpectancy: false));
        var back = new DeathRates(Sex.Male, census.Ages, table.Rows.Select(row => row.Value));
        Near.Equal([census.LifeTable().LifeExpectancy()], [back.LifeTable().LifeExpectancy()], absolute: 0.05);
        Assert.Contains(table.Notes, note => note.Contains("open group", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(65)]
    [InlineData(85)]
    public void A_table_of_probabilities_has_one_life_expectancy_whether_read_or_built(int openAge)
    {
        var women = UnitedNations.Mortality(2020).Female;
        var (ages, whole) = (AgeGrid.Abridged(openAge), women.LifeTable().LifeExpectancy());
        var closed = women.Regrouped(ages);
        var read = new DeathRates(Sex.Female, ages, Read(LifeTable(closed, withExpectancy: false)).Rows.Select(row => row.Value));
        var built = DeathRates.FromProbabilities(Sex.Female, ages, closed.LifeTable().DeathProbabilities);

        Assert.Equal(built.Values, read.Values);
        Near.Equal(whole, read.LifeTable().LifeExpectancy(), absolute: 1);
    }

    [SkippableFact]
    public void The_probabilities_of_a_textbooks_life_table_give_its_life_expectancy()
    {
        var austria = OutsideFiles.Reference("preston_austria_1992_life_table");
        var rows = AgeGrid.Abridged(85).Starts.Zip(austria.Numbers("expected.nqx"), (age, q) => FormattableString.Invariant($"{age},{q}"));
        var rates = Read($"Males / x,nqx / {string.Join(" / ", rows)}").Rows.Select(row => row.Value);
        Near.Equal([austria.Numbers("expected.ex")[0]],
            [new DeathRates(Sex.Male, AgeGrid.Abridged(85), rates).LifeTable().LifeExpectancy()], absolute: 0.1);
    }

    private static string LifeTable(DeathRates rates, bool withExpectancy)
    {
        var table = rates.LifeTable();
        var rows = rates.Ages.Select((age, i) => FormattableString.Invariant(
            $"{rates.Sex.Word()},{age},{table.DeathProbabilities[i]:R},{table.LifeExpectancy(age.Start):R}"));
        return $"sex,age,qx,{(withExpectancy ? "ex" : "ignore")} / {string.Join(" / ", rows)}";
    }
}
