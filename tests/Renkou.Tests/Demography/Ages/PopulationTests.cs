namespace Renkou.Tests;

public class PopulationTests
{
    [Fact]
    public void Age_groups_have_the_tidy_labels()
    {
        Assert.Equal(["0", "1-4", "5-9", "10+"], AgeGrid.Abridged(10).Select(group => group.ToString()));
        Assert.Null(AgeGrid.Abridged().Width);
        Assert.Equal(5, AgeGrid.FiveYears().Width);
    }

    [Fact]
    public void Regrouping_and_merging_keep_every_person() =>
        Simulated.Population(AgeGrid.SingleYears(), Simulated.Regions).ForAll(
            population =>
            {
                var wide = population.Regrouped(AgeGrid.Abridged(85));
                Near.Equal(population.Total, wide.Merged().Total, 1e-13);
                Near.Equal(population.Region("town").Count(85, sex: Sex.Female), wide["town", Sex.Female, 90], 1e-13);
            });

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void A_bad_count_names_the_sex_year_region_and_age(double count) =>
        Assert.StartsWith(
            "The female population of 2020 in town at age 5+",
            Assert.Throws<ArgumentException>(() => new Population(2020, AgeGrid.FiveYears(5), [1, 1], [1, count], "town")).Message);

    [Fact]
    public void Regions_must_differ_in_name_and_agree_in_ages()
    {
        var city = Simulated.Flat(AgeGrid.FiveYears(), 1, "city");
        Assert.Contains("twice", Assert.Throws<ArgumentException>(() => Population.Combine(city, city)).Message);
        Assert.Contains("'town' has",
            Assert.Throws<ArgumentException>(() => Population.Combine(city, Simulated.Flat(AgeGrid.Abridged(), 1, "town"))).Message);
    }

    [Fact]
    public void Changing_the_input_array_leaves_the_population_alone()
    {
        double[] counts = [1, 2];
        var population = new Population(2020, AgeGrid.FiveYears(5), counts, counts);
        counts[0] = 99;
        Assert.Equal([1, 2], population.Males);
    }
}
