namespace Renkou.Data;

/// <summary>A table cannot be read, used or written. The message names the file, the place and the cause.</summary>
public sealed class TableException : Exception
{
    internal TableException(string place, string cause, Exception? inner = null)
        : base($"{place}: {cause}", inner)
    {
    }

    private TableException(string message, Exception? inner)
        : base(message, inner)
    {
    }

    internal static TableException Strict(string warning) => new(
        $"{warning} A strict reading allows no doubt. To vouch for this one, check its description and save it beside "
            + $"the file: {Wording.Option("--describe", "TidyTable.Describe")}.", inner: null);

    internal TableException WithAdvice(string advice) => new($"{Message} {advice}", this);
}
