using System.Diagnostics;
using System.Text;

namespace Renkou.Tests;

/// <summary>The renkou tool as a user runs it: a process of its own, in a folder.</summary>
internal sealed class RunningTool : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output, messages;

    public RunningTool(string folder, params string[] arguments)
        : this(folder, new Dictionary<string, string>(), arguments)
    {
    }

    public RunningTool(string folder, Dictionary<string, string> environment, params string[] arguments)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "Renkou.Cli.dll");
        var start = new ProcessStartInfo("dotnet", [tool, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public static async Task<Outcome> RunAsync(string folder, params string[] arguments)
    {
        using var tool = new RunningTool(folder, arguments);
        return await tool.FinishAsync();
    }

    public async Task<Outcome> FinishAsync()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(10));
        return new(process.ExitCode, await output, await messages);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    internal sealed record Outcome(int Status, string Output, string Messages)
    {
        public Outcome Expect(int status)
        {
            Assert.True(Status == status, $"The exit status is {Status}, not {status}.\n{Messages}");
            return this;
        }
    }
}
