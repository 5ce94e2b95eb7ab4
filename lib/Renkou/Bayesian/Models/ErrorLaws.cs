namespace Renkou;

/// <summary>All that differs between the two methods' errors.</summary>
internal static class ErrorLaws
{
    private static readonly ErrorLaw Robust = new()
    {
        Tails = Prior.Uniform(2, 30),
        Volatility = Prior.Uniform(0, 2),
        Persistence = Prior.Uniform(0, 1),
        SharedShocks = true,
    };

    public static ErrorLaw Decline(BayesianMethod method) => Choose(method, new(), Robust);

    public static ErrorLaw Recovery(BayesianMethod method) => Choose(method, new(), new() { SharedShocks = true });

    public static ErrorLaw LifeExpectancy(BayesianMethod method) => Choose(method, new(), Robust with { MostCarried = 2 });

    public static ErrorLaw Migration(BayesianMethod method) =>
        Choose(method, new() { Volatility = Prior.Uniform(0, 3) }, Robust with { Volatility = Prior.Uniform(0, 3), Persistence = null });

    private static ErrorLaw Choose(BayesianMethod method, ErrorLaw unitedNations, ErrorLaw calibrated) => method switch
    {
        BayesianMethod.UnitedNations => unitedNations,
        BayesianMethod.Calibrated => calibrated,
        _ => throw Require.Refusal($"{method} is not a BayesianMethod."),
    };
}
