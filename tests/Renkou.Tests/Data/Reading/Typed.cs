using System.Text;
using ClosedXML.Excel;
using Renkou.Data;

namespace Renkou.Tests;

/// <summary>Reads tables typed into a test, where a line may end with " / " to keep a small one on one line.</summary>
internal static class Typed
{
    /// <summary>The population that most tests spell in one way or another.</summary>
    public const string People = "male 0-4 1200 / male 5-9 1100 / male 10+ 9000 / female 0-4 1150 / female 5-9 1050 / female 10+ 9500";

    public const string Wide = "age,male,female / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500";

    public static string Lines(string table) => table.Replace(" / ", "\n", StringComparison.Ordinal) + "\n";

    public static TidyTable Read(string table, Measure? measure = null, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(Lines(table)), measure, options);

    public static TidyTable Read(byte[] bytes, Measure? measure = null, ReadOptions? options = null) =>
        TableReader.Read("table", bytes, measure, options ?? new());

    /// <summary>Reads tables under the names of files, which some formats need.</summary>
    public static TidyTable ReadFiles(Measure? measure, params (string Name, string Table)[] files) => ReadFiles(measure, new ReadOptions(), files);

    public static TidyTable ReadFiles(Measure? measure, ReadOptions options, params (string Name, string Table)[] files) =>
        TableReader.Read([.. files.Select(file => (file.Name, Encoding.UTF8.GetBytes(Lines(file.Table))))], measure, options);

    /// <summary>Each row's known labels and its value.</summary>
    public static string Show(this TidyTable table) => string.Join(" / ", table.Rows.Select(row => string.Join(
        ' ', FormattableString.Invariant($"{row.Year}|{row.Region}|{row.Sex?.Word()}|{row.Age}|{row.Value:R}")
            .Split('|', StringSplitOptions.RemoveEmptyEntries))));

    /// <summary><see cref="People"/> once under each label.</summary>
    public static string PeopleIn(params string[] labels) =>
        string.Join(" / ", labels.SelectMany(label => People.Split(" / ").Select(row => $"{label} {row}")));

    /// <summary>A workbook whose cells are numbers where they can be.</summary>
    public static byte[] Workbook((string Name, string Table)[] sheets, Action<IXLWorksheet>? change = null)
    {
        using var book = new XLWorkbook();
        foreach (var (name, table) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            foreach (var (r, line) in Lines(table).Split('\n').Index())
            {
                foreach (var (c, text) in line.Split(',').Index().Where(cell => cell.Item != ""))
                {
                    sheet.Cell(r + 1, c + 1).Value = double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture,
                        out var number) && !text.EndsWith('+') ? number : text;
                }
            }

            change?.Invoke(sheet);
        }

        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    /// <summary>The table is read with one warning that has some words, and refused with them by a strict reading.</summary>
    public static TidyTable Doubts(string table, string words, Measure? measure = null, string file = "table")
    {
        var bytes = Encoding.UTF8.GetBytes(Lines(table));
        var read = TableReader.Read(file, bytes, measure, new());
        Assert.Contains(words, Assert.Single(read.Warnings), StringComparison.Ordinal);
        Refuses(() => TableReader.Read(file, bytes, measure, new() { Strict = true }), words, "--describe");
        return read;
    }

    /// <summary>Reads as a projection does, which needs a measure but does not vouch that the file holds it.</summary>
    public static ReadOptions AsInput => new() { Insists = false };

    public static void Refuses(Func<object> read, params string[] words)
    {
        var message = Assert.Throws<TableException>(read).Message;
        Assert.True(words.All(word => message.Contains(word, StringComparison.Ordinal)),
            $"Expected [{string.Join(" | ", words)}] in: {message}");
    }
}
