using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// The powers of ten that turn a file's counts into persons and its rates into rates per person. One line can state
/// both, as in 单位：万人、‰. <paramref name="SeveralRates"/> marks a line that names two units of rates without saying which
/// is whose.
/// </summary>
internal readonly partial record struct Unit(int? Count = null, int? Rate = null, bool SeveralRates = false)
{
    // Other languages' units are put into English, which the patterns below know.
    private static readonly (Regex Words, string English)[] Translations =
    [
        .. Vocabulary.Meanings.Where(meaning => meaning[0] == '=')
            .OrderByDescending(meaning => meaning.Contains("per", StringComparison.Ordinal))
            .Select(meaning => (Vocabulary.Finder(meaning), $" {meaning[2..]} ")),
        (new($"{Vocabulary.Pattern("per")}(?= 1[0 .,]{{3}})", Vocabulary.AnyCase), "per"),
    ];

    public bool IsStated => Count is not null || Rate is not null;

    public Unit Or(Unit fallback) =>
        new(Count ?? fallback.Count, Rate ?? fallback.Rate, Rate is null ? fallback.SeveralRates : SeveralRates);

    public static Unit OfSuffix(string suffix) => suffix switch
    {
        "" => default,
        "%" => new(Rate: -2),
        "‰" => new(Rate: -3),
        _ => new(Power(suffix)),
    };

    /// <summary>The unit that a label states, and the label without it.</summary>
    public static Unit Take(ref string label)
    {
        var (rates, count) = (new List<int>(), (int?)null);
        label = Translations.Aggregate(label, (text, unit) => unit.Words.Replace(text, unit.English));
        label = RateUnit().Replace(label, match =>
        {
            rates.Add(-Power(match.Value));
            return " ";
        });
        label = CountUnit().Replace(label, match =>
        {
            count = Math.Max(count ?? 0, Power(match.Value));
            return " ";
        });

        // "Per woman" often only glosses a stated ‰ or describes total fertility.
        int[] scaled = [.. rates.Where(power => power != 0).Distinct()];
        return new(count, rates.Count > 0 ? scaled.FirstOrDefault() : null, scaled.Length > 1);
    }

    private static int Power(string words)
    {
        var text = words.ToLowerInvariant();
        var zeros = text.Count(c => c == '0');
        return Has("‰", "mille") ? 3
            : Has("%", "cent", "pct", "百分") ? 2
            : Has("million", "百万") ? 6
            : Has("亿") ? 8
            : Has("十万", "hundred thousand", "100k") ? 5
            : Has("ten thousand", "tens of", "wan") ? 4
            : Has("万") ? 4 + zeros
            : Has("thousand") ? 3 + zeros
            : Has("千", "ths") ? 3
            : Has("hundred", "百") ? 2
            : zeros;

        bool Has(params string[] parts) => parts.Any(part => text.Contains(part, StringComparison.Ordinal));
    }

    // A sign after a digit is a figure, as in "1% sample", and not a unit.
    [GeneratedRegex(
        """
        (?<![0-9]\ ?)([%‰]|\bper\ ?cent(age)?\b|\bpct\b) | \bper[\ -]?mille\b | [千百]分[比率] | 1?/(10万|十万|万|千|10{3,5}\b)
        | 每(十万|10万|万|千|百)[名个]?(人口?|妇女)?
        | \bper[\ -]?(100k|1(0{0,2}[,.\ ]000|0{2,5})|(hundred\ )?thousand|million)\b
          (\ (population|persons?|people|inhabitants|wom[ae]n|females|frauen|mujeres|femmes|einwohner|habitante?s))?
        | \bper[\ -](person|woman|capita)([\ -]years?)?\b
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex RateUnit();

    [GeneratedRegex(
        """
        (?<![0-9.,])\b(10{3,4}|10?[,\ ]000|10\ thousands?)\ ?(persons?|people|s)\b
        | (\bin\ |\bx\ ?|×\ ?|\bunits?:?\ ?)(1[,.\ ]?000|10[,\ ]?000)s?\b(?![,.]?[0-9])
        | \(1[,\ ]?000\) | \(10[,\ ]?000\) | (?<![0-9,.])['’]?\b000s?\b
        | (?<![0-9]\ ?)\b((ten\ |tens\ of\ |hundred\ )?thousands?|millions?|hundreds|ths
          |wan(?=\ ?(persons|people|ren|\))))\b
        | (?<![0-9])((百万|十万|[万千亿百])人|(?<=[(:、]\ ?|^)[万千亿](?=[)、]|$)) | (?<=[(:、]\ ?|^)人(?=[)、,]|$) | \bpersons\b(?=\)|$)
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CountUnit();
}
