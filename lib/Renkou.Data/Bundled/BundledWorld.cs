using System.Collections.ObjectModel;

namespace Renkou.Data;

/// <summary>
/// Reads the <c>wpp2024-countries</c> tables, in which a period is listed under the year in which it starts.
/// </summary>
internal static class BundledWorld
{
    private static readonly AgeGrid Groups = AgeGrid.FiveYears(), Abridged = AgeGrid.Abridged();

    private static readonly Dictionary<int, string[]> OtherNames = new()
    {
        [104] = ["Burma"],
        [156] = ["中国"],
        [158] = ["Taiwan"],
        [180] = ["DR Congo", "DRC"],
        [203] = ["Czech Republic"],
        [275] = ["Palestine"],
        [344] = ["Hong Kong"],
        [384] = ["Ivory Coast"],
        [408] = ["North Korea"],
        [410] = ["South Korea"],
        [418] = ["Laos"],
        [498] = ["Moldova"],
        [626] = ["East Timor"],
        [643] = ["Russia"],
        [748] = ["Swaziland"],
        [760] = ["Syria"],
        [784] = ["UAE"],
        [792] = ["Turkey"],
        [826] = ["UK", "Britain"],
        [834] = ["Tanzania"],
        [840] = ["United States", "USA", "US"],
    };

    public static WorldEstimates Read()
    {
        var people = Rows("-population", BySex(Groups));
        var deathRates = Rows("-mortality", BySex(Abridged));
        var shares = Rows(
            "-fertility", Enumerable.Range(3, 7).Select(group => FormattableString.Invariant($"share_{5 * group}")));
        var levels = Rows("-periods", ["tfr", "e0_female", "e0_male", "sex_ratio_at_birth", "net_migrants"]);
        var list = Open("");
        return new([.. list.Labels("country").Zip(list.WholeNumbers("code"), Country)], [], FitCache.InUsersFolder.Fit);

        CountryEstimates Country(string name, int code)
        {
            var population = ByYear(
                people[name], 0, (year, row) => new Population(year, Groups, row[..Groups.Count], row[Groups.Count..]));
            var level = levels[name].ToDictionary();
            PeriodSeries Series(Func<int, double[], double> value) =>
                new(name, level.Keys.Min(), levels[name].Select(row => value(row.Year, row.Values)));
            return new()
            {
                Name = name,
                Code = code,
                OtherNames = OtherNames.GetValueOrDefault(code, []),
                Population = population,
                Mortality = ByYear(deathRates[name], 5, (_, row) =>
                    new Mortality(
                        new(Sex.Male, Abridged, row[..Abridged.Count]),
                        new(Sex.Female, Abridged, row[Abridged.Count..]))),
                Fertility = ByYear(shares[name], 5, (year, row) =>
                    FertilityRates.FromAge(
                        15, row.Select(share => level[year][0] * share / row.Sum() / 5), 5, level[year][3])),
                Tfr = Series((_, row) => row[0]),
                FemaleE0 = Series((_, row) => row[1]),
                MaleE0 = Series((_, row) => row[2]),
                MigrationRate = Series((year, row) => 1000 * row[4] / (5 * population[year].Total)),
            };
        }
    }

    private static BundledTable Open(string part) => BundledTable.Open("un", "wpp2024-countries" + part);

    private static IEnumerable<string> BySex(AgeGrid ages) =>
        Sexes.Both.SelectMany(sex => ages.Starts.Select(age => FormattableString.Invariant($"{sex.Word()}_{age}")));

    private static ILookup<string, (int Year, double[] Values)> Rows(string part, IEnumerable<string> columns)
    {
        var table = Open(part);
        var (years, values) = (table.WholeNumbers("year"), columns.Select(table.Numbers).ToArray());
        return table.Labels("country").Index()
            .ToLookup(
                row => row.Item, row => (years[row.Index], Array.ConvertAll(values, column => column[row.Index])));
    }

    private static ReadOnlyDictionary<int, T> ByYear<T>(
        IEnumerable<(int Year, double[] Values)> rows, int length, Func<int, double[], T> make) =>
        new SortedDictionary<int, T>(rows.ToDictionary(row => row.Year + length, row => make(row.Year, row.Values)))
            .AsReadOnly();
}
