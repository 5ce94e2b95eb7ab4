using CsCheck;
using MathNet.Numerics.Distributions;

namespace Renkou.Tests;

/// <summary>An ensemble takes whatever the plain engine takes, and agrees with it.</summary>
public class EnsembleAgreementTests
{
    private static readonly Indicator[] Flows = [Indicator.Births, Indicator.Deaths, Indicator.NetMigrants, Indicator.UnmetDepartures];

    [Fact]
    public void The_engines_agree_or_both_refuse_on_sparse_and_extreme_models()
    {
        var (refused, limited) = (0, 0);
        Gen.Int.ForAll(
            seed =>
            {
                var random = new Random(seed);
                var ensemble = Extreme(random);
                var wide = Pick(random, false, true);
                if (Record.Exception(() => Enumerable.Range(0, 5).Select(index => ensemble.Trajectory(index, 1)).ToArray()) is { } error)
                {
                    Assert.Contains("More people leave", error.Message);
                    Assert.Equal(error.Message, Assert.Throws<ArgumentException>(() => AssertAgree(ensemble, 5, wide)).Message);
                    refused++;
                }
                else
                {
                    limited += Math.Sign(AssertAgree(ensemble, 5, wide).Limited.Shortfalls);
                }
            },
            cases: 250);

        Assert.InRange(refused, 5, 100);
        Assert.InRange(limited, 20, 200);
    }

    [Fact]
    public void A_trajectory_keeps_its_last_digits_whichever_kernel_its_neighbours_need()
    {
        var ages = AgeGrid.SingleYears();
        var ensemble = (Model(Simulated.Mortality(ages)) with
        {
            MortalityVariation = new(Walk(0.5), (_, _) => 1),
            NetMigration = (_, _) => new(ages, ages.Select(_ => -20.0), ages.Select(_ => -20.0)),
            MigrationFactor = Walk(0.5),
            Shortfall = Shortfall.Limit,
        }).Prepare(Simulated.Flat(ages, 100), 2026);
        var all = ensemble.Run(40, seed: 1);

        Assert.InRange(all.Limited.Shortfalls, 5, 35);
        Assert.All(Enumerable.Range(1, 39), count => Assert.Equal(all.Total.In(2026)[..count], ensemble.Run(count, 1).Total.In(2026)));
    }

    [Fact]
    public void Rates_that_Kannisto_extends_past_the_populations_open_age_can_vary()
    {
        var extended = Data.China.Mortality(2020).Map(rates => Kannisto.Fit(rates).Extend());
        var (model, census) = (Model(extended), Data.China.Census(2020));
        var still = (model with { MortalityVariation = new(Walk(0), (_, _) => 1) }).Prepare(census, 2030).Run(1, seed: 1);

        Near.Equal(new ProjectionModel(extended, Simulated.Fertility()).Project(census, 2030).End.Total, still.Total.In(2030)[0], 1e-12);
        AssertAgree((model with { MortalityVariation = new(Walk(0.3), (_, _) => 1) }).Prepare(census, 2030), 9);
    }

    [Fact]
    public void Women_who_all_arrive_at_the_end_of_a_step_bear_no_children_in_it()
    {
        var ages = AgeGrid.SingleYears();
        var ensemble = (Model(Simulated.Mortality(ages)) with
        {
            MortalityVariation = new(Walk(0.1), (_, _) => 1),
            NetMigration = (_, _) => new(ages, ages.Select(_ => 0.0), ages.Starts.Select(age => age is > 0 and < 60 ? age / 7.0 : 0)),
            MigrationFactor = Walk(0.1).Map((_, log) => Math.Exp(log)),
            MigrationTiming = MigrationTiming.End,
        }).Prepare(Simulated.Flat(ages, 1000).Map((_, sex, _, count) => sex == Sex.Male ? count : 0), 2022);

        Near.Equal(new double[40], AssertAgree(ensemble, 40)[Indicator.Births].In(2021), absolute: 1e-13);
    }

    [SkippableFact]
    public void Every_country_above_a_million_runs_to_2100_from_its_migration_totals()
    {
        Assert.True(UnitedNationsCountry.AboveAMillion.Count > 150);
        Assert.All(UnitedNationsCountry.AboveAMillion, country =>
        {
            var model = new EnsembleModel((year, _) => country.Mortality[year], (year, _) => country.Fertility[year])
            {
                NetMigrationTotal = (year, _) => country.Migrants[year].Total,
            };
            var central = model.Prepare(country.Start, 2100).Run(1, seed: 1);
            Near.Equal(country.ModelFromTotals.Project(country.Start, 2100).End.Total, central.Total.In(2100)[0], 1e-12);

            var uncertain = (model with
            {
                FertilityFactor = Walk(0.08).Map((_, log) => Math.Exp(log)),
                MortalityVariation = new(Walk(0.1), (_, age) => 1.4 - (age / 100.0)),
                MigrationFactor = Walk(1).Map((_, change) => 1 + change),
                Shortfall = Shortfall.Limit,
            }).Prepare(country.Start, 2100);
            Near.Equal(uncertain.Trajectory(23, 1).End.Total, uncertain.Run(24, seed: 1).Total.In(2100)[23], 1e-12);
        });
    }

