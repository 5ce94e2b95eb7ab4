using System.IO.Compression;
using System.Text;
using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

public class LimitTests
{
    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        using var folder = new TableFolder();
        var path = folder.Path("large.csv");
        using (var file = File.Create(path))
        {
            file.SetLength(Limits.FileBytes + 1L);
        }

        Refuses(() => TidyTable.Read(path), "limit of 100 MB");
    }

    [Fact]
    public void Too_many_rows_or_columns_are_refused()
    {
        Refuses(() => Read(Wide + new string('\n', Limits.Rows)), "limit of 2,000,000 rows");
        Refuses(() => Read(Wide + new string(',', Limits.Columns)), "limit of 16,384 columns");
    }

    [Fact]
    public void A_table_beneath_too_many_titles_is_refused_for_that() =>
        Refuses(() => Read(string.Concat(Enumerable.Repeat("A title / ", Limits.RowsAboveTable)) + Wide), "limit of 1,000 rows");

    [Fact]
    public void One_far_cell_cannot_make_a_sheet_endless() =>
        Refuses(() => Read(Workbook([("Data", Wide)], sheet => sheet.Cell(1_000_000, 16_000).Value = 1)), "limit of 20,000,000 cells");

    [Theory]
    [InlineData("T1048576")]
    [InlineData("XFD1048576")]
    public void A_far_cell_that_only_has_a_format_is_no_part_of_the_sheet(string cell) =>
        Assert.Equal(People, Read(Workbook([("Data", Wide)], sheet => sheet.Cell(cell).Style.Font.Bold = true)).Show());

    [Fact]
    public void An_endless_line_is_refused_before_it_is_decoded()
    {
        var bytes = new byte[3 * Limits.LineBytes];
        Array.Fill(bytes, (byte)',');
        var before = GC.GetAllocatedBytesForCurrentThread();
        Refuses(() => Read(bytes), "a line is longer than the limit of 4 MB");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, bytes.Length / 10);
    }

    [Fact]
    public void A_workbook_that_unpacks_too_far_is_refused_unopened()
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open())
        {
            var zeros = new byte[Limits.Megabyte];
            for (var written = 0; written <= Limits.UnpackedBytes; written += zeros.Length)
            {
                entry.Write(zeros);
            }
        }

        Refuses(() => Read(stream.ToArray()), "unpacks to more than the limit of 400 MB");
    }

    [Fact]
    public void Memory_grows_linearly_with_the_rows()
    {
        Allocated(10);
        Assert.InRange((double)Allocated(800) / Allocated(100), 6, 10);

        static long Allocated(int regions)
        {
            var rows = from region in Enumerable.Range(0, regions) from age in AgeGrid.FiveYears() select $"R{region},{age},1234,1235\n";
            var bytes = Encoding.UTF8.GetBytes("region,age,male,female\n" + string.Concat(rows));
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(regions * 42, Read(bytes).Rows.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
