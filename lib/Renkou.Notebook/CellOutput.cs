using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace Renkou.Notebook;

/// <summary>Shows things under the running cell, or as text in a program that has no kernel.</summary>
internal static class CellOutput
{
    // A console program lacks the kernel's assemblies, so whatever names their types is kept in methods that it never enters.
    public static bool IsInKernel => Workbook.HasKernel && HasCell();

    public static void Show(string captionHtml, string captionText, IEnumerable<object> parts)
    {
        if (IsInKernel)
        {
            Display(captionHtml, parts);
            return;
        }

        Console.WriteLine(captionText);
        foreach (var part in parts)
        {
            Console.WriteLine(AsText(part));
        }
    }

    internal static string? AsText(object part) => part switch
    {
        Plotly.NET.GenericChart chart => ChartDescription.Of(ChartHtml.Json(chart)),
        _ when Tabulation.Covers(part.GetType()) => TableHtml.AsText(Tabulation.Of(part)),
        _ => part.ToString(),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasCell() => KernelInvocationContext.Current is not null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Display(string captionHtml, IEnumerable<object> parts)
    {
        captionHtml.DisplayAs(HtmlFormatter.MimeType);
        foreach (var part in parts)
        {
            part.Display();
        }
    }
}
