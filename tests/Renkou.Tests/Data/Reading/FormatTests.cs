using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>Each publisher's format, with made-up figures.</summary>
public class FormatTests
{
    private const string Oz = "2020 Oz male 0-4 1200 / 2020 Oz male 5+ 9000 / 2020 Oz female 0-4 1150 / 2020 Oz female 5+ 9500";
    private const string Stamp = ", \tLast modified: 01 May 2024;  Methods Protocol: v6 (2017) /  / ";

    [Theory]
    [InlineData("unit,sex,age,geo\\time\t2020  / NR,M,Y_LT5,Oz\t1200 e / NR,M,Y_OPEN,Oz\t9000 bc / NR,F,Y_LT5,Oz\t1150  / "
        + "NR,F,Y_GE5,Oz\t9500 d / NR,F,UNK,Oz\t: z")]
    [InlineData("DATAFLOW,SEX: Sex,AGE: Age,REGION: Region,TIME_PERIOD: Time Period,OBS_VALUE,UNIT_MEASURE: Unit of Measure / "
        + "ABS:ERP(1.0),1: Males,A04: 0-4,7: Oz,2020,1200,PSNS: Persons / ABS:ERP(1.0),1: Males,A99: 5 and over,7: Oz,2020,9000,PSNS: "
        + "Persons / "
        + "ABS:ERP(1.0),2: Females,A04: 0-4,7: Oz,2020,1150,PSNS: Persons / ABS:ERP(1.0),2: Females,A99: 5 and over,7: "
        + "Oz,2020,9500,PSNS: Persons")]
    [InlineData("STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,ACTION,REF_AREA,Reference area,UNIT_MEASURE,Unit of "
        + "measure,SEX,Sex,AGE,Age,TIME_PERIOD,Time period,OBS_VALUE,Observation value / "
        + "DATAFLOW,X:Y(1.0),Historical population data,I,OZZ,Oz,PS,Persons,M,Male,Y_LE4,4 years or less,2020,,1200, / "
        + "DATAFLOW,X:Y(1.0),Historical population data,I,OZZ,Oz,PS,Persons,M,Male,Y_GE5,5 years or over,2020,,9000, / "
        + "DATAFLOW,X:Y(1.0),Historical population data,I,OZZ,Oz,PT_POP,Percentage of population,M,Male,Y_GE5,5 years or "
        + "over,2020,,88.2, / "
        + "DATAFLOW,X:Y(1.0),Historical population data,I,OZZ,Oz,PS,Persons,F,Female,Y0T4,From 0 to 4 years,2020,,1150, / "
        + "DATAFLOW,X:Y(1.0),Historical population data,I,OZZ,Oz,PS,Persons,F,Female,Y_GE5,5 years or over,2020,,9500,")]
    [InlineData("DATAFLOW,REF_AREA,SEX,AGE,TIME_PERIOD,OBS_VALUE,UNIT_MULT / POP,Oz,M,Y0T4,2020,1.2,3 / POP,Oz,M,Y_GE5,2020,9,3 / "
        + "POP,Oz,M,_T,2020,10.2,3 / "
        + "POP,Oz,F,Y0T4,2020,1.15,3 / POP,Oz,F,Y_GE5,2020,9.5,3")]
    [InlineData("COU,Country,SEX_ABS,Sex,AGE,Age,YEA,Year,Reference Period Code,Reference Period,Value,Flag Codes,Flags / "
        + "OZZ,Oz,1,Men,04,0 to 4,2020,2020,,,1200,, / OZZ,Oz,1,Men,99,5 and over,2020,2020,,,9000,E,Estimated / "
        + "OZZ,Oz,2,Women,04,0 to 4,2020,2020,,,1150,, / OZZ,Oz,2,Women,99,5 and over,2020,2020,,,9500,,")]
    [InlineData("country,iso2c,year,SP.POP.0004.MA,SP.POP.05UP.MA,SP.POP.0004.FE,SP.POP.05UP.FE,SP.POP.0004.FE.5Y,SP.POP.TOTL / "
        + "Oz,OZ,2020,1200,9000,1150,9500,10.8,20851")]
    [InlineData("Series Name,Series Code,Country Name,Country Code,2019 [YR2019],2020 [YR2020] / a,SP.POP.0004.MA,Oz,OZZ,..,1200 / "
        + "b,SP.POP.05UP.MA,Oz,OZZ,..,9000 / "
        + "c,SP.POP.0004.FE,Oz,OZZ,..,1150 / d,SP.POP.05UP.FE.IN,Oz,OZZ,..,9500 / e,SP.POP.GROW,Oz,OZZ,..,-0.5 /  / "
        + "Data from database: made up")]
    [InlineData("SUMLEV,REGION,STATE,NAME,SEX,ORIGIN,AGE,ESTBASE2020_CIV,POPEST2020_CIV / 40,3,1,Oz,1,0,0-4,1,1200 / "
        + "40,3,1,Oz,1,0,5+,1,9000 / "
        + "40,3,1,Oz,1,0,999,2,10200 / 40,3,1,Oz,1,1,0-4,1,7 / 40,3,1,Oz,2,0,0-4,1,1150 / 40,3,1,Oz,2,0,5+,1,9500 / "
        + "40,3,1,Oz,0,0,999,4,20850")]
    [InlineData("\"Population estimates on July 1st, by age and sex 1 2\" / Frequency: Annual / Table: 17-10-0005-01 /  / "
        + "Geography,Oz 4, / Sex,Males,Females / "
        + "Age group 3 5,2020,2020 / ,Persons, / All ages,\"10,200\",\"10,650\" / 0 to 4 years,\"1,200\",\"1,150\" / "
        + "5 years and over 6,\"9,000\",\"9,500\" / "
        + "Median age 7,41.0,40.9 /  / Footnotes: / 1,Made up.")]
    [InlineData("REF_DATE,GEO,DGUID,Gender,Age group,UOM,UOM_ID,SCALAR_FACTOR,SCALAR_ID,VECTOR,COORDINATE,VALUE,STATUS,DECIMALS / "
        + "2020,Oz,A1,Men+,0 to 4 years,Persons,249,units,0,v1,1.2.1,1200,,0 / "
        + "2020,Oz,A1,Men+,5 years and older,Persons,249,thousands,3,v2,1.2.2,9,,0 / "
        + "2020,Oz,A1,Women+,0 to 4 years,Persons,249,units,0,v3,1.3.1,1150,,0 / "
        + "2020,Oz,A1,Women+,5 years and older,Persons,249,units,0,v4,1.3.2,9500,,0 / "
        + "2020,Oz,A1,Total - gender,All ages,Persons,249,units,0,v5,1.1.1,20850,,0 / "
        + "2020,Oz,A1,Men+,Average age,Years,308,units,0,v6,1.2.3,40.1,,1")]
    [InlineData("LocID,Location,VarID,Variant,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal / "
        + "901,Oz,2,Medium,2020,2020.5,0-4,0,5,1.2,1.15,2.35 / 901,Oz,2,Medium,2020,2020.5,5+,5,-1,9,9.5,18.5")]
    [InlineData("sep =| / LocationId|Location|IndicatorId|IndicatorName|Variant|TimeId|Time|SexId|Sex|AgeId|Age|AgeStart|AgeEnd|Value / "
        + "9|Oz|46|Population by 5-year age groups and sex|Median|71|2020|1|Male|1|0-4|0|5|1200 / "
        + "9|Oz|46|Population by 5-year age groups and sex|Median|71|2020|1|Male|2|5+|5||9000 / "
        + "9|Oz|46|Population by 5-year age groups and sex|Median|71|2020|2|Female|1|0-4|0|5|1150 / "
        + "9|Oz|46|Population by 5-year age groups and sex|Median|71|2020|2|Female|2|5+|5||9500")]
    [InlineData("Population Division / \"File POP/7: Population by age and sex, 1950-2100 (thousands)\" / Constant-mortality variant / "
        + "Index,Variant,\"Major area, region, country or area *\",Country code,Type,Reference date (as of 1 July),Sex,0-4,5+,5-9 / "
        + "1,Estimates,Oz,901,Region,2020,Male,1.2,9,… / 2,Estimates,Oz,901,Region,2020,Female,1.15,9.5,…")]
    public void Each_format_gives_the_same_population(string table) => Assert.Equal(Oz, Read(table, options: new() { Strict = true }).Show());

