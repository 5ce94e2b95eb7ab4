namespace Renkou;

/// <summary>
/// Fertility split by birth order: first births, second births, and so on. Each order has a level, its total fertility,
/// and an age pattern. Rates are per woman of that age, however many children she has, so the orders add up.
/// </summary>
public sealed class FertilityByOrder
{
    private readonly FertilityRates[] orders;

    /// <summary>The rates of first births, then of second births, and so on, all on the same age groups.</summary>
    public FertilityByOrder(params IEnumerable<FertilityRates> orders)
    {
        ArgumentNullException.ThrowIfNull(orders);
        this.orders = [.. orders];
        if (this.orders.Length == 0)
        {
            throw Require.Refusal($"Fertility by birth order needs at least the rates of first births.");
        }

        foreach (var (index, rates) in this.orders.Index())
        {
            ArgumentNullException.ThrowIfNull(rates, nameof(orders));
            if (!rates.Ages.Equals(this.orders[0].Ages))
            {
                throw Require.Refusal(
                    $"Birth order {index + 1} has the ages {rates.Ages}, but order 1 has {this.orders[0].Ages}. Regroup them first.");
            }
        }

        AllOrders = Sum(this.orders);
    }

    /// <summary>The highest birth order. In most published tables it holds all later births too.</summary>
    public int HighestOrder => orders.Length;

    /// <summary>
    /// The orders added up, for a projection. The sex ratio at birth is that of one woman's lifetime births.
    /// </summary>
    public FertilityRates AllOrders { get; }

    /// <summary>
    /// The rates of one order, counted from 1. Their <see cref="FertilityRates.Total"/> is the order's level.
    /// </summary>
    public FertilityRates this[int order] =>
        order >= 1 && order <= HighestOrder
            ? orders[order - 1]
            : throw Require.Refusal($"There is no birth order {order}. The orders run from 1 to {HighestOrder}.");

    /// <summary>One order's age pattern: its rates, scaled to one child per woman.</summary>
    public FertilityRates Pattern(int order) => WithBirths(order).WithTotal(1);

    /// <summary>
    /// The level of the next order over the level of this one. For a cohort it is the share of these mothers who have
    /// another child; for one year it also reflects the timing of births, and can pass 1.
    /// </summary>
    public double ProgressionFrom(int order) => this[order + 1].Total / WithBirths(order).Total;

    /// <summary>
    /// One order at another level, in children per woman. Every pattern and the other levels stay as they are.
    /// </summary>
    public FertilityByOrder WithTotal(int order, double totalFertility)
    {
        var changed = WithBirths(order).WithTotal(totalFertility);
        return new(orders.Select((rates, index) => index + 1 == order ? changed : rates));
    }

    /// <summary>
    /// The rates that would have been seen had births not been moving to other ages (Bongaarts and Feeney): each order
    /// divided by 1 - r, where r is the yearly rise in its mean age. It assumes that each pattern shifts without
    /// changing shape.
    /// </summary>
    /// <param name="earlier">The same orders at an earlier date, which give r.</param>
    /// <param name="yearsEarlier">The years between the two dates.</param>
    public FertilityByOrder TempoAdjusted(FertilityByOrder earlier, double yearsEarlier)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        if (!double.IsFinite(yearsEarlier) || yearsEarlier <= 0)
        {
            throw Require.Refusal(
                $"The earlier rates are {yearsEarlier} years earlier; it must be a finite number above zero.");
        }

        return earlier.HighestOrder == HighestOrder
            ? new(Enumerable.Range(1, HighestOrder).Select(Adjusted))
            : throw Require.Refusal(
                $"The earlier rates have {earlier.HighestOrder} birth orders, but these have {HighestOrder}.");

        FertilityRates Adjusted(int order)
        {
            if (this[order].Total == 0)
            {
                return this[order];
            }

            var rise = (this[order].MeanAge - earlier.WithBirths(order).MeanAge) / yearsEarlier;
            return rise < 1
                ? this[order].Scaled(1 / (1 - rise))
                : throw Require.Refusal(
                    $"The mean age at birth order {order} rises by {rise:0.##} years a year; it must be under 1.");
        }
    }

    private static FertilityRates Sum(FertilityRates[] orders)
    {
        double Born(Sex sex) => orders.Sum(rates => rates.Total * rates.ShareOfBirths(sex));
        var ages = orders[0].Ages;
        var sexRatio = Born(Sex.Female) > 0 ? Born(Sex.Male) / Born(Sex.Female) : orders[0].SexRatioAtBirth;
        return new(ages, ages.Starts.Select(age => orders.Sum(rates => rates[age])), sexRatio);
    }

    private FertilityRates WithBirths(int order) =>
        this[order].Total > 0 ? this[order] : throw Require.Refusal($"Every rate of birth order {order} is 0.");
}
