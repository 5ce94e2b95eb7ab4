namespace Renkou.Data;

/// <summary>The same few labels recur in every row, and reading one takes several patterns.</summary>
internal static class Memo
{
    public static TValue Remember<TKey, TValue>(this Dictionary<TKey, TValue> known, TKey key, Func<TKey, TValue> read)
        where TKey : notnull => known.TryGetValue(key, out var value) ? value : known[key] = read(key);
}
