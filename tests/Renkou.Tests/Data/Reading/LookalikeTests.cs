using System.Text;
using Renkou.Cli;
using Renkou.Data;
using static Renkou.Tests.Commands;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>What only looks like a region, an age, a population or Chinese, beside what really is one. All figures are made up.</summary>
public class LookalikeTests
{
    private const string Parts = "0-4,400,100,300 / 5+,6000,2000,4000";

    public LookalikeTests() => TextDecoding.RegisterCodePages();

    [Theory]
    [InlineData("age,Total,Primary,Secondary / " + Parts)]
    [InlineData("age,Total,Catholic,Other / " + Parts)]
    [InlineData("年龄,合计,小学,初中 / " + Parts)]
    [InlineData("Population by age and religion / age,Total,Shinto,Jain / " + Parts)]
    [InlineData("分年龄、民族的人口 / 年龄,合计,壮,苗 / " + Parts)]
    [InlineData("age,Level of education,, / ,Total,Low,High / " + Parts)]
    [InlineData(",age,population / Primary,0-4,100 / Primary,5+,2000 / Secondary,0-4,300 / Secondary,5+,4000 / "
        + "Total,0-4,400 / Total,5+,6000")]
    [InlineData("age,Total,Ongehuwd,Gehuwd / 0-4,400,400,0 / 5+,6000,2000,4000")]
    public void Kinds_of_people_beside_their_total_are_no_regions(string table)
    {
        var read = Read(table, Measure.Population);
        Assert.Equal("0-4 400 / 5+ 6000", read.Show());
        Assert.Matches("left out|only the rows", string.Concat(read.Notes));
    }

    [Fact]
    public void Kinds_of_people_without_a_total_are_kept_apart_and_can_be_chosen()
    {
        const string Table = "Population / age,Primary,Secondary / 0-4,1,3 / 5+,2,4";
        Assert.Equal("Primary 0-4 1 / Primary 5+ 2 / Secondary 0-4 3 / Secondary 5+ 4", Doubts(Table, "regions: 'Primary', 'Secondary'").Show());
        Assert.Equal("0-4 3 / 5+ 4", Read(Table, options: new() { Columns = ["Secondary"], Strict = true }).Show());
    }

    [Fact]
    public void Sections_of_kinds_of_people_can_be_chosen()
    {
        const string Table = "age,population / Primary / 0-4,1 / 5+,2 / Secondary / 0-4,3 / 5+,4";
        Doubts(Table, "regions: 'Primary', 'Secondary'");
        Assert.Equal("Primary 0-4 1 / Primary 5+ 2", Read(Table, options: new() { Regions = ["Primary"], Strict = true }).Show());
    }

    [Theory]
    [InlineData("", "Ely", "Bath")]
    [InlineData("", "White County", "Black County")]
    [InlineData("Population by age and region / ", "Ely", "Bath")]
    [InlineData("Ministry of Education / Population / ", "Ely", "Bath")]
    public void Places_beside_their_total_are_regions(string title, string one, string other) => Assert.Equal(
        $"{one} 0-4 100 / {one} 5+ 2000 / {other} 0-4 300 / {other} 5+ 4000", Read($"{title}age,Total,{one},{other} / {Parts}").Show());

    [Theory]
    [InlineData("France", "Spain")]
    [InlineData("North", "South")]
    [InlineData("北京", "天津")]
    public void Known_places_need_no_total_and_no_title(string one, string other) =>
        Assert.Equal($"{one} 0-4 1 / {one} 5+ 2 / {other} 0-4 3 / {other} 5+ 4", Read($"age,{one},{other} / 0-4,1,3 / 5+,2,4").Show());

    [Theory]
    [InlineData("Male population,male 0-4,male 5+,Female population,female 0-4,female 5+")]
    [InlineData("남_총인구수,남_0~4세,남_5세 이상,여_총인구수,여_0~4세,여_5세 이상")]
    public void A_sexs_total_does_not_hide_its_ages(string headings) => Assert.Equal(
        "Oz male 0-4 1 / Oz male 5+ 2 / Oz female 0-4 3 / Oz female 5+ 4", Read($"region,{headings} / Oz,3,1,2,7,3,4").Show());

    [Theory]
    [InlineData("Completed years of age,male,female / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500")]
    [InlineData("人口,年齢,男,女 / 総人口,0-4,1200,1150 / 総人口,5-9,1100,1050 / 総人口,10+,9000,9500")]
    [InlineData(";Stichtag; / ;männlich;weiblich / 0-4;1200;1150 / 5-9;1100;1050 / 10+;9000;9500")]
    public void Each_gives_the_same_population(string table) => Assert.Equal(People, Read(table).Show());

