using System.CommandLine;
using System.Diagnostics;
using System.Formats.Tar;
using System.Runtime.Loader;

namespace Renkou.Tests;

/// <summary>A commit's files, taken from git's history into a folder.</summary>
internal sealed class Release
{
    public Release(string commit, string folder)
    {
        Skip.If(Environment.GetEnvironmentVariable("RENKOU_RELEASES") is null, "`.ci/run release` runs the releases.");
        Root = Directory.CreateDirectory(Path.Combine(folder, commit)).FullName;
        Run("git", "-C", Checkout.Root, "archive", "--output", $"{Root}.tar", commit);
        TarFile.ExtractToDirectory($"{Root}.tar", Root, overwriteFiles: false);
    }

    public static string[] Commits => File.ReadAllLines(Path.Combine(Checkout.Root, "tests/releases.txt"));

    public string Root { get; }

    /// <summary>Builds the tool and its tests, without the analyzers that they have passed already.</summary>
    public void Build() => Run(
        "dotnet", "build", "tests/Renkou.Tests", "-c", "Release", "-p:RunAnalyzers=false", "--disable-build-servers");

    /// <summary>Its own <c>renkou read</c>, loaded beside today's, since a process for each table would take an hour.</summary>
    public Func<Command> LoadReadCommand()
    {
        var tool = new OwnLibraries(Path.Combine(Root, "tests/Renkou.Tests/bin/Release/net10.0"))
            .LoadFromAssemblyName(new("Renkou.Cli"));
        return tool.GetType("Renkou.Cli.ReadCommand", throwOnError: true)!.GetMethod("Create")!.CreateDelegate<Func<Command>>();
    }

    public void Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Root, RedirectStandardOutput = true };
        start.Environment["RENKOU_OUTSIDE_FILES"] = Path.Combine(Root, "absent");
        using var process = Process.Start(start)!;
        var printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"`{program} {string.Join(' ', arguments)}` failed. Is the whole history fetched?\n{printed}");
    }

    private sealed class OwnLibraries(string folder) : AssemblyLoadContext
    {
        protected override System.Reflection.Assembly? Load(System.Reflection.AssemblyName name) =>
            name.Name!.StartsWith("Renkou", StringComparison.Ordinal) ? LoadFromAssemblyPath(Path.Combine(folder, $"{name.Name}.dll")) : null;
    }
}
