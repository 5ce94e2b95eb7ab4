using System.Runtime.CompilerServices;
using Renkou.Data;

namespace Renkou.Notebook;

/// <summary>Keeps a notebook's text true to its code.</summary>
public static class Prose
{
    /// <summary>
    /// Checks that a value rounds to a number that the text quotes: <c>Prose.Quotes("1.41", census.Total / 1e9)</c>.
    /// If it does not, a live notebook shows a note and goes on, and the book fails.
    /// </summary>
    /// <param name="printed">The number as the text has it, without its unit.</param>
    /// <param name="value">The computed value in the same unit.</param>
    /// <param name="expression">Filled in by the compiler.</param>
    public static void Quotes(
        string printed, double value, [CallerArgumentExpression(nameof(value))] string expression = "the value")
    {
        var quoted = new PrintedNumber(printed);
        RunLog.Current?.Add(new(RunLog.Kind.Quote, printed, Value: value, Text: expression));
        if (!quoted.Matches(value))
        {
            Console.WriteLine($"The text quotes {printed}, but {expression} is now {quoted.Alike(value)}.");
        }
    }

    /// <summary>
    /// Likewise for a statement that is no rounded number, such as a comparison or a result that moves with the seed:
    /// <c>Prose.Says("about equally wide", ours / theirs is > 0.9 and &lt; 1.1)</c>.
    /// </summary>
    /// <param name="words">Some words of the statement, as the text has them.</param>
    /// <param name="holds">Whether it is true.</param>
    /// <param name="expression">Filled in by the compiler.</param>
    public static void Says(
        string words, bool holds, [CallerArgumentExpression(nameof(holds))] string expression = "the condition")
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(words);
        RunLog.Current?.Add(new(RunLog.Kind.Statement, words, Value: holds ? 1 : 0, Text: expression));
        if (!holds)
        {
            Console.WriteLine($"The text says '{words}', but {expression} is now false.");
        }
    }
}
