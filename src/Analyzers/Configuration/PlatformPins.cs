using System.Globalization;
using System.Xml.Linq;
using Sealwright.Analyzers.Catalog;
using static Sealwright.Analyzers.Configuration.PlatformFile;

namespace Sealwright.Analyzers.Configuration;

/// <summary>The hosts that the operating system pins for the app.</summary>
internal sealed class PlatformPins(IReadOnlyList<PlatformFile> files, ProjectKind kind)
{
    public bool Covers(string host) =>
        (!kind.IsAndroid && files.Any(file => IsPinnedByApple(file, host))) || (!kind.IsApple && IsPinnedByAndroid(host));

    private static bool Matches(string domain, bool includesSubdomains, string host) =>
        Hosts.Matches(domain.Trim(), host) || (includesSubdomains && Hosts.Matches("*." + domain.Trim(), host));

    private static bool IsPinnedByApple(PlatformFile file, string host) =>
        (Entry(file.TransportSecurity, "NSPinnedDomains")?.Elements("key") ?? []).Any(domain =>
            domain.ElementsAfterSelf().FirstOrDefault() is { } pins
            && Matches(domain.Value, IsTrue(Entry(pins, "NSIncludesSubdomains")?.Name.LocalName), host)
            && (Entry(pins, "NSPinnedLeafIdentities")?.HasElements == true || Entry(pins, "NSPinnedCAIdentities")?.HasElements == true));

    private static bool IsInForce(XElement? pins) => pins?.Element("pin") is not null
        && !(DateTime.TryParse(Attribute(pins, "expiration")?.Value, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime end)
            && end <= DateTime.UtcNow);

    // The most specific domain decides, and a configuration without pins of its own inherits its parent's.
    private bool IsPinnedByAndroid(string host) => files.Where(IsNamedByManifest)
        .SelectMany(file => file.NetworkSecurity?.Descendants("domain") ?? [])
        .Where(domain => Matches(domain.Value, IsTrue(Attribute(domain, "includeSubdomains")?.Value), host))
        .OrderByDescending(domain => domain.Value.Trim().Length).Take(1)
        .Any(domain =>
            IsInForce(domain.Ancestors("domain-config").Select(config => config.Element("pin-set"))
                .FirstOrDefault(pins => pins is not null)));

    // With no manifest at hand, the file may be named by an attribute in code.
    private bool IsNamedByManifest(PlatformFile config) =>
        files.All(file => file.Application is null) || files.Any(file => string.Equals(
            Attribute(file.Application, "networkSecurityConfig")?.Value.Trim() + ".xml", "@xml/" + config.Name,
            StringComparison.OrdinalIgnoreCase));
}
