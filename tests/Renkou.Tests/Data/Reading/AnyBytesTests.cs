using System.IO.Compression;
using System.Text;
using CsCheck;
using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>Any bytes give a sound table or a <see cref="TableException"/> that names the file.</summary>
public class AnyBytesTests
{
    private const int Cases = 1500;

    private static readonly string[] Words =
    [
        "", "", "age", "年龄", "sex", "year", "region", "male", "女", "total",
        "全国", "population", "death_rate", "生育率", "net_migrants", "deaths",
        "births", "women", "srb", "unit", "指标", "age_from", "age_to", "country_code",
        "0", "1", "2", "5", "10", "15", "130", "0-4", "1-4", "5-9", "0+", "2+",
        "10+", "<20", "unknown", "2020", "2025", "0.5", "1,234", "-3", "1e308", "-",
        "NA", "‰", "万人", "5-Sep", "\"", "\uFFFE", "North", "North Total", "注：",
    ];

    private static readonly string[] Tables =
    [
        Wide,
        "标题 / ,单位：人、‰ / 年龄,平均人口,,死亡率, / ,男,女,男,女 / 总计,12,14,5,5 / 0,5,6,4,4 / 1岁及以上,7,8,6,6 / 注：无",
        "year,region,age,fertility_rate,srb / 2020,A,15-19,0.01,1.05 / 2020,A,20-24,0.1,1.05 / 2025,B,20-24,0.1,1.07",
        "region,sex,0,1,2+,total / 全国,M,2,4,6,12 / A,M,1,2,3,6 / B,M,1,2,3,6",
        "age,women,births / 15-19,100,5 / 20-24,100,9 / 45+,100,1",
    ];

    private static readonly Gen<Measure?> AnyMeasure =
        Any<Measure?>(null, Measure.Population, Measure.DeathRate, Measure.FertilityRate, Measure.NetMigrants);

    [Fact]
    public void Random_bytes() =>
        Gen.Select(Any<byte[]>([], [0xFF, 0xFE], [0x1F, 0x8B], [0x50, 0x4B, 3, 4], [0xD0, 0xCF, 0x11, 0xE0]),
            Gen.Byte.Array[0, 600], AnyMeasure)
            .ForAll((start, rest, measure) => IsTableOrError([.. start, .. rest], measure), Cases);

    [Fact]
    public void Random_grids_of_a_tables_words() =>
        Gen.Select(Any(Words).Array[1, 5].Array[1, 7], Any(',', ';', ' '), AnyMeasure).ForAll(
            (rows, separator, measure) =>
                IsTableOrError(Encoding.UTF8.GetBytes(string.Join('\n', rows.Select(row => string.Join(separator, row)))), measure),
            Cases);

    [Fact]
    public void Tables_with_some_cells_replaced()
    {
        var read = 0;
        Gen.Select(Any(Tables), Gen.Select(Gen.Int[0, 99], Gen.Int[0, 99], Any(Words)).Array[1, 3], AnyMeasure).ForAll(
            (table, edits, measure) =>
            {
                string[][] rows = [.. table.Split(" / ").Select(row => row.Split(','))];
                foreach (var (r, c, word) in edits)
                {
                    rows[r % rows.Length][c % rows[r % rows.Length].Length] = word;
                }

                read += IsTableOrError(Encoding.UTF8.GetBytes(string.Join('\n', rows.Select(row => string.Join(',', row)))), measure)
                    ? 1
                    : 0;
            },
            4 * Cases);
        Assert.InRange(read, 100, 4 * Cases);
    }

    [Fact]
    public void A_workbook_with_some_bytes_of_its_sheet_replaced()
    {
        var book = Workbook([("Data", Wide)]);
        Edits.ForAll(edits => IsTableOrError(WithSheet(book, sheet => Edited(sheet, edits)), null), Cases / 5);
    }

    [SkippableFact]
    public void A_binary_workbook_with_some_bytes_replaced()
    {
        var book = File.ReadAllBytes(OutsideFiles.Find("samples/annual2006_2024_population.xls"));
        Edits.ForAll(edits => IsTableOrError(Edited(book, edits), null), Cases / 3);
    }

    private static Gen<(int, byte)[]> Edits => Gen.Select(Gen.Int[0, 1 << 20], Gen.Byte).Array[1, 4];

    private static Gen<T> Any<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static byte[] Edited(byte[] bytes, (int At, byte Value)[] edits)
    {
        byte[] copy = [.. bytes];
        Array.ForEach(edits, edit => copy[edit.At % copy.Length] = edit.Value);
        return copy;
    }

    private static byte[] WithSheet(byte[] book, Func<byte[], byte[]> change)
    {
        using var stream = new MemoryStream();
        stream.Write(book);
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        using (var sheet = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open())
        {
            var bytes = new byte[sheet.Length];
            sheet.ReadExactly(bytes);
            sheet.Position = 0;
            sheet.Write(change(bytes));
        }

        return stream.ToArray();
    }

    private static bool IsTableOrError(byte[] bytes, Measure? measure)
    {
        try
        {
            var table = Read(bytes, measure);
            Assert.NotEmpty(table.Rows);
            Assert.All(
                table.Rows, row => Assert.True(double.IsFinite(row.Value) && (row.Value >= 0 || table.Measure == Measure.NetMigrants)));
            Assert.Distinct(table.Rows.Select(row => (row.Year, row.Region, row.Sex, row.Age)));
            return true;
        }
        catch (TableException error)
        {
            Assert.Matches(@"^table[:,] \P{Cc}{10,}\.$", error.Message);
            return false;
        }
    }
}
