namespace Renkou.Notebook;

/// <summary>Shows things under the running cell, or as text in a program that has no kernel.</summary>
internal static class CellOutput
{
    public static void Show(string captionHtml, string captionText, IEnumerable<object> parts)
    {
        if (Workbook.HasKernel && KernelLink.IsInCell)
        {
            KernelLink.Show(captionHtml, parts);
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
}
