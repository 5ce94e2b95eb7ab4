using Renkou.Notebook;

namespace Renkou.Tests;

public class RangesTests
{
    [Fact]
    public void A_range_holds_both_ends_and_never_passes_the_last()
    {
        Assert.Equal([15, 16, 17], 15.Through(17));
        Assert.Equal([1950, 1955], 1950.Through(1959, step: 5));
        Assert.Empty(1.Through(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => 1.Through(2, step: 0));
    }
}
