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
