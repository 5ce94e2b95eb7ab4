using Renkou.Data;

namespace Renkou.Cli;

/// <summary>
/// Lays out a study, with China's latest census in the input tables so that it runs before anything is edited.
/// </summary>
internal static class NewStudy
{
    private const int Census = 2020;

    /// <exception cref="UsageException">The study would take the place of something. Nothing is written.</exception>
    public static Workspace Write(string folder)
    {
        var study = new Workspace(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        var files = Files().ToDictionary(file => Path.GetFullPath(file.Key, study.Root), file => file.Value);
        string[] paths = [.. files.Keys, study.Library];
        string[] taken =
            [.. paths.Where(Path.Exists), .. paths.SelectMany(Folders.Above).Distinct().Where(File.Exists)];
        if (taken.Length > 0)
        {
            throw new UsageException(
                $"Nothing was written, because a new study would overwrite:\n  {string.Join("\n  ", taken)}");
        }

        NotebookLibrary.CopyTo(study);
        foreach (var (path, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
            file.Write(text);
        }

        return study;
    }

    private static Dictionary<string, string> Files() => new()
    {
        ["README.md"] = EmbeddedText.Read("README.md"),
        [".gitignore"] = "artifacts/\n.ipynb_checkpoints/\n",
        [".config/dotnet-tools.json"] = EmbeddedText.Read("dotnet-tools.json"),
        [$"notebooks/{Workspace.SetupScript}"] = EmbeddedText.Read(Workspace.SetupScript),
        ["notebooks/01-projection.ipynb"] = EmbeddedText.Read("01-projection.ipynb"),
        ["inputs/population.csv"] = Csv(TidyTable.From(China.Census(Census).Merged())),
        ["inputs/mortality.csv"] = Csv(TidyTable.From(China.Mortality(Census))),
        ["inputs/fertility.csv"] = Csv(TidyTable.From(China.Fertility(Census))),
        ["inputs/migration.csv"] = "year,region,sex,age,net_migrants\n,,male,25,0\n,,female,25,0\n",
        [StudyFormat.FileName] = StudyFormat.Text,
    };

    private static string Csv(TidyTable table)
    {
        using var text = new StringWriter();
        TidyWriter.WriteText(table, text);
        return text.ToString();
    }
}
