using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// Puts the user's meanings in place of a file's own headings and labels, before anything else reads them.
/// </summary>
internal sealed class Glossary(Reading reading)
{
    private readonly HashSet<string> used = [];

    private ReadOptions Options => reading.Options;

    public void Apply(IReadOnlyList<Sheet> sheets)
    {
        foreach (var sheet in Options.Labels.Count + Options.Headings.Count > 0 ? sheets : [])
        {
            // Codes first and words last, so that each option names what the file itself says.
            var words = Options.Labels.Where(label => !ReplaceCode(sheet, label.Key, label.Value)).ToList();
            foreach (var (place, name, meaning) in Options.Headings.Select(
                one => (Find(sheet, one.Key), one.Key, one.Value)).ToList())
            {
                Rename(sheet, place, name, meaning);
            }

            ReplaceWords(
                sheet, [.. words.Where(label => label.Key.Trim() != "").OrderByDescending(label => label.Key.Length)]);
        }

        if (!reading.IsOneOfSeveral
            && Options.Headings.Keys.Concat(Options.Labels.Keys).Except(used).ToArray() is [_, ..] unused)
        {
            reading.Note($"these have been given a meaning, but are not in the file: {Wording.Choices(unused)}. "
                + "A number needs its column, as in A:1=male.");
        }
    }

    /// <summary>
    /// A column's heading by its text, or else by its letter in the last row above the numbers, which may be missing.
    /// </summary>
    private static (int Row, int Column)? Find(Sheet sheet, string name)
    {
        var top = sheet.Rows.Take(Limits.RowsAboveTable).ToList();
        var data = top.FindIndex(row => row.Filled > 1 && RowKinds.HoldsValues(row));
        data = data >= 0
            ? data
            : top.FindIndex(row => row.Filled > 1 && row.Cells.Any(NumberText.IsNumber) && !RowKinds.IsAxis(row));
        for (var r = 0; r < (data < 0 ? top.Count : data); r++)
        {
            if (Array.FindIndex(
                top[r].Cells, cell => !cell.IsBlank && LabelText.Same(cell.Text, name)) is >= 0 and var column)
            {
                return (r, column);
            }
        }

        var lettered = data < 0
            ? -1
            : Enumerable.Range(0, top[data].Cells.Length).FirstOrDefault(c => Wording.Letter(c) == name, -1);
        if (lettered < 0)
        {
            return null;
        }

        var header = top[..data].FindLastIndex(row => (row.Filled > 1 || row.First > 0)
            && (RowKinds.IsAxis(row)
                || !row.Cells.Skip(row.First + 1)
                    .Any(cell => NumberText.IsNumber(cell) && !YearLabel.IsCalendarYear(cell.Text))));
        if (header < 0)
        {
            header = top.FindIndex(row => row.Filled > 1);
            sheet.Rows.Insert(
                header, new(top[header].Number - 1, [.. top[data].Cells.Select(_ => new Cell("ignore"))]));
        }

        return (header, lettered);
    }

    private void Rename(Sheet sheet, (int Row, int Column)? place, string name, string meaning)
    {
        if (place is var (r, c))
        {
            // A header may be repeated further down.
            var header = sheet.Rows[r];
            for (var at = r; at < sheet.Rows.Count && meaning.Trim() != ""; at++)
            {
                if (sheet.Rows[at] is var row && row[c] == header[c] && row[header.First] == header[header.First])
                {
                    Cell[] cells = [.. Enumerable.Range(0, Math.Max(row.Cells.Length, c + 1)).Select(i => row[i])];
                    cells[c] = new(meaning.Trim());
                    sheet.Rows[at] = row with { Cells = cells };
                }
            }

            used.Add(name);
        }
    }

    private bool ReplaceCode(Sheet sheet, string label, string meaning)
    {
        if (label.Split(':', 2) is not [var name, var code] || Find(sheet, name) is not var (header, column)
            || meaning.Trim() == "")
        {
            return false;
        }

        var key = LabelText.Key(code);
        foreach (var row in sheet.Rows.Skip(header + 1)
            .Where(row => column < row.Cells.Length && LabelText.Key(row[column].Text) == key))
        {
            row.Cells[column] = new(meaning.Trim());
            used.Add(label);
        }

        return true;
    }

    private void ReplaceWords(Sheet sheet, KeyValuePair<string, string>[] labels)
    {
        if (labels.Length == 0)
        {
            return;
        }

        // One pass, so that a meaning is never taken for another label: H=male and M=female.
        var pattern = new Regex(
            string.Join('|', labels.Select((label, i) => $"(?<{i + 1}>{Vocabulary.WordPattern(label.Key.Trim())})")),
            Vocabulary.AnyCase);
        var known = new Dictionary<string, string>();
        foreach (var row in sheet.Rows)
        {
            foreach (var (c, cell) in row.Cells.Index()
                .Where(cell => cell.Item is { Kind: CellKind.Text, IsBlank: false }))
            {
                if (!NumberText.IsNumber(cell))
                {
                    var text = known.Remember(cell.Text, label => pattern.Replace(label, Meaning).Trim());
                    row.Cells[c] = text == "" ? cell : new(text);
                }
            }
        }

        string Meaning(Match match)
        {
            var label = labels[Enumerable.Range(0, labels.Length).First(i => match.Groups[i + 1].Success)];
            used.Add(label.Key);
            return label.Value;
        }
    }
}
