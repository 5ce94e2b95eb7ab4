namespace Renkou.Data;

/// <summary>
/// Writes beside a file and then renames, so that a failure leaves the old file whole and no half of a new one.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        var file = new FileInfo(path);
        if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal)
            && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            // A device such as /dev/stdout is written to, never replaced.
            using var device = File.OpenWrite(path);
            write(device);
            return;
        }

        var target = FileIdentity.Resolve(path);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target).FullName;
        var temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
