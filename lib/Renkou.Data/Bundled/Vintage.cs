namespace Renkou.Data;

/// <summary>Which edition of China's yearly series to read. The two agree up to 2010.</summary>
public enum Vintage
{
    /// <summary>1949 to 2025, with 2011 to 2019 as revised after the 2020 census.</summary>
    Newest,

    /// <summary>1949 to 2019, as published before the 2020 census. It has no counts of births and deaths.</summary>
    Before2020Census,
}
