using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;

namespace Sealwright;

/// <summary>
/// Encrypts up to 256 MiB under a password, as a compact JWE (PBES2-HS512+A256KW, A256GCM) that JOSE libraries open.
/// Each call is slow on purpose, 220,000 rounds of PBKDF2, so that guessing is slow too. Every method is thread safe.
/// </summary>
/// <remarks>A password is used as its UTF-8 bytes, untrimmed and not normalized. The data is only as safe as the password is
/// hard to guess.</remarks>
public static class PasswordEnvelope
{
    /// <summary>OWASP's figure for PBKDF2 with SHA-512.</summary>
    private const int Iterations = 220_000;

    /// <summary>Seals bytes into bytes: an 8-byte marker, then the ASCII of the compact JWE.</summary>
    public static byte[] Seal(string password, ReadOnlySpan<byte> plaintext) => Mark(SealCompact(password, plaintext));

    /// <inheritdoc cref="Seal(string, ReadOnlySpan{byte})"/>
    public static byte[] Seal(ReadOnlySpan<byte> password, ReadOnlySpan<byte> plaintext) =>
        Mark(CompactJwe.Seal(password, plaintext, Iterations));

    /// <summary>Checks what <c>Seal</c> returned, and gives the bytes back.</summary>
    /// <exception cref="CryptographicException">The password is wrong, or the data was changed or is past a limit.</exception>
    public static byte[] Open(string password, ReadOnlySpan<byte> envelope)
    {
        using SecretBytes passwordBytes = BytesOf(password);
        return Open(passwordBytes.Bytes, envelope);
    }

    /// <inheritdoc cref="Open(string, ReadOnlySpan{byte})"/>
    public static byte[] Open(ReadOnlySpan<byte> password, ReadOnlySpan<byte> envelope) =>
        (IsSealed(envelope) && envelope.Length - Marker.Length <= CompactJwe.MaxLength
            ? CompactJwe.TryOpen(password, Encoding.Latin1.GetString(envelope[Marker.Length..]))
            : null) ?? throw CannotOpen();

    /// <summary>
    /// Tells what <c>Seal</c> returned from other data, by its first eight bytes alone. It says nothing of whether it is authentic.
    /// </summary>
    public static bool IsSealed(ReadOnlySpan<byte> data) => data.StartsWith(Marker.Password);

    /// <summary>Seals text into a compact JWE of its UTF-8 bytes.</summary>
    /// <exception cref="ArgumentException">A string has half a surrogate pair, which UTF-8 cannot keep.</exception>
    public static string SealText(string password, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        using var plaintext = new SecretBytes(StrictUtf8.GetBytes(text, nameof(text)));
        return SealCompact(password, plaintext.Bytes);
    }

    /// <summary>Checks a compact JWE, and gives its text back.</summary>
    /// <exception cref="CryptographicException">The password is wrong, the JWE was changed or is past a limit, or it holds
    /// no text.</exception>
    public static string OpenText(string password, string jwe)
    {
        using var plaintext = new SecretBytes(OpenCompact(password, jwe));
        return Utf8.IsValid(plaintext.Bytes)
            ? Encoding.UTF8.GetString(plaintext.Bytes)
            : throw new CryptographicException("The JWE is authentic, but does not hold UTF-8 text. Open it with OpenCompact.");
    }

    /// <summary>Tells a JWE under a password from other text, by its header alone. It says nothing of whether it is authentic.</summary>
    public static bool IsSealedText([NotNullWhen(true)] string? text)
    {
        ReadOnlySpan<char> jwe = text.AsSpan().Trim();
        return jwe.StartsWith(JweHeader.EncodedOpening, StringComparison.Ordinal)
            || (jwe.IndexOf('.') is > 0 and int dot && JweHeader.Parse(jwe[..dot]) is not null);
    }

    /// <summary>Seals bytes into a compact JWE.</summary>
    public static string SealCompact(string password, ReadOnlySpan<byte> plaintext)
    {
        using SecretBytes passwordBytes = BytesOf(password);
        return CompactJwe.Seal(passwordBytes.Bytes, plaintext, Iterations);
    }

    /// <summary>Checks a compact JWE, and gives its bytes back. White space around it is ignored.</summary>
    /// <exception cref="CryptographicException">The password is wrong, or the JWE was changed or is past a limit.</exception>
    public static byte[] OpenCompact(string password, string jwe)
    {
        ArgumentNullException.ThrowIfNull(jwe);
        using SecretBytes passwordBytes = BytesOf(password);
        return CompactJwe.TryOpen(passwordBytes.Bytes, jwe.AsSpan().Trim()) ?? throw CannotOpen();
    }

    private static byte[] Mark(string jwe) => [.. Marker.Password, .. Encoding.ASCII.GetBytes(jwe)];

    private static SecretBytes BytesOf(string password)
    {
        ArgumentNullException.ThrowIfNull(password);
        return new SecretBytes(StrictUtf8.GetBytes(password, nameof(password)));
    }

    private static CryptographicException CannotOpen() => new(
        "The data cannot be opened: the password is wrong, the data was changed or cut, or it is not an uncompressed JWE "
        + "with PBES2-HS512+A256KW, A256GCM and 1,000 to 1,000,000 iterations.");
}
