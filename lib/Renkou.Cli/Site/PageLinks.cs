using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>Turns addresses that work from a notebook's folder into ones that work from the book's.</summary>
internal sealed partial class PageLinks(string notebookFolder, string bookFolder, IReadOnlySet<string> bookFiles)
{
    /// <summary>
    /// Rewrites every link, picture and other file that some HTML names, and warns of those that will not show.
    /// </summary>
    public string Rewrite(string html, JsonObject? attachments, Action<string> warn) => Addressed().Replace(html, tag =>
    {
        if (!tag.Groups["address"].Success)
        {
            return tag.Value;
        }

        var (name, address) =
            (tag.Groups["name"].Value.ToLowerInvariant(), WebUtility.HtmlDecode(tag.Groups["address"].Value));
        var (before, after) = (tag.Groups["before"].Value, tag.Groups["after"].Value);
        if (name != "a" && Remote().IsMatch(address))
        {
            warn($"{Html.Brief(address)} is on the network, so the page lacks it offline.");

            // A stylesheet for print does not hold up the page while it loads.
            var hint = name switch
            {
                "img" or "iframe" => " loading=lazy",
                "link" => " media=print onload=\"media='all'\"",
                _ => "",
            };
            return tag.Value.Insert(name.Length + 1, hint);
        }

        if (((name == "img" ? Picture(address, attachments) : null) ?? Target(address)) is { } target)
        {
            return $"{before} {tag.Groups["attribute"].Value}=\"{Html.Text(target)}\"{after}";
        }

        var missing = Uri.UnescapeDataString(address);
        if (!missing.StartsWith(ClaimsPage.FileName, StringComparison.Ordinal))
        {
            warn(
                $"The {name switch { "img" => "picture", "a" => "link's target", _ => "file" }} {Html.Brief(missing)} is missing.");
        }

        return name == "img"
            ? $"""<span class="missing">Missing picture: {Html.Text(missing)}</span>"""
            : before + after;
    });

    /// <summary>
    /// A page or file of the book, or else the file where it lies. Null if there is nothing to link to.
    /// </summary>
    private string? Target(string address)
    {
        if (address is "" or ['#' or '/', ..] || Scheme().IsMatch(address))
        {
            return address.StartsWith("attachment:", StringComparison.Ordinal) ? null : address;
        }

        var (path, fragment) = address.IndexOfAny(['#', '?']) is >= 0 and var end
            ? (address[..end], address[end..])
            : (address, "");
        path = Uri.UnescapeDataString(path);
        var page = Path.GetExtension(path) is ".ipynb" or ".dib"
            ? Path.GetFileNameWithoutExtension(path) + ".html"
            : path;
        var onDisk = Path.Combine(notebookFolder, path);
        var target = bookFiles.Contains(page)
            ? page
            : Path.Exists(onDisk) ? Path.GetRelativePath(bookFolder, onDisk) : null;
        return target is null ? null : Html.AddressOf(target) + fragment;
    }

    /// <summary>Pasted and local pictures go into the page itself, so that the book can be moved.</summary>
    private string? Picture(string address, JsonObject? attachments)
    {
        if (address.Split(':', 2) is ["attachment", var key])
        {
            return ((attachments?[Uri.UnescapeDataString(key)] ?? attachments?[key]) as JsonObject)?
                .Select(picture => $"data:{picture.Key};base64,{Cell.Joined(picture.Value)}").FirstOrDefault();
        }

        var path = Path.Combine(notebookFolder, Uri.UnescapeDataString(address).Replace('\\', '/'));
        var type = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".png" or ".gif" or ".webp" or ".bmp" or ".jpeg" => Path.GetExtension(path)[1..].ToLowerInvariant(),
            ".jpg" => "jpeg",
            ".svg" => "svg+xml",
            _ => null,
        };
        return type is not null && File.Exists(path)
            ? $"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}"
            : null;
    }

    // The text of comments and of scripts matches last, and is left alone.
    [GeneratedRegex(
        """
        (?<before><(?<name>a|img|script|link|iframe|video|audio|source)(?=\s)("[^"]*"|'[^']*'|[^>"'])*?)
        \s(?<attribute>src|href)\s*=\s*("(?<address>[^"]*)"|'(?<address>[^']*)'|(?<address>[^\s>]+))
        (?<after>("[^"]*"|'[^']*'|[^>"'])*>)
        | <script\b.*?</script> | <!--.*?-->
        """,
        RegexOptions.Singleline | RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture)]
    private static partial Regex Addressed();

    [GeneratedRegex("^(https?:)?//", RegexOptions.IgnoreCase)]
    private static partial Regex Remote();

    // One letter before a colon is a Windows drive.
    [GeneratedRegex("^[a-z][a-z0-9+.-]+:", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();
}
