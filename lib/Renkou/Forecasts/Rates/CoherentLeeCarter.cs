namespace Renkou;

/// <summary>
/// Turns life expectancies into death rates, as the UN does: ln m(x) = a(x) + B(x) k, with one B(x) for both sexes (Li
/// and Lee, 2005) that rotates from the young to the old as life expectancy climbs from 80 to 102 (Li, Lee and Gerland,
/// 2013).
/// </summary>
public sealed class CoherentLeeCarter
{
    internal const double RotationStart = 80, RotationEnd = 102;

    private readonly double[][] levels;
    private readonly double[] response, ultimate;

    private CoherentLeeCarter(AgeGrid ages, double[][] levels, double[] response, double[] ultimate) =>
        (Ages, this.levels, this.response, this.ultimate) = (ages, levels, response, ultimate);

    /// <summary>The age groups: those of the rates that it was fitted to.</summary>
    public AgeGrid Ages { get; }

    /// <summary>
    /// b(x): how each age's log death rate has followed k, as the mean of the two sexes. It adds up to 1.
    /// </summary>
    public IReadOnlyList<double> Response => Array.AsReadOnly(response);

    /// <summary>What B(x) rotates into: level below age 65, and falling like b(x) above. It adds up to 1.</summary>
    public IReadOnlyList<double> UltimateResponse => Array.AsReadOnly(ultimate);

    /// <summary>
    /// Fits by regression, without a singular value decomposition. Where b(x) is not positive it halves from age to
    /// age.
    /// </summary>
    /// <param name="history">
    /// At least two periods, oldest first, all for ages 0, 1-4, 5-9, ... with an open group from 85 or later.
    /// </param>
    /// <param name="fromLatest">
    /// Whether a(x) is the latest period's, so that a forecast starts without a jump, or the mean of all.
    /// </param>
    public static CoherentLeeCarter Fit(IEnumerable<Mortality> history, bool fromLatest = true)
    {
        ArgumentNullException.ThrowIfNull(history);
        Mortality[] periods = [.. history];
        if (periods.Length < 2)
        {
            throw Require.Refusal(
                $"Lee and Carter's model needs the death rates of at least two periods, not {periods.Length}.");
        }

        var ages = AgeGrid.Abridged(Math.Max(85, periods[0].Female.Ages.OpenAge / 5 * 5));
        double[][][] logs =
            [.. Sexes.Both.Select(sex => periods.Select(period => Logarithms(period[sex], ages)).ToArray())];
        double[][] levels = [.. logs.Select(bySex => fromLatest ? bySex[^1] : Mean(bySex))];
        var response = Mean([.. logs.Zip(levels, ResponseOf)]);
        return new(ages, levels, response, UltimateOf(response, ages));
    }

    /// <summary>a(x): the logarithm of one sex's death rates where k is 0.</summary>
    public IReadOnlyList<double> Level(Sex sex) => Array.AsReadOnly(levels[(int)sex]);

    /// <summary>B(x) where the mean of the two sexes' life expectancies at birth is so many years.</summary>
    public IReadOnlyList<double> RotatedResponse(double lifeExpectancy) =>
        [.. response.Zip(ultimate, (now, last) => double.Lerp(now, last, Rotation(lifeExpectancy)))];

    /// <summary>
    /// The rates with these life expectancies at birth. If women live over 0.1 years longer, men's rates are at no age
    /// below theirs.
    /// </summary>
    public unsafe Mortality At(double femaleLifeExpectancy, double maleLifeExpectancy)
    {
        using var tables = new MatchedLifeTables<NativeLanes>(this, lastMove: 1e-12);
        tables.Match(femaleLifeExpectancy, maleLifeExpectancy);
        return new(Rates(Sex.Male), Rates(Sex.Female));

        DeathRates Rates(Sex sex) => new(sex, Ages, Ages.Select((_, x) => tables[sex].Rates[x].Each()[0]));
    }

    /// <summary>The model with b(x) moved a share of the way to another.</summary>
    internal CoherentLeeCarter Towards(IReadOnlyList<double> other, double share)
    {
        double[] blended = [.. response.Zip(other, (own, theirs) => double.Lerp(own, theirs, share))];
        return new(Ages, levels, blended, UltimateOf(blended, Ages));
    }

    /// <summary>
    /// The model on single years of age: straight lines between the middles of the groups, but not from infancy.
    /// </summary>
    internal CoherentLeeCarter BySingleAges()
    {
        var single = AgeGrid.SingleYears(Ages.OpenAge);
        double[] middles = [.. Ages.Skip(1).Select(group => group.Start + ((group.Width ?? 5) / 2.0))];
        return new(single, [.. levels.Select(Spread)], Spread(response), Spread(ultimate));

        double[] Spread(double[] values)
        {
            var line = MathNet.Numerics.Interpolate.Linear(middles, values.Skip(1));
            return [values[0], .. single.Starts.Skip(1).Select(age => line.Interpolate(age + 0.5))];
        }
    }

    /// <summary>The weight of the ultimate response, from 0 to 1.</summary>
    internal static double Rotation(double lifeExpectancy) =>
        lifeExpectancy <= RotationStart ? 0
            : Math.Sin(Math.PI / 2 * Math.Min(1, (lifeExpectancy - RotationStart) / (RotationEnd - RotationStart)));

    internal static double[] Mean(IReadOnlyList<IReadOnlyList<double>> rows) =>
        [.. rows[0].Select((_, x) => rows.Average(row => row[x]))];

    private static double[] Logarithms(DeathRates rates, AgeGrid ages) =>
        !rates.Ages.Equals(ages)
            ? throw Require.Refusal($"The {rates.Sex.Word()} death rates are for ages {rates.Ages}, not {ages}.")
        : rates.Span.IndexOf(0.0) is >= 0 and var empty
            ? throw Require.Refusal(
                $"The {rates.Sex.Word()} death rate at age {ages[empty]} is 0, which has no logarithm.")
        : [.. rates.Values.Select(rate => Math.Log(rate))];

    private static double[] ResponseOf(double[][] logs, double[] level)
    {
        var b = new double[level.Length];
        foreach (var period in logs)
        {
            var k = period.Sum() - level.Sum();
            for (var x = 0; x < b.Length; x++)
            {
                b[x] += k * (period[x] - level[x]);
            }
        }

        for (var x = 0; x < b.Length; x++)
        {
            b[x] = b[x] > 0 ? b[x] : x == 0 ? 0 : b[x - 1] / 2;
        }

        // Dividing by the sum of k² would be undone here.
        return b.Sum() > 0
            ? Shares(b)
            : throw Require.Refusal($"The death rates are the same in every period, so they show no trend.");
    }

    private static double[] UltimateOf(double[] response, AgeGrid ages)
    {
        var (old, adult) = (ages.Boundary(65), response[ages.Between(15, 64)].Average());
        return response[old] > 0
            ? Shares([.. response.Select((b, x) => x < old ? adult : b * adult / response[old])])
            : response;
    }

    private static double[] Shares(double[] values)
    {
        var sum = values.Sum();
        return [.. values.Select(value => value / sum)];
    }
}
