using CsCheck;
using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>A unit is read whole, or refused. All figures are made up.</summary>
public class UnitTests
{
    [Theory]
    [InlineData("单位：千万人", 1e7)]
    [InlineData("单位：十万人", 1e5)]
    [InlineData("单位：10万人", 1e5)]
    [InlineData("單位：萬人", 1e4)]
    [InlineData("（亿人）", 1e8)]
    [InlineData("单位：百人", 1e2)]
    [InlineData("단위: 만명", 1e4)]
    [InlineData("Unit: 100 million persons", 1e8)]
    [InlineData("Unit: 10 thousand", 1e4)]
    [InlineData("Unit: 100,000 persons", 1e5)]
    [InlineData("(10 millions)", 1e7)]
    [InlineData("in hundreds of thousands", 1e5)]
    [InlineData("in tens of millions", 1e7)]
    [InlineData("in lakhs", 1e5)]
    [InlineData("in crores", 1e7)]
    [InlineData("in billions", 1e9)]
    [InlineData("x100", 1e2)]
    [InlineData("(x 10 000)", 1e4)]
    [InlineData("×10³", 1e3)]
    [InlineData("10^4 persons", 1e4)]
    [InlineData("in 100s", 1e2)]
    [InlineData("('00)", 1e2)]
    [InlineData("('000)", 1e3)]
    [InlineData("in 100 Tausend", 1e5)]
    [InlineData("en centaines de milliers", 1e5)]
    [InlineData("Unit: number", 1)]
    public void Of_counts(string line, double persons) =>
        Assert.Equal(2 * persons, Read($"Population / \"{line}\" / age,n / 0+,2", options: new() { Strict = true }).Rows[0].Value);

    [Theory]
    [InlineData("per 10 thousand", 1e4)]
    [InlineData("per hundred thousand population", 1e5)]
    [InlineData("per lakh", 1e5)]
    [InlineData("每百万人", 1e6)]
    [InlineData("万分比", 1e4)]
    [InlineData("1/10万", 1e5)]
    [InlineData("je 10 000 Einwohner", 1e4)]
    public void Of_rates(string line, double persons) =>
        Near.Equal([2 / persons], [Read($"Death rates / {line} / age,n / 0,2 / 1+,2").Rows[0].Value], relative: 1e-15);

    [Theory]
    [InlineData("Unit: 500 persons")]
    [InlineData("Unit: 2.5 thousand")]
    [InlineData("Unit: myriads")]
    [InlineData("Unit: k persons")]
    [InlineData("单位：五万人")]
    [InlineData("单位：打")]
    public void One_that_is_not_understood_is_refused(string line) => Refuses(() => Read($"Population / {line} / {Wide}"), "unit", "--unit");

    [Theory]
    [InlineData("Population of cities over 1 million")]
    [InlineData("100万人以上城市的人口")]
    [InlineData("Population of Mille Lacs County")]
    [InlineData("Population (rounded to the nearest hundred)")]
    [InlineData("Population (to the nearest thousand)")]
    [InlineData("Population / Unit: Demography Section")]
    [InlineData("Population in Wan Chai")]
    [InlineData("Population in million-plus cities")]
    [InlineData("Residents in 2020 population census")]
    [InlineData("인구 / 연령(만)")]
    [InlineData("Population / Unit: head")]
    [InlineData("万州、千阳、百色的人口")]
    [InlineData("Table 10. Population in 100 districts")]
    [InlineData("人口 / 填报单位：青川县统计局")]
    public void Other_amounts_are_no_unit(string title) => Assert.Equal(People, Read($"{title} / {Wide}").Show());

    [Fact]
    public void A_number_and_scale_words_multiply()
    {
        (string Word, int Power)[] scales = [("ten", 1), ("hundreds", 2), ("thousand", 3), ("lakh", 5), ("millions", 6)];
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, scales.Length - 1].Select(i => scales[i]).Array[1, 3])
            .Select((zeros, words) => (
                Text: $"Unit: 1{new string('0', zeros)} {string.Join(" of ", words.Select(word => word.Word))}",
                Power: zeros + words.Sum(word => word.Power)))
            .Where(unit => unit.Power is >= 2 and <= 9)
            .Sample(unit => Heading.Parse(unit.Text).Unit.Count == unit.Power, seed: "0000000Unit1", threads: 1);
    }
}
