using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Renkou.Cli;

internal static class BookCommand
{
    public static Command Create()
    {
        var notebooks = new Argument<string[]>("NOTEBOOK") { Description = "A path, a name or a number. Default: all." };
        var output = new Option<string>("--out") { Description = "The book's folder.", DefaultValueFactory = _ => "artifacts/book" };
        var command = new Command("book", "Run the notebooks and write the book.") { notebooks, output };
        command.SetAction((parsed, cancellation) => RunAsync(parsed.GetValue(notebooks)!, parsed.GetValue(output)!, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(string[] names, string output, CancellationToken cancellation)
    {
        using (var restore = Process.Start(new ProcessStartInfo("dotnet", ["tool", "restore"]) { RedirectStandardOutput = true })!)
        {
            await restore.WaitForExitAsync(cancellation);
        }

        var all = Directory.GetFiles("notebooks", "*.ipynb").Order(StringComparer.Ordinal).ToArray();
        var paths = names.Length == 0
            ? all
            : names.Select(name => File.Exists(name) ? name : all.First(path => Path.GetFileName(path).StartsWith(name, StringComparison.Ordinal)));
        var status = 0;
        foreach (var path in paths)
        {
            var notebook = JsonNode.Parse(await File.ReadAllTextAsync(path, cancellation))!;
            using var kernel = new KernelProcess(Path.GetFullPath("."), Path.GetFullPath("notebooks"), new Dictionary<string, string>());
            await kernel.WaitUntilReadyAsync(cancellation);
            var collector = new CellOutputs();
            foreach (var (index, cell) in notebook["cells"]!.AsArray().Index().Where(cell => (string?)cell.Item!["cell_type"] == "code"))
            {
                var outputs = new JsonArray();
                cell!["outputs"] = outputs;
                var code = string.Concat(cell["source"]!.AsArray().Select(line => (string?)line));
                if (await kernel.SubmitAsync(code, "csharp", next => collector.Add(next, outputs, index + 1), cancellation) is { } error)
                {
                    await Console.Error.WriteLineAsync($"{path}, cell {index + 1}: {error}");
                    status = 1;
                    break;
                }
            }

            Directory.CreateDirectory(output);
            await File.WriteAllTextAsync(Path.Combine(output, Path.GetFileName(path)), notebook.ToJsonString(), cancellation);
        }

        return status;
    }
}
