using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Renkou.Tests;

public class EnsembleTests
{
    private static readonly AgeGrid Ages = AgeGrid.SingleYears();
    private static readonly Population Start = Simulated.Flat(Ages, 1000, Simulated.Regions);

    private static readonly Indicator[] Indicators =
    [
        Indicator.Total, Indicator.Births, Indicator.Deaths, Indicator.Count(0, 0, Sex.Male, "city"), Indicator.Count(100, sex: Sex.Female),
        Indicator.Count(20, 24, region: "town"), (Indicator.Count(0, 14) + Indicator.Count(65)) / Indicator.Count(15, 64),
        Indicator.Of(population => population.MedianAge()),
        Indicator.Weighted((sex, age, year) => (age + (int)sex) / (year - 2000.0)) / Indicator.Weighted((_, age, _) => age % 7, "town"),
    ];

    private static readonly EnsembleModel Closed =
        new((year, region) => Simulated.Mortality(Ages, region.Length / 4.0 * Math.Pow(0.99, year - 2020)),
            (year, _) => Simulated.Fertility(1.2 + (year % 3 * 0.2)))
        {
            FertilityFactor = Noise(0.1).Map((_, log) => Math.Exp(log)),
        };

    private static readonly EnsembleModel Full = Closed with
    {
        // Wide enough to take infant mortality through all three pieces of Andreev and Kingkade's rule.
        MortalityVariation = new(Noise(0.3), (sex, age) => age == 0 ? 6 : (sex == Sex.Male ? 1.2 : 1.1) - (age / 100.0)),
        NetMigration = (_, region) => region == "town"
            ? null
            : new(Ages, Ages.Starts.Select(age => age < 50 ? -2.0 : 0), Ages.Starts.Select(age => age < 50 ? 3.0 : 0)),
        MigrationFactor = Noise(1),
        Moves = _ => new(Simulated.Regions, Ages, (from, _, _, age) => from == "rural" ? 0.05 / (1 + (age.Start / 20.0)) : 0.002),
        UrbanShare = year => 0.66 + (0.004 * (year - 2020)),
    };

    public static TheoryData<bool, string> WidthsAndModels()
    {
        var cases = new TheoryData<bool, string>();
        foreach (var wide in new[] { false, true })
        {
            Array.ForEach(
                ["closed", "full", "late migrants", "shared mortality", "fixed moves", "five years"], model => cases.Add(wide, model));
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(WidthsAndModels))]
    public void Every_trajectory_equals_the_plain_engine(bool wide, string name)
    {
        var model = name switch
        {
            "closed" => Closed,
            "late migrants" =>
                Full with
                {
                    MigrationTiming = MigrationTiming.End,
                    MortalityVariation = new(Noise(0.2), (_, _) => 1) { YearsLivedByDyingInfants = 0.14 },
                },
            "shared mortality" => Full with { MortalityVariation = null },
            "fixed moves" => Full with { UrbanShare = null },
            "five years" =>
                Full with { MortalityVariation = null, Moves = null, UrbanShare = null, MigrationTiming = MigrationTiming.Halves },
            _ => Full,
        };
        var ensemble = model.Prepare(name == "five years" ? Start.Regrouped(AgeGrid.FiveYears()) : Start, 2040);
        Indicator[] kept = [.. Indicators.Where((_, i) => name != "five years" || i != 3)];
        var result = ensemble.Run(11, seed: 5, new() { Indicators = kept, Uses512Bits = wide });

        for (var trajectory = 0; trajectory < result.Trajectories; trajectory++)
        {
            var plain = ensemble.Trajectory(trajectory, seed: 5);
            foreach (var indicator in kept)
            {
                Near.Equal(indicator.ValuesFor(plain).Values, result[indicator].Path(trajectory).Values, 1e-12);
            }
        }
    }

