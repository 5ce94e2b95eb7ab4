namespace Renkou;

/// <summary>
/// Draws one country's future steps. A trajectory's depend on the seed, its index, the country and the figure alone.
/// </summary>
internal sealed class FutureErrors(int seed, string figure, string country)
{
    private const int MostRedraws = 50;

    private readonly VectorRandom ofCountry = new(), ofWorld = new();
    private readonly int countrySeed = StableHash.Of(seed, $"{figure} of {country}"),
        worldSeed = StableHash.Of(seed, figure);
    private ErrorLaw law = new();
    private double nu, persistence, volatility = 1, drift = 1, sharedPart, ownPart = 1;

    /// <summary>How far the last step departed from what was expected.</summary>
    public double Departure { get; set; }

    public void Restart(int trajectory)
    {
        ofCountry.Restart(countrySeed, trajectory);
        ofWorld.Restart(worldSeed, trajectory);
        Departure = 0;
    }

    /// <summary>
    /// From now on, errors follow one draw of a fit; <paramref name="own"/> is the country's part of that draw.
    /// </summary>
    public void Follow(StepFit fit, int draw, ReadOnlySpan<double> own)
    {
        var shared = fit.Posterior.SharedAt(draw);
        (law, nu, persistence) = (fit.Law, shared[^2], shared[^1]);
        (sharedPart, ownPart) = (Math.Sqrt(fit.Correlation), Math.Sqrt(1 - fit.Correlation));
        (volatility, drift) =
            (law.Volatility is null ? 1 : Math.Exp(own[^1]), Math.Exp(law.Drift * ofCountry.NextNormal()));
    }

    /// <summary>For errors that follow no fit: Student's t, or normal for zero degrees of freedom.</summary>
    public void Follow(double degreesOfFreedom) => nu = degreesOfFreedom;

    /// <summary>
    /// The next period's value. The country's part of the error is redrawn until the value is within the bounds.
    /// </summary>
    [MethodImpl(Hot)]
    public double Next(double expected, double scale, double lower, double upper)
    {
        // Where shocks are shared one is drawn in every period, used or not, so that all countries keep in step.
        var shock = law.SharedShocks ? sharedPart * ofWorld.NextNormal() : 0;
        var (centre, value) =
            (expected + (persistence * Math.Clamp(Departure, -law.MostCarried, law.MostCarried)), double.NaN);
        scale =
            Math.Sqrt((scale * volatility * scale * volatility) + (law.LeastScale * law.LeastScale)) * drift
                * law.Widening(expected);
        for (var attempt = 0; attempt < MostRedraws && !(value >= lower && value <= upper); attempt++)
        {
            var error = shock + (ownPart * ofCountry.NextNormal());
            value = centre + (scale * (nu == 0 ? error : error * Math.Sqrt(nu / 2 / ofCountry.NextGamma(nu / 2))));
        }

        value = Math.Min(Math.Max(value, lower), upper);
        Departure = value - expected;
        volatility = law.Fading > 0 ? Math.Pow(volatility, 1 - law.Fading) : volatility;
        return value;
    }
}
