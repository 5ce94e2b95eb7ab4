using System.Text.Json;
using System.Text.Json.Serialization;

namespace Renkou.Data;

/// <summary>
/// How a running notebook tells the book what it checked: a folder that the book names, and reads afterwards.
/// </summary>
internal sealed class RunLog(string folder)
{
    public const string FolderVariable = "RENKOU_RUN_DIR";

    private static readonly Lock Writing = new();

    internal enum Kind
    {
        Claim,
        Exhibit,
        Quote,
        Attachment,
        Statement,
    }

    /// <summary>The log of the book that is running this notebook; null in a live session.</summary>
    public static RunLog? Current =>
        Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } path ? new(path) : null;

    private string File => Path.Combine(folder, "run.jsonl");

    public void Add(Entry entry)
    {
        lock (Writing)
        {
            System.IO.File.AppendAllLines(File, [JsonSerializer.Serialize(entry, RunLogJson.Default.Entry)]);
        }
    }

    public ILookup<Kind, Entry> Read() =>
        (System.IO.File.Exists(File) ? System.IO.File.ReadAllLines(File) : [])
        .Select(line => JsonSerializer.Deserialize(line, RunLogJson.Default.Entry)!)
        .ToLookup(entry => entry.Kind);

    /// <summary>
    /// The name is a claim's id, an exhibit's name, a quoted number, an attached file's name or a statement's words.
    /// </summary>
    internal sealed record Entry(Kind Kind, string Name, string Paper = "", double Value = 0, string Text = "");
}

[JsonSourceGenerationOptions(NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(RunLog.Entry))]
internal sealed partial class RunLogJson : JsonSerializerContext;
