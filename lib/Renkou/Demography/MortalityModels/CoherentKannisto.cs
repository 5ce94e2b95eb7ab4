namespace Renkou;

/// <summary>
/// Kannisto's law for both sexes together (Ševčíková and others, 2016): each has its own level, and they share the
/// slope. Their rates then never cross, as those of separate fits often do.
/// </summary>
public sealed class CoherentKannisto
{
    private CoherentKannisto(Kannisto[] lines) => (Male, Female) = (lines[0], lines[1]);

    /// <summary>The law for males.</summary>
    public Kannisto Male { get; }

    /// <summary>The law for females.</summary>
    public Kannisto Female { get; }

    /// <summary>
    /// Fits by least squares. The ages default as in <see cref="Kannisto.Fit"/>; the UN fits abridged rates at 80 to
    /// 99.
    /// </summary>
    public static CoherentKannisto Fit(Mortality mortality, int? from = null, int? to = null)
    {
        ArgumentNullException.ThrowIfNull(mortality);
        return new(Kannisto.FitTogether([mortality.Male, mortality.Female], null, from, to));
    }

    /// <summary>
    /// Fits by Poisson likelihood, given the person-years lived in the rates' age groups. Some ages may have no deaths.
    /// </summary>
    public static CoherentKannisto FitPoisson(
        Mortality mortality, Population personYears, int? from = null, int? to = null)
    {
        ArgumentNullException.ThrowIfNull(mortality);
        ArgumentNullException.ThrowIfNull(personYears);
        IEnumerable<double>[] exposure =
            [.. Sexes.Both.Select(sex => personYears.Regrouped(mortality[sex].Ages).ByAge(sex))];
        return new(Kannisto.FitTogether([mortality.Male, mortality.Female], exposure, from, to));
    }

    /// <summary>Each sex's rates, extended as by <see cref="Kannisto.Extend"/>.</summary>
    public Mortality Extend(int openAge = 110) => new(Male.Extend(openAge), Female.Extend(openAge));
}
