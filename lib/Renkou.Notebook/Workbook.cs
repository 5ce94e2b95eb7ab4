using System.Globalization;
using System.Net;
using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace Renkou.Notebook;

/// <summary>Renkou's link to the .NET Interactive kernel that runs the notebook.</summary>
public static class Workbook
{
    /// <summary>Signalled when the user stops the running cell. Outside a cell it never is.</summary>
    public static CancellationToken Cancellation => KernelInvocationContext.Current?.CancellationToken ?? CancellationToken.None;

    /// <summary>Switches to the invariant culture and registers the table and chart formatters. Safe to call again.</summary>
    public static void Start()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.PercentPositivePattern, culture.NumberFormat.PercentNegativePattern) = (1, 1); // 13.5%, not 13.5 %
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.ReadOnly(culture);
        Formatter.Register(
            new TabularTypes(), (value, writer) => writer.Write(TableHtml.Of(Tabulation.Of(value))), HtmlFormatter.MimeType);
        Formatter.Register<GenericChart>(ChartHtml.Of, HtmlFormatter.MimeType);
        Formatter.Register<ClaimTable>(claims => claims.ToHtml(), HtmlFormatter.MimeType);
        Formatter.Register<Paper>(paper => $"<p><cite>{WebUtility.HtmlEncode(paper.ToString())}</cite></p>", HtmlFormatter.MimeType);
        Formatter.Register<double>(value => $"<span class=\"renkou-number\">{Readable.Number(value)}</span>", HtmlFormatter.MimeType);
    }

    /// <summary>Shows a progress bar under the running cell. Report fractions from 0 to 1, from any thread.</summary>
    public static IProgress<double> Progress(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        DisplayedValue? display = null;
        return new ProgressBar(label, html =>
        {
            if (display is null)
            {
                display = KernelInvocationContext.Current?.Display(html, HtmlFormatter.MimeType);
            }
            else
            {
                display.Update(html);
            }
        });
    }

    // The kernel picks a formatter by asking whether its type is assignable from the value's. Anonymous objects and records
    // share no base type, and a formatter for object would displace the kernel's own for everything else.
    private sealed class TabularTypes() : TypeDelegator(typeof(object))
    {
        public override bool IsAssignableFrom(Type? c) => c is TabularTypes || c is not null && Tabulation.Covers(c);
    }
}
