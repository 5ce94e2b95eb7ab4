namespace Renkou.Data;

/// <summary>
/// The publishers whose formats are known, and are tried before the general reader. To add one, write a file in this
/// folder whose method returns null unless a sheet bears its signature, and otherwise says what its columns are; then
/// list it here.
/// </summary>
internal static class KnownFormats
{
    private static readonly Func<Reading, Sheet, Block?>[] All =
    [
        HumanDatabases.Read,
        WppPackage.Read,
        WppCsv.Read,
        WppWorkbook.Read,
        UnDataPortal.Read,
        Eurostat.ReadTsv,
        Sdmx.Read,
        WorldBank.Read,
        UsCensus.Read,
        StatisticsCanada.ReadFullTable,
        StatisticsCanada.ReadAsDisplayed,
    ];

    public static Block? Read(Reading reading, Sheet sheet) =>
        All.Select(format => format(reading, sheet)).FirstOrDefault(block => block is not null);
}

/// <summary>What a publisher lays down once for all its files, and so does not say in them.</summary>
internal sealed record Conventions
{
    /// <summary>The ages that mean "and over" when they come last.</summary>
    public int[] OpenAges { get; init; } = [];

    /// <summary>Whether a death rate is left out where nobody was alive to have one.</summary>
    public bool OmitsRatesOfNobody { get; init; }

    /// <summary>The share by which a total may miss its parts, where each is rounded from a model of its own.</summary>
    public double Slack { get; init; }

    /// <summary>Whether the regions' codes are the UN's, and so hold across files.</summary>
    public bool HasUnCodes { get; init; }
}