    [Theory]
    [InlineData("estat_demo_magec.tsv", "freq,unit,sex,age,geo\\TIME_PERIOD\t2020 / A,NR,M,Y_LT1,OZ\t5 / A,NR,M,Y_OPEN,OZ\t7",
        "counts of deaths")]
    [InlineData("a.csv", "DATAFLOW,age,sex,geo,TIME_PERIOD,OBS_VALUE / ESTAT:MIGR_IMM8(1.0),Y_LT1,M,OZ,2020,5", "arrivals")]
    [InlineData("a.csv", "country,date,SP.POP.0004.FE.5Y,SP.POP.05UP.FE.5Y / Oz,2020,10,90", "shares")]
    [InlineData("percentASFR.txt", "name\tcountry_code\tage\t2020-2025 / Oz\t901\t20-24\t100", "percentages")]
    [InlineData("tfrprojMed.txt", "country_code\tname\t2020-2025\t2025-2030 / 901\tOz\t1.5\t1.6", "total fertility")]
    [InlineData("e0F.txt", "country_code\tname\t2015-2020\tlast.observed / 901\tOz\t80\t2017", "life expectancy")]
    [InlineData("a.txt", "Oz, Total Population, Deaths (period 5x1)" + Stamp + "Year Age Female Male Total / 2020 0 1.00 2.00 3.00 / "
        + "2020 1+ 1.00 2.00 3.00", "counts of deaths")]
    [InlineData("a.txt",
        "Oz, Death rates (cohort 1x1)" + Stamp + "Year Age Female Male Total / 1900 0 0.1 0.1 0.1 / 1900 1+ 0.1 0.1 0.1", "cohorts")]
    public void A_publishers_other_tables_are_named_for_what_they_are(string name, string table, string holds)
    {
        Refuses(() => ReadFiles(null, (name, table)), holds);
        Refuses(() => ReadFiles(Measure.Population, AsInput, (name, table)), holds);
    }

