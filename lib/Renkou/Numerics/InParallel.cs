using System.Runtime.ExceptionServices;

namespace Renkou;

/// <summary>Work that is shared among threads.</summary>
internal static class InParallel
{
    /// <summary>A parallel loop that throws what its body threw, not a bundle of errors.</summary>
    public static void For(int count, int threads, Action<int> body, CancellationToken cancellation)
    {
        try
        {
            Parallel.For(0, count, new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, body);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
