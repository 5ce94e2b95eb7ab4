namespace Renkou.Data;

/// <summary>
/// SDMX-CSV, as Eurostat, the OECD and the ABS write it, and the older exports of their .Stat sites. A dimension comes
/// as its code, as "code: label", or as a column of codes with one of labels beside it. See the field guide at
/// github.com/sdmx-twg/sdmx-csv.
/// </summary>
internal static class Sdmx
{
    public static Block? Read(Reading reading, Sheet sheet)
    {
        if (PublishedTable.Under(sheet, IsHeader) is not { } table)
        {
            return null;
        }

        var columns = table.Columns;
        var hasLabelColumns = table.Find("STRUCTURE_NAME") is not null
            || HasTwins(columns.Select(column => column.Text));
        for (var i = 0; i < columns.Count; i++)
        {
            var (id, column) = (Id(columns[i].Text), columns[i]);
            if (id != column.Text && id != "OBS_VALUE")
            {
                var parts = table.Unpack(column, [id, column.Text[(id.Length + 2)..]], CodeAndLabel);
                Dimension(table, id, parts[1], codes: parts[0]);
            }
            else if (hasLabelColumns && i + 1 < columns.Count && IsCodeOf(id, columns[i + 1].Text))
            {
                // A value or a time has an empty column of labels.
                var labels = columns[++i];
                var isLabelled = id != "OBS_VALUE" && !table.Texts(labels).Contains("");
                Dimension(table, id, isLabelled ? labels : column, codes: isLabelled ? column : null);
            }
            else
            {
                Dimension(table, id, column);
            }
        }

        var flow = table.Texts(table.Find("STRUCTURE_ID|DATAFLOW")).FirstOrDefault();
        if (Eurostat.Explain(reading, table, flow ?? Path.GetFileName(reading.File)))
        {
            return table.ToBlock(reading, "SDMX-CSV", Title.Empty);
        }

        var name = table.Texts(table.Find("STRUCTURE_NAME")).FirstOrDefault() is [_, ..] given
            ? given
            : flow?.Split(": ", 2).ElementAtOrDefault(1);
        var title = name is null ? table.TitleAbove() with { Asides = Title.Parse(flow ?? "").Asides } : Title.Parse(name);
        var isNamed = title.Asides.HasFlag(Terms.Population)
            || table.Columns.Any(column => column.Role == ColumnRole.Indicator);
        return table.ToBlock(reading, "SDMX-CSV", title, lines: name ?? (isNamed ? "" : flow ?? ""));
    }

    /// <summary>Gives a dimension its role, by its id or else by its name.</summary>
    public static void Dimension(PublishedTable table, string id, Column column, Column? codes = null)
    {
        var role = id.ToUpperInvariant() switch
        {
            "OBS_VALUE" or "VALUE" => ColumnRole.Value,
            "COU" or "ASGS_2011" or "ASGS_2016" or "ASGS_2021" => ColumnRole.Region,
            "INDIC_DE" or "VAR" or "SUBJECT" => ColumnRole.Indicator,
            "SEX_ABS" => ColumnRole.Sex,

            // The base year of an index.
            "REFERENCE PERIOD CODE" or "REFERENCE PERIOD" or "BASE_PER" => ColumnRole.Other,
            _ => ColumnNames.Certain(id) ?? ColumnNames.Certain(column.Text) ?? ColumnRole.Other,
        };

        // Eurostat's dimensions are in lower case, and any of them may single out one group of people.
        table.Label(role, column, isRemark: !id.All(c => c is (>= 'a' and <= 'z') or '_' or (>= '0' and <= '9'))
            || id is "freq" or "agedef" or "projection");
        table.Label(ColumnRole.RegionCode, role == ColumnRole.Region ? codes : null);
        if (role == ColumnRole.Unit)
        {
            table.Recode(column, unit => unit is "PC" or "PT" or "PT_POP" ? "percent" : unit);
        }
        else if (role is ColumnRole.Sex or ColumnRole.Age)
        {
            table.Recode(column, code => code is "_T" or "_Z" ? "total" : code == "_U" ? "unknown" : code);
        }
    }

    private static bool IsHeader(SheetRow row) => row.Cells.Any(cell => Id(cell.Text) == "OBS_VALUE")
        ? row.Cells.Any(cell => Id(cell.Text) == "TIME_PERIOD")
        : row.Cells.Any(cell => cell.Text == "Value") && HasTwins(row.Cells.Select(cell => cell.Text));

    private static string Id(string heading) => heading.Split(": ")[0];

    private static string[] CodeAndLabel(string text) => text.Split(": ", 2) is [_, _] both ? both : [text, text];

    // SEX and then Sex.
    private static bool HasTwins(IEnumerable<string> headings) => headings.Zip(headings.Skip(1))
        .Any(pair =>
            pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase) && IsCodeOf(pair.First, pair.Second));

    private static bool IsCodeOf(string id, string name) => id == $"{name} Code"
        || (name is [>= 'A' and <= 'Z', ..] and not "Value" && name.Any(char.IsLower)
            && !name.EndsWith(" Code", StringComparison.Ordinal)
            && !id.Contains(' ', StringComparison.Ordinal) && !(id.Any(char.IsLower) && id.Any(char.IsUpper)));
}