    [Theory]
    [InlineData("Oz, Period fertility rates by calendar year and age (Lexis squares, age in completed years (ACY))")]
    [InlineData("Land of Oz, Period fertility rates by year and age")]
    [InlineData("Period fertility rates")]
    public void The_HFDs_first_and_last_ages_are_single_years_even_when_zero(string title) => Assert.Equal(
        "2020 female 12 1E-05 / 2020 female 13 0.1 / 2020 female 54 0.1 / 2020 female 55 0",
        Read($"{title} / Last modified: 01/02/2020 / Year  Age  ASFR  ASFR1 / 2020  12-  0.00001  0.0 / 2020  13  0.1  0.1 / "
            + "2020  54  0.1  0.1 / 2020  55+  0.0  0.0").Show());

    [Fact]
    public void The_HMDs_rates_end_with_the_last_age_at_which_anyone_died() => Assert.Equal(
        "2020 male 0-94 0.01 / 2020 male 95+ 0.5 / 2020 female 0-94 0.01 / 2020 female 95 0.4 / 2020 female 96 6 / 2020 female 97+ 0.5",
        Read("Oz, Death rates (period 1x1)" + Stamp + "Year Age Female Male / 2020 0-94 0.01 0.01 / 2020 95 0.4 0.5 / 2020 96 6.0 0.0 / "
            + "2020 97+ 0.5 .").Show());

    [Fact]
    public void The_HMDs_population_is_that_after_a_change_of_territory() => Assert.Equal(
        "1959 female 0 3 / 1959 female 1+ 4",
        Read("Oz, Population size (1-year)" + Stamp + "Year Age Female / 1959- 0 1.00 / 1959- 1+ 2.00 / 1959+ 0 3.00 / 1959+ 1+ 4.00")
            .Show());

    [Fact]
    public void The_HMDs_life_tables_take_their_sex_from_the_title() => Assert.Equal(
        "2020 male 0 0.01 / 2020 male 1+ 0.02",
        Read("Oz, Life tables (period 1x1), Males" + Stamp + "Year Age mx qx ax lx dx Lx Tx ex / 2020 0 0.01 0.01 0.1 100 1 99 5000 50 / "
            + "2020 1+ 0.02 1 50 99 99 4901 4901 50").Show());

    [Theory]
    [InlineData("mxM.txt", null)]
    [InlineData("wpp2017_mxM (1).tsv", null)]
    [InlineData("rates.txt", Measure.DeathRate)]
    public void The_wpp_packages_last_age_is_open(string name, Measure? measure)
    {
        var rows = AgeGrid.Abridged(100).Starts.Select(age => $"901\tOz\t{age}\t0.02");
        var table = ReadFiles(measure, (name, $"country_code\tname\tage\t2020-2025 / {string.Join(" / ", rows)}"));
        Assert.Equal(AgeGrid.Abridged(100), table.Rows.Select(row => row.Age!.Value));
    }

    [Fact]
    public void The_US_counties_age_groups_are_numbered_and_their_dates_must_be_chosen()
    {
        var rows = from date in Enumerable.Range(1, 2)
                   from age in Enumerable.Range(0, 19)
                   select "Oz,Ix "
            + $"County,{date},{age},{(age == 0 ? "54,18,36" : "3,1,2")}";
        var table = $"STNAME,CTYNAME,YEAR,AGEGRP,TOT_POP,TOT_MALE,TOT_FEMALE / {string.Join(" / ", rows)}";
        Refuses(() => Read(table), "'YEAR'", "--where");
        var population = Read(table, options: new() { Where = new Dictionary<string, string> { ["YEAR"] = "2" } }).ToPopulation(2020);
        Assert.Equal((AgeGrid.FiveYears(85), 54), (population.Ages, population.Total));
    }
}
