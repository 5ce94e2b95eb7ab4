namespace Renkou;

/// <summary>Persons at one date, by region, sex and age group. Counts are never negative.</summary>
public sealed class Population
{
    private readonly string[] regions;
    private readonly double[] counts;

    /// <summary>One region's population, in persons. Join regions with <see cref="Combine"/>.</summary>
    public Population(
        int year, AgeGrid ages, IEnumerable<double> males, IEnumerable<double> females, string region = "")
        : this(
            year, ages, [region],
            [.. Checked(year, ages, region, Sex.Male, males), .. Checked(year, ages, region, Sex.Female, females)])
    {
    }

    /// <summary>Takes ownership of counts laid out by region, then sex, then age.</summary>
    internal Population(int year, AgeGrid ages, string[] regions, double[] counts)
    {
        (Year, Ages, this.regions, this.counts) = (year, ages, regions, counts);
        Total = counts.Sum();
    }

    /// <summary>
    /// The year of the count. A projection keeps the day: from a 1 November census, every year means 1 November.
    /// </summary>
    public int Year { get; }

    /// <summary>The age groups, which all regions and both sexes share.</summary>
    public AgeGrid Ages { get; }

    /// <summary>The regions' names. A lone region may have the empty name.</summary>
    public IReadOnlyList<string> Regions => Array.AsReadOnly(regions);

    /// <summary>All persons.</summary>
    public double Total { get; }

    /// <summary>Males by age group, over all regions.</summary>
    public IReadOnlyList<double> Males => ByAge(Sex.Male);

    /// <summary>Females by age group, over all regions.</summary>
    public IReadOnlyList<double> Females => ByAge(Sex.Female);

    /// <summary>Persons of one sex in the group that holds an age, over all regions.</summary>
    public double this[Sex sex, int age] =>
        Enumerable.Range(0, regions.Length).Sum(r => Cells(r, sex)[Ages.IndexOf(age)]);

    /// <summary>Persons of one region and sex in the group that holds an age.</summary>
    public double this[string region, Sex sex, int age] => Cells(IndexOf(region), sex)[Ages.IndexOf(age)];

    /// <summary>Joins regions of the same year and age groups, keeping each apart.</summary>
    public static Population Combine(params IEnumerable<Population> parts)
    {
        Population[] all = [.. parts];
        var first = all.FirstOrDefault() ?? throw Require.Refusal($"There are no populations to combine.");
        if (all.FirstOrDefault(part => part.Year != first.Year || !part.Ages.Equals(first.Ages)) is { } odd)
        {
            throw Require.Refusal(
                $"Regions must share a year and age groups: '{first.regions[0]}' has {first.Year} and {first.Ages}, but '{odd.regions[0]}' has {odd.Year} and {odd.Ages}.");
        }

        string[] names = [.. all.SelectMany(part => part.regions)];
        return names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw Require.Refusal($"The region '{repeated}' appears twice. Give each region its own name.")
            : new(first.Year, first.Ages, names, [.. all.SelectMany(part => part.counts)]);
    }

    /// <summary>A new array of persons by age group over all regions, for one sex or for both.</summary>
    public double[] ByAge(Sex? sex = null)
    {
        var sums = new double[Ages.Count];
        for (var r = 0; r < regions.Length; r++)
        {
            foreach (var counted in sex is { } one ? [one] : Sexes.Both)
            {
                var cells = Cells(r, counted);
                for (var i = 0; i < sums.Length; i++)
                {
                    sums[i] += cells[i];
                }
            }
        }

        return sums;
    }

    /// <summary>
    /// Persons aged <paramref name="from"/> to <paramref name="to"/>, both included: <c>Count(15, 64)</c>,
    /// <c>Count(65)</c>.
    /// </summary>
    public double Count(int from = 0, int? to = null, Sex? sex = null) => ByAge(sex)[Ages.Between(from, to)].Sum();

    /// <summary>One region alone.</summary>
    public Population Region(string name) =>
        new(Year, Ages, [name], counts.AsSpan(IndexOf(name) * 2 * Ages.Count, 2 * Ages.Count).ToArray());

    /// <summary>All regions added up into one.</summary>
    public Population Merged(string name = "") => new(Year, Ages, Males, Females, name);

    /// <summary>The same persons in wider age groups, or with a younger open group.</summary>
    public Population Regrouped(AgeGrid ages)
    {
        ArgumentNullException.ThrowIfNull(ages);
        var rows = Enumerable.Range(0, regions.Length)
            .SelectMany(r => Sexes.Both.SelectMany(sex => Ages.SumInto(ages, Cells(r, sex))));
        return new(Year, ages, regions, [.. rows]);
    }

    /// <summary>The same counts, labelled with another year.</summary>
    public Population AsOf(int year) => new(year, Ages, regions, counts);

    /// <summary>Every count multiplied by one factor, so that they add up to a total.</summary>
    public Population ScaledTo(double total)
    {
        Require.NotNegative(total, "The total");
        return Total > 0
            ? Map((_, _, _, count) => count * (total / Total))
            : throw Require.Refusal($"An empty population cannot be scaled.");
    }

    /// <summary>Each count replaced by a function of its region, sex, age group and value.</summary>
    public Population Map(Func<string, Sex, AgeGroup, double, double> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return Combine(regions.Select(
            (region, r) => new Population(Year, Ages, Changed(r, Sex.Male), Changed(r, Sex.Female), region)));

        IEnumerable<double> Changed(int r, Sex sex) =>
            Ages.Select((age, i) => change(regions[r], sex, age, Cells(r, sex)[i]));
    }

    /// <summary>The year, the total and the shape.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{Total:N0} persons in {Year}, aged {Ages}{Require.InRegion(string.Join(", ", regions))}");

    internal ReadOnlySpan<double> Cells(int region, Sex sex) =>
        counts.AsSpan(((region * 2) + (int)sex) * Ages.Count, Ages.Count);

    internal Population WithCounts(int year, double[] newCounts) => new(year, Ages, regions, newCounts);

    internal int IndexOf(string region) =>
        Array.IndexOf(regions, region) is >= 0 and var index
            ? index
            : throw Require.Refusal(
                $"There is no region '{region}'. The regions are: '{string.Join("', '", regions)}'.");

    private static double[] Checked(int year, AgeGrid ages, string region, Sex sex, IEnumerable<double> counts)
    {
        ArgumentNullException.ThrowIfNull(region);
        var what = FormattableString.Invariant($"The {sex.Word()} population of {year}{Require.InRegion(region)}");
        return Require.ByAge(ages, counts, what, 0, double.MaxValue);
    }
}
