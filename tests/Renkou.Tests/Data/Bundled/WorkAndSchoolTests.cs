using Renkou.Data;

namespace Renkou.Tests;

public class WorkAndSchoolTests
{
    [Fact]
    public void The_labour_force_of_2010_has_the_published_totals()
    {
        Assert.Equal(103_817_124, BothSexes("census-labour", 2010, "sample").Sum());
        Assert.Equal(71_547_989, BothSexes("census-labour", 2010, "employed").Sum());
        Assert.Equal(Enumerable.Range(16, 60), China.Table("census-labour", 2010, "urban").Numbers("age").Select(age => (int)age));
    }

    [Fact]
    public void The_employment_sample_of_2020_is_about_a_tenth_of_each_group()
    {
        var (table, census) = (China.Table("census-employment", 2020), China.Census(2020));
        var counted = table.Numbers("age").Select(age => census.Count((int)age, ((int)age / 5 * 5) + 4));
        var shares = BothSexes("census-employment", 2020, "sample").Zip(counted, (sample, all) => sample / all);
        Assert.All(shares, share => Assert.InRange(share, 0.096, 0.11));
    }

    [Theory]
    [InlineData(2010, 6)]
    [InlineData(2020, 3)]
    public void Levels_of_education_add_up_to_the_census_at_each_age(int year, int youngest)
    {
        var table = China.Table("census-education", year, "nation");
        double[][] levels = [.. table.Columns.Skip(3).Select(column => table.Numbers(column.Name))];
        var sums = table.Numbers("age").Select((_, row) => levels.Select(level => level[row]).Where(double.IsFinite).Sum());
        Assert.Equal(China.Census(year).ByAge()[youngest..30], sums);
    }

    [Fact]
    public void Students_are_counted_in_persons()
    {
        Assert.Equal(107_253_532, China.Series("primary_students")[2020]);
        Assert.Equal(32_852_948, China.Yearly()["college_students"][2020]);
    }

    [Theory]
    [InlineData(2015, 858_330_000)]
    [InlineData(2021, 1_028_710_000)]
    [InlineData(2023, 1_066_430_000)]
    public void The_two_pension_schemes_add_up_to_the_published_total(int year, double participants)
    {
        var row = China.Yearly().GetRow<double>(year);
        Assert.Equal(participants, row["employee_contributors"] + row["employee_pensioners"] + row["resident_participants"]);
    }

    [Fact]
    public void The_reform_starts_in_2025_and_ends_at_the_new_ages()
    {
        var reform = China.Table("retirement-reform");
        Assert.Equal(["male", "female", "female"], reform["sex"].Cast<string>());
        Assert.Equal([63, 58, 55], reform.Numbers("new_age"));
        Assert.Equal([2025, 2025, 2025], (reform["first_birth_year"] + reform["old_age"]).Cast<double>());
        Assert.Equal(reform.Numbers("new_age"), (reform["old_age"] + (reform["max_delay_months"] / 12)).Cast<double>());
    }

    private static IEnumerable<double> BothSexes(string name, int year, string measure)
    {
        var table = China.Table(name, year, "nation");
        return table.Numbers("male_" + measure).Zip(table.Numbers("female_" + measure), (males, females) => males + females);
    }
}
