using System.Globalization;

namespace Renkou.Notebook;

/// <summary>
/// Renkou's link to the .NET Interactive kernel that runs the notebook. Every member is safe in a program that has
/// none.
/// </summary>
public static class Workbook
{
    /// <summary>Signalled when the user stops the running cell. Outside a cell it never is.</summary>
    public static CancellationToken Cancellation => HasKernel ? KernelLink.Cancellation : CancellationToken.None;

    internal static bool HasKernel { get; } =
        Type.GetType("Microsoft.DotNet.Interactive.Kernel, Microsoft.DotNet.Interactive") is not null;

    /// <summary>
    /// Switches to the invariant culture and registers the table and chart formatters. Safe to call again.
    /// </summary>
    public static void Start()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        // 13.5%, not 13.5 %
        (culture.NumberFormat.PercentPositivePattern, culture.NumberFormat.PercentNegativePattern) = (1, 1);
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.ReadOnly(culture);
        if (HasKernel)
        {
            KernelLink.RegisterFormatters();
        }
    }

    /// <summary>
    /// Shows a progress bar under the running cell, once half a second has passed. Report fractions from 0 to 1, from
    /// any thread.
    /// </summary>
    public static IProgress<double> Progress(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        return new ProgressBar(label, HasKernel ? KernelLink.UpdatingDisplay() : _ => { }, TimeProvider.System);
    }
}
