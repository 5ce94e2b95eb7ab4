namespace Renkou.Notebook;

/// <summary>The units in which Chinese sources count: <c>census.Total / Units.Yi</c>.</summary>
public static class Units
{
    /// <summary>万 (wàn), ten thousand.</summary>
    public const double Wan = 1e4;

    /// <summary>亿 (yì), a hundred million.</summary>
    public const double Yi = 1e8;
}
