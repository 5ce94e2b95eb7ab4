using System.Reflection;

namespace Renkou.Cli;

/// <summary>The DLLs that a notebook loads, from the same build as this tool.</summary>
internal static class NotebookLibrary
{
    /// <summary>Tells the setup script which build to load.</summary>
    public const string FolderVariable = "RENKOU_LIBRARY";

    /// <summary>
    /// An installed tool carries the library with it. In a checkout it is a sibling project's output.
    /// </summary>
    public static string Folder
    {
        get
        {
            var packed = Path.Combine(AppContext.BaseDirectory, "library");
            if (Directory.Exists(packed))
            {
                return packed;
            }

            var configuration =
                typeof(NotebookLibrary).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
            var built =
                $"{Workspace.Around(AppContext.BaseDirectory)?.Root}/lib/Renkou.Notebook/bin/{configuration}/net10.0";
            return Directory.Exists(built)
                ? Path.GetFullPath(built)
                : throw new UsageException(
                    $"The tool's library is missing from {packed}. Install the tool again, or run it from a checkout.");
        }
    }

    /// <summary>Brings a study's copy up to date with this tool.</summary>
    public static void CopyTo(Workspace study)
    {
        var target = Directory.CreateDirectory(study.Library);
        var wanted = new DirectoryInfo(Folder).GetFiles().Where(file => file.Extension is ".dll" or ".xml")
            .ToDictionary(file => file.Name);
        foreach (var stale in target.GetFiles().Where(file => !wanted.ContainsKey(file.Name)))
        {
            stale.Delete();
        }

        foreach (var source in wanted.Values)
        {
            var copy = new FileInfo(Path.Combine(target.FullName, source.Name));
            if (!copy.Exists || copy.Length != source.Length || copy.LastWriteTimeUtc != source.LastWriteTimeUtc)
            {
                source.CopyTo(copy.FullName, overwrite: true);
            }
        }
    }
}