    [Fact]
    public void A_trajectory_depends_only_on_the_seed_and_its_index()
    {
        var ensemble = Full.Prepare(Start, 2025);
        var all = ensemble.Run(700, seed: 1, new() { Threads = 1 }).Total.In(2025);
        Gen.Select(Gen.Int[1, 700], Gen.Int[1, 5]).ForAll(
            (count, threads) => Assert.Equal(all[..count],
                ensemble.Run(count, seed: 1, new() { Threads = threads }).Total.In(2025)), cases: 15);
        Assert.Equal(700, all.Distinct().Count());
        Assert.Empty(all.Intersect(ensemble.Run(700, seed: 2).Total.In(2025)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Age_quantiles_agree_with_exact_ones_for_any_thread_count(bool wide)
    {
        var ensemble = Full.Prepare(Start, 2030);
        int[] ages = [0, 4, 30, 100];
        var options = new EnsembleOptions { Indicators = [.. ages.Select(Women)], AgeQuantiles = true, Uses512Bits = wide, Threads = 1 };
        EnsembleResult one = ensemble.Run(2003, seed: 3, options), three = ensemble.Run(2003, seed: 3, options with { Threads = 3 });

        foreach (var probability in new[] { 0.025, 0.5, 0.9 })
        {
            Assert.Equal(one.AgeQuantile(2030, probability).Males, three.AgeQuantile(2030, probability).Males);
            Assert.All(ages, age =>
            {
                var exact = one[Women(age)].In(2030);
                Near.Equal(exact.Quantile(probability), one.AgeQuantile(2030, probability)[Sex.Female, age],
                    absolute: 0.006 * (exact.Max() - exact.Min()));
            });
        }

        static Indicator Women(int age) => Indicator.Count(age, age == 100 ? null : age, Sex.Female);
    }

    [Fact]
    public void Ages_that_no_trajectory_changes_have_no_band()
    {
        var ensemble = Closed.Prepare(Start, 2030);
        var result = ensemble.Run(50, seed: 1, new() { AgeQuantiles = true });
        Near.Equal(ensemble.Trajectory(0, 1).End.Males.Skip(10), result.AgeQuantile(2030, 0.9).Males.Skip(10), 1e-12);
    }

    [Fact]
    public void Summaries_match_the_trajectories()
    {
        var ensemble = (Closed with
        {
            Fertility = (year, _) => Simulated.Fertility(year < 2025 ? 9 : 4),
            FertilityFactor = Noise(0.15)
            .Map((_, x) => 1 + x)
        })
            .Prepare(Start.Map((_, _, age, count) => age.Start < 92 ? count : 0), 2035);
        var total = ensemble.Run(20, seed: 1).Total;
        Projection[] plain = [.. Enumerable.Range(0, 20).Select(index => ensemble.Trajectory(index, 1))];

        Assert.Equal(plain.Select(run => run.Peak().Year), total.PeakYears());
        Near.Equal(plain.Average(run => run.End.Total), total.Mean()[2035], 1e-12);
        Assert.Equal(0.25, total.Chance(at => at(2030) < total.Quantile(0.25)[2030]));
    }

    [Theory]
    [InlineData("fertility", "The fertility rate at age 0 is NaN")]
    [InlineData("migration", "From 2023 to 2024 in city: More people leave than live there")]
    [InlineData("mortality", "death rate")]
    public void An_impossible_draw_names_the_trajectory_and_the_cause(string source, string cause)
    {
        var model = source switch
        {
            "fertility" => Full with { FertilityFactor = Spike(double.NaN) },
            "migration" => Full with { MigrationFactor = Spike(1e4), Shortfall = Shortfall.Refuse },
            _ => Full with { MortalityVariation = new(Spike(double.NaN).Map((_, x) => x - 1), (_, _) => 1) },
        };
        var error = Assert.Throws<ArgumentException>(
            () => model.Prepare(Start, 2030).Run(300, seed: 1, new() { Threads = 3, AgeQuantiles = true }));

        Assert.StartsWith("Trajectory 77 is impossible.", error.Message);
        Assert.Contains(cause, error.Message);

        static RandomPath Spike(double value) => new((trajectory, _, byStep) =>
        {
            byStep.Fill(1);
            byStep[3] = trajectory is 77 or 200 ? value : 1;
        });
    }

    [Fact]
    public void An_urban_share_out_of_reach_is_refused() => Assert.Contains(
        "more than this pattern of moves can take",
        Assert.Throws<ArgumentException>(() => (Full with { UrbanShare = _ => 0.99 }).Prepare(Start, 2022).Run(5, seed: 1)).Message);

    [Fact]
    public void A_run_reports_rising_progress_and_stops_when_cancelled()
    {
        var (ensemble, seen) = (Closed.Prepare(Start, 2022), new List<double>());
        ensemble.Run(1000, seed: 1, new() { Progress = new Watcher(seen.Add) });
        Assert.Equal(seen.Order(), seen);
        Assert.Equal(1, seen[^1]);

        using var stop = new CancellationTokenSource();
        seen.Clear();
        var options = new EnsembleOptions { Threads = 1, Progress = new Watcher(done => { seen.Add(done); stop.Cancel(); }) };
        Assert.Throws<OperationCanceledException>(() => ensemble.Run(1000, seed: 1, options, stop.Token));
        Assert.Single(seen);
    }

    [Fact]
    public void Steps_allocate_nothing()
    {
        using var block = new FusedBlock<NativeLanes>(Full.Prepare(Start, 2030).Plan, seed: 1);
        Project();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Project();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Project()
        {
            block.Restart(first: 0, NativeLanes.Count);
            for (var step = 0; step < 10; step++)
            {
                block.Advance(step);
            }
        }
    }

    private static RandomPath Noise(double deviation) => new((_, random, byStep) =>
    {
        foreach (ref var value in byStep)
        {
            value = Math.Clamp(Normal.Sample(random, 0, deviation), -3 * deviation, 3 * deviation);
        }
    });

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
