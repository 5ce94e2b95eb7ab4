namespace Renkou;

/// <summary>One estimated parameter of a growth curve.</summary>
/// <param name="Name">The name of the curve's property, such as <c>Ceiling</c>.</param>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error, in the same unit.</param>
public sealed record CurveParameter(string Name, double Value, double StandardError);
