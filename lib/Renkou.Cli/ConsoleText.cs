using System.Text;

namespace Renkou.Cli;

internal static class ConsoleText
{
    /// <summary>
    /// Keeps Chinese whole in the tool's messages, whatever the system's code page. Files and pipes get UTF-8.
    /// </summary>
    public static void UseUnicode()
    {
        if (OperatingSystem.IsWindows())
        {
            // Unlike UTF-8, this leaves alone the code page that the tool shares with its shell.
            Console.OutputEncoding = Encoding.Unicode;
        }

        if (Console.IsOutputRedirected)
        {
            Console.SetOut(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true });
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(new StreamWriter(Console.OpenStandardError()) { AutoFlush = true });
        }
    }
}
