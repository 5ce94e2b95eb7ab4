using System.Globalization;
using System.IO.Compression;
using System.Text;
using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>Encodings, separators and the ways of writing a number.</summary>
public class SpellingTests
{
    private const string Chinese = "地区,年龄,人口 / 北京,0岁,5 / 北京,1岁及以上,7";

    public SpellingTests() => TextDecoding.RegisterCodePages();

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("GB18030", false)]
    public void Encodings_are_recognised(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var table in new[] { Chinese, "region,age,population / 北京,0,5 / 北京,1+,7" })
        {
            Assert.Equal(
                "北京 0 5 / 北京 1+ 7", Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Lines(table))]).Show());
        }
    }

    [Theory]
    [InlineData("Zürich", "windows-1252")]
    [InlineData("Conceição", "windows-1252")]
    [InlineData("Москва", "windows-1251")]
    [InlineData("オホーツク", "shift_jis")]
    public void Another_code_page_is_not_taken_for_Chinese(string region, string name)
    {
        var bytes = Encoding.GetEncoding(name).GetBytes(Lines($"region,age,population / {region},0,5 / {region},1+,7"));
        Assert.Equal(region, Read(bytes, options: new() { Encoding = name }).Rows[0].Region);
        var said = Record.Exception(() => Read(bytes))?.Message ?? string.Concat(Read(bytes).Notes);
        Assert.Contains("--encoding", said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(";", "\r\n")]
    [InlineData("\t", "\r")]
    [InlineData("|", "\n")]
    [InlineData("，", "\n\n")]
    [InlineData(", ", "\r\n")]
    [InlineData("   ", "\n")]
    public void Separators_and_line_ends_are_recognised(string separator, string lineEnd) => Assert.Equal(
        People,
        Read(Lines(Wide).Replace(",", separator, StringComparison.Ordinal).Replace("\n", lineEnd, StringComparison.Ordinal)).Show());

    [Theory]
    [InlineData("1234.5", "1234567")]
    [InlineData("1234,5", "1234567,0")]
    [InlineData("1,234.5", "1,234,567")]
    [InlineData("1.234,5", "1.234.567")]
    [InlineData("1 234,5", "1\u00A0234\u202F567")]
    [InlineData("1'234.5", "12,34,567")]
    [InlineData("1.2345E+03", "1.234567e6")]
    [InlineData("1,2345E+03", "1234567")]
    [InlineData("１２３４．５", "123.4567万")]
    [InlineData("1234.5*", "1234567¹")]
    public void Numbers_may_be_spelled_in_many_ways(string first, string second) =>
        Assert.Equal("0 1234.5 / 1+ 1234567", Read($"age;population / 0;{first} / 1+;{second}").Show());

    [Theory]
    [InlineData("age,population / 0,\"1,234\" / 1+,5", 1234)]
    [InlineData("age\tpopulation / 0\t1,234 / 1+\t5", 1234)]
    [InlineData("age;population / 0;1.234 / 1+;5,5", 1234)]
    [InlineData("age;population / 0;1,234 / 1+;5,5", 1.234)]
    [InlineData("age,population / 0,1.234 / 1+,5", 1.234)]
    public void The_rest_of_the_file_settles_a_mark_before_three_digits(string table, double expected) =>
        Assert.Equal(expected, Read(table).Rows[0].Value);

    [Theory]
    [InlineData("1.234", 1.234, 1234)]
    [InlineData("1,234", 1234, 1.234)]
    public void An_ambiguous_mark_needs_the_option(string number, double withPoint, double withComma)
    {
        var table = $"age;population / 0;{number} / 1+;5";
        Refuses(() => Read(table), "row 2, column B", number, "--decimal");
        Assert.Equal(withPoint, Read(table, options: new() { DecimalMark = '.' }).Rows[0].Value);
        Assert.Equal(withComma, Read(table, options: new() { DecimalMark = ',' }).Rows[0].Value);
    }

    [Fact]
    public void Composed_and_decomposed_accents_name_one_region() =>
        Assert.Equal("Zürich 0 5 / Zürich 1+ 7", Read("region,age,population / Zu\u0308rich,0,5 / Z\u00FCrich ,1+,7").Show());

    [Fact]
    public void A_gzip_file_is_unpacked_unless_it_is_cut_short()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Lines(Wide)));
        }

        Assert.Equal(People, Read(packed.ToArray()).Show());
        Refuses(() => Read(packed.ToArray()[..^11]), "cut short");
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_system_locale_changes_nothing(string culture)
    {
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new(culture);
            using var written = new StringWriter();
            TidyWriter.WriteText(Read("REGION,SEX,AGE,NET MIGRANTS (IN THOUSANDS) / I,MALE,20-24,-1.2345"), written);
            Assert.Equal("year,region,sex,age,net_migrants\n,I,male,20-24,-1234.5\n", written.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
