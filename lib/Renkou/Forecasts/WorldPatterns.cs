using MathNet.Numerics.Statistics;

namespace Renkou;

/// <summary>
/// What the countries' age patterns are drawn towards. All of it comes from the figures known at the origin.
/// </summary>
internal sealed class WorldPatterns
{
    public const int OldestAge = 130;
    private const double SexRatioHalfLife = 25, SharedResponse = 0.5;

    private static readonly AgeGrid TableAges = AgeGrid.Abridged();

    private readonly int origin;
    private readonly Dictionary<string, Mortality[]> extended;
    private readonly double[] response;
    private readonly FertilityRates lateChildbearing;
    private readonly double sexRatio;

    public WorldPatterns(IReadOnlyList<CountryEstimates> countries, int origin)
    {
        this.origin = origin;
        extended = countries.ToDictionary(country => country.Name, country => Naming(country, () => Extended(country)));
        response = CoherentLeeCarter.Mean([.. countries.Select(country => OwnMortality(country).Response)]);
        foreach (var country in countries)
        {
            Naming(country, () => FertilityOf(country, global: Fertility(country, origin)));
        }

        sexRatio = countries.Select(country => Fertility(country, origin).SexRatioAtBirth).Median();

        // The UN names 24 countries, chosen with hindsight. This rule finds as many among 161, from the origin's
        // figures.
        var low = countries.OrderBy(country => country.Tfr[origin]).Take(1 + (countries.Count * 3 / 10)).ToArray();
        var late =
            low.Select(country => Fertility(country, origin)).OrderByDescending(rates => rates.MeanAge)
                .Take(Math.Max(1, low.Length / 2));
        lateChildbearing = ConvergingFertilityPattern.Rates(
            CoherentLeeCarter.Mean([.. late.Select(ConvergingFertilityPattern.SharesOf)]));
    }

    /// <summary>
    /// A country's own b(x) is next to nothing at the ages where war, AIDS or alcohol undid its progress, and could
    /// then reach a long life only by abolishing the deaths of children. So it is drawn towards the mean of all
    /// countries.
    /// </summary>
    public CoherentLeeCarter MortalityOf(CountryEstimates country) =>
        OwnMortality(country).Towards(response, SharedResponse);

    public ConvergingFertilityPattern FertilityOf(CountryEstimates country) => FertilityOf(country, lateChildbearing);

    /// <summary>
    /// Boys per girl in a period (from 0), on the way from the country's last ratio to the median country's.
    /// </summary>
    public double SexRatioOf(CountryEstimates country, int period) =>
        double.Lerp(
            sexRatio, Fertility(country, origin).SexRatioAtBirth, Math.Pow(0.5, 5 * (period + 1) / SexRatioHalfLife));

    private static FertilityRates Fertility(CountryEstimates country, int year) =>
        country.Need(country.Fertility, year, "fertility rates");

    // Regrouping to the same ages would move the last digits.
    private static DeathRates Abridged(DeathRates rates) =>
        rates.Ages.Starts.Take(TableAges.Count).SequenceEqual(TableAges.Starts) ? rates : rates.Regrouped(TableAges);

    private static T Naming<T>(CountryEstimates country, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error) when (!error.Message.StartsWith(country.Name, StringComparison.Ordinal))
        {
            throw new ArgumentException($"{country.Name}: {error.Message}", error);
        }
    }

    private ConvergingFertilityPattern FertilityOf(CountryEstimates country, FertilityRates global) =>
        new(Fertility(country, origin), Fertility(country, origin - 10), global);

    private CoherentLeeCarter OwnMortality(CountryEstimates country) =>
        Naming(country, () => CoherentLeeCarter.Fit(extended[country.Name]));

    private Mortality[] Extended(CountryEstimates country)
    {
        country.Need(country.Mortality, origin, "death rates");
        return [.. country.Mortality.OrderBy(period => period.Key)
            .Select(period => CoherentKannisto.Fit(period.Value.Map(Abridged), 80, 99).Extend(OldestAge))];
    }
}
