namespace Renkou.Data;

/// <summary>What a publisher lays down once for all its files, and so does not say in them.</summary>
internal sealed record Conventions
{
    /// <summary>The ages that mean "and over" when they come last.</summary>
    public int[] OpenAges { get; init; } = [];

    /// <summary>Whether a death rate is left out where nobody was alive to have one.</summary>
    public bool OmitsRatesOfNobody { get; init; }

    /// <summary>The share by which a total may miss its parts, where each is rounded from a model of its own.</summary>
    public double Slack { get; init; }

    /// <summary>Whether a flow that is labelled with one year is of that year alone.</summary>
    public bool HasCalendarYears { get; init; }

    /// <summary>Whether the regions' codes are the UN's, and so hold across files.</summary>
    public bool HasUnCodes { get; init; }
}
