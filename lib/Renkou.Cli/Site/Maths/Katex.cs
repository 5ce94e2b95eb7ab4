using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Renkou.Cli;

/// <summary>The maths typesetter: the files of its npm package, or the reason why pages must do without it.</summary>
internal sealed record Katex(IReadOnlyDictionary<string, byte[]> Files, string? Trouble = null)
{
    public const string Folder = "assets/katex";

    private const string Version = "0.19.1";
    private const string Sha512 =
        "jG8uKntjSEcm2EpQOh0XturpPuuC9r3Sq5HLHdsFdWZT27E672SF19QEi+of0/YeOy15lDgRhKvr5614uRrEfA==";
    private const string Archive = $"katex-{Version}.tgz";

    public static Katex Absent(string trouble) => new(new Dictionary<string, byte[]>(), trouble);

    /// <summary>Fetches the package once into a cache folder, or gives up when told to.</summary>
    public static async Task<Katex> RestoreAsync(string cache, CancellationToken giveUp)
    {
        var archive = Path.Combine(Directory.CreateDirectory(cache).FullName, Archive);
        try
        {
            return (IsPinned(archive) ? null : await FetchAsync(archive, giveUp)) is { } trouble
                ? Absent(trouble)
                : new(Unpack(archive));
        }
        catch (OperationCanceledException)
        {
            return Absent("npm had not fetched it by the time the notebooks finished.");
        }
    }

    private static async Task<string?> FetchAsync(string archive, CancellationToken cancellation)
    {
        string[] pack =
        [
            "pack", $"katex@{Version}", "--prefer-offline", "--ignore-scripts", "--fetch-retries=0", "--loglevel=error",
        ];

        // On Windows npm is a batch file, which only the shell finds.
        var (program, arguments) = OperatingSystem.IsWindows() ? ("cmd", ["/c", "npm", .. pack]) : ("npm", pack);
        return await OutsideProgram.RunAsync(
            program, arguments, Path.GetDirectoryName(archive)!, TimeSpan.FromHours(1), cancellation)
            ?? (IsPinned(archive) ? null : $"npm's {Archive} does not have the pinned checksum.");
    }

    private static bool IsPinned(string archive) =>
        File.Exists(archive) && Convert.ToBase64String(SHA512.HashData(File.ReadAllBytes(archive))) == Sha512;

    private static Dictionary<string, byte[]> Unpack(string archive)
    {
        var files = new Dictionary<string, byte[]>();
        using var tar = new TarReader(new GZipStream(File.OpenRead(archive), CompressionMode.Decompress));
        while (tar.GetNextEntry() is { } entry)
        {
            var name = entry.Name.Replace("package/", "").Replace("dist/", "");
            if (name is "katex.min.js" or "katex.min.css" or "LICENSE"
                || name.EndsWith(".woff2", StringComparison.Ordinal))
            {
                entry.DataStream!.ReadExactly(files[$"{Folder}/{name}"] = new byte[entry.Length]);
            }
        }

        return files;
    }
}
