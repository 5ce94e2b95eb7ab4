using System.Runtime.InteropServices;

namespace Renkou;

/// <summary>
/// Zeroed memory that starts on a cache line, so that no vector straddles two and no two threads share one.
/// </summary>
internal sealed unsafe class AlignedBuffer<T> : IDisposable
    where T : unmanaged
{
    private const int CacheLine = 64;

    public AlignedBuffer(long length)
    {
        var bytes = checked((length * sizeof(T)) + CacheLine);
        if (HugePages.Suit(bytes))
        {
            Start = (T*)NativeMemory.AlignedAlloc((nuint)HugePages.RoundUp(bytes), HugePages.Size);
            HugePages.Request(Start, HugePages.RoundUp(bytes));
        }
        else
        {
            Start = (T*)NativeMemory.AlignedAlloc((nuint)bytes, CacheLine);
        }

        NativeMemory.Clear(Start, (nuint)bytes);
    }

    public T* Start { get; private set; }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
    }
}
