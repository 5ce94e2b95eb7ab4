using System.Text.Json;

namespace Renkou.Cli;

/// <summary>The file that marks a folder as a study, and says which layout it has.</summary>
internal static class StudyFormat
{
    public const string FileName = "renkou.json";

    /// <summary>Raise it when the layout changes, and go on opening every earlier one.</summary>
    public const int Current = 1;

    public static string Text => $"{{\n  \"format\": {Current}\n}}\n";

    public static bool IsStudy(string folder) => File.Exists(Path.Combine(folder, FileName));

    public static void Check(string folder)
    {
        var path = Path.Combine(folder, FileName);
        var format = Read(path);
        if (format is null or < 1)
        {
            throw new UsageException(
                $"{path} does not give the study's format. It should read: {{ \"format\": {Current} }}");
        }

        if (format > Current)
        {
            throw new UsageException(
                $"{path}: the study has format {format}, and this renkou opens formats up to {Current}. Update renkou.");
        }
    }

    private static int? Read(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<Marker>(File.ReadAllText(path), JsonSerializerOptions.Web)?.Format;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Marker(int? Format);
}
