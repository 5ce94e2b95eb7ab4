using System.Collections;
using System.ComponentModel;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;

namespace Renkou.Notebook;

/// <summary>Grids of anonymous objects, records, tuples, dictionaries and numbers, alone or in sequences.</summary>
internal static partial class ObjectGrids
{
    // A sequence may never end.
    private const int MostItems = 1_000_000;

    public static bool IsRow(Type type) =>
        type.GetInterface(nameof(IHtmlContent)) is null
        && !typeof(IEnumerable).IsAssignableFrom(type)
        && (type.Name.Contains("AnonymousType", StringComparison.Ordinal)
            || type.GetMethod("PrintMembers", BindingFlags.Instance | BindingFlags.NonPublic) is not null
            || typeof(ITuple).IsAssignableFrom(type)
            || type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>));

    public static bool IsSequence(Type type) => ItemType(type) is { } item && (IsNumber(item) || IsRow(item));

    public static Grid OfOne(object value) =>
        Grid.OfRows(["", ""], Members(value.GetType()).Select(member => (object?[])[member.Header, member.Read(value)]))
            with
        { KeyColumns = 1, IsList = true };

    public static Grid OfMany(IEnumerable sequence)
    {
        var type = ItemType(sequence.GetType())!;
        object?[] items = [.. sequence.Cast<object?>().Take(MostItems + 1)];
        var caption = items.Length > MostItems
            ? "The sequence goes on past the first"
            : sequence.GetType().GetCustomAttribute<DescriptionAttribute>()?.Description;
        var count = Math.Min(items.Length, MostItems);
        if (IsNumber(type))
        {
            return new Grid(["Index", "Value"], count, (row, column) =>
                column == 0 ? row : items[row])
            { KeyColumns = 1, Caption = caption };
        }

        var members = Members(type);
        string[] headers = [.. members.Select(member => member.Header)];
        return new Grid(headers, count, (row, column) =>
            items[row] is { } item ? members[column].Read(item) : null)
        { Caption = caption };
    }

    /// <summary>
    /// TotalFertility reads as "Total fertility" and Born_in_2020 as "Born in 2020"; TFR, R0 and mx stay.
    /// </summary>
    public static string Header(string name) => name.Contains('_')
        ? name.Replace('_', ' ').Trim()
        : string.Join(' ',
            WordBreak().Split(name)
                .Select((word, i) => i > 0 && word.Skip(1).Any(char.IsLower) ? word.ToLowerInvariant() : word));

    private static bool IsNumber(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type) is var bare
            && (bare == typeof(double) || bare == typeof(int) || bare == typeof(long));

    private static Type? ItemType(Type type) => type.GetInterfaces()
        .FirstOrDefault(face =>
            face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>))?.GenericTypeArguments[0];

    private static (string Header, Func<object, object?> Read)[] Members(Type type) =>
    [
        .. type.GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .Where(property =>
                property.CanRead && property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike)
            .Select(property => (Header(property.Name), (Func<object, object?>)property.GetValue)),
        .. type.GetFields(BindingFlags.Instance | BindingFlags.Public)
            .Select(field => (Header(field.Name), (Func<object, object?>)field.GetValue)),
    ];

    [GeneratedRegex("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[a-z]{2}|[A-Z][a-z]|[A-Z]{2})(?=[0-9])|(?<=[0-9])(?=[a-z]{2})")]
    private static partial Regex WordBreak();
}
