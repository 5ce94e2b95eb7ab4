using System.Globalization;
using System.Text;

namespace Renkou;

/// <summary>
/// Finds a country by its code or any of its names, whatever the case, accents and punctuation. A country is given as
/// its name, followed by its other names and its code.
/// </summary>
internal static class CountryNames
{
    private const int MostSuggestions = 5;

    /// <param name="countries">Each country's names.</param>
    /// <param name="wanted">What was asked for.</param>
    /// <param name="holder">What a refusal says has no such country.</param>
    public static int IndexOf(string[][] countries, string wanted, string holder)
    {
        ArgumentNullException.ThrowIfNull(wanted);
        var (index, key) = (Array.FindIndex(countries, names => names[0] == wanted), Key(wanted));
        index = index >= 0 ? index : Array.FindIndex(countries, names => Keys(names).Contains(key));
        return index >= 0 ? index
            : key.StartsWith('#') ? throw Require.Refusal($"{holder} has no country with the code {key[1..]}.")
            : throw Require.Refusal($"{holder} has no country '{wanted}'.{Nearest(countries, key)}");
    }

    private static string Nearest(string[][] countries, string key)
    {
        var ranked = countries
            .Select(names => (Name: names[0], Distance: Keys(names).Min(name => Distance(key, name))))
            .OrderBy(country => country.Distance).Take(MostSuggestions).ToArray();
        var nearest = ranked.TakeWhile(country => country.Distance <= ranked[0].Distance + 1);
        return ranked is [] ? "" : $" The nearest names are: {string.Join("; ", nearest.Select(one => one.Name))}.";
    }

    // "Iran (Islamic Republic of)" also answers to "Iran".
    private static IEnumerable<string> Keys(string[] names) => names.Append(names[0].Split(" (")[0]).Select(Key);

    private static string Key(string name) =>
        int.TryParse(name.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var code)
            ? $"#{code}"
            : string.Concat(name.Normalize(NormalizationForm.FormD).Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Levenshtein's distance, except that a part of a name is one edit away from it.</summary>
    private static int Distance(string typed, string name)
    {
        if (typed.Length >= 3 && name.Contains(typed, StringComparison.Ordinal))
        {
            return 1;
        }

        int[] edits = [.. Enumerable.Range(0, name.Length + 1)];
        foreach (var letter in typed)
        {
            var diagonal = edits[0]++;
            for (var i = 1; i < edits.Length; i++)
            {
                var byReplacing = diagonal + (letter == name[i - 1] ? 0 : 1);
                (diagonal, edits[i]) = (edits[i], Math.Min(byReplacing, 1 + Math.Min(edits[i], edits[i - 1])));
            }
        }

        return edits[^1];
    }
}
