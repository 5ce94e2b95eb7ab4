using System.Runtime.InteropServices;

namespace Renkou;

/// <summary>Zeroed memory that starts on a cache line, so that no vector straddles two and no two threads share one.</summary>
internal sealed unsafe class AlignedBuffer<T> : IDisposable
    where T : unmanaged
{
    private const int CacheLine = 64;

    public AlignedBuffer(long length)
    {
        var bytes = checked((nuint)((length * sizeof(T)) + CacheLine));
        Start = (T*)NativeMemory.AlignedAlloc(bytes, CacheLine);
        NativeMemory.Clear(Start, bytes);
    }

    public T* Start { get; private set; }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
    }
}
