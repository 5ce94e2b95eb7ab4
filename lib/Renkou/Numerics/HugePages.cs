using System.Runtime.InteropServices;

namespace Renkou;

/// <summary>
/// Touching fresh memory costs a page fault every 4 kB, which in a virtual machine can take as long as the projection
/// that fills it. So on Linux a run's large buffers ask for 2 MB pages, as NumPy's arrays do.
/// </summary>
internal static unsafe partial class HugePages
{
    public const int Size = 2 << 20;

    private const int AdviseHugePages = 14;

    public static bool Suit(long bytes) => OperatingSystem.IsLinux() && bytes >= Size / 2;

    public static long RoundUp(long bytes) => (bytes + Size - 1) & -Size;

    /// <summary>Only advice: where it is refused, the pages are ordinary ones.</summary>
    public static void Request(void* start, long bytes) => _ = Advise(start, (nuint)bytes, AdviseHugePages);

    /// <summary>Managed memory, for results that outlive the run. It is not cleared.</summary>
    public static ArraySegment<T> Allocate<T>(int length)
        where T : unmanaged
    {
        var bytes = (long)length * sizeof(T);
        if (!Suit(bytes))
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        var array = GC.AllocateUninitializedArray<T>(checked((int)((RoundUp(bytes) + Size) / sizeof(T))), pinned: true);
        fixed (T* first = array)
        {
            var aligned = (T*)RoundUp((long)first);
            Request(aligned, RoundUp(bytes));
            return new(array, (int)(aligned - first), length);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}
