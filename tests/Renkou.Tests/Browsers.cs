using Renkou.Notebook;

namespace Renkou.Tests;

internal static class Browsers
{
    public static void SkipIfNone()
    {
        try
        {
            LocalBrowser.Launch();
        }
        catch (FileNotFoundException missing)
        {
            Skip.If(true, missing.Message);
        }
    }
}
