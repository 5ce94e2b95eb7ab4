namespace Renkou;

/// <summary>
/// How a step departs from what its model expects: by a share of the last departure, plus the model's scale times the
/// country's volatility times a Student's t. With no setting, errors are normal, independent, and alike in all
/// countries.
/// </summary>
internal sealed record ErrorLaw
{
    /// <summary>The prior of the t's degrees of freedom.</summary>
    public Prior? Tails { get; init; }

    /// <summary>The prior of the spread, between countries, of the logarithm of their volatility.</summary>
    public Prior? Volatility { get; init; }

    /// <summary>The prior of the mean of that logarithm: zero where the model has a scale of its own.</summary>
    public Prior VolatilityMean { get; init; } = Prior.Fixed(0);

    /// <summary>The prior of the share of a departure that the next step repeats.</summary>
    public Prior? Persistence { get; init; }

    /// <summary>No more of a departure than this is carried on: a famine is not a trend.</summary>
    public double MostCarried { get; init; } = double.MaxValue;

    /// <summary>Whether countries' future errors move together, as far as their past ones did.</summary>
    public bool SharedShocks { get; init; }

    /// <summary>Future errors are this many times the fitted ones, by the level expected.</summary>
    public Func<double, double> Widening { get; init; } = _ => 1;

    /// <summary>The standard deviation of the logarithm of a country's future volatility over its past one.</summary>
    public double Drift { get; init; }

    /// <summary>The share of a country's own log volatility that is lost in each future period.</summary>
    public double Fading { get; init; }

    /// <summary>The scale of a further, independent error in every country's future.</summary>
    public double LeastScale { get; init; }

    /// <summary>These follow the model's own country parameters.</summary>
    public IEnumerable<CountryParameter> Own => Volatility is null
        ? []
        : [new("volatility", new("volatility_mean", VolatilityMean), new("volatility_spread", Volatility))];

    /// <summary>
    /// These follow the model's own shared parameters. Zero degrees of freedom stand for the normal distribution.
    /// </summary>
    public IEnumerable<WorldParameter> Shared =>
        [new("nu", Tails ?? Prior.Fixed(0)), new("persistence", Persistence ?? Prior.Fixed(0))];
}
