using System.Security.Cryptography;

namespace Renkou.Data;

/// <summary>
/// Keeps fits on disk under a hash of all that they depend on, the library's build included. A file that is missing,
/// damaged or cannot be written only costs the time to fit again.
/// </summary>
/// <param name="folder">Gives the folder; null or empty for no cache.</param>
internal sealed class FitCache(Func<string?> folder)
{
    public const int MostFits = 12;
    private const string Extension = ".renkou-fit";

    /// <summary>The folder that RENKOU_CACHE names, or else one among the user's local application data.</summary>
    public static FitCache InUsersFolder { get; } = new(() =>
    {
        var data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return Environment.GetEnvironmentVariable("RENKOU_CACHE")
            ?? (data.Length > 0 ? Path.Combine(data, "renkou", "fits") : null);
    });

    public WorldModel Fit(IReadOnlyList<CountryHistory> histories, ForecastOptions options, Func<WorldModel> fit)
    {
        if (folder() is not [_, ..] place)
        {
            return fit();
        }

        var path = Path.Combine(place, Convert.ToHexStringLower(Key(histories, options).AsSpan(0, 16)) + Extension);
        WorldModel? model = null;
        Attempt(() =>
        {
            model = WorldModel.FromBytes(histories, options.Method, File.ReadAllBytes(path));
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
        });
        if (model is null)
        {
            var draws = (model = fit()).ToBytes();
            Attempt(() => Keep(path, draws));
        }

        return model;
    }

    private static void Keep(string path, byte[] draws)
    {
        AtomicFile.Write(path, stream => stream.Write(draws));
        var fits = new FileInfo(path).Directory!.GetFiles("*" + Extension);
        foreach (var unused in fits.OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostFits))
        {
            unused.Delete();
        }
    }

    private static byte[] Key(IReadOnlyList<CountryHistory> histories, ForecastOptions options)
    {
        using var inputs = new MemoryStream();
        using var writer = new BinaryWriter(inputs);
        var chains = options.Sampler with { Threads = 1, Progress = null };
        writer.Write($"{typeof(WorldModel).Module.ModuleVersionId} {options.Method} {chains}");
        foreach (var series in histories.SelectMany(history => history.All))
        {
            writer.Write(series.ToString());
            series.Values.ToList().ForEach(writer.Write);
        }

        return SHA256.HashData(inputs.ToArray());
    }

    private static void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            // The fit is computed instead, or is not kept.
        }
    }
}
