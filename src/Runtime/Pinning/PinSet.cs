using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Sealwright;

/// <summary>
/// The public keys that hosts must prove to hold, for a <see cref="PinnedHandler"/>. A pin is <c>sha256/</c> and the
/// Base64 of the SHA-256 hash of a certificate's SubjectPublicKeyInfo. A set never changes, and can be shared.
/// </summary>
public sealed class PinSet
{
    private const string PinPrefix = "sha256/";
    private const string Subdomains = "*.";

    private readonly ImmutableDictionary<string, ImmutableHashSet<string>> _pinsByHost;

    /// <summary>Pins one host.</summary>
    /// <param name="host">A name or an address. <c>*.shop.net</c> covers every subdomain of shop.net, but not shop.net itself.</param>
    /// <param name="pins">The pins, of which one must match. Include a backup, or a change of key locks the app out.</param>
    /// <exception cref="ArgumentException">The host or a pin is malformed, or there is no pin.</exception>
    public PinSet(string host, params string[] pins)
        : this(ImmutableDictionary<string, ImmutableHashSet<string>>.Empty, host, pins)
    {
    }

    private PinSet(ImmutableDictionary<string, ImmutableHashSet<string>> others, string host, string[] pins)
    {
        ArgumentNullException.ThrowIfNull(host);
        ArgumentNullException.ThrowIfNull(pins);
        string pattern = ParsePattern(host) ?? throw new ArgumentException(
            $"'{host}' is not a host. Write it as api.shop.net or *.shop.net, with no scheme, port or path.", nameof(host));
        if (pins.Length == 0)
        {
            throw new ArgumentException($"No pin is given for {host}.", nameof(pins));
        }

        IEnumerable<string> parsed = pins.Select(pin => ParsePin(pin) ?? throw new ArgumentException(
            $"'{pin}' is not a pin. A pin is {PinPrefix} and the 44 Base64 characters of a hash; PinSet.PinOf computes one.",
            nameof(pins)));
        _pinsByHost = others.SetItem(pattern, others.GetValueOrDefault(pattern, []).Union(parsed));
    }

    /// <summary>Computes the pin of a certificate's public key.</summary>
    public static string PinOf(X509Certificate2 certificate)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        return PinPrefix + Convert.ToBase64String(SHA256.HashData(certificate.PublicKey.ExportSubjectPublicKeyInfo()));
    }

    /// <summary>Returns a new set that has these pins too. Where several entries cover a host, the most specific one decides.</summary>
    /// <inheritdoc cref="PinSet(string, string[])" path="/param|/exception"/>
    public PinSet With(string host, params string[] pins) => new(_pinsByHost, host, pins);

    /// <summary>The one spelling of a host under which pins are looked up, or null for text that is no host.</summary>
    internal static string? Normalize(string host)
    {
        host = host.TrimEnd('.');
        UriHostNameType kind = Uri.CheckHostName(host);
        string authority = kind == UriHostNameType.IPv6 ? $"[{host.Trim('[', ']')}]" : host;
        try
        {
            return kind == UriHostNameType.Unknown ? null : HostOf(new Uri($"https://{authority}/"));
        }
        catch (UriFormatException)
        {
            // Uri checks an international name only when it is asked for the ASCII form.
            return null;
        }
    }

    internal static string HostOf(Uri uri) => uri.IdnHost.TrimEnd('.').ToLowerInvariant();

    /// <summary>The pins of a normalized host, or null when it is not pinned.</summary>
    internal IReadOnlySet<string>? For(string host)
    {
        ImmutableHashSet<string>? pins = _pinsByHost.GetValueOrDefault(host);
        for (int dot = host.IndexOf('.'); pins is null && dot >= 0; dot = host.IndexOf('.', dot + 1))
        {
            pins = _pinsByHost.GetValueOrDefault(Subdomains + host[(dot + 1)..]);
        }

        return pins;
    }

    private static string? ParsePattern(string pattern)
    {
        pattern = pattern.Trim();
        string wildcard = pattern.StartsWith(Subdomains, StringComparison.Ordinal) ? Subdomains : "";
        return Normalize(pattern[wildcard.Length..]) is { } host ? wildcard + host : null;
    }

    private static string? ParsePin(string? pin)
    {
        ReadOnlySpan<char> text = pin.AsSpan().Trim();
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        return text.StartsWith(PinPrefix, StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64Chars(text[PinPrefix.Length..], hash, out int size) && size == hash.Length
            ? PinPrefix + Convert.ToBase64String(hash)
            : null;
    }
}
