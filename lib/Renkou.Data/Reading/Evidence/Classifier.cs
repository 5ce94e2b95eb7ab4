using System.Numerics;

namespace Renkou.Data;

/// <summary>
/// Decides what each candidate of a block holds: by its own heading, or else by its neighbours', or else by the title.
/// </summary>
internal sealed class Classifier
{
    private readonly Title title;
    private readonly Heading[] measured;
    private readonly Terms named;
    private readonly Quantity hint;
    private readonly Quantity? whole;
    private readonly bool wholeHasAges, wholeHasSexes, hasCounts;

    private Classifier(Block block, Candidate[] candidates, string file)
    {
        Heading[] headings = [.. candidates.Select(candidate => candidate.Heading)];
        (title, named) = (block.Title, headings.Aggregate(Terms.None, (all, heading) => all | heading.Terms));
        hasCounts = headings.Any(heading => heading is { Quantity: Quantity.Unstated, Sex: not null, Rest: "" });
        measured = [.. headings.Where(heading =>
            OwnQuantity(heading) is not (Quantity.Unstated or Quantity.Other or Quantity.Shares
                or Quantity.Subpopulation or Quantity.SexRatioAtBirth or Quantity.TotalFertility
                    or Quantity.LifeExpectancy))];
        hint =
            Hinted(title.Asides & ~(Terms.Other | Terms.Part | Terms.Lookalike)) is not Quantity.Unstated and var aside
                ? aside
                : Hinted(Heading.Parse(Path.GetFileNameWithoutExtension(file)).Terms);

        // In "population, male, female" the first column is the total of the other two.
        whole = measured.Select(OwnQuantity).Distinct().ToArray() is [var only and not Quantity.SomeRate]
            && (only is Quantity.Population or Quantity.Deaths or Quantity.DeathRate or Quantity.NetMigrants
                || named.HasFlag(Terms.Male)
                || (only == Quantity.FertilityRate && headings.Any(heading => heading.Age is not null)))
                ? only : null;
        (wholeHasAges, wholeHasSexes) =
            (measured.Any(heading => heading.Age is not null), measured.Any(heading => heading.Sex is not null));
    }

    public static IEnumerable<Candidate> Candidates(Block block, string file)
    {
        Candidate[] candidates = [.. Candidate.In(block)];
        var classifier = new Classifier(block, candidates, file);
        return candidates.Select(candidate => classifier.Classify(candidate) is var (holds, fit)
            ? candidate with { Holds = holds, Fit = fit, Hint = classifier.hint }
            : candidate);
    }

    private static Quantity Hinted(Terms terms) =>
        Quantities.Of(
            terms & ~(Terms.Summary | Terms.Share)
                & ~(terms.HasFlag(Terms.Population) ? Terms.Lookalike | Terms.Other : 0), default);

    private bool Names(Terms any) => (named & any) != 0;

    private Quantity OwnQuantity(Heading heading) => heading.Quantity switch
    {
        // A bare "%" beside counts is their share, and beside total fertility its pattern.
        Quantity.SomeRate or Quantity.Shares when Names(Terms.TotalFertility) && !heading.Has(Terms.Rate)
            && heading.Unit.Rate is null or -2
            && !title.Has(Terms.Rate) => Quantity.FertilityPattern,
        Quantity.SomeRate when heading is { Unit.Rate: -2 } && !heading.Has(Terms.Rate) && !title.Has(Terms.Rate)
            && (Names(Terms.Population | Terms.Events) || title.Has(Terms.Population | Terms.Events) || hasCounts) =>
                Quantity.Shares,

        // The person-years of a life table are nobody's count.
        Quantity.Population when heading.Has(Terms.Exposure) && Names(Terms.Probability) && Names(Terms.Lookalike) =>
            Quantity.Other,
        Quantity.Population when title.Has(Terms.Part) && !title.Has(Terms.Net) && !Names(Terms.Part | Terms.Events) =>
            Quantity.Subpopulation,
        var own => own,
    };

    private (Quantity, Fit) Classify(Candidate candidate)
    {
        var (heading, own) = (candidate.Heading, OwnQuantity(candidate.Heading));
        if (own == Quantity.Unstated && measured.Length > 0)
        {
            // Beside columns that name their measure, a column with unknown words is not taken for another one.
            var isBare = heading is { Rest: "" } and ({ Sex: not null } or { Age: not null });
            var isFiner = wholeHasSexes
                ? heading is { Sex: not null, Age: not null } && !wholeHasAges && whole != Quantity.Births
                : heading.Sex is not null || !wholeHasAges;
            if (isBare && isFiner && whole is { } parts)
            {
                own = parts;
            }
            else if (heading.Sex == Sex.Female && Names(Terms.Birth))
            {
                return (Quantity.Population, Fit.Possible);
            }
            else if (!isBare)
            {
                return (Quantity.Other, Fit.No);
            }
        }

        return own switch
        {
            Quantity.SomeRate when (named & Terms.Events) is Terms.Death or Terms.Birth && !Names(Terms.Probability) =>
                (Names(Terms.Death) ? Quantity.DeathRate : Quantity.FertilityRate, Fit.ByTitle),
            Quantity.SomeRate => ByTitle(candidate, Terms.Rate),

            // In "employed, retired, other" all three are parts, though only the first is known.
            Quantity.Unstated when heading.Rest != "" && Names(Terms.Part) && !title.Has(Terms.Death | Terms.Birth) =>
                (Quantity.Other, Fit.No),
            Quantity.Unstated => ByTitle(candidate, Terms.None),
            _ => (own, Fit.ByHeading),
        };
    }

    private (Quantity, Fit) ByTitle(Candidate candidate, Terms more)
    {
        var terms = title.Terms | more;

        // Households have no sex and no age, so the word may as well name a survey. It is quoted as a doubt.
        var isOfPeople = candidate.IsBySex || candidate.Block.Header.AgeColumns.Any()
            || (candidate.IsByAge && (title.MentionsAge || AgeWords.AreIn(candidate.Name)));
        terms &= isOfPeople ? ~Terms.Other : ~Terms.None;
        if (Has(Terms.Population))
        {
            // "Population and deaths", where the deaths have columns of their own.
            terms &= ~((named & Terms.Events) | Terms.Share | (isOfPeople ? Terms.Summary : Terms.None));
        }

        if (candidate.IsByAge)
        {
            // Figures for all ages together, which a title names beside those by age.
            terms = Has(Terms.TotalFertility) ? (terms | Terms.Birth | Terms.Rate) & ~Terms.TotalFertility : terms;
            terms &= ~Terms.SexRatioAtBirth;
        }

        terms &= Has(Terms.Events) ? ~Terms.Summary : ~Terms.None;
        terms &= Has(Terms.Thing) ? ~Terms.None : ~Terms.Share;
        var isRate = Has(Terms.Rate) || title.Unit is { Rate: not null, Count: null };
        var quantity = BitOperations.PopCount((uint)(terms & Terms.Events)) > 1
            && !Has(Terms.Lookalike | Terms.Probability)
                ? (isRate ? Quantity.SomeRate : Has(Terms.Population) ? Quantity.Unstated : Quantity.Other)
            : (terms & Terms.Thing) == Terms.Population && isRate && (Has(Terms.Rate) || title.Unit.Rate != -2)
                ? Quantity.SomeRate
            : Quantities.Of(terms, title.Unit);
        return (quantity, quantity is Quantity.Unstated or Quantity.SomeRate ? Fit.Possible : Fit.ByTitle);

        bool Has(Terms any) => (terms & any) != 0;
    }
}
