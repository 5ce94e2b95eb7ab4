namespace Renkou.Data;

/// <summary>
/// What a word in a heading or title contributes to its meaning. The names are those in data/reading/words.csv.
/// </summary>
[Flags]
internal enum Terms
{
    None = 0,
    Male = 1 << 0,
    Female = 1 << 1,
    Total = 1 << 2,
    Population = 1 << 3,
    Death = 1 << 4,
    Birth = 1 << 5,
    Migration = 1 << 6,
    Rate = 1 << 7,
    SexRatioAtBirth = 1 << 8,
    TotalFertility = 1 << 9,
    Probability = 1 << 10,
    Expectancy = 1 << 11,
    Share = 1 << 12,
    Net = 1 << 13,
    Exposure = 1 << 14,

    /// <summary>A figure worked out from the others, such as a ratio or a median.</summary>
    Summary = 1 << 15,

    /// <summary>A quantity that looks like one of the measures and is not, such as l(x) or gross arrivals.</summary>
    Lookalike = 1 << 16,

    /// <summary>Something other than people, such as households.</summary>
    Other = 1 << 17,

    /// <summary>Some of the people, such as the employed.</summary>
    Part = 1 << 18,

    /// <summary>
    /// The word counts only where no unknown word stands beside it: M in "pop_m", but not in "Frankfurt a. M.".
    /// </summary>
    Alone = 1 << 19,

    /// <summary>A small word that may also belong to a name: La Rioja.</summary>
    Link = 1 << 20,

    /// <summary>A part that an age beside it explains: "children under 5".</summary>
    Aged = 1 << 21,

    Sexes = Male | Female,
    Events = Death | Birth | Migration,

    /// <summary>The words that name what is measured.</summary>
    Thing =
        Population | Events | SexRatioAtBirth | TotalFertility | Probability | Expectancy | Summary | Lookalike
            | Other | Part,

    /// <summary>Those, and the words that say in what form.</summary>
    Subject = Thing | Rate | Share,
}
