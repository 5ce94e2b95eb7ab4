namespace Renkou;

/// <summary>How the relative growth rate (dx/dt) / x is estimated at each observation x(t).</summary>
public enum Differences
{
    /// <summary>From x(t + 1) - x(t). The last observation gets no rate.</summary>
    Forward,

    /// <summary>From x(t) - x(t - 1). The first observation gets no rate.</summary>
    Backward,

    /// <summary>
    /// From (x(t + 1) - x(t - 1)) / 2, the least biased. The first and last observations get no rate.
    /// </summary>
    Central,
}
