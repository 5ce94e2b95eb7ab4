using System.IO.Compression;
using System.Xml;

namespace Renkou.Data;

/// <summary>
/// Two facts about an xlsx workbook that ExcelDataReader keeps to itself. Each is looked up only if it is needed.
/// </summary>
internal sealed class WorkbookParts(ZipArchive zip)
{
    private readonly Lazy<(int, int)?> filled = new(() => Extent(zip));
    private readonly Lazy<bool> countsFrom1904 = new(() => Elements(zip.GetEntry("xl/workbook.xml"))
        .Any(element => element.LocalName == "workbookPr" && element.GetAttribute("date1904") is "1" or "true"));

    /// <summary>The farthest row and column in which any sheet has a value; null where the parts do not say.</summary>
    public (int Rows, int Columns)? Filled => filled.Value;

    public bool CountsFrom1904 => countsFrom1904.Value;

    private static (int, int)? Extent(ZipArchive zip)
    {
        var (rows, columns, cell) = (0, 0, (string?)null);
        foreach (var element in zip.Entries.Where(
            entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
            && entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)).SelectMany(Elements))
        {
            cell = element.LocalName == "c" ? element.GetAttribute("r") : cell;
            if (element.LocalName is "v" or "is")
            {
                var letters = cell.AsSpan().IndexOfAnyInRange('0', '9');
                if (letters is < 1 or > 3 || !int.TryParse(cell.AsSpan(letters), provider: null, out var row))
                {
                    return null;
                }

                (rows, columns) =
                    (Math.Max(rows, row),
                        Math.Max(columns, cell![..letters].Aggregate(0, (n, c) => (26 * n) + (c & 31))));
            }
        }

        return rows == 0 ? null : (rows, columns);
    }

    private static IEnumerable<XmlReader> Elements(ZipArchiveEntry? part)
    {
        using var stream = part?.Open();
        using var xml = stream is null ? null : XmlReader.Create(stream);
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }
}
