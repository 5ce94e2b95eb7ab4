using System.Text.RegularExpressions;

namespace Renkou.Data;

internal enum ColumnRole
{
    Value,
    Age,
    AgeFrom,
    AgeTo,
    Year,
    Sex,
    Region,
    RegionCode,

    /// <summary>Says what each row's values are, as 指标 or "indicator" does.</summary>
    Indicator,
    Unit,

    /// <summary>Remarks, flags, variants: not read, unless it alone tells two rows apart.</summary>
    Other,

    /// <summary>Numbers under no heading.</summary>
    Unheaded,
}

/// <summary>Recognises the headings of the columns that label rows.</summary>
internal static partial class ColumnNames
{
    private const RegexOptions Spelled = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    /// <summary>The role that a heading names beyond doubt. Such a heading marks its row as a header.</summary>
    public static ColumnRole? Certain(string heading)
    {
        if (heading.Length is 0 or > 80 || char.IsAsciiDigit(heading[0]))
        {
            return null;
        }

        var role = Role(CertainName(), Simplify(heading));
        return role == ColumnRole.Age && Heading.Parse(heading).Has(Terms.Subject & ~Terms.Birth & ~Terms.Death) ? null : role;
    }

    /// <summary>The role that a heading suggests, if the column's contents agree: "city" may head names or counts.</summary>
    public static ColumnRole? Likely(string heading) => Role(LikelyName(), Simplify(heading));

    private static ColumnRole? Role(Regex names, string heading) =>
        names.Match(heading).Groups.Values.Skip(1).FirstOrDefault(group => group.Success) is { } found
            ? Enum.Parse<ColumnRole>(found.Name)
            : null;

    // A bilingual heading is known by its first language.
    private static string Simplify(string heading)
    {
        var words = Separators().Replace(Aside().Replace(LabelText.Plain(heading), " "), " ").Trim().ToLowerInvariant();
        return FirstLanguage().Match(words).Value.Trim();
    }

    [GeneratedRegex(@"[(\[].*?[)\]]|\\.*")]
    private static partial Regex Aside();

    [GeneratedRegex(@"[\W_]+|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex Separators();

    [GeneratedRegex(@"^(\p{IsCJKUnifiedIdeographs}+|\P{IsCJKUnifiedIdeographs}*)")]
    private static partial Regex FirstLanguage();

    [GeneratedRegex(
        """
        ^( (?<AgeFrom> age\ (grp\ |group\ )?(start|from|min|lower) | (start|from|min|lower)\ age | 起始年龄 )
         | (?<AgeTo> age\ (grp\ |group\ )?(end|to|max|upper) | (end|to|max|upper)\ age | 终止年龄 )
         | (?<Age> (mother\ |mothers\ |mother\ s\ |maternal\ |single\ |exact\ |five\ year\ )? ages?
             (\ ?(groups?|grp|band|class|range|interval|x|years|in\ (completed\ )?years|of\ (the\ )?(mother|woman)|(at\ )?last\ birthday|at\ death))?
             | (母亲|妇女|育龄妇女|生育)?年龄(组|段|别|分组)? | 年齡組? | 周岁 )
         | (?<Year> year | time | period | time\ period | date | (ref|reference)\ (date|period|year) | calendar\ year | 年份? | 年度 | 时间 | 时期 )
         | (?<Sex> sex | gender | 性别 | 性別 )
         | (?<RegionCode> (country|region|location|loc|area|geo|province|iso3?(\ alpha)?)\ ?(code|id) | iso3 | (地区|行政区划|区划)代码 )
         | (?<Region> (region|country|province|area|location|geo|geography|state|county|district|prefecture)(\ name)? | ref\ area
             | (region\ subregion\ )?country\ (or\ )?area | (地区|省份|省|区域|国家|区县)(名称|别)? | 地區 | 城乡 )
         | (?<Indicator> (indicator|measure|variable|series|statistic)(\ name)? | 指标(名称)? | 项目 )
         | (?<Unit> units? | unit\ (of\ )?measure | unit\ mult | uom | scalar\ factor | 单位 )
        )$
        """,
        Spelled)]
    private static partial Regex CertainName();

    [GeneratedRegex(
        """
        ^( (?<Other> (.*\ )?(notes?|footnotes?|flags?|remarks?|comments?|status|id|code|index|span) | source(\ .*)? | unnamed\ [0-9]+ | 备注 | 序号 | .*代码 )
         | (?<Age> x | age\ .* | .*\ age )
         | (?<Year> .*\ year | years | yr )
         | (?<Region> name | city | town | place | entity | municipality | territory | residence | zone | urban\ rural | 城市 | 市 | 县 | 名称 )
        )$
        """,
        Spelled)]
    private static partial Regex LikelyName();
}
