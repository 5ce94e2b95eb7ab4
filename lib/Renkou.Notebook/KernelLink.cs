using System.Net;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;
using Renkou.Data;

namespace Renkou.Notebook;

/// <summary>The calls that need the kernel's assemblies, which a console program lacks.</summary>
internal static class KernelLink
{
    public static CancellationToken Cancellation =>
        KernelInvocationContext.Current?.CancellationToken ?? CancellationToken.None;

    public static bool IsInCell => KernelInvocationContext.Current is not null;

    public static void RegisterFormatters()
    {
        Formatter.Register(
            new TabularTypes(), (value, writer) => writer.Write(TableHtml.Of(Tabulation.Of(value))),
            HtmlFormatter.MimeType);
        Formatter.Register<ClaimTable>(claims => claims.ToHtml(), HtmlFormatter.MimeType);
        Formatter.Register<Paper>(
            paper => $"<p><cite>{WebUtility.HtmlEncode(paper.ToString())}</cite></p>", HtmlFormatter.MimeType);
        Formatter.Register<double>(
            value => $"<span class=\"renkou-number\">{Readable.Number(value)}</span>", HtmlFormatter.MimeType);
        Formatter.Register<TidyTable>(
            table => Receipt(table.Receipt, table.Notes.Except(table.Warnings)), HtmlFormatter.MimeType);
        Formatter.Register<ProjectionInputs>(
            inputs => Receipt(inputs.Receipt, inputs.Notes.Except(inputs.Warnings)), HtmlFormatter.MimeType);

        // A doubt is shown in the cell that reads the file, whether or not its result is.
        TidyTable.Warn = warning => KernelInvocationContext.Current?.DisplayAs(
            $"<p><strong>Warning:</strong> {WebUtility.HtmlEncode(warning)}</p>", HtmlFormatter.MimeType);
        RegisterChart<GenericChart>(ChartHtml.Of);
        RegisterChart<Sliders>(chart =>
        {
            SliderKernel.Serve(chart);
            return chart.ToHtml();
        });
    }

    public static void Show(string captionHtml, IEnumerable<object> parts)
    {
        captionHtml.DisplayAs(HtmlFormatter.MimeType);
        foreach (var part in parts)
        {
            part.Display();
        }
    }

    /// <summary>Shows HTML under the running cell, each time in the same place.</summary>
    public static Action<string> UpdatingDisplay()
    {
        var cell = KernelInvocationContext.Current;

        // The kernel's own DisplayedValue sends its updates under another id than its display's, so viewers show both.
        var (id, isShown) = (Guid.NewGuid().ToString(), false);
        return html =>
        {
            FormattedValue[] values = [new(HtmlFormatter.MimeType, html)];
            cell?.Publish(isShown
                ? new DisplayedValueUpdated(html, id, cell.Command, values)
                : new DisplayedValueProduced(html, cell.Command, values, id));
            isShown = true;
        };
    }

    // The words are for viewers that show no HTML from a notebook that is not trusted.
    private static void RegisterChart<T>(Func<T, (string Html, string Words)> render) where T : class
    {
        // The kernel asks for the HTML and then the words. They are kept only until then, since a chart can change.
        var described = new ConditionalWeakTable<T, string>();
        Formatter.Register<T>(
            chart =>
            {
                var (html, words) = render(chart);
                described.AddOrUpdate(chart, words);
                return html;
            },
            HtmlFormatter.MimeType);
        Formatter.Register<T>(
            chart => described.Remove(chart, out var words) ? words : CellOutput.AsText(chart),
            PlainTextFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
    }

    // The kernel picks a formatter by asking whether its type is assignable from the value's. Anonymous objects and
    // records share no base type, and a formatter for object would displace the kernel's own for everything else.
    private sealed class TabularTypes() : TypeDelegator(typeof(object))
    {
        public override bool IsAssignableFrom(Type? c) => c is TabularTypes || c is not null && Tabulation.Covers(c);
    }

    private static string Receipt(string receipt, IEnumerable<string> notes) =>
        $"<p>{WebUtility.HtmlEncode(receipt).Replace("\n", "<br>", StringComparison.Ordinal)}</p>"
        + string.Concat(notes.Select(note => $"<p><small>{WebUtility.HtmlEncode(note)}</small></p>"));
}
