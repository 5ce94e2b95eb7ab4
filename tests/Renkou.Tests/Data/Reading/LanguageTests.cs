using System.Text;
using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>Tables in each language of the vocabulary, and in one that the user explains. All figures are made up.</summary>
public class LanguageTests
{
    private const string German = "Bevölkerung / Altersgruppen;männlich;weiblich;Insgesamt / unter 5 Jahre;1200;1150;2350 / "
        + "5 bis unter 10 Jahre;1100;1050;2150 / 10 Jahre und älter;9000;9500;18500 / Insgesamt;11300;11700;23000 / Quelle: erfunden";

    private const string Spanish = "Población residente por edad y sexo / Grupo quinquenal de edad;Ambos sexos;Hombres;Mujeres / "
        + "Todas las edades;23000;11300;11700 / De 0 a 4 años;2350;1200;1150 / De 5 a 9 años;2150;1100;1050 / "
        + "10 y más años;18500;9000;9500";

    private const string French = "Population par sexe et âge (en milliers) / Groupe d'âges;Hommes;Femmes;Ensemble / "
        + "Moins de 5 ans;1,2;1,15;2,35 / 5 à 9 ans;1,1;1,05;2,15 / 10 ans ou plus;9;9,5;18,5";

    private const string Japanese = "年齢（5歳階級），男女別人口 / 年齢階級,男女計,男,女 / 総数,23000,11300,11700 / 4歳以下,2350,1200,1150 / "
        + "5～9歳,2150,1100,1050 / 10歳以上,18500,9000,9500 / 年齢不詳,0,0,0";

    private const string Korean = "연령별,총인구 (명),남자 (명),여자 (명) / 합계,23000,11300,11700 / 0 - 4세,2350,1200,1150 / "
        + "5~9세,2150,1100,1050 / 10세 이상,18500,9000,9500";

    public LanguageTests() => TextDecoding.RegisterCodePages();

    [Theory]
    [InlineData(German, 1252, "latin1|cp1252|windows-1252|ISO-8859-1|latin-1")]
    [InlineData(Spanish, 1252, "iso-8859-15|1252")]
    [InlineData(French, 1252, "Windows-1252")]
    [InlineData(Japanese, 932, "shift_jis|Shift-JIS|sjis|cp932|windows-31j|MS932")]
    [InlineData(Korean, 949, "euc-kr|cp949|EUC_KR|uhc|ks_c_5601-1987")]
    [InlineData("年齡,男,女 / 0-4歲,1200,1150 / 5-9歲,1100,1050 / 10歲以上,9000,9500", 950, "big5|cp950")]
    public void Each_language_is_read_in_Unicode_and_in_its_code_page(string table, int codePage, string names)
    {
        Assert.Equal(People, Read(table).Show());
        var bytes = Encoding.GetEncoding(codePage).GetBytes(Lines(table));
        Assert.Equal(People, Read(bytes).Show());
        Assert.All(names.Split('|'), name => Assert.Equal(People, Read(bytes, options: new() { Encoding = name }).Show()));
    }

    [Theory]
    [InlineData(";;Geschlecht;Geschlecht / ;;männlich;weiblich / 31.12.2020;unter 1 Jahr;5;6 / 31.12.2020;1-Jährige und älter;7;8")]
    [InlineData("Edad simple;Sexo;Periodo;Total / 0 años;Hombres;1 de enero de 2020;5 / 1 y más años;Hombres;1 de enero de 2020;7 / "
        + "0 años;Mujeres;1 de enero de 2020;6 / 1 y más años;Mujeres;1 de enero de 2020;8")]
    [InlineData(
        "Année;Année de naissance;Âge révolu;Nombre d'hommes;Nombre de femmes / 2020;2019;0;5;6 / 2020;2018 ou avant;1 ou plus;7;8")]
    [InlineData("年齢各歳,元号,和暦（年）,西暦（年）,人口（総数）,人口（男）,人口（女） / 0歳,令和,2,2020,11,5,6 / 1歳以上,令和,2,2020,15,7,8")]
    [InlineData("항목,2020년_0세,2020년_1세 이상 / 총인구수 (명),11,15 / 남자인구수 (명),5,7 / 여자인구수 (명),6,8")]
    public void Years_are_read_in_each_language(string table) =>
        Assert.Equal("2020 male 0 5 / 2020 male 1+ 7 / 2020 female 0 6 / 2020 female 1+ 8", Read(table).Show());

    [Theory]
    [InlineData("Alter der Mutter;Lebendgeborene je 1000 Frauen / 20-24;50")]
    [InlineData("Edad de la madre;Tasa de fecundidad (por mil) / De 20 a 24 años;50")]
    [InlineData("Taux de fécondité pour 10 000 femmes / Âge de la mère;Taux / 20-24 ans;500")]
    [InlineData("母の年齢,年齢別出生率（女性人口千対） / 20～24歳,50")]
    [InlineData("모의 연령별,출산율 (천명당) / 20-24세,50")]
    public void Units_are_read_in_each_language(string table) => Assert.Equal("female 20-24 0.05", Read(table).Show());

    [Fact]
    public void A_name_keeps_its_small_words() =>
        Assert.Equal("La Rioja", Read("edad,La Rioja hombres,Madrid hombres / 0,1,2 / 1+,3,4").Rows[0].Region);

    [Fact]
    public void The_user_explains_any_other_language() => Assert.Equal(People, Read(
        "Leeftijd,Mannen,Vrouwen / 0 t/m 4 jaar,1200,1150 / 5 t/m 9 jaar,1100,1050 / 10 jaar of ouder,9000,9500",
        options: new()
        {
            Headings = new Dictionary<string, string> { ["leeftijd"] = "age", ["C"] = "female" },
            Labels = new Dictionary<string, string> { ["Mannen"] = "male", ["t/m"] = "to", ["jaar"] = "years", ["of ouder"] = "and over" },
        }).Show());

    [Fact]
    public void The_user_explains_codes_and_a_missing_header() =>
        Assert.Equal("male 0 500 / male 1+ 700 / female 0 600 / female 1+ 800", Read(
        "1,0,500,9 / 1,1,700,9 / 2,0,600,9 / 2,1,800,9",
        options: new()
        {
            Headings = new Dictionary<string, string> { ["A"] = "sex", ["B"] = "age", ["C"] = "population" },
            Labels = new Dictionary<string, string> { ["A:1"] = "male", ["A:2"] = "female" },
            LastAgeOpen = true,
        }).Show());

    [Fact]
    public void No_word_has_two_subjects()
    {
        var words = from meaning in Vocabulary.Meanings
                    where Vocabulary.TermsOf(meaning.Split(": ")[0]) is not null
                    from word in Vocabulary.Words(meaning)
                    group meaning by string.Join(' ', Phrases.Words(LabelText.Unaccented(word))) into meanings
                    where meanings.Distinct().Count() > 1
                    select meanings.Key;
        Assert.Empty(words);
    }
}
