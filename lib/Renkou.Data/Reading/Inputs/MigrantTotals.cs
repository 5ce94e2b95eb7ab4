namespace Renkou.Data;

/// <summary>Gives an age and a sex to net migrants who are published without, as the UN's are.</summary>
internal static class MigrantTotals
{
    /// <summary>Half to each sex, and over the ages by Rogers and Castro's standard schedule.</summary>
    public static TidyTable Spread(TidyTable migrants, AgeGrid ages)
    {
        var byAge =
            ages.Zip(RogersCastro.Standard.Shares(ages), (age, share) => (Age: (AgeGroup?)age, Share: share)).ToArray();
        var rows = from row in migrants.Rows
                   from sex in row.Sex is { } given ? [given] : Enum.GetValues<Sex>()
                   from age in row.Age is null ? byAge : [(row.Age, 1)]
                   select row with
                   {
                       Sex = sex,
                       Age = age.Age,
                       Value = row.Value * age.Share / (row.Sex is null ? 2 : 1),
                   };
        var note = $"{migrants.Source}: migrants without a sex are halved between the sexes, "
            + "and those without an age follow a model schedule.";
        return new(
            migrants.Source, migrants.Measure, [.. rows],
            migrants.Provenance.And(Provenance.None with { Notes = [note] }));
    }
}
