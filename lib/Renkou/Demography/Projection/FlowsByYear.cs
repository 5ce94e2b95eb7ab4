using System.ComponentModel;

namespace Renkou;

/// <summary>A type of its own, so that a table of flows can show this description as its caption.</summary>
[Description("Each value is over the step that starts in its year.")]
internal sealed class FlowsByYear(IDictionary<int, double> flows) : SortedDictionary<int, double>(flows);
