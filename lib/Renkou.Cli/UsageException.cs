namespace Renkou.Cli;

/// <summary>Bad input or usage. The message is all that the user sees, so it says what to do.</summary>
internal sealed class UsageException(string message) : Exception(message);
