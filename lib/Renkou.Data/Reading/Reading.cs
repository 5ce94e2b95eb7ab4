namespace Renkou.Data;

/// <summary>
/// One file being read: its name, the user's options, and the notes that say what was inferred or left out.
/// </summary>
internal sealed class Reading(string file, ReadOptions options)
{
    private const int MostNotes = 20;

    private readonly List<string> notes = [];
    private readonly CellBudget budget = new(file);

    public string File => file;

    public ReadOptions Options => options;

    public RegionNames Names { get; } = options.Names ?? new();

    /// <summary>Whether the options are also those of other files, and so need not all apply to this one.</summary>
    public bool IsOneOfSeveral { get; init; }

    public IReadOnlyList<string> Notes => [.. notes.Select(note => $"{file}: {note}")];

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
