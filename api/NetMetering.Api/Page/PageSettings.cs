using System.Text.RegularExpressions;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Page;

/// <summary>A picture, as it is served.</summary>
internal sealed record Logo(byte[] Content, string ContentType);

/// <summary>The Page section of the settings: what makes the page a cooperative's own.</summary>
internal sealed partial record PageSettings(
    string? Name, Logo? Logo, BrandColor? Color, Uri? ContactUrl, string? ContactText, string[] Programs, string[] FrameAncestors)
{
    private const int MaxLogoBytes = 1 << 20;

    private static readonly Dictionary<string, string> LogoTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".svg"] = "image/svg+xml",
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".webp"] = "image/webp",
    };

    // Nothing that matches can end a directive of the Content-Security-Policy.
    [GeneratedRegex(
        @"^https?://(\*\.)?[a-z0-9-]+(\.[a-z0-9-]+)*(:[0-9]{1,5})?/?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Site { get; }

    public static PageSettings From(IConfiguration settings)
    {
        var section = new SettingsSection(
            settings, "Page", "Name", "Logo", "Color", "ContactUrl", "ContactText", "Programs", "FrameAncestors");
        Uri? contact = section.Text("ContactUrl") is not { } address ? null
            : Uri.TryCreate(address, UriKind.Absolute, out Uri? url) && url.Scheme is "https" or "http" or "mailto" or "tel" ? url
            : throw section.Refuse("ContactUrl", "an address that starts with https://, http://, mailto: or tel:");
        if (contact is null && section.Text("ContactText") is not null)
        {
            throw section.Refuse("ContactUrl", "given with Page:ContactText");
        }

        return new PageSettings(
            section.Text("Name"),
            section.Text("Logo") is not { } path ? null : ReadLogo(path)
                ?? throw section.Refuse("Logo", "the path of an SVG, PNG, JPEG or WebP file of up to 1 MiB that can be read"),
            section.Text("Color") is not { } color ? null : BrandColor.Parse(color)
                ?? throw section.Refuse("Color", "a colour in hex, such as #1d4f91"),
            contact,
            section.Text("ContactText"),
            [.. section.List("Programs").Distinct()],
            [.. section.List("FrameAncestors").Select(site => Site.IsMatch(site) ? site.TrimEnd('/')
                : throw section.Refuse(
                    "FrameAncestors", "sites without a path, such as https://www.example.org or https://*.example.org"))]);
    }

    private static Logo? ReadLogo(string path)
    {
        try
        {
            return LogoTypes.TryGetValue(Path.GetExtension(path), out string? type)
                && new FileInfo(path).Length is > 0 and <= MaxLogoBytes
                ? new Logo(File.ReadAllBytes(path), type)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
