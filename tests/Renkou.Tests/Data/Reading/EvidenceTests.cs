using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>A table is read as a measure only on evidence, and a refusal says what it holds. All figures are made up.</summary>
public class EvidenceTests
{
    private const string Pattern = "15-19,5 / 20-24,20 / 25-29,35 / 30-34,25 / 35-39,12 / 40-44,3";

    [Theory]
    [InlineData("Population Division / Deaths by age and sex (thousands) / " + Wide, "counts of deaths")]
    [InlineData("Population statistics /  / ,,Number of female deaths / Country,Period,0-4,5+ / Oz,2010-2015,12,95", "counts of deaths")]
    [InlineData("人口统计资料 / 分年龄、性别的死亡人数 / " + Wide, "counts of deaths")]
    [InlineData("Gestorbene nach Alter und Geschlecht / " + Wide, "counts of deaths")]
    [InlineData("age,deaths,male,female / 0,11,5,6 / 1+,15,7,8", "counts of deaths")]
    [InlineData("Live births by age of mother / age,total / 15-19,100 / 20-24,300", "counts of births")]
    [InlineData("2020 Population and Housing Census / Households by size / region,1,2,3+ / North,5,6,7", "households")]
    [InlineData("各地区住房状况 / ,单位：户 / 地区,合计,0-9,10-19,20+ / 甲,6,1,2,3", "dwellings")]
    [InlineData("表 8 / ,单位：户 / 地区,合计 / 甲,6 / 乙,7", "households")]
    [InlineData("region,unit,value / North,Households,5 / South,Households,6", "households")]
    [InlineData("Population / ,Floor area per person (square metres),, / region,0-9,10-19,20+ / North,5,6,7", "floor area")]
    [InlineData("Population by age (%) / age,male,female / 0-4,5,5 / 5+,45,45", "shares")]
    [InlineData("Sex ratio of the population by age / age,value / 0-4,105 / 5+,99", "ratios")]
    [InlineData("Population change by age / " + Wide, "changes of a population")]
    [InlineData("Life expectancy / age,male,female / 0,70,75 / 1+,69,74", "life expectancy")]
    public void A_table_of_another_thing_is_no_measure(string table, string holds)
    {
        Refuses(() => Read(table), holds);
        Assert.All(Enum.GetValues<Measure>(), measure => Refuses(() => Read(table, measure, AsInput), $"holds no {measure.ColumnName()}", holds));
    }

    [Theory]
    [InlineData("分年龄、性别的流动人口 / " + Wide)]
    [InlineData("Migrant population by age and sex / " + Wide)]
    [InlineData("Migrants by age, sex and reason for migration / " + Wide)]
    public void A_stock_of_people_is_not_net_migration(string table) =>
        Refuses(() => Read(table, Measure.NetMigrants), "no net_migrants", "stock");

    [Fact]
    public void A_projection_does_not_take_its_people_for_its_migrants() =>
        Refuses(() => Read("Population by age and sex / " + Wide, Measure.NetMigrants, AsInput), "no net_migrants", "stock");

    [Theory]
    [InlineData("Population aged 15 and over by region and sex / region,male,female / North,5,6", "15+")]
    [InlineData("表3 各地区分性别的6岁及以上人口 / 地区,男,女 / 甲,5,6", "6+")]
    [InlineData("Table 5 Population under 18 years / region,male,female / North,5,6", "0-17")]
    [InlineData("Region,,, / ,Population,, / ,Aged 65,Male,Female / ,or older,, / North,11,5,6", "65+")]
    [InlineData("地区,15岁及,, / ,以上人口,男,女 / 甲,11,5,6", "15+")]
    [InlineData("Region,Population aged 15 and over, / ,Male,Female / North,5,6", "15+")]
    public void An_age_limit_is_not_lost(string table, string limit) => Refuses(() => Read(table), limit);

