using Renkou.Cli;

namespace Renkou.Tests;

public sealed class BookFolderTests : IDisposable
{
    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_new_book_replaces_the_old_ones_files_and_keeps_the_users()
    {
        Replace("a.html", "figures/a/1.svg");
        folder.Add("notes.txt", "mine");
        Replace("b.html");

        Assert.Equal(["b.html", "notes.txt"], folder.Names.Where(name => name[0] != '.'));
    }

    [Fact]
    public void A_users_file_with_a_pages_name_stops_the_swap_and_nothing_changes()
    {
        Replace("a.html");
        folder.Add("b.html", "mine");
        var before = ScratchStudy.Snapshot(folder.Path(""));

        Assert.Contains("b.html could not be replaced", Assert.Throws<UsageException>(() => Replace("a.html", "b.html")).Message);
        Assert.Equal(before, ScratchStudy.Snapshot(folder.Path("")));
    }

    private void Replace(params string[] names) =>
        new BookFolder(folder.Path("")).Replace(names.ToDictionary(name => name, _ => new[] { (byte)names.Length }));
}
