namespace Renkou.Tests;

/// <summary>A temporary folder for typed tables.</summary>
internal sealed class TableFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("renkou-tables-");

    public IEnumerable<string> Names => folder.GetFileSystemInfos().Select(file => file.Name).Order();

    public string Path(string name) => System.IO.Path.Combine(folder.FullName, name);

    public string Add(string name, string table)
    {
        File.WriteAllText(Path(name), Typed.Lines(table));
        return Path(name);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
