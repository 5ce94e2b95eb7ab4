namespace Renkou.Data;

/// <summary>A row's region, and the code by which it may also be chosen.</summary>
internal sealed record RegionLabel(string Name, string Code = "")
{
    public bool IsTotal { get; } = Vocabulary.IsAllRegions(LabelText.Key(Name));

    /// <summary>The name without the code that tells it from a namesake.</summary>
    public string Shared { get; init; } = Name;

    public bool IsCalled(string name) =>
        LabelText.Same(Name, name) || LabelText.Same(Shared, name) || (Code != "" && LabelText.Same(Code, name));
}

/// <summary>Gives a region one name in all the files that are read together: the first that it had.</summary>
internal sealed class RegionNames
{
    private readonly Dictionary<string, string> spellings = [], chosen = [];
    private readonly Dictionary<string, RegionLabel> byUnCode = [];

    /// <summary>"North", "NORTH" and their full-width forms are one region.</summary>
    public string Spelled(string name) => spellings.Remember(LabelText.RegionKey(name), _ => name);

    /// <summary>
    /// The UN's tables differ in their names for a country, but never in its code. Others' codes may mean anything.
    /// </summary>
    public RegionLabel ByUnCode(RegionLabel label) =>
        label.Code == "" ? label : byUnCode.Remember(label.Code, _ => label);

    /// <summary>
    /// The name of the region that the user chose, perhaps by its code, for the files that name none.
    /// </summary>
    public string Chosen(string choice) => chosen.GetValueOrDefault(choice, choice);

    public bool Choose(string choice, RegionLabel region)
    {
        var isCalled = region.IsCalled(choice);
        if (isCalled)
        {
            chosen.TryAdd(choice, region.Name);
        }
        return isCalled;
    }
}
