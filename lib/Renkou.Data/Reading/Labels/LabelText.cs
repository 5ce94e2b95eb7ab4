using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>Removes the differences of typing that do not change what a label says.</summary>
internal static partial class LabelText
{
    /// <summary>Longer text is prose. Cutting it here bounds the cost of every pattern that reads labels.</summary>
    public const int Longest = 400;

    /// <summary>
    /// A name as it is reported: composed accents, single spaces, and none between Chinese characters.
    /// </summary>
    public static string Name(string text) => Spaced(Valid(text).Normalize(NormalizationForm.FormC));

    /// <summary>Text as it is interpreted: ASCII digits, letters and dashes, and no footnote marks.</summary>
    public static string Plain(string text)
    {
        text = text[..Math.Min(text.Length, Longest)];

        // Footnote marks go first: normalising would turn 1234¹ into 12341.
        var plain = Ascii.IsValid(text)
            ? text
            : Valid(RaisedMark().Replace(Exponent().Replace(text, "^$0"), "")).Normalize(NormalizationForm.FormKC);
        return Spaced(TrailingMark().Replace(Dash().Replace(plain, "-"), ""));
    }

    /// <summary>The form in which two labels are compared.</summary>
    public static string Key(string text) => Plain(text).ToLowerInvariant().Replace('_', ' ').Trim(' ', '.', ':', '。');

    public static bool Same(string one, string other) => Key(one) == Key(other);

    /// <summary>
    /// The form in which two regions' names are compared, in one file or in several: "North" is "NORTH" and "Ｎｏｒｔｈ".
    /// </summary>
    public static string RegionKey(string? name) =>
        name is null
            ? ""
            : (Ascii.IsValid(name) ? name : Valid(name).Normalize(NormalizationForm.FormKC)).ToUpperInvariant();

    /// <summary>Plain text with pop_male, PopMale and m0_4 split into words; 0_4 is a range.</summary>
    public static string Parted(string text) => WordJoint().Replace(Plain(text), " ");

    public static bool HasChinese(string text) => text.AsSpan().ContainsAnyInRange('一', '鿿');

    public static string Unaccented(string text) => text.AsSpan().ContainsAnyInRange('À', 'ɏ')
        ? string.Concat(Valid(text).Normalize(NormalizationForm.FormD).Where(c => c is < '\u0300' or > '\u036F'))
            .Normalize()
        : text;

    // Normalising throws on half a surrogate pair and on U+FFFE.
    private static string Valid(string text) => string.Concat(text.EnumerateRunes()
        .Where(rune => rune.Value is not (0xFFFE or 0xFFFF or 0xFEFF or 0x200B or 0x200E or 0x200F or 0xAD))
        .Select(rune => Rune.GetUnicodeCategory(rune) == UnicodeCategory.Control ? " " : rune.ToString()));

    private static string Spaced(string text) => SpaceInChinese().Replace(Spaces().Replace(text, " "), "").Trim();

    [GeneratedRegex("(?<![0-9])_|_(?![0-9])|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordJoint();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"(?<=\p{IsCJKUnifiedIdeographs}) (?=\p{IsCJKUnifiedIdeographs})")]
    private static partial Regex SpaceInChinese();

    // The ³ of "×10³" or "10³ persons" is no footnote.
    [GeneratedRegex(@"(?<=[ x×(（:：]10)[²³⁴-⁹]|(?<=^10)[²³⁴-⁹](?=.)")]
    private static partial Regex Exponent();

    [GeneratedRegex(@"(?<!\^)[¹²³⁰⁴-⁹⁽⁾ᵃ-ᶻ①-⒇†‡]")]
    private static partial Regex RaisedMark();

    [GeneratedRegex(@"(?<=[^\s*])\s?(\*+|\[[0-9a-z]\])$")]
    private static partial Regex TrailingMark();

    [GeneratedRegex("[‐-―−~〜]")]
    private static partial Regex Dash();
}
