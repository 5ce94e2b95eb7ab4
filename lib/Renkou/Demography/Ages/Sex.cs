namespace Renkou;

/// <summary>Sex as censuses tabulate it.</summary>
public enum Sex
{
    /// <summary>Men and boys.</summary>
    Male,

    /// <summary>Women and girls.</summary>
    Female,
}

internal static class Sexes
{
    public static readonly Sex[] Both = [Sex.Male, Sex.Female];

    public static string Word(this Sex sex) => sex == Sex.Male ? "male" : "female";
}
