using System.Text.Json.Nodes;

namespace Renkou.Cli;

/// <summary>Turns addresses that work from a notebook's folder into ones that work from the book's.</summary>
internal sealed class PageLinks(string notebookFolder, string bookFolder, IReadOnlySet<string> bookFiles)
{
    /// <summary>A page or file of the book, or else the file where it lies. Null if there is nothing to link to.</summary>
    public string? Target(string address)
    {
        if (IsAbsolute(address) || address.StartsWith('#'))
        {
            return address;
        }

        var (path, fragment) = address.IndexOf('#') is >= 0 and var hash ? (address[..hash], address[hash..]) : (address, "");
        path = Uri.UnescapeDataString(path);
        var page = Path.GetExtension(path) == ".ipynb" ? Path.GetFileNameWithoutExtension(path) + ".html" : path;
        var onDisk = Path.Combine(notebookFolder, path);
        var target = bookFiles.Contains(page) ? page : Path.Exists(onDisk) ? Path.GetRelativePath(bookFolder, onDisk) : null;
        return target is null ? null : string.Join('/', target.Split('/', '\\').Select(Uri.EscapeDataString)) + fragment;
    }

    /// <summary>Pasted and local pictures go into the page itself, so that the book can be moved.</summary>
    public string? Picture(string address, JsonObject? attachments)
    {
        var name = Uri.UnescapeDataString(address);
        if (name.Split(':', 2) is ["attachment", var key])
        {
            return (attachments?[key] as JsonObject)?.Select(picture => $"data:{picture.Key};base64,{picture.Value}").FirstOrDefault();
        }

        var path = Path.Combine(notebookFolder, name);
        var type = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".png" => "png",
            ".jpg" or ".jpeg" => "jpeg",
            ".gif" => "gif",
            ".svg" => "svg+xml",
            _ => null,
        };
        return type is not null && File.Exists(path)
            ? $"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}"
            : Target(address);
    }

    private static bool IsAbsolute(string address) => Uri.TryCreate(address, UriKind.Absolute, out _);
}