    [Theory]
    [InlineData("a.csv", "DATAFLOW,sex,age,geo,TIME_PERIOD,OBS_VALUE / ESTAT:HLTH_X(1.0),M,Y_LT5,AT,2020,5 / "
        + "ESTAT:HLTH_X(1.0),M,Y_GE5,AT,2020,7")]
    [InlineData("estat_hlth_x.tsv", "sex,age,geo\\TIME_PERIOD\t2020 / M,Y_LT5,AT\t5 / M,Y_GE5,AT\t7")]
    public void A_data_set_that_is_not_known_is_quoted(string name, string table)
    {
        Assert.Contains("HLTH", Doubts(table, "not understood", file: name).Warnings[0], StringComparison.OrdinalIgnoreCase);
        Assert.Equal("2020 AT male 0-4 5 / 2020 AT male 5+ 7", ReadFiles(Measure.Population, (name, table)).Show());
    }

    [Fact]
    public void Korean_names_are_not_read_as_Chinese() => Assert.All(
        "서울 부산 대구 인천 광주 대전 울산 세종 경기도 강원도 충청북도 전라남도 경상북도 제주 수원시 춘천 목포".Split(' '), name =>
        {
            Refuses(() => Read(Named(name, 949)), "--encoding", "cp949");
            Assert.Equal(name, Read(Named(name, 949), options: new() { Encoding = "cp949" }).Rows[0].Region);
        });

    [Fact]
    public void Chinese_names_are_still_read_as_Chinese() => Assert.All(
        ("北京 天津 河北 山西 内蒙古 辽宁 吉林 黑龙江 上海 江苏 浙江 安徽 福建 江西 山东 河南 湖北 湖南 广东 广西 海南 重庆 四川 贵州 "
            + "云南 西藏 陕西 甘肃 青海 宁夏 新疆 成都 南京 大连 合肥 哈尔滨 济南 昆明 宁波 洛阳 桂林 海淀 功彩").Split(' '),
        name => Assert.Equal(name, Read(Named(name, 936)).Rows[0].Region));

    [Fact]
    public void A_code_typed_in_two_forms_makes_no_namesakes() =>
        Assert.Equal("Oz 0-4 1 / Oz 5+ 2", Read("region code,region,age,population / \u00E9,Oz,0-4,1 / e\u0301,Oz,5+,2").Show());

    [Fact]
    public void Only_the_UNs_codes_join_regions_across_files() => Assert.Equal("A male 0+ 1 / B female 0+ 2", ReadFiles(
        null, ("m.csv", "region code,region,age,male / 1,A,0+,1"), ("f.csv", "region code,region,age,female / 1,B,0+,2")).Show());

    [Theory]
    [InlineData("Oz")]
    [InlineData("901")]
    public void The_wpp_tables_may_differ_in_their_names_for_a_country(string region)
    {
        using var folder = new TableFolder();
        string[] Project(string other) =>
        [
            "--population", Wpp("popM", "Oz", "0-4\t1", "5+\t9"), "--population", Wpp("popF", other, "0-4\t1", "5+\t8"),
            "--mortality", Wpp("mxM", other, "0-4\t0.01", "5+\t0.02"), "--mortality", Wpp("mxF", "Oz", "0-4\t0.01", "5+\t0.03"),
            "--fertility", folder.Add("f.csv", "age,fertility_rate / 20-24,0"), "--from", "2020", "--to", "2025", "--region", region,
        ];
        var (alike, unlike) = (Run(ProjectCommand.Create(), Project("Oz")), Run(ProjectCommand.Create(), Project("Dem. Rep. of Oz")));
        Assert.True(unlike.Status == 0, unlike.Messages);
        Assert.Contains("2020,Oz,female,5+,8000", unlike.Output, StringComparison.Ordinal);
        Assert.Equal(alike.Output, unlike.Output);

        string Wpp(string table, string name, params string[] rows) => folder.Add(
            $"{table}.txt", $"country_code\tname\tage\t2020 / {string.Join(" / ", rows.Select(row => $"901\t{name}\t{row}"))}");
    }

    private static byte[] Named(string region, int codePage) =>
        Encoding.GetEncoding(codePage).GetBytes(Lines($"region,age,population / {region},0-4,5 / {region},5+,7"));
}
