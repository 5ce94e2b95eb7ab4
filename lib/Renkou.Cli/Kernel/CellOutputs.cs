using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Events;

namespace Renkou.Cli;

/// <summary>Turns one kernel's events into the outputs of nbformat 4.</summary>
internal sealed class CellOutputs
{
    private readonly Dictionary<string, JsonObject> displays = [];

    public void Add(KernelEvent kernelEvent, JsonArray outputs, int executionCount)
    {
        switch (kernelEvent)
        {
            case StandardOutputValueProduced text:
                Append(outputs, "stdout", text);
                break;
            case StandardErrorValueProduced text:
                Append(outputs, "stderr", text);
                break;
            case DisplayedValueUpdated { ValueId: { } id } update when displays.TryGetValue(id, out var display):
                display["data"] = Bundle(update);
                break;
            case DisplayEvent { FormattedValues.Count: > 0 } shown:
                var output =
                    new JsonObject
                    {
                        ["output_type"] = "display_data",
                        ["data"] = Bundle(shown),
                        ["metadata"] = new JsonObject(),
                    };
                if (shown is ReturnValueProduced)
                {
                    output["output_type"] = "execute_result";
                    output["execution_count"] = executionCount;
                }

                if (shown.ValueId is not null)
                {
                    displays[shown.ValueId] = output;
                }

                outputs.Add(output);
                break;
        }
    }

    public static JsonObject Error(string message) =>
        new()
        {
            ["output_type"] = "error",
            ["ename"] = "Error",
            ["evalue"] = message,
            ["traceback"] = new JsonArray(message),
        };

    // The kernel sends JSON media types as strings, where nbformat wants the parsed value.
    private static JsonObject Bundle(DisplayEvent shown) =>
        new(shown.FormattedValues.DistinctBy(value => value.MimeType).Select(value => KeyValuePair.Create(
            value.MimeType,
            value.MimeType.EndsWith("json", StringComparison.Ordinal)
                ? JsonNode.Parse(value.Value)
                : (JsonNode)value.Value)));

    private static void Append(JsonArray outputs, string stream, DisplayEvent printed)
    {
        var text = printed.FormattedValues.FirstOrDefault()?.Value;
        if (outputs is [.., JsonObject last] && (string?)last["name"] == stream)
        {
            last["text"] = (string?)last["text"] + text;
        }
        else
        {
            outputs.Add(new JsonObject { ["output_type"] = "stream", ["name"] = stream, ["text"] = text });
        }
    }
}
