using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>Flows and exposures are of a period, whose length is converted, refused or doubted. All figures are made up.</summary>
public class PeriodTests
{
    [Theory]
    [InlineData("year,sex,age,net migration / 2020,male,0,1 / 2021,male,0,2 / 2022,male,0,3 / 2023,male,0,4 / 2024,male,0,5 / 2025,male,0,9", 5, 15)]
    [InlineData("year,sex,age,net_migrants / 2020,male,0,1 / 2021,male,0,2", 5, 9)]
    [InlineData("Net migration / sex,age,2020,2021 / male,0,1,2", 1, 1)]
    [InlineData("Average annual net migration / period,sex,age,n / 2020-2025,male,0,2", 5, 10)]
    [InlineData("Net migration in 2020 / sex,age,n / male,0,2", 5, 10)]
    [InlineData("Net migrants per step from 2020 / sex,age,n / male,0,10", 5, 10)]
    [InlineData("每年净迁移人数 / sex,age,n / male,0,2", 5, 10)]
    [InlineData("period,sex,age,net migration / 2020-2025,male,0,10", 1, 2)]
    [InlineData("period,sex,age,net migration / 2020-2024,male,0,10", 5, 10)]
    [InlineData("Net migration / sex,age,2020-30 / male,0,10", 5, 5)]
    [InlineData("year,sex,age,net_migrants / 2020,male,0,10 / 2025,male,0,20", 5, 10)]
    [InlineData("year,sex,age,net_migrants / 2020,male,0,10 / 2025,male,0,20", 1, 10)]
    public void Migrants_are_converted_to_the_step(string table, int step, double migrants)
    {
        var inputs = Inputs(Read(table, options: new() { Strict = true }), step);
        Assert.Equal(migrants, inputs.Project(2020 + step).Steps[0].NetMigrants, 9);
        Assert.EndsWith($"net migrants {(step == 5 && table.Contains("2021", StringComparison.Ordinal) ? 1 : migrants / step)} a year.",
            inputs.Receipt, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("year,sex,age,net migration / 2020-2025,male,0,10 / Source: Annual Population Survey")]
    [InlineData("year,sex,age,net migration / 2020-07,male,0,10 / 2025-07,male,0,20")]
    [InlineData("5-year net migration 2020 / sex,age,n / male,0,10")]
    [InlineData("Net migration July 2015-July 2020 / sex,age,n / male,0,10")]
    [InlineData("Net migration 2020 / Five-year totals / sex,age,n / male,0,10")]
    [InlineData("Net migration / sex,age,2020,2021,2022,2023,2024,2025 / male,0,10,,,,,20")]
    public void Other_dates_and_words_leave_a_steps_migrants_as_they_are(string table) =>
        Assert.Equal(10, Inputs(Read(table), 5).Project(2025).Steps[0].NetMigrants, 9);

    [Fact]
    public void Years_in_a_title_refuse_nothing() => Assert.Equal("2020 0 0.01 / 2020 1+ 0.02", ReadFiles(null,
        ("d.csv", "Deaths (average of 2019-2021) / age,n / 0,5 / 1+,20"), ("p.csv", "year,age,population / 2020,0,500 / 2020,1+,1000")).Show());

    [Fact]
    public void A_period_that_is_not_stated_is_a_doubt_until_the_user_states_it()
    {
        const string Table = "year,sex,age,net migration / 2020,male,0,10";
        Assert.Contains("--period", Assert.Single(Inputs(Read(Table), 5).Warnings), StringComparison.Ordinal);
        Refuses(() => Inputs(Read(Table, options: new() { Strict = true }), 5), "--period");
        Assert.Equal(50, Inputs(Read(Table, options: new() { Period = 1, Strict = true }), 5).Project(2025).Steps[0].NetMigrants, 9);
    }

    [Theory]
    [InlineData("year,age,exposure / 2010-2019,0,50 / 2010-2019,1+,70")]
    [InlineData("Person-years / age,2015-2020,2020-2025 / 0,50,50 / 1+,70,70")]
    [InlineData("Exposure to risk 2010-2014 / age,n / 0,50 / 1+,70")]
    public void The_person_years_of_several_years_are_no_population(string table) => Refuses(() => Read(table), "person-years");

    [Fact]
    public void They_are_the_exposure_of_the_same_period_only()
    {
        var exposure = ("e.csv", "year,age,exposure / 2010-2014,0,500 / 2010-2014,1+,1000");
        Assert.Equal("2010 0 0.01 / 2010 1+ 0.02", ReadFiles(null, ("d.csv", "year,age,deaths / 2010-2014,0,5 / 2010-2014,1+,20"), exposure).Show());
        Refuses(() => ReadFiles(null, ("d.csv", "year,age,deaths / 2010,0,5 / 2010,1+,20"), exposure), "exposure of a 5-year period");
    }

    [Theory]
    [InlineData("year,age,deaths,population / 2010-2014,0,25,500 / 2010-2014,1+,100,1000")]
    [InlineData("Deaths and population 2010-2014 / age,deaths,population / 0,25,500 / 1+,100,1000")]
    public void A_population_under_the_deaths_of_a_period_is_a_doubt_until_the_user_calls_it_a_mean(string table)
    {
        Doubts(table, "give 5 to --period", Measure.DeathRate);
        Assert.Equal([0.01, 0.02], Read(table, Measure.DeathRate, new() { Period = 5, Strict = true }).Rows.Select(row => row.Value));
    }

    private static ProjectionInputs Inputs(TidyTable migrants, int step)
    {
        var ages = AgeGrid.FromStarts([0, step, 2 * step]);
        return new(
            TidyTable.From(new Population(2020, ages, [100, 100, 100], [100, 100, 100])),
            Read($"age,death_rate / {string.Join(" / ", ages.Select(age => $"{age},0.01"))}"),
            Read("age,fertility_rate / 20-24,0"), migrants);
    }
}
