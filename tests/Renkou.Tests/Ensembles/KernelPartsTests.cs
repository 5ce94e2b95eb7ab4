using System.Runtime.Intrinsics;
using CsCheck;

namespace Renkou.Tests;

public class KernelPartsTests
{
    [Fact]
    public void The_vector_exponential_agrees_with_the_runtimes_at_every_width() =>
        Gen.OneOf(Gen.Double[-700, 700], Gen.Double[-2, 2]).ForAll(
            x =>
            {
                Near.Equal(Math.Exp(x), Exponential<Vector128<double>, Lanes128>.Of(Vector128.Create(x))[1], relative: 1e-15);
                Near.Equal(Math.Exp(x), Exponential<Vector256<double>, Lanes256>.Of(Vector256.Create(x))[3], relative: 1e-15);
                Near.Equal(Math.Exp(x), Exponential<Vector512<double>, Lanes512>.Of(Vector512.Create(x))[7], relative: 1e-15);
            },
            cases: 2000);

    [Theory]
    [InlineData(1)]
    [InlineData(131_072)]
    [InlineData(262_144)]
    [InlineData(262_145)]
    public void A_large_array_holds_what_was_asked_for(int length)
    {
        var values = HugePages.Allocate<double>(length);
        values.AsSpan().Fill(1);
        Assert.Equal(length, values.Sum());
    }
}
