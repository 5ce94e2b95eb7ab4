namespace Renkou.Data;

/// <summary>Reads a label in a column of sexes.</summary>
internal static class SexLabel
{
    /// <summary>The sex is null for both together.</summary>
    public static bool TryParse(string label, out Sex? sex)
    {
        var heading = Heading.Parse(label);
        sex = heading.Sex;
        return LabelText.Key(label) is "persons" or "people" or "b"
            || (heading is { Rest: "", Age: null, Year: null, Quantity: Quantity.Unstated or Quantity.Population }
                && heading.Has(Terms.Sexes | Terms.Total | Terms.Population));
    }
}
