using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>
/// A checkout or a study: a folder with <c>notebooks/</c>, their setup script and the kernel's tool manifest.
/// </summary>
internal sealed record Workspace(string Root)
{
    public const string SetupScript = "setup.dib";

    public string Notebooks => Path.Combine(Root, "notebooks");

    public string Artifacts => Path.Combine(Root, "artifacts");

    /// <summary>Where a study keeps the DLLs that its notebooks load in an editor.</summary>
    public string Library => Path.Combine(Artifacts, "library");

    /// <summary>The nearest workspace at or above a folder.</summary>
    public static Workspace? Around(string? folder) =>
        folder is null ? null
        : File.Exists(Path.Combine(folder, "notebooks", SetupScript)) || StudyFormat.IsStudy(folder) ? new(folder)
        : Around(Path.GetDirectoryName(folder));

    /// <summary>
    /// The files for a list of paths, stems and numbers, in the order of their names. No names means all.
    /// </summary>
    public IReadOnlyList<string> Select(IReadOnlyList<string> names)
    {
        string[] all =
        [
            .. Files("*.ipynb").Concat(Files("*.dib").Where(dib => WhyNoChapter(dib) is null))
                .Order(StringComparer.Ordinal),
        ];
        if (names.Count == 0)
        {
            return all.Length > 0 ? all : throw new UsageException($"{Notebooks} holds no notebook.");
        }

        return [.. names.Select(name => Find(name, all)).Distinct().OrderBy(Path.GetFileName, StringComparer.Ordinal)];
    }

    /// <summary>
    /// A sentence for each <c>.dib</c> file that a book of all the notebooks leaves out, other than the setup script.
    /// </summary>
    public IEnumerable<string> PassedOver() =>
        from dib in Files("*.dib").Order(StringComparer.Ordinal)
        let why = WhyNoChapter(dib)
        where why is not null && Path.GetFileName(dib) != SetupScript
        select $"{Path.GetFileName(dib)} is not a chapter, because {why}.";

    private string[] Files(string pattern) => Directory.Exists(Notebooks) ? Directory.GetFiles(Notebooks, pattern) : [];

    private string? WhyNoChapter(string dib)
    {
        var (name, stem) = (Path.GetFileName(dib), Path.GetFileNameWithoutExtension(dib));
        var import = $@"#!import\s+\\?""?(\.[/\\]+)?{Regex.Escape(name)}";
        return name == SetupScript ? "it is the setup script"
            : Site.PagesOf(Files("*.ipynb")).Contains($"{stem}.html") ? $"the page {stem}.html is taken"
            : Files("*.ipynb").Concat(Files("*.dib"))
                .FirstOrDefault(other => Regex.IsMatch(Unescaped(other), import)) is { } user
                ? $"{Path.GetFileName(user)} imports it"
            : null;
    }

    // Some editors write a notebook's Chinese, and even its quotation marks, as JSON escapes.
    private static string Unescaped(string file) =>
        Regex.Replace(File.ReadAllText(file), @"\\u[0-9a-fA-F]{4}", escape => Regex.Unescape(escape.Value));

    private string Find(string name, string[] all)
    {
        if (File.Exists(name))
        {
            return Path.GetFullPath(name);
        }

        string[] matches = [.. all.Where(path => IsCalled(path, name))];
        matches = matches.All(DibFile.Is) ? matches : [.. matches.Where(path => !DibFile.Is(path))];
        return matches switch
        {
            [var only] => only,
            [] => throw new UsageException($"There is no notebook '{name}'. {Notebooks} holds: {Stems(all)}."),
            _ => throw new UsageException($"'{name}' could be any of: {Stems(matches)}."),
        };
    }

    private static bool IsCalled(string path, string name)
    {
        var stem = Path.GetFileNameWithoutExtension(path);
        return name == stem || name == Path.GetFileName(path)
            || (int.TryParse(name, out var number) && int.TryParse(stem.Split('-')[0], out var own) && number == own);
    }

    private static string Stems(string[] paths) =>
        string.Join(", ", paths.Select(Path.GetFileNameWithoutExtension).DefaultIfEmpty("none"));
}
