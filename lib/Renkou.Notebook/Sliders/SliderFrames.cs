using System.Text.Json;
using System.Text.Json.Nodes;

namespace Renkou.Notebook;

/// <summary>The figures on a grid of slider values, each stored as its changes from the starting figure.</summary>
internal sealed class SliderFrames
{
    public const int MostBytes = 500_000;
    private const int MostFrames = 48;

    private readonly SliderRange[] sliders;
    private readonly double[][] stops;
    private readonly string[] frames;

    public SliderFrames(SliderRange[] sliders, string start, Func<double[], string> figure)
    {
        this.sliders = sliders;
        var original = JsonNode.Parse(start);
        Dictionary<string, string> computed = [];

        // The default encoder writes ASCII alone, so a frame's length is its size, and it cannot end a script element.
        string Frame(double[] values)
        {
            Workbook.Cancellation.ThrowIfCancellationRequested();
            var key = string.Join(' ', values);
            return computed.GetValueOrDefault(key)
                ?? (computed[key] = Change(original, JsonNode.Parse(figure(values))).ToJsonString());
        }

        // One frame at the sliders' far ends says how many will fit. Should the others be heavier, the grid shrinks
        // again.
        var sample =
            Frame([.. sliders.Select(slider => 2 * slider.StartsAt < slider.Steps ? slider.Max : slider.Min)]).Length;
        var (most, bytes) = (Math.Min(Math.Max(MostFrames, (int)Math.Pow(3, sliders.Length)), MostBytes / sample), 0L);
        do
        {
            stops = [.. sliders.Zip(StopCounts(most), (slider, count) => slider.Stops(count))];
            frames = [.. Combinations().Select(Frame)];
            bytes = frames.Sum(frame => frame.Length + 1L);
            most = (int)(frames.Length * (long)MostBytes / bytes);
        }
        while (bytes > MostBytes && frames.Length > 1);
    }

    public string ToJson(string id)
    {
        var controls = sliders.Zip(stops, (slider, stops) =>
            new { slider.Label, slider.Min, slider.Max, slider.Step, Start = slider.ValueAt(slider.StartsAt), stops });
        var described = JsonSerializer.Serialize(controls, JsonSerializerOptions.Web);
        return $$"""{"id":"{{id}}","sliders":{{described}},"frames":[{{string.Join(',', frames)}}]}""";
    }

    // An array holds a new value, and an object the changes to a value's members. A list of numbers changes whole.
    private static JsonNode Change(JsonNode? before, JsonNode? after)
    {
        var members = (before, after) switch
        {
            (JsonObject old, JsonObject now) when old.All(member => now.ContainsKey(member.Key)) =>
                now.Select(member => (member.Key, Before: old[member.Key], After: member.Value)),
            (JsonArray { Count: > 0 } old, JsonArray now) when old[0] is JsonObject && old.Count == now.Count =>
                now.Select((item, i) => (Key: $"{i}", Before: old[i], After: item)),
            _ => null,
        };
        return members is null ? new JsonArray(after?.DeepClone()) : new JsonObject(members
            .Where(member => !JsonNode.DeepEquals(member.Before, member.After))
            .Select(member => KeyValuePair.Create(member.Key, (JsonNode?)Change(member.Before, member.After))));
    }

    // Each slider in turn gains a stop, while it has one to gain and the grid stays within its size.
    private int[] StopCounts(int most)
    {
        int[] counts = [.. sliders.Select(_ => 1)];
        for (var turn = 0; turn < most * counts.Length; turn++)
        {
            var i = turn % counts.Length;
            if (counts[i] <= sliders[i].Steps
                && counts.Aggregate((a, b) => a * b) / counts[i] * (counts[i] + 1) <= most)
            {
                counts[i]++;
            }
        }

        return counts;
    }

    private IEnumerable<double[]> Combinations() =>
        stops.Aggregate(
            (IEnumerable<double[]>)[[]],
            (rows, own) => rows.SelectMany(row => own.Select(value => (double[])[.. row, value])));
}
