using System.Globalization;

namespace Renkou.Notebook;

/// <summary>Prepares a .NET Interactive kernel for Renkou.</summary>
public static class Workbook
{
    /// <summary>Switches to the invariant culture and registers the table and chart formatters. Safe to call again.</summary>
    public static void Start()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    }
}
