using System.Security.Cryptography;

namespace Renkou.Data;

/// <summary>Finds the file that a path leads to, whatever links and spellings lie on the way.</summary>
internal static class FileIdentity
{
    private const int MostLinks = 40;

    /// <summary>The full path with every link followed, those among its folders too.</summary>
    public static string Resolve(string path)
    {
        var links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            // A link's ".." leaves the folder that it really lies in, so the folders are resolved first.
            var folder = Follow(parent);
            var entry = new FileInfo(Path.GetFullPath(Path.Combine(folder, Path.GetFileName(full))));
            return entry.LinkTarget is not { } target ? entry.FullName
                : ++links > MostLinks ? throw new IOException($"{path} leads through more than {MostLinks} links.")
                : Follow(Path.Combine(folder, target));
        }
    }

    /// <summary>
    /// Whether two paths name one file. Letter case, short names and mounts can hide that from any comparison of paths,
    /// so files that agree in time and in every byte count as one.
    /// </summary>
    public static bool AreSame(string one, string other)
    {
        var (first, second) = (new FileInfo(Resolve(one)), new FileInfo(Resolve(other)));
        return first.Exists && second.Exists && first.Length > 0
            && (first.Length, first.LastWriteTimeUtc) == (second.Length, second.LastWriteTimeUtc)
            && Hash(first).SequenceEqual(Hash(second));
    }

    private static byte[] Hash(FileInfo file)
    {
        using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return SHA256.HashData(stream);
    }
}
