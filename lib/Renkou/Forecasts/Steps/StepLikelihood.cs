using MathNet.Numerics;
using static Renkou.CountryVectors;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// The likelihood of a table of steps under an <see cref="ErrorLaw"/>. A model says what it expects, and on what scale.
/// </summary>
internal abstract class StepLikelihood(StepTable table, ErrorLaw law) : ILikelihood
{
    // In logarithms. A series that the model fits exactly, such as no migration ever, would otherwise drag the world
    // after it.
    private const double LeastVolatility = -5;

    private readonly V[] ownLogWeight = new V[table.Blocks], ownWeight = [.. table.Counts.Select(_ => (V)1)];
    private double nu, persistence, logConstant;

    /// <summary>Each step's end less what the country's parameters expect.</summary>
    public V[] Residuals { get; } = new V[table.From.Length];

    protected StepTable Table => table;

    /// <summary>The mean of each step's error.</summary>
    protected V[] Offsets { get; } = new V[table.From.Length];

    /// <summary>One over each step's scale, and 0 in the lanes left over.</summary>
    protected V[] Weights { get; } = new V[table.From.Length];

    /// <summary>For each country, the sum of the logarithms of its weights, less any constant.</summary>
    protected V[] LogWeights { get; } = new V[table.Blocks];

    [MethodImpl(Hot)]
    public void SetOwn(V[] own)
    {
        for (var block = 0; block < table.Blocks; block++)
        {
            var columns = own.Length / table.Blocks;
            var ofBlock = own.AsSpan(block * columns, columns);
            ownLogWeight[block] = FillResiduals(block, ofBlock);
            if (law.Volatility is not null)
            {
                var volatility = V.Max(ofBlock[^1], LeastVolatility);
                ownWeight[block] = BoundedExp(-volatility);
                ownLogWeight[block] -= volatility * table.Counts[block];
            }
        }
    }

    public void SetShared(ReadOnlySpan<double> shared)
    {
        (nu, persistence) = (shared[^2], shared[^1]);
        logConstant = nu == 0
            ? 0
            : SpecialFunctions.GammaLn((nu + 1) / 2) - SpecialFunctions.GammaLn(nu / 2) - (Math.Log(nu) / 2);
        FillWeights(shared);
    }

    [MethodImpl(Hot)]
    public void Score(V[] logLikelihood)
    {
        var (residuals, offsets, weights) = (Residuals, Offsets, Weights);
        V most = law.MostCarried, least = -most, share = persistence;
        for (var block = 0; block < logLikelihood.Length; block++)
        {
            // The t's density is a power of 1 + z² / nu, so one logarithm of their product serves all a country's
            // steps.
            V squares = 0, product = 1, carried = 0;
            var factor = ownWeight[block] * ownWeight[block] * (nu == 0 ? 0.5 : 1 / nu);
            for (var (row, end) = table.Rows(block); row < end; row++)
            {
                var departure = residuals[row] - offsets[row];
                var z = (departure - carried) * weights[row];
                var square = z * z * factor;
                squares += square;
                product = V.MultiplyAdd(product, square, product);
                carried = share * Clamp(departure, least, most);
            }

            var misfit = nu == 0 ? squares : (nu + 1) / 2 * V.Log(product);
            logLikelihood[block] =
                LogWeights[block] + ownLogWeight[block] + (table.Counts[block] * logConstant) - misfit;
        }
    }

    /// <summary>Each step's error: its departure, less what the one before handed on.</summary>
    public V[] Errors()
    {
        var errors = new V[Residuals.Length];
        for (var block = 0; block < table.Blocks; block++)
        {
            V carried = 0;
            for (var (row, end) = table.Rows(block); row < end; row++)
            {
                errors[row] = Residuals[row] - Offsets[row] - carried;
                carried = persistence * Clamp<V>(Residuals[row] - Offsets[row], -law.MostCarried, law.MostCarried);
            }
        }

        return errors;
    }

    /// <summary>
    /// Fills a block's <see cref="Residuals"/>. Returns minus infinity for a country that is ruled out, or else 0.
    /// </summary>
    protected abstract V FillResiduals(int block, ReadOnlySpan<V> own);

    /// <summary>Fills <see cref="Weights"/>, <see cref="LogWeights"/> and any <see cref="Offsets"/>.</summary>
    protected abstract void FillWeights(ReadOnlySpan<double> shared);

    /// <summary>For a scale that is one parameter times something fixed.</summary>
    [MethodImpl(Hot)]
    protected void FillWeights(double scale, V[] fixedWeights)
    {
        V inverse = 1 / scale, logarithm = -Math.Log(scale);
        for (var row = 0; row < fixedWeights.Length; row++)
        {
            Weights[row] = fixedWeights[row] * inverse;
        }

        for (var block = 0; block < table.Blocks; block++)
        {
            LogWeights[block] = table.Counts[block] * logarithm;
        }
    }
}
