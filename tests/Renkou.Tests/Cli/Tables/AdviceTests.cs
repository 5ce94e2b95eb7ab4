using System.Text;
using Renkou.Cli;
using static Renkou.Tests.Commands;

namespace Renkou.Tests;

/// <summary>Doing what a refusal advises gives the right table.</summary>
public sealed class AdviceTests : IDisposable
{
    private const string Strata = "Stratum,age,population / X,0,1 / X,1+,2 / Y,0,2 / Y,1+,3";
    private const string Pattern = "age,fertility / 20-24,25 / 25-29,25 / 30-34,25 / 35-39,25";

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Sex ratio / age,value / 0,5 / 1+,7", "--column", "--as population --column B", "0 5 / 1+ 7")]
    [InlineData("Population aged 15+ / region,male / Oz,5", "population to --as", "--as population", "Oz male 5")]
    [InlineData("Population / Unit: dozens / age,n / 0,5 / 1+,7", "--unit", "--unit persons", "0 5 / 1+ 7")]
    [InlineData("Population / age,n / 0,0.5 / 1,30 / 2,29.5 / 3+,40", "--unit", "--unit thousands", "0 500 / 1 30000 / 2 29500 / 3+ 40000")]
    [InlineData("age,death_rate / 0,12.5 / 1+,20", "per-1000 to --unit", "--unit per-1000", "0 0.0125 / 1+ 0.02")]
    [InlineData("age,death_rate / 0,1250 / 1+,2000", "per-100000 to --unit", "--unit per-100000", "0 0.0125 / 1+ 0.02")]
    [InlineData("age,fertility (‰) / 20-24,0.07", "per-person to --unit", "--unit per-person", "female 20-24 0.07")]
    [InlineData("country_code,age,population / 9,0,1.5 / 9,1+,7.25", "thousands or persons", "--unit thousands", "9 0 1500 / 9 1+ 7250")]
    [InlineData("age,population / 0,5 / 1,7", "--last-age-open", "--last-age-open", "0 5 / 1+ 7")]
    [InlineData("age,population / 0,50 / 1+,70 / total,200", "--ignore-totals", "--ignore-totals", "0 50 / 1+ 70")]
    [InlineData("age;population / 0;1.234 / 1+;5", "--decimal", "--decimal comma", "0 1234 / 1+ 5")]
    [InlineData(Strata, "--where", "--where Stratum=Y", "0 2 / 1+ 3")]
    [InlineData(Strata, "A=region", "--heading A=region", "X 0 1 / X 1+ 2 / Y 0 2 / Y 1+ 3")]
    [InlineData("0,500 / 1+,700", "A=age", "--heading A=age --heading B=population", "0 500 / 1+ 700")]
    [InlineData("age,H,M / 0+,5,6", "M=female", "--heading M=female --heading H=male", "male 0+ 5 / female 0+ 6")]
    [InlineData("sex,age,population / 1,0+,5 / 2,0+,6", "A:LABEL=male", "--label A:1=male --label A:2=female", "male 0+ 5 / female 0+ 6")]
    [InlineData("age,population / 0 lat,5 / 1+,7", "--label", "--label lat=years", "0 5 / 1+ 7")]
    [InlineData("region,age,pop_low,pop_high / A,0+,1,3", "--column", "--column pop_high", "A 0+ 3")]
    public void An_option(string table, string advice, string options, string expected) =>
        Follow([folder.Add("a.csv", table)], advice, options.Split(' '), expected);

    [Theory]
    [InlineData("age,deaths / 0,1 / 1+,4", "exposure", "age,exposure / 0,100 / 1+,200", "0 0.01 / 1+ 0.02")]
    [InlineData("age,births / 20-24,10", "women", "age,women / 20-24,100", "female 20-24 0.1")]
    [InlineData(Pattern, "total fertility", "country,tfr / Oz,2",
        "Oz female 20-24 0.1 / Oz female 25-29 0.1 / Oz female 30-34 0.1 / Oz female 35-39 0.1")]
    public void A_second_file(string table, string advice, string second, string expected)
    {
        var file = folder.Add("a.csv", table);
        Follow([file], advice, [folder.Add("b.csv", second)], expected);
        Assert.DoesNotMatch("--as|--unit|--column", Run(ReadCommand.Create(), file).Messages);
    }

    private static void Follow(string[] arguments, string advice, string[] more, string expected)
    {
        var (status, _, messages) = Run(ReadCommand.Create(), arguments);
        Assert.True(status == 2 && messages.Contains(advice, StringComparison.Ordinal), messages);
        (status, var output, messages) = Run(ReadCommand.Create(), [.. arguments, .. more]);
        Assert.True(status == 0, messages);
        Assert.Equal(expected, Typed.Read(Encoding.UTF8.GetBytes(output)).Show());
    }
}
