using System.IO.Compression;

namespace Renkou.Data;

/// <summary>Turns a file into sheets of cells. Its first bytes decide how, since extensions often lie.</summary>
internal static class SheetFile
{
    public static byte[] Load(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new TableException(path, "this is a folder, not a file.");
            }

            // A workbook that is open in Excel can only be read with these sharing flags.
            using var stream =
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var length = stream.CanSeek ? stream.Length : 0;
            return length > Limits.FileBytes
                ? throw TooLarge(path, "is")
                : ReadWithinLimit(stream, path, "is", (int)length);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new TableException(path, "there is no such file.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new TableException(path, $"the file cannot be opened. {error.Message}", error);
        }
    }

    public static IReadOnlyList<Sheet> Parse(Reading reading, byte[] bytes)
    {
        var file = reading.File;
        if (bytes is [0x1F, 0x8B, ..])
        {
            bytes = Gunzip(file, bytes);
        }

        return bytes switch
        {
            [] => throw new TableException(file, "the file is empty."),
            [(byte)'P', (byte)'K', 3, 4, ..] => WorkbookFile.ReadZipped(file, bytes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => WorkbookFile.Read(file, bytes),
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] =>
                throw new TableException(file, "this is a PDF. Copy its table into a spreadsheet."),
            _ => [DelimitedText.Read(file, TextDecoding.Decode(reading, WithinLineLimit(file, bytes)))],
        };
    }

    // Checked on the bytes, since decoding and splitting one endless line would take ten times its size.
    private static byte[] WithinLineLimit(string file, byte[] bytes)
    {
        for (var rest = bytes.AsSpan(); rest.Length > Limits.LineBytes;)
        {
            rest = rest[..Limits.LineBytes].LastIndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end
                ? rest[(end + 1)..]
                : throw new TableException(
                    file,
                    $"a line is longer than the limit of {Limits.LineBytes / Limits.Megabyte} MB, so this is not a text table.");
        }

        return bytes;
    }

    private static byte[] Gunzip(string file, byte[] bytes)
    {
        try
        {
            using var unpacking = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
            var unpacked = ReadWithinLimit(unpacking, file, "unpacks to");

            // GZipStream ends quietly on a file cut short; the last four bytes of a whole one give its length.
            return bytes.Length >= 4 && BitConverter.ToUInt32(bytes, bytes.Length - 4) == unpacked.Length
                ? unpacked
                : throw new InvalidDataException();
        }
        catch (InvalidDataException error)
        {
            throw new TableException(
                file, "the gzip file is damaged, cut short or in several parts. Unpack it first.", error);
        }
    }

    private static byte[] ReadWithinLimit(Stream stream, string file, string verb, int expected = 0)
    {
        using var all = new MemoryStream(expected);
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (all.Length + count > Limits.FileBytes)
            {
                throw TooLarge(file, verb);
            }

            all.Write(buffer, 0, count);
        }

        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }

    private static TableException TooLarge(string file, string verb) =>
        new(file,
            $"the file {verb} more than the limit of {Limits.FileBytes / Limits.Megabyte} MB. Keep only the rows that you need.");
}
