using MathNet.Numerics.Statistics;

namespace Renkou.Tests;

/// <summary>How far the totals for 2100 lie from the UN's, in percent, over the countries above a million people.</summary>
internal sealed record UnitedNationsMatch(double Median, double NinetiethPercentile, double China, KeyValuePair<int, double> Worst)
{
    public static UnitedNationsMatch Of(Func<UnitedNationsCountry, double> totalIn2100)
    {
        var errors = UnitedNationsCountry.AboveAMillion.ToDictionary(
            country => country.Code, country => 100 * Math.Abs((totalIn2100(country) / country.TotalIn2100) - 1));
        Assert.Equal(161, errors.Count);
        return new(
            errors.Values.Median(),
            errors.Values.QuantileCustom(0.9, QuantileDefinition.R7),
            errors[UnitedNationsCountry.China],
            errors.MaxBy(error => error.Value));
    }

    public void AssertClose()
    {
        Assert.InRange(Median, 0, 0.15);
        Assert.InRange(NinetiethPercentile, 0, 0.5);
        Assert.InRange(China, 0, 0.1);
    }
}
