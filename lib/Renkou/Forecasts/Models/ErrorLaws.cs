namespace Renkou;

/// <summary>
/// The errors of each model under each method. The calibrated settings were chosen by the coverage and interval score
/// of forecasts from 1980, 1985, ... 2005, on outcomes up to 2010 alone; see docs/reference/bayesian-models.md.
/// </summary>
internal static class ErrorLaws
{
    private static readonly ErrorLaw Robust = new()
    {
        Tails = Prior.Uniform(2, 30),
        Volatility = Prior.Uniform(0, 3),
        Persistence = Prior.Uniform(0, 1),
        SharedShocks = true,
    };

    public static ErrorLaw Decline(BayesianMethod method) => Choose(method, new(), Robust with { Drift = 0.3 });

    public static ErrorLaw Recovery(BayesianMethod method) => Choose(method, new(), new() { SharedShocks = true });

    // Where life expectancy is low its past is mostly a smooth model, and its future is rougher than that; where high,
    // calmer.
    public static ErrorLaw LifeExpectancy(BayesianMethod method) => Choose(method, new(), Robust with
    {
        MostCarried = 2,
        Drift = 0.4,
        Widening = e0 => 0.7 * Math.Exp(0.85 * Math.Clamp((80 - e0) / 20, -0.5, 1)),
        Fading = 0.1,
    });

    // A past of almost no migration often means that none was measured.
    public static ErrorLaw Migration(BayesianMethod method) => Choose(
        method, new() { Volatility = Robust.Volatility },
        new() { Volatility = Robust.Volatility, Drift = 0.8, LeastScale = 0.75 });

    private static ErrorLaw Choose(BayesianMethod method, ErrorLaw unitedNations, ErrorLaw calibrated) => method switch
    {
        BayesianMethod.UnitedNations => unitedNations,
        BayesianMethod.Calibrated => calibrated,
        _ => throw Require.Refusal($"{method} is not a BayesianMethod."),
    };
}
