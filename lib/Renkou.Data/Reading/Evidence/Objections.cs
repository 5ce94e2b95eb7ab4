namespace Renkou.Data;

/// <summary>Where a table's own words, which are understood, speak against the reading.</summary>
internal static class Objections
{
    public static void Raise(Reading reading, Quantity quantity, List<Candidate> read)
    {
        if (read is not [{ Block.Origin: not Origin.User } first, ..])
        {
            return;
        }

        var (heading, block) = (first.Heading, first.Block);
        if (quantity == Quantity.Population && read.Find(one => !one.IsByAge)?.Block.Title.Age is { } limit)
        {
            var cause = $"by its title the table counts only ages {limit}, and a population has every age from 0.";
            reading.Doubt(reading.Options.Insists == true ? cause : throw new TableException(
                reading.File, $"{cause} To read it all the same, give population to {Wording.MeasureOption}."));
        }

        // The UN's files count in thousands without saying so, and their location codes give them away.
        if (quantity is Quantity.Population or Quantity.NetMigrants && reading.Options.Unit is null
            && first.Unit.Count is null && !block.Header[ColumnRole.Unit].Any()
            && block.Header[ColumnRole.RegionCode].Any(code => LabelText.Key(code.Text) is "country code" or "locid")
            && read.Find(one => !one.Numbers.All(double.IsInteger)) is { } column)
        {
            var row = column.Rows.First(row => !(column with { Rows = [row] }).Numbers.All(double.IsInteger));
            throw new TableException($"{column.Block.Sheet.Place}, row {row.Number}, {column.Column.Name}",
                $"{Wording.Quote(row[column.Column.Index].Text)} is not a whole number of persons, and UN tables like "
                + $"this one count in thousands. Give thousands or persons to {Wording.UnitOption}.");
        }

        var said = heading.Terms | block.Title.Terms | block.Title.Asides;
        if (quantity != Quantity.NetMigrants || heading.Holds == quantity || said.HasFlag(Terms.Net)
            || reading.Options.Columns is not [] || read.Exists(one => one.Numbers.Any(number => number < 0)))
        {
            return;
        }

        // A projection that is given one workbook for everything must not take its people for its migrants.
        if (said.HasFlag(Terms.Part) || (said.HasFlag(Terms.Population) && reading.Options.Insists != true))
        {
            throw new TableException(reading.File,
                "the table holds no net_migrants: it counts a stock of people, and nothing in it is negative or called net. "
                + $"If some columns are arrivals less departures, name them with {Wording.ColumnOption}.");
        }

        if (said.HasFlag(Terms.Migration) || said.HasFlag(Terms.Population))
        {
            reading.Doubt("nothing in it is negative or called net, so it may count a stock of people or arrivals alone.");
        }
    }
}
