using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// What the lines above a table say of it. A title is a sentence, and not every word in it names the subject: in
/// "Population Office: deaths by place of residence, excluding men in the army", only "deaths" does.
/// </summary>
internal sealed partial record Title
{
    public static readonly Title Empty = new();

    public Terms Terms { get; init; }

    /// <summary>
    /// What is only mentioned: in a publisher's name, a source, a breakdown or the heading of a column of labels.
    /// </summary>
    public Terms Asides { get; init; }

    public Unit Unit { get; init; }

    /// <summary>The ages to which the whole table is limited.</summary>
    public AgeLabel? Age { get; init; }

    /// <inheritdoc cref="Heading.Thing"/>
    public string? Thing { get; init; }

    /// <summary>Words that stand where the subject does, and are not understood.</summary>
    public string? UnknownSubject { get; init; }

    public bool HasUnknownWords { get; init; }

    public bool MentionsAge { get; init; }

    /// <summary>Whether it divides people by something such as schooling, and not by place.</summary>
    public bool IsByCategory { get; init; }

    public bool Has(Terms any) => (Terms & any) != 0;

    public static Title Parse(string line)
    {
        var (text, whole) = (LabelText.Parted(line), Heading.Parse(line));
        var title =
            new Title { Unit = whole.Unit, HasUnknownWords = whole.Rest != "", MentionsAge = AgeWords.AreIn(text) };
        var isSource = Source().IsMatch(text);
        Unit.Take(ref text);
        YearLabel.Take(ref text);
        return Clauses().Split(text).Aggregate(title, (said, clause) => said.Over(Clause(clause, isSource)));
    }

    public Title Over(Title lower) => new()
    {
        Terms = Terms | lower.Terms,
        Asides = Asides | lower.Asides,
        Unit = lower.Unit.Or(Unit),
        Age = lower.Age ?? Age,
        Thing = Thing ?? lower.Thing,
        UnknownSubject = UnknownSubject ?? lower.UnknownSubject,
        HasUnknownWords = HasUnknownWords || lower.HasUnknownWords,
        MentionsAge = MentionsAge || lower.MentionsAge,
        IsByCategory = IsByCategory || lower.IsByCategory,
    };

    private static Title Clause(string text, bool isSource)
    {
        var exception = Vocabulary.Finder("except").Match(text);
        var end = exception.Success
            ? exception.Index
            : Vocabulary.Mentions(text, "excepted") ? text.LastIndexOf(',') + 1 : text.Length;
        var (kept, excepted) = (text[..end], text[end..]);
        var (head, breakdown) =
            ChineseBreakdown().Match(kept) is { Success: true } chinese
                ? (kept[(chinese.Index + chinese.Length)..], chinese.Value)
            : Vocabulary.Finder("by").Match(kept) is { Success: true } by ? (kept[..by.Index], kept[by.Index..])
            : (kept, "");
        var (subject, aside) = (Heading.Parse(head), Heading.Parse(breakdown));
        var isAside = isSource || (Vocabulary.Mentions(head, "office") && !subject.Has(Terms.Rate));

        // A sex is the table's if it stands beside the subject, or with hardly another word.
        var sexes =
            head.Split(',').Select(Heading.Parse).Where(part => part.Has(Terms.Thing) || (!isAside && IsBrief(part)))
                .Concat(breakdown.Split(',').Select(Heading.Parse)
                    .Where(part => IsBrief(part) && !part.Has(Terms.Subject & ~Terms.Population)))
                .Aggregate(Terms.None, (all, part) => all | (part.Terms & Terms.Sexes));
        var mentioned = subject.Terms | aside.Terms | (Heading.Parse(excepted).Terms & Terms.Sexes);
        var isUnknown = !isAside && !subject.Has(Terms.Thing) && subject.Rest.Any(char.IsLetter)
            && !Vocabulary.Mentions(head, "census")
            && (Vocabulary.Mentions(breakdown, "age", "column sex", "number of")
                || Vocabulary.Mentions(head, "number of"));
        return new()
        {
            Terms = isSource
                ? Terms.None
                : sexes | (isAside ? Terms.None : subject.Terms & ~Terms.Sexes) | (aside.Terms & Terms.Rate),
            Asides = mentioned,
            IsByCategory = !isSource && Categories.AreNamedIn(breakdown),
            Thing = isAside ? null : subject.Thing,
            Age = AgeWords.Find(kept) is { } ages && AgeWords.IsWorded(ages)
                && AgeLabel.Parse(ages.Value) is { Kind: AgeKind.Range } limit
                && limit is not { From: 0, IsOpen: true } ? limit : null,
            UnknownSubject = isUnknown ? subject.Rest : null,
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
