using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>Draws one country's future steps. A trajectory's depend on the seed, its index, the country and the figure alone.</summary>
internal sealed class FutureErrors(int seed, string figure, string country)
{
    private const int MostRedraws = 50;

    private readonly VectorRandom ofCountry = new(), ofWorld = new();
    private readonly int countrySeed = StableHash.Of(seed, $"{figure} of {country}"), worldSeed = StableHash.Of(seed, figure);
    private double nu, persistence, mostCarried, volatility, correlation;

    /// <summary>How far the last step departed from what was expected.</summary>
    public double Departure { get; set; }

    public void Restart(int trajectory)
    {
        ofCountry.Restart(countrySeed, trajectory);
        ofWorld.Restart(worldSeed, trajectory);
        Departure = 0;
    }

    /// <summary>From now on, errors follow one draw of a fit; <paramref name="own"/> is the country's part of that draw.</summary>
    public void Follow(StepFit fit, int draw, ReadOnlySpan<double> own)
    {
        var shared = fit.Posterior.SharedAt(draw);
        (nu, persistence, mostCarried, correlation) = (shared[^2], shared[^1], fit.Law.MostCarried, fit.Correlation);
        volatility = fit.Law.Widening * (fit.Law.Volatility is null ? 1 : Math.Exp(own[^1]));
    }

    /// <summary>From now on, errors are independent: Student's t, or normal for zero degrees of freedom.</summary>
    public void Follow(double degreesOfFreedom) => (nu, persistence, volatility, correlation) = (degreesOfFreedom, 0, 1, 0);

    /// <summary>The next period's value. The country's part of the error is redrawn until the value is within the bounds.</summary>
    [MethodImpl(CountryVectors.Hot)]
    public double Next(double expected, double scale, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
    {
        // Drawn even if unused, so that the world's stream keeps in step in every country.
        var shock = Math.Sqrt(correlation) * ofWorld.NextNormal();
        var (centre, value) = (expected + (persistence * Math.Clamp(Departure, -mostCarried, mostCarried)), double.NaN);
        for (var attempt = 0; attempt < MostRedraws && !(value >= lower && value <= upper); attempt++)
        {
            var error = shock + (Math.Sqrt(1 - correlation) * ofCountry.NextNormal());
            value = centre + (scale * volatility * (nu == 0 ? error : error * Math.Sqrt(nu / 2 / ofCountry.NextGamma(nu / 2))));
        }

        value = Math.Clamp(value, lower, upper);
        Departure = value - expected;
        return value;
    }
}
