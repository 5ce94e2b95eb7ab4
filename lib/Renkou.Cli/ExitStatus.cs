namespace Renkou.Cli;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>A notebook or a claim failed.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>The shell's convention for a program stopped by Ctrl-C.</summary>
    public const int Interrupted = 130;
}
