using System.Globalization;
using Renkou.Data;

namespace Renkou.Tests;

/// <summary>Files as offices publish them, against figures that were extracted from them independently.</summary>
public class SampleFileTests
{
    [SkippableTheory]
    [InlineData("census2010_A0301_population_age_sex_nation.xls", "nation")]
    [InlineData("census2010_A0301a_population_age_sex_city.xls", "city")]
    public void Census_counts_by_single_age(string file, string region) => Assert.Equal(SingleAges("2010", region), Cells(Sample(file)));

    [SkippableFact]
    public void Census_counts_by_province_with_ages_across()
    {
        var table = Sample("census2010_A0107_province_age_sex_nation.xls");
        var provinces = Figures("china/province_population_age_group.csv")
            .Where(row => row["year"] == "2010" && row["region"] == "nation" && row["province"] != "China").GroupBy(row => row["province"]);
        Assert.Equal(
            provinces.Select(rows => rows.Select(row => (row["sex"], Whole(row["age_from"]), Number(row["population"]))).Order()),
            table.Rows.GroupBy(row => row.Region).Select(rows => rows.Select(Cell).Order()));
        Assert.Equal(1_332_810_869, table.ToPopulation(2010).Total);
        Assert.Contains("内蒙古", table.ToPopulation(2010).Regions);
    }

    [SkippableFact]
    public void Census_deaths_give_rates_or_the_mean_population()
    {
        const string File = "census2010_A0604_deaths_age_sex_nation.xls";
        var figures = Figures("china/deaths_single_age.csv").Where(row => row["year"] == "2010" && row["region"] == "nation")
            .OrderBy(row => row["sex"] == "female").ToList();
        Typed.Refuses(() => Sample(File), "population or death_rate");
        Near.Equal(figures.Select(row => Number(row["death_rate_per_1000"]) / 1000),
            Values(Sample(File, Measure.DeathRate)), relative: 1e-12);
        Assert.Equal(figures.Select(row => Number(row["mean_population"])), Values(Sample(File, Measure.Population)));
    }

    [SkippableFact]
    public void Census_fertility_takes_all_birth_orders_together()
    {
        var figures = Figures("china/fertility_single_age.csv")
            .Where(row => (row["year"], row["region"], row["birth_order"]) == ("2010", "nation", "all"));
        var table = Sample("census2010_B0603_fertility_age_order_nation.xls");
        Assert.Equal(Enumerable.Range(15, 35), table.Rows.Select(row => row.Age?.Start ?? -1));
        Near.Equal(figures.Select(row => Number(row["rate_per_1000"]) / 1000), Values(table), relative: 1e-12);
    }

    [SkippableFact]
    public void The_provinces_project_from_the_census_sheets_with_no_guessing()
    {
        string[] sheets = ["A0107_province_age_sex_nation", "A0604_deaths_age_sex_nation", "B0604_fertility_province"];
        string[] files = [.. sheets.Select(sheet => OutsideFiles.Find($"samples/census2010_{sheet}.xls"))];
        var (status, output, messages) = Commands.Run(Cli.ProjectCommand.Create(),
            "--population", files[0], "--mortality", files[1], "--fertility", files[2], "--from", "2010", "--to", "2020", "--strict");
        Assert.True(status == 0, messages);
        Assert.Equal(3 * 31 * 2 * 21, output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length - 1);

        // The sheet's own column of total fertility, which is not read, has Beijing's 706.70 and Guangxi's 1789.75 per mille.
        Assert.Matches("population 1,332,810,869; .*total fertility 0.71 to 1.79", messages);
    }

    [SkippableFact]
    public void Survey_fertility_has_ages_across_and_no_stated_unit()
    {
        var figures = Figures("china/survey_fertility_single_age.csv").Where(row => row["birth_order"] == "all")
            .ToDictionary(row => (Whole(row["year"]), Whole(row["age"])),
                row => row["rate_per_1000"] == "" ? 0 : Number(row["rate_per_1000"]) / 1000);
        var table = Sample("survey2003_2014_fertility_rate_all.csv");
        Assert.Equal(11 * 35, table.Rows.Count);
        Near.Equal(
            table.Rows.Select(row => figures.GetValueOrDefault((row.Year ?? 0, row.Age?.Start ?? 0))), Values(table), relative: 1e-12);
        Assert.Contains(table.Notes, note => note.Contains('‰', StringComparison.Ordinal));
    }

    [SkippableFact]
    public void The_UNdata_export_mixes_ages_with_groups_and_ends_in_footnotes()
    {
        var table = Sample("undata_census1990_2000_2010_population_age_sex_nation.csv");
        Assert.Equal(SingleAges("2000", "nation"), table.Rows.Where(row => row.Year == 2000).Select(Cell));
        Assert.Equal(SingleAges("2010", "nation"), table.Rows.Where(row => row.Year == 2010).Select(Cell));
        Assert.Equal(1_130_510_638, table.ToPopulation(1990).Total);
    }

    [SkippableFact]
    public void The_yearly_series_is_in_ten_thousands_by_sex_or_by_place()
    {
        const string File = "annual2006_2024_population.xls";
        var figures =
            Figures("china/annual_series.csv").Where(row => Whole(row["year"]) is >= 2006 and <= 2024).ToLookup(row => row["indicator"]);
        Assert.Equal(Persons("male"), Sample(File).Rows.Where(row => row.Sex == Sex.Male).Select(row => row.Value));
        Assert.Equal(Persons("female"), Sample(File).Rows.Where(row => row.Sex == Sex.Female).Select(row => row.Value));
        Assert.Equal(Persons("urban"), Values(Sample(File, options: new() { Regions = ["城镇"] })));

        double[] Persons(string indicator) => [.. figures[indicator].Select(row => Number(row["value"]) * 10_000)];
    }

    [SkippableFact]
    public void The_wpp_table_is_of_females_in_thousands()
    {
        var table = Sample("wpp2019_popF.txt");
        var figures = Figures("un/wpp2019_5x5_pop_1july_china.csv").Where(row => Whole(row["year"]) <= 2020);
        Near.Equal(figures.Select(row => 1000 * Number(row["pop_female"])),
            table.Rows.Where(row => row.Region == "China").Select(row => row.Value), relative: 1e-12);
        Assert.All(table.Rows, row => Assert.Equal(Sex.Female, row.Sex));
        Assert.Equal(5229 * 15, table.Rows.Count);
    }

    private static TidyTable Sample(string file, Measure? measure = null, ReadOptions? options = null) =>
        TidyTable.Read(OutsideFiles.Find($"samples/{file}"), measure, options);

    private static IEnumerable<Dictionary<string, string>> Figures(string file)
    {
        var lines = File.ReadAllLines(OutsideFiles.Find($"figures/{file}"));
        return lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary());
    }

    private static IEnumerable<(string, int, double)> SingleAges(string year, string region) => Figures("china/population_single_age.csv")
        .Where(row => row["year"] == year && row["region"] == region).OrderBy(row => row["sex"] == "female")
        .Select(row => (row["sex"], Whole(row["age"]), Number(row["population"])));

    private static IEnumerable<(string, int, double)> Cells(TidyTable table) => table.Rows.Select(Cell);

    private static (string, int, double) Cell(TidyRow row) => (row.Sex?.Word() ?? "", row.Age?.Start ?? -1, row.Value);

    private static IEnumerable<double> Values(TidyTable table) => table.Rows.Select(row => row.Value);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
