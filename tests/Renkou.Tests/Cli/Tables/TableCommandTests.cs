using System.Globalization;
using System.Text;
using Renkou.Cli;
using Renkou.Data;
using static Renkou.Tests.Commands;

namespace Renkou.Tests;

public sealed class TableCommandTests : IDisposable
{
    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Read_prints_the_table_and_keeps_its_notes_apart()
    {
        var (status, output, messages) = Run(ReadCommand.Create(), folder.Add("a.csv", "age,男,女 / 0,5,6 / 1+,7,8"), "--year", "2020");
        Assert.Equal(
            (0, Typed.Lines("year,region,sex,age,population / 2020,,male,0,5 / 2020,,male,1+,7 / 2020,,female,0,6 / 2020,,female,1+,8")),
            (status, output));
        Assert.Matches(@"^Read population from .*a\.csv \(columns B to C\)\.\s+It has year 2020, no regions, males and females, ages 0 to 1\+\.\s+"
            + @"In 2020: population 26\.\s+note: [^\n]*\n$", messages);
    }

    [Fact]
    public void Read_passes_its_options_on()
    {
        var file = folder.Add("a.csv", "kind;age;value / low;0;1 / high;0;1.250 / high;1;20");
        var (_, output, _) = Run(
            ReadCommand.Create(), file, "--as", "Death-Rate", "--where", "kind=high", "--unit",
            "per-1000", "--decimal", "point", "--last-age-open", "--sex", "male");
        Assert.Equal(Typed.Lines("year,region,sex,age,death_rate / ,,male,0,0.00125 / ,,male,1+,0.02"), output);
    }

    [Fact]
    public void Bad_input_gives_status_2_and_leaves_the_old_result()
    {
        var result = folder.Add("result.csv", "old");
        var (status, output, messages) = Run(ReadCommand.Create(), folder.Add("a.csv", "age,population / 0,-5 / 1+,7"), "--out", result);
        Assert.Equal((2, "", "old\n"), (status, output, File.ReadAllText(result)));
        Assert.Contains("a.csv, row 2, column B", messages, StringComparison.Ordinal);
    }

    [Fact]
    public void Project_prints_every_step()
    {
        // By hand: 100 women aged 1 bear 50 children, 30 of them boys; a tenth die each year, and 7 men arrive.
        var (status, output, _) = Run(ProjectCommand.Create(),
            [.. SmallInputs(), "--to", "2021", "--srb", "1.5", "--convention", "simple", "--migration-timing", "end"]);
        var table = Typed.Read(Encoding.UTF8.GetBytes(output));
        Assert.Equal(0, status);
        Assert.StartsWith("year,region,sex,age,population\n2020,,male,0,100\n", output, StringComparison.Ordinal);
        Near.Equal([30, 97, 180], table.ToPopulation(2021).Males, relative: 1e-12);
        Near.Equal([20, 90, 180], table.ToPopulation(2021).Females, relative: 1e-12);
    }

    [Theory]
    [InlineData("--to 2019", "cannot go back")]
    [InlineData("--to 9999", "limit")]
    [InlineData("--to 2021 --srb 105", "not 105")]
    [InlineData("--to 2021 --step 5", "5-year groups")]
    public void Project_refuses_impossible_options(string options, string cause)
    {
        var (status, output, messages) = Run(ProjectCommand.Create(), [.. SmallInputs(), .. options.Split(' ')]);
        Assert.Equal((2, ""), (status, output));
        Assert.Contains(cause, messages, StringComparison.Ordinal);
    }

    [Fact]
    public void Project_agrees_with_the_library_on_the_census()
    {
        var (census, mortality, fertility) = (China.Census(2020, China.CityTownRural), China.Mortality(2020), China.Fertility(2020));
        var projected = Project(TidyTable.From(census), TidyTable.From(mortality),
            TidyTable.From(fertility), "--from", "2020", "--to", "2030", "--step", "5", "--open-age", "85");
        var expected = new ProjectionModel(mortality, fertility).Project(census.Regrouped(AgeGrid.FiveYears(85)), 2030);
        Assert.Equal(TidyTable.From(expected).Rows, projected.Rows);
    }

    [SkippableFact]
    public void Project_matches_the_UN_for_every_country_above_a_million()
    {
        var countries = UnitedNationsCountry.AboveAMillion.ToDictionary(country => country.Code.ToString(CultureInfo.InvariantCulture));
        var migrants = from country in countries
                       from period in country.Value.Migrants
                       from age in period.Value.Ages.Index()
                       select FormattableString.Invariant(
                           $"{period.Key},{country.Key},{age.Item},{period.Value.Males[age.Index]:R},{period.Value.Females[age.Index]:R}");
        var end = Project(
            TidyTable.From(Population.Combine(countries.Select(country => country.Value.Start.Merged(country.Key)))),
            TidyTable.Combine(countries.SelectMany(
                country => country.Value.Mortality.Select(period => TidyTable.From(period.Value, period.Key, country.Key)))),
            TidyTable.Combine(countries.SelectMany(
                country => country.Value.Fertility.Select(period => TidyTable.From(period.Value, period.Key, country.Key)))),
            "--migration", folder.Add("migration.csv", "year,region,age,male,female\n" + string.Join('\n', migrants)),
            "--from", "2025", "--to", "2100", "--shortfall", "limit").ToPopulation(2100);

        UnitedNationsMatch.Of(country => end.Region(country.Code.ToString(CultureInfo.InvariantCulture)).Total).AssertClose();
    }

    private TidyTable Project(TidyTable population, TidyTable mortality, TidyTable fertility, params string[] options)
    {
        var (status, output, messages) = Run(
            ProjectCommand.Create(), [.. Saved("population", population), .. Saved("mortality", mortality),
                .. Saved("fertility", fertility), .. options, "--out", folder.Path("out.csv")]);
        Assert.True(status == 0 && output == "", messages);
        return TidyTable.Read(folder.Path("out.csv"));

        string[] Saved(string name, TidyTable table)
        {
            table.Write(folder.Path($"{name}.csv"));
            return [$"--{name}", folder.Path($"{name}.csv")];
        }
    }

    private string[] SmallInputs() =>
    [
        "--population", folder.Add("males.csv", "age,male / 0,100 / 1,100 / 2+,100"),
        "--population", folder.Add("females.csv", "age,female / 0,100 / 1,100 / 2+,100"),
        "--mortality", folder.Add("mortality.csv", "age,death_rate / 0,0.1 / 1,0.1 / 2+,0.1"),
        "--fertility", folder.Add("fertility.csv", "age,fertility_rate / 1,0.5"),
        "--migration", folder.Add("migration.csv", "sex,age,net_migrants / male,1,7"),
        "--from", "2020",
    ];
}