    internal static RandomPath Walk(double deviation) => new((_, random, byStep) =>
    {
        for (var step = 0; step < byStep.Length; step++)
        {
            byStep[step] = (step == 0 ? 0 : byStep[step - 1]) + (deviation * Math.Clamp(Normal.Sample(random, 0, 1), -2, 2));
        }
    });

    internal static EnsembleModel Model(IMortality mortality) => new((_, _) => mortality, (_, _) => Simulated.Fertility());

    private static TItem Pick<TItem>(Random random, params TItem[] items) => items[random.Next(items.Length)];

    /// <summary>Compares every flow, and every sex and age, to 1 part in 10¹² of the most people in any step.</summary>
    internal static EnsembleResult AssertAgree(Ensemble ensemble, int count, bool wide = false)
    {
        Indicator[] kept =
        [
            Indicator.Total, .. Flows, .. ensemble.Start.Regions.Select(region => Indicator.Count(region: region)),
            .. ensemble.Start.Ages.SelectMany(age => Sexes.Both.Select(sex => Indicator.Count(age.Start, age.Start + age.Width - 1, sex))),
        ];
        var result = ensemble.Run(count, seed: 1, new() { Indicators = kept, Uses512Bits = wide, Threads = 1 });
        Projection[] plain = [.. Enumerable.Range(0, count).Select(index => ensemble.Trajectory(index, 1))];
        foreach (var (index, run) in plain.Index())
        {
            var scale = run.Steps.Max(step => step.Start.Total + step.End.Total + step.UnmetDepartures);
            foreach (var indicator in kept)
            {
                Near.Equal(indicator.ValuesFor(run).Values, result[indicator].Path(index).Values, absolute: 1e-12 * scale);
            }
        }

        Assert.Equal(plain.Count(run => run.Steps.Any(step => step.UnmetDepartures > 0)), result.Limited.Shortfalls);
        return result;
    }

    private static Ensemble Extreme(Random random)
    {
        var (width, open) = (Pick(random, 1, 1, 5, 5, 10), Pick(random, 50, 80, 100));
        var ages = AgeGrid.FromStarts(Enumerable.Range(0, (open / width) + 1).Select(i => i * width));
        var (size, filled) = (Pick(random, 1e-6, 1, 1e9), Pick(random, 0, 0.05, 0.5, 1));
        var regions = Pick<string[]>(random, [""], ["city", "rural"]);
        var start = Simulated.Flat(ages, 1, regions).Map((_, _, _, _) => Sparse(filled));
        var mortality = regions.ToDictionary(region => region, _ => Mortality());
        var migrants = regions.ToDictionary(region => region, _ => new NetMigrants(ages, ages.Select(_ => Net()), ages.Select(_ => Net())));
        var (total, kind, leaving) = (20 * Net(), random.Next(3), Pick(random, 0, 0.1, 1));
        var fertility = Simulated.Fertility(Pick(random, 0, 1.5, 7));
        return new EnsembleModel((_, region) => mortality[region], (_, _) => fertility)
        {
            FertilityFactor = Path(0.8).Map((step, log) => step == 0 ? 1 : Math.Exp(log)),
            MortalityVariation = random.Next(4) == 0 ? null : new(Path(Pick(random, 0.1, 2)).Map((step, k) => step == 0 ? 0 : k),
                (sex, age) => (sex == Sex.Male ? 1 : 0.7) - (age / 110.0)),
            NetMigration = kind == 1 ? (_, region) => migrants[region] : null,
            NetMigrationTotal = kind == 2 ? (_, _) => total : null,
            MigrationFactor = Path(2),
            MigrationTiming = Pick(random, Enum.GetValues<MigrationTiming>()),
            Shortfall = Pick(random, Shortfall.Limit, Shortfall.Limit, Shortfall.Limit, Shortfall.Refuse),
            Moves = _ => regions.Length == 1 ? null : new(regions, ages, (from, _, _, _) => from == "rural" ? leaving : 0.01),
        }.Prepare(start, start.Year + (4 * width));

        double Sparse(double share) => random.NextDouble() < share ? size * Math.Exp(-8 * random.NextDouble()) : 0;

        double Net() => Sparse(0.6) * Pick(random, -1, 0.1);

        RandomPath Path(double deviation) => random.Next(2) == 0 ? Walk(deviation) : RandomPath.ByRegion(_ => Walk(deviation));

        Mortality Mortality()
        {
            var grid = Pick(random, ages, ages, AgeGrid.SingleYears(110), AgeGrid.Abridged(), AgeGrid.Abridged(60), AgeGrid.FiveYears(85));
            var (level, highest) = (Pick(random, 0.01, 1, 100), Pick(random, 0.5, 3));
            return Simulated.Mortality(grid).Map(rates => rates.Map(
                (age, rate) => age.Width is not null && random.Next(10) == 0 ? 0 : Math.Min(highest, level * rate)));
        }
    }
}
