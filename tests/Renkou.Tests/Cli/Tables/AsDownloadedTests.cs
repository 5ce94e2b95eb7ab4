using System.Text;
using Renkou.Cli;
using Renkou.Data;
using static System.FormattableString;
using static Renkou.Tests.Commands;

namespace Renkou.Tests;

/// <summary>Files laid out as their publishers lay them out, filled with simulated figures, project as the library does.</summary>
public sealed class AsDownloadedTests : IDisposable
{
    private static readonly AgeGrid Single = AgeGrid.SingleYears(110), Five = AgeGrid.FiveYears(100), Abridged = AgeGrid.Abridged(100);
    private static readonly FertilityRates Fertility = FertilityRates.FromAge(15, [0.01, 0.06, 0.1, 0.08, 0.04, 0.008, 0.002], width: 5);

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_Human_Mortality_and_Fertility_Databases(bool fromCounts)
    {
        // Nobody is alive above 104, and 1950 has a fault that a projection from 2020 never meets.
        var mortality = Simulated.Mortality(AgeGrid.SingleYears(104));
        var people = Single.Starts.Select(age => age > 104 ? 0 : 1000.0 - (9 * age)).ToArray();
        string[] deaths = fromCounts
            ? [Hmd("Deaths", (sex, age) => people[age] * mortality[sex][age]), Hmd("Exposure to risk", (_, age) => people[age])]
            : [Hmd("Death rates", (sex, age) => age > 104 ? null : mortality[sex][age])];
        string[] births = fromCounts
            ? [Hfd("Live births", "Total", age => people[age] * Fertility[age]),
                Hfd("Female population exposure", "Exposure", age => people[age])]
            : [Hfd("Period fertility rates", "ASFR", age => Fertility[age])];
        var end = Project(
            [.. Files("--population", Hmd("Population size", (_, age) => people[age])), .. Files("--mortality", deaths),
                .. Files("--fertility", births)]);
        var expected = new ProjectionModel(mortality, Fertility).Project(new(2020, Single, people, people), 2030).Populations[^1];
        Near.Equal(expected.Females.Concat(expected.Males), end.Females.Concat(end.Males), relative: 1e-9, absolute: 1e-9);
    }

    [Fact]
    public void The_wpp_tables()
    {
        var (mortality, start) = (Simulated.Mortality(Abridged), Simulated.Flat(Five, 2500));
        var mothers = Five.Where(age => age.Start is >= 15 and < 50).ToArray();
        string[] files =
        [
            .. Files("--population", [.. "MF".Select(sex => Wpp($"pop{sex}", "age\t2015\t2020", Five.Select(age => $"{age}\t2.4\t2.5")))]),
            .. Files("--mortality", [.. Enum.GetValues<Sex>().Select(sex => Wpp($"mx{sex.ToString()[0]}", "age\t2015-2020\t2020-2025",
                Abridged.Starts.Select(age => Invariant($"{age}\tbad\t{mortality[sex][age]:R}"))))]),
            .. Files("--fertility",
                Wpp("tfr", "2015-2020\tlast.observed", ["1.9\t2018"]),
                Wpp("tfrprojMed", "2020-2025\t2025-2030", ["1.5\t1.2"]),
                Wpp("percentASFR", "age\t2015-2020",
                    mothers.Select(age => Invariant($"{age}\t{500 * Fertility[age.Start] / Fertility.Total:R}"))),
                Wpp("sexRatio", "2020-2025\t2025-2030", ["1.1\t1.1"])),
        ];
        var model = new ProjectionModel(_ => mortality,
            step => Fertility.WithTotal(step.Year == 2020 ? 1.5 : 1.2).WithSexRatioAtBirth(1.1));
        Near.Equal(model.Project(start, 2030).Populations[^1].Males, Project(files).Males, relative: 1e-9);

        files = [.. files, .. Files("--migration", Wpp("migration", "2020-2025\t2025-2030", ["0\t1.5"]))];
        Assert.Contains("--spread-migrants", Run(ProjectCommand.Create(), [.. files, "--from", "2020", "--to", "2030"]).Messages,
            StringComparison.Ordinal);
        Near.Equal([model.Project(start, 2030).Populations[^1].Total + 1500],
            [Project([.. files, "--spread-migrants", "--migration-timing", "end"]).Total], relative: 1e-9);
    }

    [Theory]
    [InlineData(2010, 0)]
    [InlineData(2015, 2)]
    [InlineData(2022, 0)]
    [InlineData(2025, 2)]
    [InlineData(2030, 0)]
    public void Only_a_fault_in_a_year_that_is_used_stops_a_projection(int faulty, int expected)
    {
        foreach (var fault in new[] { "5+,oops", "five,0.02", "0-4,0.01", "5+,70", "5+,0,02", "5+," })
        {
            var rows = new[] { 2010, 2015, 2022, 2025,
                2030 }.Select(year => $"{year},0-4,0.01 / {year},{(year == faulty ? fault : "5+,0.02")}");
            var (status, _, messages) = Run(ProjectCommand.Create(),
                "--population", folder.Add("p.csv", "age,male,female / 0-4,5,5 / 5+,5,5"),
                "--mortality", folder.Add("m.csv", $"year,age,death_rate / {string.Join(" / ", rows)}"),
                "--fertility", folder.Add("f.csv", "age,fertility_rate / 20-24,0"), "--from", "2020", "--to", "2030");
            Assert.True(status == expected, $"{fault}: {messages}");
        }
    }

    private static string[] Files(string option, params string[] paths) => [.. paths.SelectMany(path => new[] { option, path })];

    private static Population Project(string[] arguments)
    {
        var (status, output, messages) = Run(ProjectCommand.Create(), [.. arguments, "--from", "2020", "--to", "2030"]);
        Assert.True(status == 0, messages);
        return Typed.Read(Encoding.UTF8.GetBytes(output), Measure.Population).ToPopulation(2030);
    }

    private string Hmd(string subject, Func<Sex, int, double?> value)
    {
        var rows = Single.Select(age => $"  2020  {age}  {Text(Sex.Female, age.Start)}  {Text(Sex.Male, age.Start)}");
        return folder.Add($"{subject.Length}.txt", $"Oz, {subject} (period 1x1), \tLast modified: 01 May 2024 /  / "
            + $"  Year  Age  Female  Male /   1950  0  .  -1 / {string.Join(" / ", rows)}");

        string Text(Sex sex, int age) => value(sex, age) is { } number ? Invariant($"{number:R}") : ".";
    }

    private string Hfd(string subject, string heading, Func<int, double> value) => folder.Add($"{heading}RR.txt",
        $"Oz, {subject} by calendar year and age (Lexis squares) / Last modified: 01/02/2024 / Year  Age  {heading} / " + string.Join(" / ",
            Enumerable.Range(12, 44).Select(
                age => Invariant($"2019  {age}{(age == 12 && heading != "Exposure" ? "-" : age == 55 ? "+" : "")}  {value(age):R}"))));

    private string Wpp(string name, string headings, IEnumerable<string> rows) =>
        folder.Add($"{name}.txt", $"country_code\tname\t{headings} / {string.Join(" / ", rows.Select(row => $"901\tOz\t{row}"))}");
}
