using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// What the lines above a table say of it. A title is a sentence, and not every word in it names the subject: in
/// "Population Office: deaths by place of residence, excluding men in the army", only "deaths" does.
/// </summary>
internal sealed partial record Title
{
    public static readonly Title Empty = new();

    private static readonly Regex UnitLine = new(
        $@"(?<=^|[(,] ?){Vocabulary.Pattern("column unit")} ?: ?(\w{{1,3}}|[a-z]+( (?-i:[a-z]+))?)(?=[),]|$)",
        Vocabulary.AnyCase);

    public Terms Terms { get; init; }

    /// <summary>
    /// What is only mentioned: in a publisher's name, a breakdown or the heading of a column of labels.
    /// </summary>
    public Terms Asides { get; init; }

    public Unit Unit { get; init; }

    /// <summary>The ages to which the whole table is limited.</summary>
    public AgeLabel? Age { get; init; }

    /// <inheritdoc cref="Heading.Thing"/>
    public string? Thing { get; init; }

    public bool MentionsAge { get; init; }

    /// <summary>Whether it divides people by something such as schooling, and not by place.</summary>
    public bool IsByCategory { get; init; }

    public bool Has(Terms any) => (Terms & any) != 0;

    public static bool IsSource(string line) => Source().IsMatch(LabelText.Plain(line));

    public static Title Parse(string line)
    {
        var text = LabelText.Parted(line);
        var rest = text;
        var title = new Title { MentionsAge = AgeWords.AreIn(text), Unit = Unit.Take(ref rest) };

        // Anything longer is a sentence, or an office: 单位 is also a place of work.
        if (title.Unit is { Count: null or 0, Rate: null } && UnitLine.Match(text) is { Success: true } unit
            && Vocabulary.Unknown(unit.Value).Any())
        {
            title = title with { Unit = new(Unit.Unclear, Unit.Unclear, unit.Value) };
        }

        if (IsSource(text))
        {
            return title;
        }

        YearLabel.Take(ref rest);
        return Clauses().Split(rest).Aggregate(title, (said, clause) => said.Over(Clause(clause)));
    }

    public Title Over(Title lower) => new()
    {
        Terms = Terms | lower.Terms,
        Asides = Asides | lower.Asides,
        Unit = lower.Unit.Or(Unit),
        Age = lower.Age ?? Age,
        Thing = Thing ?? lower.Thing,
        MentionsAge = MentionsAge || lower.MentionsAge,
        IsByCategory = IsByCategory || lower.IsByCategory,
    };

    private static Title Clause(string text)
    {
        var exception = Vocabulary.Finder("except").Match(text);
        var end = exception.Success
            ? exception.Index
            : Vocabulary.Mentions(text, "excepted") ? text.LastIndexOf(',') + 1 : text.Length;
        var kept = text[..end];
        var (head, breakdown) =
            ChineseBreakdown().Match(kept) is { Success: true } chinese
                ? (kept[(chinese.Index + chinese.Length)..], chinese.Value)
            : Vocabulary.Finder("by").Match(kept) is { Success: true } by ? (kept[..by.Index], kept[by.Index..])
            : (kept, "");
        var (subject, aside) = (Heading.Parse(head), Heading.Parse(breakdown));
        var isAside = Vocabulary.Mentions(head, "office") && !subject.Has(Terms.Rate);

        // A sex is the table's if it stands beside the subject, or with hardly another word.
        var sexes =
            head.Split(',').Select(Heading.Parse).Where(part => part.Has(Terms.Thing) || (!isAside && IsBrief(part)))
                .Concat(breakdown.Split(',').Select(Heading.Parse)
                    .Where(part => IsBrief(part) && !part.Has(Terms.Subject & ~Terms.Population)))
                .Aggregate(Terms.None, (all, part) => all | (part.Terms & Terms.Sexes));
        return new()
        {
            Terms = sexes | (isAside ? Terms.None : subject.Terms & ~Terms.Sexes) | (aside.Terms & Terms.Rate),
            Asides = subject.Terms | aside.Terms,
            IsByCategory = Vocabulary.NamesCategory(breakdown),
            Thing = isAside ? null : subject.Thing,
            Age = AgeWords.Find(kept) is { } ages && AgeWords.IsWorded(ages)
                && AgeLabel.Parse(ages.Value) is { Kind: AgeKind.Range } limit
                && limit is not { From: 0, IsOpen: true } ? limit : null,
        };

        static bool IsBrief(Heading part) => Phrases.Words(part.Rest).Sum(word => word.Length == 1 ? 0.3 : 1) <= 3;
    }

    [GeneratedRegex(@"[:;()\[\]。]| - |\. (?=\p{Lu})")]
    private static partial Regex Clauses();

    // 按年龄、性别分的人口: the subject comes last.
    [GeneratedRegex("[按分][^的]*的(?=.)")]
    private static partial Regex ChineseBreakdown();

    [GeneratedRegex("^((data )?sources?|quelle|fuente|数据来源|资料来源) ?[:,]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Source();
}
