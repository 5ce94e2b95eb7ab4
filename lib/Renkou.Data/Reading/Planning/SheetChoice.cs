namespace Renkou.Data;

/// <summary>Chooses a workbook's sheets, and reads what their names say.</summary>
internal static class SheetChoice
{
    public static IEnumerable<Sheet> Named(Reading reading, IReadOnlyList<Sheet> sheets) =>
        reading.Options.Sheets.Count == 0
            ? sheets.Where(sheet => !sheet.IsHidden)
            : reading.Options.Sheets.Select(
                name => sheets.FirstOrDefault(sheet => sheet.Name is not null && LabelText.Same(sheet.Name, name))
                ?? throw new TableException(reading.File, sheets is [{ Name: null }]
                    ? "a text file has no sheets to choose from."
                    : $"there is no sheet {Wording.Quote(name)}. There are: {Wording.Choices(sheets.Select(sheet => sheet.Name ?? ""))}."))
                        .Distinct();

    /// <summary>The year in a sheet's name, if that is what tells it from another sheet.</summary>
    public static Heading YearOf(Sheet sheet, IReadOnlyList<Sheet> all) =>
        Heading.Parse(sheet.Name ?? "") is { Year: { } year } name
            && all.Any(other => Heading.Parse(other.Name ?? "").Year is { } another && another != year)
            ? new() { Year = year, Years = name.Years }
            : Heading.Empty;

    public static List<Candidate> Join(Reading reading, List<List<Candidate>> sheets)
    {
        if (sheets is [] or [_] or [[{ Block.Origin: Origin.User }, ..], ..])
        {
            return [.. sheets.SelectMany(candidates => candidates)];
        }

        string[] names = [.. sheets.Select(candidates => candidates[0].Block.Sheet.Name ?? "")];
        var areParts = names.Select(Heading.Parse)
            .All(name => name.Rest == "" && (name.Sex is not null || name.Year is not null || name.Has(Terms.Total)));
        if (!areParts && reading.Options.Sheets.Count == 0)
        {
            var option = Wording.Option("--sheet", nameof(ReadOptions.Sheets));
            throw new TableException(
                reading.File, $"several sheets hold a table: {Wording.Choices(names)}. Choose with {option}.");
        }

        return [.. sheets.SelectMany((candidates, i) =>
        {
            var name = Heading.Parse(names[i]);
            var labels = new Heading { Sex = name.Sex, Year = name.Year, Years = name.Years };
            return candidates.Select(candidate => candidate with
            {
                Heading = labels.Over(candidate.Heading) with
                {
                    Region = name.Rest == "" ? candidate.Heading.Region
                        : name is { Sex: null, Year: null } ? LabelText.Name(names[i]) : name.Rest,
                },
            });
        })];
    }
}
