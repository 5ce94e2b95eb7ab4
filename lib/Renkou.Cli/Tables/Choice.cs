using System.CommandLine;

namespace Renkou.Cli;

/// <summary>An option that takes one of a few words, in any letter case and with - or _.</summary>
internal static class Choice
{
    public static Option<T?> Create<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices.Select(choice => choice.Word)),
            CustomParser = argument =>
            {
                var given = argument.Tokens[0].Value;
                var index = Array.FindIndex(choices, choice => Plain(choice.Word) == Plain(given));
                if (index < 0)
                {
                    argument.AddError(
                        $"{name} takes {string.Join(" or ", choices.Select(choice => choice.Word))}, not '{given}'.");
                }

                return index < 0 ? null : choices[index].Value;
            },
        };

        static string Plain(string word) => word.Replace('-', '_').ToLowerInvariant();
    }
}
