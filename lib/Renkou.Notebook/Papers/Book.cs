using Renkou.Data;

namespace Renkou.Notebook;

/// <summary>What a notebook can add to the book that <c>renkou book</c> builds from it.</summary>
public static class Book
{
    /// <summary>Puts a text file beside the book's pages. In a live notebook it does nothing.</summary>
    /// <param name="fileName">
    /// A plain name that ends in <c>.csv</c> or <c>.txt</c>; not <c>claims.csv</c>, the book's own.
    /// </param>
    /// <param name="text">The file's contents, written as UTF-8.</param>
    public static void Attach(string fileName, string text)
    {
        ArgumentNullException.ThrowIfNull(fileName);
        ArgumentNullException.ThrowIfNull(text);
        if (fileName.Any(letter => !char.IsLetterOrDigit(letter) && letter is not ('-' or '_' or '.'))
            || Path.GetExtension(fileName) is not (".csv" or ".txt")
            || fileName.Equals("claims.csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException(
                $"'{fileName}' cannot be attached. Give a plain name that ends in .csv or .txt, other than claims.csv.");
        }

        RunLog.Current?.Add(new(RunLog.Kind.Attachment, fileName, Text: text));
    }
}
