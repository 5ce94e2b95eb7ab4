using System.Globalization;
using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using Microsoft.VisualBasic.FileIO;

namespace Renkou.Tests;

/// <summary>The UN's method against bayesTFR, bayesLife and long runs of an independent sampler, all on WPP 2019.</summary>
public class BayesianReferenceTests
{
    private const int Batches = 20, Draws = 4000;

    private static readonly SamplerOptions Long = new() { Draws = Draws / 4, Thin = 4, Threads = 1 };

    private static readonly Lazy<TfrModel> Fertility =
        new(() => TfrModel.Fit(Series("tfr"), seed: 1, BayesianMethod.UnitedNations, Long));

    private static readonly Lazy<LifeExpectancyModel> LifeExpectancy = new(() =>
    {
        var steps = Rows("bayeslife_error_scale").Skip(1).Select(row => (UpTo: Number(row[1]), Scale: Number(row[2]))).ToArray();
        double[] tops = [.. steps.Select(step => step.UpTo)];
        return new(Series("e0_female"), BayesianMethod.UnitedNations, model => model.Sample(seed: 1, Long with { Thin = 8 }), Scale);

        double Scale(double e0) => steps[Math.Min(steps.Length - 1, Array.BinarySearch(tops, e0) is var at && at < 0 ? ~at : at)].Scale;
    });

    [SkippableFact]
    public void The_fertility_curve_is_bayesTFRs()
    {
        var peer = OutsideFiles.Reference("bayestfr_double_logistic");
        foreach (var (p, expected) in peer.Rows("inputs.parameters").Zip(peer.Rows("expected.decrement_rows_by_parameter_set")))
        {
            var actual = peer.Numbers("inputs.tfr").Select(tfr => TfrModel.Decrement(tfr, p[0], p[1], p[2], p[3], p[4]));
            Near.Equal(expected, actual, absolute: peer.Number("tolerance.absolute"));
        }
    }

    [SkippableFact]
    public void The_life_expectancy_curve_is_bayesLifes()
    {
        var peer = OutsideFiles.Reference("bayeslife_double_logistic");
        foreach (var (p, expected) in peer.Rows("inputs.parameters").Zip(peer.Rows("expected.gain_rows_by_parameter_set")))
        {
            var actual = peer.Numbers("inputs.e0").Select(e0 => LifeExpectancyModel.Gain(e0, p[0], p[1], p[2], p[3], p[4], p[5]));
            Near.Equal(expected, actual, absolute: peer.Number("tolerance.absolute"));
        }
    }

    [SkippableFact]
    public void Every_countrys_phases_start_where_bayesTFR_starts_them()
    {
        var peer = OutsideFiles.Reference("bayestfr_phase_starts");
        var byCode = Series("tfr").ToDictionary(series => series.Country, series => FertilityPhases.Of(series.Values));
        FertilityPhases[] phases = [.. peer.Numbers("expected.country_code").Select(code => byCode[Code(code)])];
        Assert.Equal(Texts("expected.phase2_start_period"), phases.Select(phase => Period(phase.DeclineStart)));
        Assert.Equal(Texts("expected.phase3_start_period"), phases.Select(phase => Period(phase.RecoveryStart)));

        IEnumerable<string?> Texts(string path) => peer.At(path).AsArray().Select(text => (string?)text);
        string? Period(int? index) => index is null ? null : Texts("inputs.periods").ElementAt(index.Value);
    }

    [SkippableFact]
    public void The_sex_gap_is_bayesLifes()
    {
        var (peer, gap) = (OutsideFiles.Reference("bayeslife_gap_model"), SexGapModel.Fit(Series("e0_female"), Series("e0_male")));
        string[] terms = ["intercept", "female_e0_1950_1955", "previous_gap", "female_e0", "female_e0_above_75", "scale"];
        var expected = terms.Select(term => peer.Number($"expected.regression.{term}"));
        Near.Equal(expected, [.. gap.Coefficients, gap.Scale], absolute: peer.Number("tolerance.absolute"));
        Near.Equal(peer.Number("expected.regression.degrees_of_freedom"), gap.DegreesOfFreedom, absolute: 0.001);
        Near.Equal(peer.Number("expected.random_walk.sd"), gap.WalkDeviation, absolute: 1e-10);
    }

    [SkippableFact]
    public void Phase_three_has_bayesTFRs_posterior()
    {
        var (peer, posterior) = (OutsideFiles.Reference("bayestfr_phase3_posterior"), Fertility.Value.Recovery);
        Assert.Equal(40, posterior.Countries.Count);
        Assert.Null(posterior.Warning);
        AssertMeans(peer.At("expected.world"), name => posterior[name]);
        AssertMeans(peer.At("expected.country"), name => posterior[name.StartsWith('m') ? "level" : "inertia", name.Split('_')[1]]);
    }

