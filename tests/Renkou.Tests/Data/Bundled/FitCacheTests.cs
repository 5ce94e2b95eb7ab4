using Renkou.Data;

namespace Renkou.Tests;

public sealed class FitCacheTests : IDisposable
{
    private static readonly IReadOnlyList<CountryHistory> Histories = SmallWorld.Estimates.Histories;

    private readonly TableFolder folder = new();
    private int fits;

    private string[] Files => Directory.GetFiles(folder.Path("fits"));

    [Fact]
    public void A_kept_fit_gives_the_same_forecast()
    {
        var world = new WorldEstimates([.. SmallWorld.Estimates], [], (histories, options, _) => Fit(histories, options));
        var (first, second) = (world.Forecast(SmallWorld.Options), world.Forecast(SmallWorld.Options with { Threads = 1 }));
        Assert.Equal(1, fits);
        Assert.NotSame(first.Model, second.Model);
        Assert.Equal(first["Qatar"].Values(), second["Qatar"].Values());
        Assert.Equal(first.Model.Warnings, second.Model.Warnings);
    }

    [Fact]
    public void Only_what_a_fit_depends_on_makes_a_new_one()
    {
        var options = SmallWorld.Options;
        Fit(Histories, options);
        Fit(Histories, options with { Seed = 5, To = 2050, Trajectories = 3 });
        Assert.Equal(1, fits);
        Fit(Histories, options with { Method = BayesianMethod.UnitedNations });
        Fit(Histories, options with { Sampler = options.Sampler with { Warmup = 21 } });
        Fit([.. Histories.Skip(1)], options);
        Fit(Nudged(1), options);
        Assert.Equal(5, fits);
    }

    [Fact]
    public void A_damaged_file_is_replaced()
    {
        Fit(Histories, SmallWorld.Options);
        var whole = File.ReadAllBytes(Files.Single());
        byte[][] damaged = [[], whole[..20], whole[..^8], [.. whole[..^1], (byte)(whole[^1] ^ 1)]];
        foreach (var bytes in damaged)
        {
            File.WriteAllBytes(Files.Single(), bytes);
            Fit(Histories, SmallWorld.Options);
            Assert.Equal(whole, File.ReadAllBytes(Files.Single()));
        }

        Assert.Equal(5, fits);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_only_costs_a_fit()
    {
        folder.Add("fits", "a file in the folder's place");
        Fit(Histories, SmallWorld.Options);
        Fit(Histories, SmallWorld.Options);
        Assert.Equal(2, fits);
    }

    [Fact]
    public void Old_fits_go_and_other_files_stay()
    {
        Directory.CreateDirectory(folder.Path("fits"));
        File.WriteAllText(folder.Path("fits/notes.txt"), "mine");
        for (var i = 0; i < FitCache.MostFits + 2; i++)
        {
            Fit(Nudged(i), SmallWorld.Options);
        }

        Assert.Equal(FitCache.MostFits + 1, Files.Length);
        Assert.True(File.Exists(folder.Path("fits/notes.txt")));
    }

    public void Dispose() => folder.Dispose();

    private static CountryHistory[] Nudged(int times) =>
    [
        Histories[0] with { MaleE0 = new(Histories[0].Country, 1950, Histories[0].MaleE0.Values.Select(years => years + (times * 1e-9))) },
        .. Histories.Skip(1),
    ];

    private WorldModel Fit(IReadOnlyList<CountryHistory> histories, ForecastOptions options) =>
        new FitCache(() => folder.Path("fits")).Fit(histories, options, () =>
        {
            fits++;
            return SmallWorld.Forecast.Model;
        });
}
