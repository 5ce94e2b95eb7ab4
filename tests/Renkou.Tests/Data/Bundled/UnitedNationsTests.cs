using Renkou.Data;

namespace Renkou.Tests;

public class UnitedNationsTests
{
    [Fact]
    public void Populations_have_the_published_totals()
    {
        Near.Equal(1_416_096_000, UnitedNations.Population(2025).Total, absolute: 500);
        Near.Equal(633_368_000, UnitedNations.Series("population_1_july")[2100], absolute: 500);
        Near.Equal(1_439_324_000, UnitedNations.Population(2020, revision: 2019).Total, absolute: 500);
    }

    [Fact]
    public void The_death_rates_give_the_published_life_expectancies()
    {
        var published = UnitedNations.Yearly("wpp2024-countries-periods", "China");
        foreach (var year in published.RowKeys)
        {
            var mortality = UnitedNations.Mortality(year + 4);
            Near.Equal(published["e0_male"][year], mortality.Male.LifeTable().LifeExpectancy(), absolute: 0.01);
            Near.Equal(published["e0_female"][year], mortality.Female.LifeTable().LifeExpectancy(), absolute: 0.01);
        }
    }

    [Fact]
    public void Fertility_is_the_published_level_times_the_published_pattern()
    {
        var fertility = UnitedNations.Fertility(1950);
        Near.Equal(5.813, fertility.Total, absolute: 1e-9);
        Near.Equal(5.813 * 0.07318535 / 5, fertility[17], absolute: 1e-6);
        Assert.Equal(1.061, fertility.SexRatioAtBirth);
    }

    [Fact]
    public void Migrants_by_age_add_up_to_the_yearly_total()
    {
        var listed = UnitedNations.Table("wpp2024-china-migration", 2030);
        Near.Equal(listed.Numbers("male"), UnitedNations.NetMigrants(2030).Males, relative: 0.001);
        Near.Equal(UnitedNations.Series("net_migrants")[2037], UnitedNations.NetMigrants(2037).Total, relative: 1e-12);
    }

    [Theory]
    [InlineData("wpp2024-china-totals")]
    [InlineData("wpp2019-china-totals")]
    public void Bounds_nest_around_the_projection(string table)
    {
        string[] rising = ["_lower95", "_lower80", "", "_upper80", "_upper95"];
        var totals = UnitedNations.Yearly(table);
        Assert.All(totals.RowKeys, year =>
        {
            double[] values = [.. rising.Select(bound => totals["population" + bound][year])];
            Assert.Equal(values.Order(), values);
        });
    }

    [Fact]
    public void The_country_tables_are_complete()
    {
        Assert.Equal(161 * 14, UnitedNations.Table("wpp2024-countries-periods").Numbers("tfr").Count(double.IsFinite));
        Assert.Equal(14 * 74, UnitedNations.Table("wpp2024-countries-yearly").Numbers("e0_male").Count(double.IsFinite));
        Assert.Equal(14, UnitedNations.Table("wpp2024-countries-periods", country: "China, Hong Kong SAR").Rows.Count);
    }

    [Fact]
    public void Asking_for_what_is_absent_lists_what_exists()
    {
        Lists("2019, 2024", () => UnitedNations.Population(2020, 2022));
        Lists("2020, 2025, 2030", () => UnitedNations.Population(2021));
        Lists("from 1950 to 2100", () => UnitedNations.Mortality(2101));
        Lists("from 2023 to 2100", () => UnitedNations.NetMigrants(2022));
        Lists("by country", () => UnitedNations.Yearly("wpp2024-countries-yearly"));
        Lists("Republic of Korea", () => UnitedNations.Table("wpp2024-countries-yearly", country: "Korea"));

        static void Lists(string expected, Func<object> call) => Assert.Contains(expected, Assert.Throws<ArgumentException>(call).Message);
    }
}