    [SkippableFact]
    public void Phase_two_and_its_projections_match_an_independent_sampler()
    {
        var (peer, posterior) = (OutsideFiles.Reference("crosscheck_tfr_posterior"), Fertility.Value.Decline);
        Assert.Null(posterior.Warning);
        AssertMeans(peer.At("expected.world"), name => name[..^1] == "alpha_share" ? Share(name) : posterior[name]);
        AssertProjections(peer, Fertility.Value.Project, posterior);

        ParameterDraws Share(string name) =>
            Derived(posterior, draw => Exp(name[^1], draw) / "123".Sum(which => Exp(which, draw)));
        double Exp(char which, int draw) => Math.Exp(posterior[$"alpha{which}"].Values[draw]);
    }

    [SkippableFact]
    public void Life_expectancy_and_its_projections_match_an_independent_sampler()
    {
        var (peer, posterior) = (OutsideFiles.Reference("crosscheck_e0_posterior"), LifeExpectancy.Value.Posterior);
        Assert.Null(posterior.Warning);
        AssertMeans(peer.At("expected.world"), name => name.Split('_') switch
        {
            ["Delta1" or "Delta2"] => null,
            ["precision", var of] => Derived(posterior, draw => Math.Pow(posterior[$"sigma_{of}"].Values[draw], -2)),
            _ => posterior[name],
        });
        AssertProjections(peer, LifeExpectancy.Value.Project, posterior);
    }

    private static ParameterDraws Derived(Posterior posterior, Func<int, double> ofDraw) =>
        new("derived", [.. Enumerable.Range(0, posterior.Count).Select(ofDraw).Chunk(posterior.Count / Long.Chains)]);

    private static void AssertMeans(JsonNode cases, Func<string, ParameterDraws?> ours) => Assert.All(cases.AsArray(), peer =>
    {
        if (ours((string)peer!.At("parameter")!) is { } draws)
        {
            AssertWithinError(peer!.Number("mean"), peer!.Number("mcse"), draws.Mean, draws.StandardError);
        }
    });

    /// <summary>Our quantiles' sampling error comes from batches of neighbouring draws, so it counts their autocorrelation.</summary>
    private static void AssertProjections(JsonNode peer, Func<string, int, int, int, PeriodPaths> project, Posterior posterior) =>
        Assert.All(peer.At("expected.projection").AsArray(), country =>
        {
            var paths = project(Code(country!.Number("country_code")), 2100, 15 * Draws, 1);
            foreach (var (row, year) in new[] { 2030, 2050, 2075, 2100 }.Index())
            {
                var values = paths.At(year);
                double[][] batches =
                    [.. values.Index().GroupBy(one => posterior.DrawFor(one.Index) * Batches / Draws, one => one.Item).Select(Quantiles)];
                foreach (var (column, actual) in Quantiles(values).Index())
                {
                    var error = batches.Select(batch => batch[column]).StandardDeviation() / Math.Sqrt(Batches);
                    AssertWithinError(
                        country!.Rows("quantile_rows_by_period")[row][column], country!.Rows("mcse_rows_by_period")[row][column],
                        actual, error);
                }
            }
        });

    private static double[] Quantiles(IEnumerable<double> values)
    {
        var band = ForecastBand.Of(values);
        return [band.Lower95, band.Lower80, band.Median, band.Upper80, band.Upper95];
    }

    private static void AssertWithinError(double expected, double theirError, double actual, double ourError) =>
        Near.Equal(expected, actual, absolute: 4 * double.Hypot(theirError, ourError));

    private static PeriodSeries[] Series(string figure) =>
    [
        .. from row in Rows($"wpp2019_{figure}").Skip(1)
           let values = row[2..].Where(cell => cell.Length > 0).Select(Number).ToArray()
           select new PeriodSeries(row[0], 2020 - (5 * values.Length), values),
    ];

    private static IEnumerable<string[]> Rows(string table)
    {
        using var parser = new TextFieldParser(OutsideFiles.Find($"reference/inputs/{table}.csv")) { Delimiters = [","] };
        while (parser.ReadFields() is { } row)
        {
            yield return row;
        }
    }

    private static double Number(string cell) => cell == "Inf" ? double.PositiveInfinity : double.Parse(cell, CultureInfo.InvariantCulture);

    private static string Code(double code) => code.ToString(CultureInfo.InvariantCulture);
}
