namespace Renkou;

/// <summary>The customary grades of a grey model's fit, best first.</summary>
public enum GreyGrade
{
    /// <summary>Grade 1: C at most 0.35 and P at least 0.95; or Q at most 0.01.</summary>
    Good,

    /// <summary>Grade 2: C at most 0.50 and P at least 0.80; or Q at most 0.05.</summary>
    Qualified,

    /// <summary>Grade 3: C at most 0.65 and P at least 0.70; or Q at most 0.10.</summary>
    Marginal,

    /// <summary>Grade 4: anything worse.</summary>
    Unqualified,
}
