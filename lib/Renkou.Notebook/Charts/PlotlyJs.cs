using Plotly.NET;

namespace Renkou.Notebook;

/// <summary>The plotly.js that Plotly.NET.dll embeds, with which charts draw offline.</summary>
internal static class PlotlyJs
{
    public static string Script() => Read("min.js");

    public static string Licence() => Read("min.js.LICENSE.txt");

    private static string Read(string ending)
    {
        var resource = $"Plotly.NET.plotly-{Globals.PLOTLYJS_VERSION}.{ending}";
        using var reader = new StreamReader(typeof(GenericChart).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
