using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Connection;
using Microsoft.DotNet.Interactive.Events;

namespace Renkou.Cli;

/// <summary>
/// One stock .NET Interactive kernel, driven as VS Code drives it: a JSON line for each command and each event.
/// </summary>
internal sealed class KernelProcess : IDisposable
{
    private static readonly JsonSerializerOptions WithComments =
        new(JsonSerializerDefaults.Web) { ReadCommentHandling = JsonCommentHandling.Skip };

    private static readonly Launch Settings =
        JsonSerializer.Deserialize<Launch>(EmbeddedText.Read("extension/kernel/launch.jsonc"), WithComments)!;

    private readonly Process process;
    private readonly Task<string> errors;

    public KernelProcess(string toolFolder, string workingFolder, IReadOnlyDictionary<string, string> environment)
    {
        var start = new ProcessStartInfo("dotnet", [.. Settings.Arguments, workingFolder])
        {
            WorkingDirectory = toolFolder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,

            // On Windows the kernel switches its console to UTF-8, so it must not share the user's.
            CreateNoWindow = true,
        };
        foreach (var (name, value) in Settings.Environment)
        {
            start.Environment.TryAdd(name, value);
        }

        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        errors = process.StandardError.ReadToEndAsync();
    }

    /// <summary>
    /// Restores the kernel that the folder's tool manifest pins. Once it is in NuGet's cache this needs no network.
    /// </summary>
    public static async Task RestoreAsync(string toolFolder, CancellationToken cancellation)
    {
        if (await OutsideProgram.RunAsync(
            "dotnet", ["tool", "restore"], toolFolder, TimeSpan.FromMinutes(10), cancellation) is { } error)
        {
            throw new UsageException(
                $"The notebook kernel could not be restored in {toolFolder}. It needs the .NET 10 SDK and NuGet. {error}");
        }
    }

    public async Task WaitUntilReadyAsync(CancellationToken cancellation)
    {
        while (await NextEventAsync(cancellation) is not KernelReady)
        {
        }

        await SubmitAsync(EmbeddedText.Read("extension/kernel/displays.csx"), "csharp", _ => { }, cancellation);
    }

    /// <summary>Runs a cell and reports its events. Returns the error, or null if the cell succeeded.</summary>
    public async Task<string?> SubmitAsync(
        string code, string language, Action<KernelEvent> report, CancellationToken cancellation)
    {
        var command = new SubmitCode(code, language);
        await process.StandardInput.WriteLineAsync(KernelCommandEnvelope.Serialize(command).AsMemory(), cancellation);
        await process.StandardInput.FlushAsync(cancellation);

        // An imported script that fails only reports an error, and the cell that imported it succeeds.
        string? reported = null;
        while (true)
        {
            var next = await NextEventAsync(cancellation);
            if (next is KernelCommandCompletionEvent && next.Command.GetOrCreateToken() == command.GetOrCreateToken())
            {
                return (next as CommandFailed)?.Message ?? reported;
            }

            if (next is ErrorProduced error)
            {
                reported ??= error.Message;
            }
            else
            {
                report(next);
            }
        }
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();

        // That was only the launcher. The kernel is its child, and holds the error pipe open until it too is gone.
        // A program that a cell detached may hold it for longer.
        Task.WaitAny([errors], TimeSpan.FromSeconds(30));
        process.Dispose();
    }

    private async Task<KernelEvent> NextEventAsync(CancellationToken cancellation)
    {
        while (await process.StandardOutput.ReadLineAsync(cancellation).AsTask().WaitAsync(cancellation) is { } line)
        {
            if (line.StartsWith("{\"event\"", StringComparison.Ordinal))
            {
                return KernelEventEnvelope.Deserialize(line).Event;
            }
        }

        await process.WaitForExitAsync(cancellation);
        throw new IOException(
            $"The kernel stopped with exit status {process.ExitCode}. {await errors.WaitAsync(cancellation)}".Trim());
    }

    private sealed record Launch(string[] Arguments, Dictionary<string, string> Environment);
}
