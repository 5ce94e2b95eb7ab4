using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>
/// Reads a formula a token at a time: a command or a character, with spaces and comments passed over.
/// </summary>
internal sealed partial class TexReader(string tex)
{
    private int position;

    /// <summary>The next token, or an empty string at the end.</summary>
    public string Peek => Token().Match(tex, position).Groups["token"].Value;

    public string Next()
    {
        var match = Token().Match(tex, position);
        position += match.Length;
        return match.Groups["token"].Value;
    }

    public bool Skip(string token) => Peek == token && Next() == token;

    public void Expect(string token)
    {
        if (!Skip(token))
        {
            throw new FormatException(token.Length == 0 ? $"{Peek} is out of place." : $"A {token} is missing.");
        }
    }

    /// <summary>The rest of a number whose first digit has been read.</summary>
    public string Digits() => Take(RestOfNumber());

    /// <summary>The length that may follow a line break, as in <c>\\[2pt]</c>.</summary>
    public void SkipLength() => Take(Length());

    /// <summary>An argument as it is written, without its braces.</summary>
    public string Verbatim() => Peek == "{"
        ? Take(Braced()).Trim() is ['{', .. var inside, '}'] ? inside : throw new FormatException("A } is missing.")
        : Next();

    private string Take(Regex pattern)
    {
        var text = pattern.Match(tex, position).Value;
        position += text.Length;
        return text;
    }

    [GeneratedRegex(@"\G(\s|%[^\n]*)*(?<token>\\[a-zA-Z]+|\\.|[\uD800-\uDBFF].|.)?", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"\G[0-9]*(\.[0-9]+)?")]
    private static partial Regex RestOfNumber();

    [GeneratedRegex(@"\G\[-?[0-9.]+[a-z]{2}\]")]
    private static partial Regex Length();

    [GeneratedRegex(@"\G\s*\{(?>\\.|[^{}\\]|(?<open>\{)|(?<-open>\}))*(?(open)(?!))\}", RegexOptions.Singleline)]
    private static partial Regex Braced();
}
