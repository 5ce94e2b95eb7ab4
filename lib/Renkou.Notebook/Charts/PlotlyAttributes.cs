using System.Runtime.CompilerServices;
using Plotly.NET;
using Attributes = DynamicObj.DynamicObj;

namespace Renkou.Notebook;

/// <summary>
/// Sets plotly.js attributes on Plotly.NET's objects by name. Its F# setters take up to a dozen type arguments each
/// from C#.
/// </summary>
internal static class PlotlyAttributes
{
    /// <summary>Copies an anonymous object's properties, nested ones too. Nulls are skipped.</summary>
    public static T With<T>(this T target, object attributes)
        where T : Attributes
    {
        foreach (var property in attributes.GetType().GetProperties())
        {
            if (property.GetValue(attributes) is not { } value)
            {
                continue;
            }

            var isNested = value.GetType().IsDefined(typeof(CompilerGeneratedAttribute), inherit: false)
                && value is not System.Collections.IEnumerable;
            target.SetProperty(property.Name, isNested ? target.Child(property.Name).With(value) : value);
        }

        return target;
    }

    public static T? Get<T>(this Attributes source, string name)
        where T : class => source.TryGetPropertyValue(name)?.Value as T;

    /// <summary>A copy whose own attributes can be set without changing the original's.</summary>
    public static T CopyTo<T>(this Attributes source, T target)
        where T : Attributes
    {
        foreach (var (name, value) in source.Properties)
        {
            target.SetProperty(name, value);
        }

        return target;
    }

    /// <summary>JSON has no NaN, and plotly.js takes null as a gap.</summary>
    public static double?[] WithGaps(this IEnumerable<double> values) =>
        [.. values.Select(value => double.IsFinite(value) ? value : (double?)null)];

    // Plotly.NET's restyling calls only merge into children of its own types.
    private static Attributes Child(this Attributes parent, string name) => parent.Get<Attributes>(name) ?? name switch
    {
        "title" => new Title(),
        "font" => new Font(),
        "line" => new Line(),
        "marker" => new Plotly.NET.TraceObjects.Marker(),
        "legend" => new Plotly.NET.LayoutObjects.Legend(),
        "margin" => new Plotly.NET.LayoutObjects.Margin(),
        _ => new Attributes(),
    };
}
