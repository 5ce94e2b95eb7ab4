namespace Renkou.Data;

/// <summary>
/// One file being read: its name, the user's options, the notes that say what was inferred, and what is in doubt.
/// </summary>
internal sealed class Reading(string file, ReadOptions options)
{
    private const int MostNotes = 20;

    private readonly List<string> notes = [];
    private readonly OrderedDictionary<string, List<string>> doubts = [];
    private readonly CellBudget budget = new(file);

    public string File => file;

    public ReadOptions Options => options;

    public RegionNames Names { get; } = options.Names ?? new();

    /// <summary>Whether the options are also those of other files, and so need not all apply to this one.</summary>
    public bool IsOneOfSeveral { get; init; }

    public IReadOnlyList<string> Notes => [.. notes.Select(note => $"{file}: {note}")];

    /// <summary>All that is in doubt, in one message.</summary>
    public string? Warning => doubts.Count == 0 ? null : $"{file}: " + string.Join(' ', doubts.Select((doubt, i) =>
        $"{(i == 0 ? doubt.Key[0] : char.ToUpperInvariant(doubt.Key[0]))}{doubt.Key[1..]}"
            + (doubt.Value is [] ? "" : $" {Wording.Choices(doubt.Value)}.")));

    /// <summary>Declares a doubt, about some of the file's words if any are given.</summary>
    public void Doubt(string cause, IEnumerable<string>? words = null)
    {
        if (words?.ToList() is not [] and var quoted)
        {
            doubts.TryAdd(cause, []);
            doubts[cause].AddRange(quoted ?? []);
        }
    }

    /// <summary>A doubt, or only a note.</summary>
    public void Say(string text, bool isDoubt)
    {
        if (isDoubt)
        {
            Doubt(text);
        }
        else
        {
            Note(text);
        }
    }

    public void Note(string note)
    {
        if (notes.Count < MostNotes && !notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    public void Spend(long cells) => budget.SpendCells(cells);

    /// <summary>Reports a total that disagrees with its parts.</summary>
    public void Disagree(string place, string cause)
    {
        if (!Options.IgnoreTotals)
        {
            var option = Wording.Option("--ignore-totals", nameof(ReadOptions.IgnoreTotals));
            throw new TableException(place, $"{cause} Mend the file, or go on with the parts alone by {option}.");
        }

        Note("some totals disagree with their parts, and were ignored.");
    }
}
