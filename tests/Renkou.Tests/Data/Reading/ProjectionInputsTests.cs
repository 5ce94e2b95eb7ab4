using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

public class ProjectionInputsTests
{
    private const string Counts =
        "region,sex,0-4,5-9,10-14,15+ / A,M,100,100,100,100 / A,F,100,100,100,100 / B,M,50,50,50,50 / B,F,50,50,50,50";
    private const string Deaths = "age,death_rate / 0,0.01 / 1-4,0.001 / 5-9,0.001 / 10-14,0.001 / 15+,0.05";
    private const string Births = "age,fertility_rate / 10-14,0.2";

    [Fact]
    public void Rates_hold_from_their_year_in_their_region()
    {
        var projection =
            Inputs(fertility: "year,region,age,fertility_rate / 2015,a,10-14,0.2 / 2030,a,10-14,0 / 2020,b,10-14,0 / 2025,b,10-14,0.2")
                .Project(2035);
        Assert.Equal([true, true, false], projection.Steps.Select(step => step.End["A", Sex.Male, 0] > 0));
        Assert.Equal([false, true, true], projection.Steps.Select(step => step.End["B", Sex.Male, 0] > 0));
    }

    [Fact]
    public void Migrants_start_in_their_year_and_absent_ages_are_zero()
    {
        var inputs = Inputs(migration: "year,region,sex,age,net_migrants / 2025,A,male,7,10 / 2025,A,male,8,5");
        Near.Equal([0, 15, 15], inputs.Project(2035).Steps.Select(step => step.NetMigrants), absolute: 1e-9);
        Assert.Contains(inputs.Notes, note => note.Contains("nothing for 2020 in 'A', 'B'", StringComparison.Ordinal));
    }

    [Fact]
    public void An_abridged_population_is_added_into_five_year_groups()
    {
        var start = Inputs(population: "sex,0,1-4,5-9,10-14,15+ / M,20,80,1,1,1 / F,10,40,1,1,1").Start;
        Assert.Equal([100, 1, 1, 1], start.Males);
    }

    [Theory]
    [InlineData("region,age,death_rate / A,0,0.01 / A,1-4,0.01 / A,5-9,0.01 / A,10-14,0.01 / A,15+,0.1", "no region 'B'")]
    [InlineData("age,death_rate / 0-4,0.01 / 5-9,0.01 / 10+,0.1", "end with 10+")]
    [InlineData("age,death_rate / 0-9,0.01 / 10-14,0.01 / 15+,0.1", "it has 0-9")]
    [InlineData("age,death_rate / 0-2,0.01 / 3-7,0.01 / 8-9,0.01 / 10-14,0.01 / 15+,0.1", "it has 3-7")]
    [InlineData("sex,0-4,5-9,10-14,15+ / F,0.01,0.01,0.01,0.1", "no death rates for males")]
    [InlineData("year,0-4,5-9,10-14,15+ / 2025,0.01,0.01,0.01,0.1", "nothing is in force in 2020")]
    [InlineData("age,death_rate / 0-4,0.01 / 5-9,0.01 / 10-14,0.01 / 15+,0", "nobody would ever die")]
    public void Mortality_that_does_not_fit_is_refused(string mortality, string cause) =>
        Refuses(() => Inputs(mortality: mortality).Project(2025), "mortality.csv", cause);

    [Theory]
    [InlineData("region,sex,age,net_migrants / C,male,5-9,1", "'C' is not in population.csv")]
    [InlineData("sex,age,net_migrants / male,0-9,1", "cannot be split")]
    [InlineData("sex,age,net_migrants / male,10+,1", "cannot be split")]
    [InlineData("age,net_migrants / 5-9,1", "not given by sex")]
    [InlineData("region,sex,age,net_migrants / B,female,5-9,-500", "More people leave than live there")]
    public void Migration_that_does_not_fit_is_refused(string migration, string cause) =>
        Refuses(() => Inputs(migration: migration).Project(2025), "migration.csv", cause);

    [Theory]
    [InlineData("age,population / 0-4,1 / 5-9,1 / 10-14,1 / 15+,1", "each sex apart")]
    [InlineData("sex,age,population / M,0-4,1 / M,5+,1 / F,0-4,1 / F,5-9,1 / F,10+,1", "age groups differ")]
    [InlineData("sex,0-2,3-14,15+ / M,1,1,1 / F,1,1,1", "one width")]
    [InlineData("year,sex,0-4,5+ / 2010,M,1,1 / 2010,F,1,1", "no population for 2020")]
    [InlineData("year,male,female / 2020,1,1", "not given by age")]
    public void A_population_that_cannot_start_a_projection_is_refused(string population, string cause) =>
        Refuses(() => Inputs(population), "population.csv", cause);

    [Fact]
    public void The_size_of_a_projection_is_limited()
    {
        Refuses(() => Inputs().Project(int.MaxValue), "limit of 1,000 years");
        var ages = AgeGrid.SingleYears();
        var regions = TidyTable.From(Simulated.Flat(ages, 1, [.. Enumerable.Range(0, 50).Select(i => $"R{i}")]));
        var inputs = new ProjectionInputs(regions, TidyTable.From(Simulated.Mortality(ages)), TidyTable.From(Simulated.Fertility()));
        Refuses(() => inputs.Project(3020), "10,110,100 values", "limit of 10,000,000");
    }

    [Fact]
    public void Tables_are_joined_unless_they_overlap()
    {
        var (males, females) = (Read(Wide, options: new() { Sex = Sex.Male }), Read(Wide, options: new() { Sex = Sex.Female }));
        Assert.Equal(23_000, TidyTable.Combine(males, females).ToPopulation(2020).Total);
        Refuses(() => TidyTable.Combine(males, males), "(male)", "too");
        Refuses(() => TidyTable.Combine(males, Read(Births)), "holds fertility_rate");
        Refuses(() => males.ToMortality(), "holds population");
    }

    [Fact]
    public void A_table_converts_to_a_frame_of_doubles()
    {
        var frame = Read("year,age,population / 2020,0,1411778724 / 2020,1+,0.1").ToDataFrame();
        Assert.Equal(["year", "region", "sex", "age", "population"], frame.Columns.Select(column => column.Name));
        Assert.Equal([2020, null, null, "0", 1411778724.0], frame.Rows[0]);
    }

    private static ProjectionInputs Inputs(string population = Counts,
        string mortality = Deaths, string fertility = Births, string? migration = null) => new(
        Named("population.csv", population, Measure.Population),
        Named("mortality.csv", mortality, Measure.DeathRate),
        Named("fertility.csv", fertility, Measure.FertilityRate),
        migration is null ? null : Named("migration.csv", migration, Measure.NetMigrants),
        year: 2020);

    private static TidyTable Named(string file, string table, Measure measure) =>
        TableReader.Read(file, System.Text.Encoding.UTF8.GetBytes(Lines(table)), measure, new());
}