    [Theory]
    [InlineData("age,value / 15-19,30 / 20-24,110 / 25-29,95", "name no measure")]
    [InlineData("Age at death,male,female / 0,5,6 / 1+,7,8", "counts of deaths")]
    public void What_is_not_named_is_not_guessed(string table, string cause) => Refuses(() => Read(table), cause, "--as");

    [Theory]
    [InlineData("age,value / " + Pattern, null)]
    [InlineData("age,value / " + Pattern, "per-1000")]
    [InlineData("age,fertility (%) / " + Pattern, null)]
    [InlineData("age,PASFR / " + Pattern, "per-1000")]
    public void Percentages_are_not_fertility_rates_in_any_unit(string table, string? unit) =>
        Refuses(() => Read(table, Measure.FertilityRate, new() { Unit = unit }), "percentages", "total fertility");

    [Theory]
    [InlineData("age,male,female / 0-4,5.1,4.9 / 5-9,5.2,4.8 / 10-14,5,5 / 15+,34.5,35.5", "shares")]
    [InlineData("age,H,M / 0,5,6 / 1+,7,8", "may not be males")]
    public void The_values_must_bear_a_population_out(string table, string cause) => Refuses(() => Read(table, Measure.Population), cause);

    [Theory]
    [InlineData("age,death_rate / 0-4,1 / 5-9,1 / 10+,1", "life expectancy of 1 years")]
    [InlineData("age,deaths,population / 0-59,50,100 / 60+,50,100", "life expectancy of 2 years")]
    [InlineData("age,deaths,population (thousands) / 0-59,5,100000 / 60+,50,100000", "is only")]
    public void Impossible_death_rates_are_refused(string table, string cause) => Refuses(() => Read(table, Measure.DeathRate), cause);

    [Theory]
    [InlineData("region,age,population / Nroth,0,5 / North,1,6 / North,2+,7", "'Nroth'", "'North'")]
    [InlineData("region,age,population / North,0,5 / North,1,6 / N. orth,2+,7", "'N. orth'", "'North'")]
    [InlineData("region,age,fertility_rate / North,20,0.1 / Nort,21,0.1 / North,22,0.1", "'Nort'", "'North'")]
    [InlineData("region,sex,0,1+ / North.,male,5,6 / North,female,7,8", "'North.'", "'North'")]
    [InlineData("year,age,population / 2020,0,5 / 2002,1,6 / 2020,2+,7", "2002", "2020")]
    public void A_mistyped_label_is_named_with_its_twin(string table, string one, string other) =>
        Refuses(() => Read(table), one, other, "spell");

    [Theory]
    [InlineData("Population by age (excluding men in the army)")]
    [InlineData("Population by age, men in the army not counted")]
    [InlineData("Ministry of Women and Child Welfare / Population by age")]
    [InlineData("分年龄的人口（不含男性现役军人）")]
    public void A_sex_mentioned_in_passing_is_not_the_tables(string title) =>
        Assert.Equal("0 5 / 1+ 7",
            Read($"\"{title.Replace(" / ", "\" / \"", StringComparison.Ordinal)}\" / age,number / 0,5 / 1+,7").Show());

    [Theory]
    [InlineData("Female population by age")]
    [InlineData("Population estimates: Females by single year of age")]
    [InlineData("\"Population by age, women\"")]
    [InlineData("Utopia females 2020")]
    [InlineData("全国分年龄的女性人口")]
    public void A_sex_that_the_title_is_about_is_the_tables(string title) =>
        Assert.Equal("female 0 5 / female 1+ 7", Read($"{title} / age,number / 0,5 / 1+,7").Show());

    [Theory]
    [InlineData("Population in private households by age and sex")]
    [InlineData("\"Population by age, sex and country of birth\"")]
    [InlineData("Population and households / Source: register of births")]
    [InlineData("Population by age and sex (including migrant workers)")]
    [InlineData("Department of Migration / Population")]
    [InlineData("按户口登记状况、年龄、性别分的人口")]
    [InlineData("Table 3. Utopia 2020")]
    public void Other_words_in_a_title_do_not_hide_a_population(string title) => Assert.Equal(People, Read($"{title} / {Wide}").Show());
}
