namespace Renkou.Notebook;

internal static class SearchPath
{
    /// <summary>The file of the first of these programs that is in a folder of <paramref name="path"/>.</summary>
    /// <remarks>Relative folders are passed over, so that the working folder cannot supply a program.</remarks>
    public static string? Find(string? path, string[] programs, string windowsExtension)
    {
        var folders = (path ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified);
        var extension = OperatingSystem.IsWindows() ? windowsExtension : "";
        return programs.SelectMany(name => folders.Select(folder => Path.Combine(folder, name + extension)))
            .FirstOrDefault(File.Exists);
    }
}
