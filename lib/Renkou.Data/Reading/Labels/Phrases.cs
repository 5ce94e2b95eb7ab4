using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>Splits a label into the longest phrases that are known, and the single words that are not.</summary>
internal sealed class Phrases<T>
    where T : struct
{
    private readonly Dictionary<string, T> known = [];
    private readonly int longest;

    public Phrases(IEnumerable<(string Phrase, T Meaning)> entries)
    {
        foreach (var (phrase, meaning) in entries)
        {
            var words = Phrases.Words(phrase);
            known.TryAdd(Key(words, 0, words.Length), meaning);
            longest = Math.Max(longest, words.Length);
        }
    }

    public List<(string Text, T? Meaning, Range Place)> Split(string label)
    {
        var (places, found) = (Phrases.Word().Matches(label), new List<(string, T?, Range)>());
        string[] words = [.. places.Select(word => word.Value)];
        for (int i = 0, length; i < words.Length; i += Math.Max(length, 1))
        {
            T meaning = default;
            length = Math.Min(longest, words.Length - i);
            while (length > 0 && !known.TryGetValue(Key(words, i, length), out meaning))
            {
                length--;
            }

            var last = places[i + Math.Max(length - 1, 0)];
            found.Add((string.Join(' ', words, i, Math.Max(length, 1)), length == 0 ? null : meaning,
                places[i].Index..(last.Index + last.Length)));
        }

        return found;
    }

    private static string Key(string[] words, int start, int count) =>
        LabelText.Unaccented(string.Join(' ', words, start, count).ToLowerInvariant());
}

internal static partial class Phrases
{
    /// <summary>Each Chinese character is a word, since nothing else sets words apart there.</summary>
    public static string[] Words(string label) => [.. Word().Matches(label).Select(word => word.Value)];

    [GeneratedRegex(@"\p{IsCJKUnifiedIdeographs}|[\p{L}\p{M}-[\p{IsCJKUnifiedIdeographs}]]+|[0-9]+")]
    public static partial Regex Word();
}
