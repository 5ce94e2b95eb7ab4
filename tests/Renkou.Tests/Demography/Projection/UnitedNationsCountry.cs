namespace Renkou.Tests;

/// <summary>
/// One country's five-year inputs to World Population Prospects 2024 from 2025 on, in persons, and the UN's total for 2100.
/// </summary>
internal sealed record UnitedNationsCountry(
    int Code,
    Population Start,
    Dictionary<int, Mortality> Mortality,
    Dictionary<int, FertilityRates> Fertility,
    Dictionary<int, NetMigrants> Migrants,
    double TotalIn2100)
{
    public const int China = 156, Qatar = 634, UnitedArabEmirates = 784;
    private const int World = 900;

    private static readonly Lazy<UnitedNationsCountry[]> Countries = new(Load, LazyThreadSafetyMode.PublicationOnly);

    public static IReadOnlyList<UnitedNationsCountry> AboveAMillion => Countries.Value;

    public ProjectionModel Model =>
        new(step => Mortality[step.Year], step => Fertility[step.Year]) { NetMigration = step => Migrants[step.Year] };

    /// <summary>The same, knowing nothing of migrants but each period's total.</summary>
    public ProjectionModel ModelFromTotals =>
        Model with { NetMigration = step => RogersCastro.Standard.Spread(Migrants[step.Year].Total, step.Population) };

    /// <summary>The lines of each input file, under the name of the option that takes it.</summary>
    public Dictionary<string, string[]> TidyTables() => new()
    {
        ["population"] = ["year,sex,age,population", .. Lines(Start.Year, Start.Ages, Start.Males, Start.Females)],
        ["mortality"] =
        [
            "year,sex,age,death_rate",
            .. Mortality.SelectMany(
                period => Lines(period.Key, period.Value.Male.Ages, period.Value.Male.Values, period.Value.Female.Values)),
        ],
        ["fertility"] =
        [
            "year,age,fertility_rate,sex_ratio_at_birth",
            .. from period in Fertility
               from age in period.Value.Ages
               where age.Start is >= 15 and < 50
               select FormattableString.Invariant($"{period.Key},{age},{period.Value[age.Start]},{period.Value.SexRatioAtBirth}"),
        ],
        ["migration"] =
        [
            "year,sex,age,net_migrants",
            .. Migrants.SelectMany(period => Lines(period.Key, period.Value.Ages, period.Value.Males, period.Value.Females)),
        ],
    };

    private static IEnumerable<string> Lines(int year, AgeGrid ages, IEnumerable<double> males, IEnumerable<double> females) =>
    [
        .. ages.Zip(males, (age, value) => FormattableString.Invariant($"{year},male,{age},{value}")),
        .. ages.Zip(females, (age, value) => FormattableString.Invariant($"{year},female,{age},{value}")),
    ];

    private static UnitedNationsCountry[] Load()
    {
        var people = UnitedNationsFiles.Read("pop_1july_all.csv.gz", "pop_male", "pop_female");
        var migrants = UnitedNationsFiles.Read("migration_age_all.csv.gz", "mig_male", "mig_female");
        var levels = UnitedNationsFiles.Read("indicators_all.csv", "tfr", "sex_ratio_at_birth");
        var percentages = UnitedNationsFiles.Read("pasfr_all.csv", "pasfr");
        var groups = AgeGrid.FiveYears();
        return [.. people.Keys.Select(key => key.Code).Distinct().Where(code => code != World && Total(code, 2025) > 1e6).Select(Country)];

        double Total(int code, int year) => people[(code, year)].Sum(bySex => Persons(bySex).Sum());

        UnitedNationsCountry Country(int code) => new(
            code,
            new(2025, groups, Persons(people[(code, 2025)][0]), Persons(people[(code, 2025)][1])),
            ByPeriod(year => UnitedNationsFiles.Mortality[(code, year)]),
            ByPeriod(year => FertilityRates.FromAge(
                15, percentages[(code, year)][0].Select(percent => percent / 500 * levels[(code, year)][0][0]),
                5, levels[(code, year)][1][0])),
            ByPeriod(year => new NetMigrants(groups, Persons(migrants[(code, year)][0]), Persons(migrants[(code, year)][1]))),
            Total(code, 2100));
    }

    private static IEnumerable<double> Persons(IEnumerable<double> thousands) => thousands.Select(count => 1000 * count);

    private static Dictionary<int, T> ByPeriod<T>(Func<int, T> make) =>
        Enumerable.Range(0, 15).Select(i => 2025 + (5 * i)).ToDictionary(year => year, make);
}
