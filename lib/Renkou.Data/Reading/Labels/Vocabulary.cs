using System.Collections.Frozen;

namespace Renkou.Data;

/// <summary>What a word in a heading or title contributes to its meaning.</summary>
[Flags]
internal enum Terms
{
    None = 0,
    Male = 1 << 0,
    Female = 1 << 1,
    Total = 1 << 2,
    Population = 1 << 3,
    Death = 1 << 4,
    Birth = 1 << 5,
    Migration = 1 << 6,
    Rate = 1 << 7,
    SexRatioAtBirth = 1 << 8,

    /// <summary>A figure worked out from the others, such as a share or a median.</summary>
    Summary = 1 << 9,

    /// <summary>A quantity that looks like one of the measures and is not, such as q(x) or gross arrivals.</summary>
    Lookalike = 1 << 10,

    /// <summary>Any of the words that say what is measured.</summary>
    Subject = Population | Death | Birth | Migration | Rate | SexRatioAtBirth | Summary | Lookalike,
}

/// <summary>The English and Chinese words of demographic tables.</summary>
internal static class Vocabulary
{
    public const int LongestPhrase = 8;

    private const string Totals =
        "total|totals|grand total|subtotal|sub total|sum|all|all ages|all age groups|total all ages|both|both sexes|"
        + "all persons|合计|总计|小计|共计|总数|总和|汇总|全部|男女合计|两性";

    private const string Nations = "全国|nation|national|nationwide|national total|whole country|all regions|all areas|全省";

    private static readonly FrozenSet<string> TotalWords = Set($"{Totals}|t|合计 total|总计 total");
    private static readonly FrozenSet<string> NationWords = Set(Nations);
    private static readonly FrozenSet<string> PlaceWords = Set($"{Nations}|urban|rural|city|town|城镇|城市|镇|市|乡村|农村");

    // Keys have their words, and each Chinese character, set apart by one space.
    private static readonly FrozenDictionary<string, Terms> Phrases = new (Terms Terms, string Words)[]
    {
        (Terms.Male, "male|males|m|men|boys|popm|男|男性|男子|男孩"),
        (Terms.Female, "female|females|f|women|woman|girls|popf|女|女性|女子|女孩|妇女"),
        (Terms.Total, $"{Totals}|总|男女"),
        (Terms.Population, "population|populations|pop|residents|inhabitants|exposure|exposures|person years|人口"),
        (Terms.Death, "death|deaths|死亡|死亡人口"),
        (Terms.Death | Terms.Rate, "mortality|mx|m x|nmx|n mx|n m x|asmr|asdr|deathrate"),
        (Terms.Birth, "birth|births|live births|出生|出生人口|生育"),
        (Terms.Birth | Terms.Rate, "fertility|asfr|asfrs|fx|f x|nfx|fertilityrate"),
        (Terms.Migration, "migration|migrants|mig|netmigrants|netmig|迁移|迁移人口|净迁入|净迁入人口|净流入|净流入人口"),
        (Terms.Rate, "rate|rates|率"),
        (Terms.SexRatioAtBirth, "sex ratio at birth|srb|出生性别比|出生人口性别比|出生婴儿性别比"),
        (Terms.Summary,
            "share|ratio|proportion|median|mean age|average age|density|growth|change|crude|tfr|total fertility|general fertility|"
            + "cumulative|比重|比例|占|占比|构成|性别比|抚养比|中位数|平均年龄|增长|总和生育率|出生率|孩"),
        (Terms.Lookalike,
            "probability|probabilities|qx|q x|nqx|n qx|lx|l x|nlx|dx|d x|ndx|ax|a x|nax|ex|e x|tx|t x|px|p x|sx|s x|expectancy|"
            + "survivors|survival|pasfr|immigrants|emigrants|immigration|emigration|in migrants|out migrants|in migration|out migration|"
            + "arrivals|departures|概率|预期寿命|迁入|迁出|净迁出"),
        (Terms.None,
            "value|values|obs value|count|counts|number|numbers|no|n|x|y|yr|of|the|by|and|in|at|for|as|persons|person|people|net|mean|"
            + "average|mid|midyear|year|years|age|ages|aged|sex|specific|central|annual|unit|units|table|continued|cont|resident|"
            + "数|人|人数|数量|数值|值|的|净|平均|育龄|年末|年底|年中|年龄|年龄别|性别|分|按|常住|单位|其中|续表|表|人口抽样调查|人口普查"),
    }.SelectMany(entry => entry.Words.Split('|').Select(phrase => KeyValuePair.Create(Spell(phrase), entry.Terms))).ToFrozenDictionary();

    public static bool TryFind(string phrase, out Terms terms) => Phrases.TryGetValue(phrase, out terms);

    /// <summary>The argument here and below is a <see cref="LabelText.Key"/>.</summary>
    public static bool IsTotal(string key) => TotalWords.Contains(key);

    /// <summary>Whether a region's name means all the regions together.</summary>
    public static bool IsAllRegions(string key) => (key != "t" && IsTotal(key)) || NationWords.Contains(key);

    public static bool IsPlace(string key) => PlaceWords.Contains(key);

    private static FrozenSet<string> Set(string words) => words.Split('|').ToFrozenSet();

    private static string Spell(string phrase) => char.IsAscii(phrase[0]) ? phrase : string.Join(' ', phrase.ToCharArray());
}
