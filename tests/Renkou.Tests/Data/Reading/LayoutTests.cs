using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>The same figures, laid out as offices and people lay them out. All figures are made up.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData(Wide)]
    [InlineData("sex,age,population / male,0-4,1200 / male,5-9,1100 / male,10+,9000 / female,0-4,1150 / female,5-9,1050 / female,10+,9500")]
    [InlineData("POPULATION , Age , Gender / 9500,10+,F / 1100,5-9,m / 1150,0-4,Women / 9000,10+,MALE. / 1050,5-9,Females / 1200,0-4,Men")]
    [InlineData(
        "year,region,sex,age,population / ,,male,0-4,1200 / ,,male,5-9,1100 / ,,male,10+,9000 / ,,female,0-4,1150 / ,,female,5-9,1050 / "
            + ",,female,10+,9500")]
    [InlineData("sex,0-4,5-9,10+,Total / male,1200,1100,9000,11300 / female,1150,1050,9500,11700 / both sexes,2350,2150,18500,23000")]
    [InlineData(",0-4,5-9,10+ / Males,1200,1100,9000 / Females,1150,1050,9500")]
    [InlineData(",Male,Female / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500")]
    [InlineData(",age,pop_m,pop_f / 0,0-4,1200,1150 / 1,5-9,1100,1050 / 2,10+,9000,9500")]
    [InlineData("AgeGrp,PopMale,PopFemale,PopTotal / 0-4,1200,1150,2350 / 5-9,1100,1050,2150 / 10+,9000,9500,18500")]
    [InlineData(
        "Age group (years),Population,Male,Female,Sex ratio / Under 5,2350,1200,1150,104 / 5 to 9 years,2150,1100,1050,105 / "
            + "10 years and over,18500,9000,9500,95 / Median age,31,30,32,")]
    [InlineData("age_from,age_to,male,female / 0,4,1200,1150 / 5,9,1100,1050 / 10,,9000,9500")]
    [InlineData("age,male,female / 0,1200,1150 / 5,1100,1050 / 10+,9000,9500")]
    [InlineData("age,male,female / 0-4,1200,1150 / 0,250,240 / 5-9,1100,1050 / 10+,9000,9500")]
    [InlineData("age,male,female / All ages,11300,11700 / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500 / 0-9,2300,2200 / 5+,10100,10550")]
    [InlineData("Table 2. Population by sex, age, and region, 2020 /  / " + Wide + " /  / Source: a census, 2021 / 1,Provisional")]
    [InlineData("Country,Utopia / Rows,3 / Exported,2024-05-01 /  / " + Wide)]
    [InlineData("# Exported: 2020-04-07 / ```csv / " + Wide + " / ,, / ```")]
    [InlineData("Details,,Values / age,male,female / years,persons,persons / 0-4,1200,1150 /    / 5-9,1100,1050 / 10+,9000,9500")]
    [InlineData(
        "Age,Population,,Per cent, / ,Male,Female,Male,Female / 0-4,1200,1150,10.6,9.8 / 5-9,1100,1050,9.7,9 / 10+,9000,9500,79.7,81.2")]
    [InlineData("sex,male,female / age,, / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500")]
    [InlineData(
        "sex,age,population / male,0-4,1200 / ,5-9,1100 / ,10+,9000 / female,0-4,1150 / ,5-9,1050 / ,10+,9500 / Grand Total,,23000")]
    [InlineData("age,sex,population / 0-4,male,1200 / ,female,1150 / 5-9,male,1100 / ,female,1050 / 10+,male,9000 / ,female,9500")]
    [InlineData("age,population / Males / 0-4,1200 / 5-9,1100 / 10+,9000 / Females / 0-4,1150 / 5-9,1050 / 10+,9500")]
    [InlineData("age,population / Males,11300 / 0-4,1200 / 5-9,1100 / 10+,9000 / Females,11700 / 0-4,1150 / 5-9,1050 / 10+,9500")]
    [InlineData(
        "Male population / age,number / 0-4,1200 / 5-9,1100 / 10+,9000 /  / Female population / age,number / 0-4,1150 / 5-9,1050 / "
            + "10+,9500")]
    [InlineData("age,male,female / 0-4,1200,1150 / 5-9,1100,1050 / 续表 / age,male,female / 10+,9000,9500")]
    [InlineData("age,male,female,age,male,female / 0-4,1200,1150,10+,9000,9500 / 5-9,1100,1050,,,")]
    [InlineData("m0_4,m5_9,m10plus,f0_4,f5_9,f10plus,region / 1200,1100,9000,1150,1050,9500,")]
    [InlineData(
        "分年龄、性别的人口 / ,单位：万人 / 年  龄,人 口 数,, / ,合计,男,女 / 总  计,2.3,1.13,1.17 / ０－４岁,0.235,0.12,0.115 / 5～9岁,0.215,0.11,0.105 / "
            + "10岁及以上,1.85,0.9,0.95 / 注：本表为示例。")]
    [InlineData("年龄 Age,男 Male,女 Female / 不满5岁,1200人,1150人 / 5至9周岁,1100,1050 / 10岁以上,0.9万,0.95万")]
    [InlineData(
        "指标,数值 / 0-4岁男性人口(人),1200 / 5-9岁男性人口(人),1100 / 10岁及以上男性人口(人),9000 / 0-4岁女性人口(人),1150 / 5-9岁女性人口(人),1050 / 10岁及以上女性人口(人),9500")]
    [InlineData("age,male (thousands),female ('000) / 0-4,1.2,1.15 / 5-9,1.1,1.05 / 10+,9,9.5")]
    [InlineData("Unit,thousands / age,male,female / 0-4,1.2,1.15 / 5-9,1.1,1.05 / 10+,9,9.5")]
    [InlineData("age,male,female / 0-4,1.2,1.15 / 5-9,1.1,1.05 / 10+,9,9.5 / Note: figures are in thousands.")]
    [InlineData("2015年1%人口抽样调查 / " + Wide + " / Note: excludes 2.3 million soldiers.")]
    [InlineData("age,unit,male,female / 0-4,thousands,1.2,1.15 / 5-9,persons,1100,1050 / 10+,10000_persons,0.9,0.95")]
    [InlineData("age,male,female,male_low,male_high,Remarks / 0-4,1200,1150,1,2,checked / 5-9,1100,1050,1,2,all / 10+,9000,9500,1,2,")]
    [InlineData(
        "marital,age,male,female / Total,0-4,1200,1150 / Total,5-9,1100,1050 / Total,10+,9000,9500 / Single,0-4,1200,1150 / "
            + "Single,5-9,1100,1050 / Single,10+,3000,2500")]
    [InlineData("| age | male | female | / |---|---:|---:| / | 0-4 | 1200 | 1150 | / | 5-9 | 1100 | 1050 | / | 10+ | 9000 | 9500 |")]
    public void Every_layout_gives_the_same_population(string table) => Assert.Equal(People, Read(table, Measure.Population).Show());

    [Theory]
    [InlineData(
        "sex,age,2020,2025 / M,0-4,1200,1200 / M,5-9,1100,1100 / M,10+,9000,9000 / F,0-4,1150,1150 / F,5-9,1050,1050 / F,10+,9500,9500")]
    [InlineData("age,2025年,,2020年, / ,男,女,男,女 / 0-4,1200,1150,1200,1150 / 5-9,1100,1050,1100,1050 / 10+,9000,9500,9000,9500")]
    [InlineData(",2020,,2025, / age,male,female,male,female / 0-4,1200,1150,1200,1150 / 5-9,1100,1050,1100,1050 / 10+,9000,9500,9000,9500")]
    [InlineData(
        "age,male_2020,female_2020,male_2025,female_2025 / 0-4,1200,1150,1200,1150 / 5-9,1100,1050,1100,1050 / 10+,9000,9500,9000,9500")]
    [InlineData(
        "date,sex,0,5,10+ / 2020-07-01,M,1200,1100,9000 / 2020-07-01,F,1150,1050,9500 / 1 July 2025,M,1200,1100,9000 / "
            + "2025.0,F,1150,1050,9500")]
    [InlineData(
        "age,male,female / 2020 / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500 / 2025 / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500")]
    public void Years_may_run_down_or_across(string table) =>
        Assert.Equal(PeopleIn("2020", "2025"), Read(table, Measure.Population).Show());

    [Theory]
    [InlineData("Population (continued)", 1)]
    [InlineData("Note: provisional", 1)]
    [InlineData("Note: excludes men in the army", 1)]
    [InlineData("注：不含现役军人", 1)]
    [InlineData("Note: in thousands", 1000)]
    public void A_line_halfway_down_treats_the_rows_above_and_below_alike(string line, int unit) => Assert.Equal(
        $"2020 0-4 {10 * unit} / 2020 5+ {90 * unit} / 2025 0-4 {8 * unit} / 2025 5+ {95 * unit}",
        Read($"year,age,value / 2020,0-4,10 / 2020,5+,90 / {line} / 2025,0-4,8 / 2025,5+,95").Show());

    [Fact]
    public void A_line_taken_for_a_region_is_noted() => Assert.Contains(
        "regions: 'Page 2'",
        Assert.Single(Read("year,age,population / 2020,0-4,10 / 2020,5+,90 / Page 2 / 2025,0-4,8 / 2025,5+,95").Notes));

    [Fact]
    public void A_section_on_another_measure_is_left_out_with_a_note()
    {
        var table = Read("age,value / 0-4,10 / 5+,90 / Death rates / 0-4,0.001 / 5+,0.01", Measure.Population);
        Assert.Equal("0-4 10 / 5+ 90", table.Show());
        Assert.Contains("from row 5 is left out", Assert.Single(table.Notes));
    }

    [Fact]
    public void A_region_in_full_width_letters_is_the_same_region() =>
        Assert.Equal("Oz 0-4 10 / Oz 5+ 90", Read("region,age,population / Oz,0-4,10 / Ｏｚ,5+,90").Show());

    [Theory]
    [InlineData(
        "sex,age,North,South,Total / M,0-4,1200,1200,2400 / M,5-9,1100,1100,2200 / M,10+,9000,9000,18000 / F,0-4,1150,1150,2300 / "
            + "F,5-9,1050,1050,2100 / F,10+,9500,9500,19000")]
    [InlineData(
        "age,North,,South, / ,male,female,male,female / 0-4,1200,1150,1200,1150 / 5-9,1100,1050,1100,1050 / 10+,9000,9500,9000,9500")]
    [InlineData(
        "code,name,sex,0-4,5-9,10+ / 0,Total,M,2400,2200,18000 / 1,North,M,1200,1100,9000 / 1,NORTH,F,1150,1050,9500 / "
            + "2,South,M,1200,1100,9000 / 2,South,F,1150,1050,9500")]
    [InlineData(
        "country,province,sex,0-4,5-9,10+ / U,North,M,1200,1100,9000 / U,North,F,1150,1050,9500 / U,South,M,1200,1100,9000 / "
            + "U,South,F,1150,1050,9500")]
    [InlineData(
        "region,age,male,female / North,0-4,1200,1150 / ,5-9,1100,1050 / ,10+,9000,9500 / North Total,,11300,11700 / "
            + "South,0-4,1200,1150 / ,5-9,1100,1050 / ,10+,9000,9500 / Grand Total,,22600,23400")]
    [InlineData(
        "age,male,female / North / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500 / South / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500")]
    public void Regions_may_run_down_or_across(string table) =>
        Assert.Equal(PeopleIn("North", "South"), Read(table, Measure.Population).Show());

    [Theory]
    [InlineData("age,death_rate / 0,0.0125 / 1-4,9.51E-05 / 5+,0.02", null)]
    [InlineData("x,n,nmx,nqx,lx,ex / 0,1,0.0125,0.012,100000,50 / 1-4,4,0.0000951,0.0004,98800,50 / 5+,,0.02,1,98760,50", null)]
    [InlineData("年龄,死亡率(‰) / 不满1岁,12.5 / 1-4岁,0.0951 / 5岁及以上,20", null)]
    [InlineData("年龄,死亡率 / 0岁,12.5 / 1-4岁,0.0951 / 5岁及以上,20", null)]
    [InlineData("年龄,死亡率(1/10万) / 0岁,1250 / 1-4岁,9.51 / 5岁及以上,2000", null)]
    [InlineData("age,\"Deaths per 100,000 population\" / <1,1250 / 1-4,9.51 / 5+,2000", null)]
    [InlineData("age,death_rate_per_1000 / 0,12.5 / 1-4,0.0951 / 5+,20", null)]
    [InlineData("Mortality (%) / age,value / 0,1.25 / 1-4,0.00951 / 5+,2", null)]
    [InlineData("age,value / 0,1.25% / 1-4,0.0951‰ / 5+,0.02", Measure.DeathRate)]
    [InlineData("age,deaths,exposure / 0,125,10000 / 1-4,951,10000000 / 5+,200,10000", Measure.DeathRate)]
    [InlineData(
        "age,indicator,value / 0,Population,7 / 0,Death rate,0.0125 / 1-4,Death rate,0.0000951 / 5+,Death rate,0.02", Measure.DeathRate)]
    [InlineData(
        "Population / age,total / 0,5 / 1+,7 /  / Death rates (per 1000) / age,total / 0,12.5 / 1-4,0.0951 / 5+,20", Measure.DeathRate)]
    public void Death_rates_come_out_per_person_year(string table, Measure? measure) =>
        Assert.Equal("0 0.0125 / 1-4 9.51E-05 / 5+ 0.02", Read(table, measure).Show());

    [Theory]
    [InlineData("age,fertility_rate / 15-19,0.01 / 20-24,0.1")]
    [InlineData("Age of mother,ASFR (births per 1000 women) / Under 20,10 / 20-24,100 / Total fertility rate,0.55")]
    [InlineData("age,women,births / 15-19,1000,10 / 20-24,2000,200 / Total,3000,210")]
    [InlineData(
        "age,birth_order,women,births,rate_per_1000 / 15-19,1,1000,9,9 / 15-19,all,1000,10,10 / 20-24,1,2000,150,75 / "
            + "20-24,all,2000,200,100")]
    [InlineData("年龄,生育率(‰),一孩生育率(‰) / 15-19,10,9 / 20-24,100,75")]
    public void Fertility_comes_out_per_woman_year(string table) =>
        Assert.Equal("female 15-19 0.01 / female 20-24 0.1", Read(table).Show());

    [Fact]
    public void The_Human_Mortality_Database_layout_is_aligned_by_spaces() => Assert.Equal(
        "2020 male 0 0.004 / 2020 male 1+ 0.3 / 2020 female 0 0.002 / 2020 female 1+ 0.2",
        Read("""
            Utopia, Death rates (period 1x1), 	Last modified: 01 May 2024;  Methods Protocol: v6 (2017)

              Year          Age             Female            Male           Total
              2020           0             0.002000        0.004000        0.003000
              2020           1+            0.200000        0.300000        0.250000
            """).Show());

    [Fact]
    public void Eurostat_codes_are_understood() => Assert.Equal(
        "2020 AT male 0 10 / 2020 AT male 1-4 40 / 2020 AT male 5+ 500",
        Read(
            """
            DATAFLOW,freq,unit,age,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG
            ESTAT:DEMO(1.0),A,NR,TOTAL,M,AT,2020,550,
            ESTAT:DEMO(1.0),A,NR,UNK,M,AT,2020,0,
            ESTAT:DEMO(1.0),A,NR,Y1-4,M,AT,2020,40,p
            ESTAT:DEMO(1.0),A,NR,Y_GE5,M,AT,2020,500,
            ESTAT:DEMO(1.0),A,NR,Y_LT1,M,AT,2020,10,
            """,
            Measure.Population).Show());

    [Fact]
    public void The_UN_workbook_layout_takes_sex_and_unit_from_its_title() => Assert.Equal(
        "2020 Asia male 0 2500 / 2020 Asia male 1 2400 / 2020 Asia male 2+ 90000 / 2020 Utopia male 0 500 / 2020 Utopia male 1 400 / "
            + "2020 Utopia male 2+ 9000",
        Read("""
            Population Division
            "File POP/01-2: Male population by single age, region, subregion and country, annually for 1950-2100 (thousands)"

            Index,Variant,"Region, subregion, country or area *",Notes,Location code,Type,Parent code,Year,0,1,2+
            1,Estimates,Geographic regions,a,1840,Label/Separator,900,,...,...,...
            2,Estimates,Asia,,935,Region,1840,2020,2.5,2.4,90
            3,Estimates,Utopia,3,1,Country/Area,935,2020,0.5,0.4,9
            """).Show());

    [Fact]
    public void Net_migrants_may_be_negative_and_sparse() => Assert.Equal(
        "male 20-24 -120 / male 40-44 0 / female 20-24 -80 / female 40-44 15",
        Read("Net migration / age,male,female / 20-24,−120,(80) / 40-44,-,+15").Show());

    [Fact]
    public void A_blank_is_zero_where_a_total_confirms_it()
    {
        var table = Read("age,population / 0,5 / 1, / 2+,7 / total,12");
        Assert.Equal("0 5 / 1 0 / 2+ 7", table.Show());
        Assert.Contains("totals confirm", Assert.Single(table.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void People_of_unknown_age_count_in_the_total_and_are_reported()
    {
        var table = Read("age,population / 0,5 / 1+,7 / 不详,30 / total,42");
        Assert.Equal("0 5 / 1+ 7", table.Show());
        Assert.Contains("30 people of unknown age", Assert.Single(table.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Rounded_parts_need_not_add_up_exactly() =>
        Assert.Equal("0 10400 / 1+ 10400", Read("age,population (thousands) / 0,10.4 / 1+,10.4 / total,20.9").Show());

    [Fact]
    public void A_sex_ratio_at_birth_may_be_per_girl_or_per_hundred() => Assert.Equal(
        [1.07, 1.125], Read("year,age,fertility_rate,sex_ratio_at_birth / 2020,25,0.1,1.07 / 2025,25,0.1,112.5").Rows.Select(
            row => row.SexRatioAtBirth));

    [Fact]
    public void A_plain_table_needs_no_notes() => Assert.Empty(Read("sex,age,population / male,0,5 / male,1+,7").Notes);
}
