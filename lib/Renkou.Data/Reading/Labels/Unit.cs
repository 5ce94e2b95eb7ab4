using System.Globalization;
using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// The powers of ten that turn a file's counts into persons and its rates into rates per person. One line can state
/// both, as in 单位：万人、‰. A unit is read whole, as a number times scale words, or else it is <see cref="Unclear"/>.
/// </summary>
internal readonly partial record struct Unit(int? Count = null, int? Rate = null, string? Text = null)
{
    public const int Unclear = int.MaxValue;

    public static readonly Unit Thousands = new(3), PerMille = new(Rate: -3);

    // Other languages' rates are put into English, which the patterns below know.
    private static readonly (Regex Words, string English)[] Translations =
    [
        .. Vocabulary.Meanings.Where(meaning => meaning[0] == '=')
            .Select(meaning => (Vocabulary.Finder(meaning), $" {meaning[2..]} ")),
    ];

    private static readonly string[] Scales =
        [.. Vocabulary.Meanings.Where(meaning => meaning.StartsWith("scale ", StringComparison.Ordinal))];

    private static readonly Regex Amount = new(
        $$"""
        ((?<per>{{Vocabulary.Pattern("per")}}[\ -]? | (?<slash>1?/))
          | (?<times>(?<![\w.])x\ ? | ×\ ? | {{Vocabulary.Pattern("column unit")}}:?\ ?) | (?<in>\b[ie]n\ ))?
        (?=['’]?[0-9] | {{Vocabulary.Pattern(Scales)}})
        (['’]?(?<![0-9.,^])(?!(1[7-9]|2[0-3])[0-9][0-9](?![0-9]))
          (?<number>[0-9]+([,.'’\ ](00,)?000)*([.,][0-9]+)?)(\^(?<exponent>[0-9]))?
          (?![0-9])(?<plural>['’]?s\b)?(\ ?(?<kilo>k)\b)?)?
        ([\ -]?((of|de)\ )?(?<![二三四五六七八九两]|(nearest|rounded\ to)\ (ten\ |hundred\ )?)
          (?<scale>{{Vocabulary.Pattern(Scales)}}))*
        (?<per>分[比率]|分之一)? (\ ?((of|de)\ )?(?<who>{{Vocabulary.Pattern("persons")}}))?
        """,
        Vocabulary.AnyCase | RegexOptions.IgnorePatternWhitespace);

    public bool IsStated => Count is not null || Rate is not null;

    /// <summary>As <c>--unit</c> takes it.</summary>
    public string? Name(bool isCount) => (isCount ? Count : Rate) switch
    {
        null => null,
        Unclear => Text,
        0 => isCount ? "persons" : "per-person",
        var power => isCount ? $"1{new string('0', power.Value)} persons" : $"per-1{new string('0', -power.Value)}",
    };

    public Unit Or(Unit fallback) => new(Count ?? fallback.Count, Rate ?? fallback.Rate, Text ?? fallback.Text);

    public static Unit OfSuffix(string suffix) => suffix == "" ? default : Take(ref suffix);

    /// <summary>The unit that the user names, or none if any of it is not understood.</summary>
    public static Unit Whole(string name)
    {
        var text = $"unit: {LabelText.Key(name)}";
        Take(ref text);
        var isWhole = text == "unit: 1" || !(text.Any(char.IsDigit) || Vocabulary.Unknown(text).Any());
        return isWhole && Named(name) is { Text: null } unit ? unit : default;
    }

    /// <summary>The unit that a cell in a column of units names.</summary>
    public static Unit Named(string name)
    {
        var text = $"unit: {LabelText.Key(name)}";
        return text == "unit: 1" ? new(0, 0) : Take(ref text);
    }

    /// <summary>The unit that a label states, and the label without it.</summary>
    public static Unit Take(ref string label)
    {
        var (rates, count, whole) = (new List<int>(), (int?)null, label);
        var text = Translations.Aggregate(label, (said, unit) => unit.Words.Replace(said, unit.English));
        text = Amount.Replace(text, match => Power(match, text) is not { } power ? match.Value
            : match.Groups["per"].Success ? Add(rate: power == Unclear ? power : -power)
            : Add(persons: power));
        label = Sign().Replace(text, match => match.Groups["persons"].Success ? Add(persons: 0)
            : Add(rate: match.Groups["cent"].Success ? -2 : match.Groups["mille"].Success ? -3 : 0));

        // "Per woman" often only glosses a stated ‰ or describes total fertility.
        int[] scaled = [.. rates.Where(power => power != 0).Distinct()];
        int? rate = scaled.Length > 1 ? Unclear : rates.Count > 0 ? scaled.FirstOrDefault() : null;
        return new(count, rate, count == Unclear || rate == Unclear ? whole : null);

        string Add(int? persons = null, int? rate = null)
        {
            count = new[] { count, persons }.Max();
            rates.AddRange(rate is { } power ? [power] : []);
            return " ";
        }
    }

    /// <summary>Null for an amount that is no unit: an age, a year, or "towns of over 1 million".</summary>
    private static int? Power(Match match, string text)
    {
        var digits = string.Concat(match.Groups["number"].Value.Where(char.IsAsciiDigit));
        var scales = match.Groups["scale"].Captures.Select(word => word.Value.ToLowerInvariant()).ToList();
        var power = (Has("exponent") ? match.Groups["exponent"].Value[0] - '0' : digits.Count(digit => digit == '0'))
            + (Has("kilo") ? 3 : 0)
            + scales.Sum(word => Scales.Where(scale => Vocabulary.Is(scale, word))
                .Sum(scale => int.Parse(scale[^1..], CultureInfo.InvariantCulture)));
        var (before, after) = (text[..match.Index].TrimEnd(), text[(match.Index + match.Length)..].TrimStart(' ', '.'));
        var endsClause = after is "" or [')' or ']' or ',' or '、' or ';', ..];
        var isClause = endsClause && before is "" or [.., '(' or '[' or ':' or ',' or '、'];
        var isLed = Has("per") || Has("times") || Has("in");
        if (!PowerOfTen().IsMatch(match.Groups["number"].Value) || power > 9)
        {
            return !Has("slash") && isLed && (scales.Count > 0 || Has("who")) ? Unclear : null;
        }

        var isUnit = (digits, scales.Count > 0 || Has("kilo")) switch
        {
            // 万 and Wan are also in names, and an age (만) is in completed years.
            ("", _) when scales is ["wan" or "만"] => Has("times") || Has("who") || (scales is ["wan"] && after is [')', ..]),
            ("", _) => after is not ['-', ..]
                && (isLed || Has("who") || isClause || scales.Exists(word => word.Length > 2 && word != "hundred")),
            (_, true) => isLed || isClause || (Has("who") && endsClause),
            (['0', ..], _) => power >= 3 || Has("plural") || match.Value.AsSpan().ContainsAny("'’"),
            _ when power >= 3 => isLed || Has("who") || Has("plural") || (isClause && after is [')', ..]),
            _ => (isLed && !Has("slash") && (Has("per") || Has("who") || endsClause)) || Has("plural"),
        };
        return isUnit && (power >= 2 || (Has("times") && Has("who"))) ? power : null;

        bool Has(string group) => match.Groups[group].Success;
    }

    [GeneratedRegex("^(1?0*([,.'’ ](00,)?000)*)$")]
    private static partial Regex PowerOfTen();

    // A sign after a digit is a figure, as in "1% sample", and not a unit.
    [GeneratedRegex(
        """
        (?<![0-9]\ ?)((?<cent>%|\bper\ ?cent(age)?\b|\bpct\b) | (?<mille>‰))
        | \bper[\ -](person|woman|capita)([\ -]years?)?\b
        | (?<persons>(?<=[(:、]\ ?|^)人(?=[)、,]|$) | \bpersons\b(?=\)|$))
        """,
        Vocabulary.AnyCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Sign();
}
