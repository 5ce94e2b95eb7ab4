using PuppeteerSharp;

namespace Renkou.Notebook;

/// <summary>Finds a Chromium browser that is already installed. None is ever downloaded.</summary>
internal static class LocalBrowser
{
    public const string Setting = "RENKOU_BROWSER";

    private static readonly string[] Names =
        ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge", "msedge"];

    public static LaunchOptions Launch() => new()
    {
        ExecutablePath = Find(
            Environment.GetEnvironmentVariable(Setting), Environment.GetEnvironmentVariable("PATH"), UsualPlaces()),
        Args = Arguments(isRoot: !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess),
        Timeout = 60_000,
    };

    // No name resolves, so neither a figure nor the browser's own services reach the network. As root it will not start
    // sandboxed.
    public static string[] Arguments(bool isRoot) =>
    [
        "--disable-gpu", "--disable-quic", "--disable-component-update", "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
        .. isRoot ? ["--no-sandbox"] : (string[])[],
    ];

    public static string Find(string? setting, string? path, IEnumerable<string> usualPlaces)
    {
        if (!string.IsNullOrEmpty(setting))
        {
            return File.Exists(setting)
                ? setting
                : throw new FileNotFoundException($"{Setting} is '{setting}', but there is no such file.");
        }

        var found = SearchPath.Find(path, Names, ".exe") ?? usualPlaces.FirstOrDefault(File.Exists);
        return found ?? throw new FileNotFoundException(
            $"Saving a figure needs Chrome, Chromium or Edge. Put one on the PATH, or set {Setting} to its full path.");
    }

    // Installers on Windows and macOS leave the PATH alone.
    private static IEnumerable<string> UsualPlaces() => OperatingSystem.IsWindows()
        ?
        [
            Path.Combine(
                Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles),
                @"Google\Chrome\Application\chrome.exe"),
            Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFilesX86),
                @"Microsoft\Edge\Application\msedge.exe"),
        ]
        : ((string[])["Google Chrome", "Chromium", "Microsoft Edge"])
            .Select(app => $"/Applications/{app}.app/Contents/MacOS/{app}");
}
