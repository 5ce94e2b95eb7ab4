using System.Net;
using Microsoft.AspNetCore.Html;

namespace Renkou.Notebook;

/// <summary>Shows progress each time it reaches a new whole percentage, so that a hot loop cannot flood the editor.</summary>
internal sealed class ProgressBar : IProgress<double>
{
    private readonly Lock gate = new();
    private readonly string label;
    private readonly Action<IHtmlContent> show;
    private int shown = -1;

    public ProgressBar(string label, Action<IHtmlContent> show)
    {
        (this.label, this.show) = (WebUtility.HtmlEncode(label), show);
        Report(0);
    }

    public void Report(double value)
    {
        var percent = (int)Math.Clamp(100 * value, 0, 100);
        lock (gate)
        {
            if (percent > shown)
            {
                shown = percent;
                show(new HtmlString(
                    $"<div class=\"renkou-progress\"><progress max=\"100\" value=\"{percent}\"></progress> {label}: {percent}%</div>"));
            }
        }
    }
}
