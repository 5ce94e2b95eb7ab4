using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Renkou.Notebook;

/// <summary>
/// Answers the editor's sliders. It is asked for a value named by a chart's id and its numbers, so nothing is compiled:
/// that is quick, and an output has no way to send code.
/// </summary>
internal sealed class SliderKernel() : Kernel(KernelName), IKernelCommandHandler<RequestValue>
{
    private const string KernelName = "sliders";

    private readonly ConcurrentDictionary<string, Sliders> charts = [];

    /// <summary>
    /// Only Renkou's editor sets the variable. Other viewers would list this kernel, and save it in the notebook.
    /// </summary>
    public static void Serve(Sliders chart)
    {
        if (Environment.GetEnvironmentVariable("RENKOU_EDITOR") is null
            || KernelInvocationContext.Current?.HandlingKernel.RootKernel is not CompositeKernel root)
        {
            return;
        }

        if (root.ChildKernels.OfType<SliderKernel>().FirstOrDefault() is not { } kernel)
        {
            root.Add(kernel = new SliderKernel());
        }

        kernel.charts[chart.Id] = chart;
    }

    public Task HandleAsync(RequestValue command, KernelInvocationContext context)
    {
        var words = command.Name.Split(' ');
        if (charts.TryGetValue(words[0], out var chart))
        {
            FormattedValue answer;
            try
            {
                answer =
                    new("application/json",
                        chart.Figure([.. words[1..].Select(x => double.Parse(x, CultureInfo.InvariantCulture))]));
            }
            catch (Exception error) when (error is ArgumentException or InvalidOperationException)
            {
                answer = new("text/plain", error.Message);
            }

            context.Publish(new ValueProduced(null, command.Name, answer, command));
        }

        return Task.CompletedTask;
    }
}
