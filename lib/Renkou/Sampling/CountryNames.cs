using System.Globalization;
using System.Text;

namespace Renkou;

/// <summary>Finds a country by its code or any of its names, whatever the case, accents and punctuation.</summary>
internal static class CountryNames
{
    private const int MostSuggestions = 5;

    public static CountryEstimates Find(IReadOnlyList<CountryEstimates> countries, string wanted)
    {
        ArgumentNullException.ThrowIfNull(wanted);
        var known = $"the {countries.Count} countries above a million people";
        if (int.TryParse(wanted.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var code) && code > 0)
        {
            return countries.FirstOrDefault(country => country.Code == code)
                ?? throw Require.Refusal($"None of {known} has the code {code}.");
        }

        var key = Key(wanted);
        return countries.FirstOrDefault(country => country.Name == wanted)
            ?? countries.FirstOrDefault(country => Keys(country).Contains(key))
            ?? throw Require.Refusal($"There is no '{wanted}' among {known}. The nearest names are: {Nearest(countries, key)}.");
    }

    private static string Nearest(IReadOnlyList<CountryEstimates> countries, string key)
    {
        var ranked = countries
            .Select(country => (country.Name, Distance: Keys(country).Min(name => Distance(key, name))))
            .OrderBy(country => country.Distance).Take(MostSuggestions).ToArray();
        return string.Join("; ", ranked.TakeWhile(country => country.Distance <= ranked[0].Distance + 1).Select(country => country.Name));
    }

    // "Iran (Islamic Republic of)" also answers to "Iran".
    private static IEnumerable<string> Keys(CountryEstimates country) =>
        country.OtherNames.Append(country.Name).Append(country.Name.Split(" (")[0]).Select(Key);

    private static string Key(string name) =>
        string.Concat(name.Normalize(NormalizationForm.FormD).Where(char.IsLetterOrDigit)).ToUpperInvariant();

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
