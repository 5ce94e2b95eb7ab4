using Renkou.Data;

namespace Renkou.Tests;

public class WorldEstimatesTests
{
    [Fact]
    public void The_world_has_the_published_totals()
    {
        Assert.Equal(161, UnitedNations.World.Count);
        Near.Equal(UnitedNations.Series("population_1_july")[2020], UnitedNations.Country("China").Population[2020].Total, absolute: 50);

        // The smaller countries hold 0.2% of the world's 7,887 million.
        Near.Equal(0.998 * 7_887_001_000, UnitedNations.World.Sum(country => country.Population[2020].Total), relative: 0.0005);
    }

    [Fact]
    public void Every_countrys_rates_give_its_published_levels() => Assert.All(UnitedNations.World, country =>
    {
        Near.Equal(country.Tfr.Values, country.Fertility.Values.Select(rates => rates.Total), relative: 1e-12);
        Near.Equal(
            country.FemaleE0.Values, country.Mortality.Values.Select(rates => rates.Female.LifeTable().LifeExpectancy()), absolute: 0.15);
        Near.Equal(
            country.MaleE0.Values, country.Mortality.Values.Select(rates => rates.Male.LifeTable().LifeExpectancy()), absolute: 0.15);
    });

    [Fact]
    public void A_periods_rates_carry_its_first_population_to_its_last()
    {
        double[] errors =
        [
            .. from country in UnitedNations.World
               from year in country.Tfr.Years
               let start = country.Population[year - 5]
               let migrants = RogersCastro.Standard.Spread(country.MigrationRate[year] * start.Total / 200, start)
               let model = new ProjectionModel(country.Mortality[year], country.Fertility[year]) { NetMigration = _ => migrants }
               let end = (model with { Shortfall = Shortfall.Limit }).Project(start, year).End
               select Math.Abs((end.Total / country.Population[year].Total) - 1),
        ];
        Array.Sort(errors);
        Assert.InRange(errors[errors.Length / 2], 0, 0.001);
        Assert.InRange(errors[errors.Length * 95 / 100], 0, 0.01);
    }

    [Theory]
    [InlineData("kenya", 404)]
    [InlineData(" 004 ", 4)]
    [InlineData("Côte d’Ivoire", 384)]
    [InlineData("Türkiye", 792)]
    [InlineData("Vietnam", 704)]
    [InlineData("Iran", 364)]
    [InlineData("south korea", 410)]
    [InlineData("Congo", 178)]
    [InlineData("Niger", 562)]
    [InlineData("中国", 156)]
    public void A_country_answers_to_its_names_and_its_code(string name, int code) => Assert.Equal(code, UnitedNations.Country(name).Code);

    [Theory]
    [InlineData("russia")]
    [InlineData("RUSSIAN FEDERATION")]
    [InlineData("643")]
    public void The_models_find_a_country_as_the_world_does(string name)
    {
        var model = SmallWorld.Forecast.Model;
        CountryPaths Paths(string country) => model.Project(country, 2030, trajectories: 3, seed: 1);

        Assert.Equal(Paths("Russian Federation").Tfr.At(2030), Paths(name).Tfr.At(2030));
        Assert.Equal(Paths("Russian Federation").MaleE0.At(2030), Paths(name).MaleE0.At(2030));
        Assert.Equal(Paths("Russian Federation").MigrationRate.At(2030), Paths(name).MigrationRate.At(2030));
        Assert.Equal("level of Russian Federation", model.Migration.Posterior["level", name].Name);
    }

    [Theory]
    [InlineData("Kenia", "are: Kenya")]
    [InlineData("Chnia", "China")]
    [InlineData("Phillipines", "are: Philippines.")]
    [InlineData("Korea", "Dem. People's Republic of Korea; Republic of Korea")]
    [InlineData("Iceland", "161 countries above a million")]
    [InlineData("999", "code 999")]
    [InlineData("", "no country ''")]
    public void A_mistyped_country_gets_the_nearest_names(string name, string expected) =>
        Assert.Contains(expected, Assert.Throws<ArgumentException>(() => UnitedNations.Country(name)).Message);

    [Fact]
    public void An_earlier_world_has_the_countries_that_were_then_above_a_million()
    {
        Assert.Equal(152, UnitedNations.World.Until(1990).Count);
        Assert.Equal(153, UnitedNations.World.With(UnitedNations.Country("Qatar")).Until(1990).Count);
        Assert.Equal(1990, UnitedNations.World.Until(1990).SelectMany(country => country.Mortality.Keys).Max());
    }
}
