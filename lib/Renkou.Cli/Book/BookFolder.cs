namespace Renkou.Cli;

/// <summary>
/// The folder of a book. It lists the files that are the book's, and a new book replaces those and no others.
/// </summary>
internal sealed class BookFolder
{
    private const string ListName = ".renkou-book";
    private const string DraftPrefix = ".renkou-draft-";

    /// <exception cref="UsageException">The path holds something that is not a book.</exception>
    public BookFolder(string path)
    {
        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Folders.Above(Root).Prepend(Root).FirstOrDefault(File.Exists) is { } file)
        {
            throw new UsageException($"The book cannot go in {Root}: {file} is a file.");
        }

        if (Directory.Exists(Root) && !File.Exists(Path.Combine(Root, ListName))
            && Directory.EnumerateFileSystemEntries(Root)
                .Any(entry => !Path.GetFileName(entry).StartsWith(DraftPrefix, StringComparison.Ordinal)))
        {
            throw new UsageException($"{Root} holds files and is not a book. Give --out a new or empty folder.");
        }
    }

    public string Root { get; }

    /// <summary>
    /// Puts in all of the files, by their paths within the book, or leaves the previous book as it was.
    /// </summary>
    public void Replace(IReadOnlyDictionary<string, byte[]> files)
    {
        var previous = Listed();
        var draft = Directory.CreateDirectory(Path.Combine(Root, DraftPrefix + Path.GetRandomFileName())).FullName;
        var (fresh, retired) = (Path.Combine(draft, "new"), Path.Combine(draft, "old"));
        try
        {
            foreach (var (name, bytes) in files)
            {
                File.WriteAllBytes(Prepare(fresh, name), bytes);
            }

            File.WriteAllLines(Prepare(fresh, ListName), files.Keys.Order(StringComparer.Ordinal));
            MoveAll(
                [.. previous.Select(name => (name, Root, retired)),
                    .. files.Keys.Prepend(ListName).Select(name => (name, fresh, Root))]);
        }
        finally
        {
            Directory.Delete(draft, recursive: true);
        }

        var used = previous.SelectMany(Folders.Above).Distinct().Select(name => Path.Combine(Root, name));
        foreach (var folder in used.OrderDescending(StringComparer.Ordinal))
        {
            if (!Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }
    }

    // A move fails where a spreadsheet program holds claims.csv open, or where a user's own file has a page's name.
    private static void MoveAll((string Name, string From, string To)[] moves)
    {
        var done = new Stack<(string Name, string From, string To)>();
        try
        {
            foreach (var move in moves)
            {
                File.Move(Path.Combine(move.From, move.Name), Prepare(move.To, move.Name));
                done.Push(move);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            foreach (var (name, from, to) in done)
            {
                File.Move(Path.Combine(to, name), Path.Combine(from, name));
            }

            throw new UsageException(
                $"{moves[done.Count].Name} could not be replaced, so the previous book stays. {error.Message}");
        }
    }

    private static string Prepare(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private string[] Listed()
    {
        var list = Path.Combine(Root, ListName);
        return File.Exists(list) ? [.. File.ReadLines(list).Append(ListName).Distinct().Where(IsFileWithin)] : [];
    }

    private bool IsFileWithin(string name) =>
        !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..") && File.Exists(Path.Combine(Root, name));
}
