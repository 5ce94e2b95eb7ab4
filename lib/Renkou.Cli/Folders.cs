namespace Renkou.Cli;

internal static class Folders
{
    /// <summary>The folders that a path names above its last part, nearest first.</summary>
    public static IEnumerable<string> Above(string path) =>
        Path.GetDirectoryName(path) is { Length: > 0 } parent ? Above(parent).Prepend(parent) : [];
}
