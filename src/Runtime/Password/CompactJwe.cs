using System.Security.Cryptography;
using System.Text;

namespace Sealwright;

/// <summary>The compact form of RFC 7516: header, wrapped key, nonce, ciphertext and tag, in Base64url, joined by dots.</summary>
internal static class CompactJwe
{
    /// <summary>Keeps the text, which is a third longer, well inside the largest string.</summary>
    public const int MaxPlaintextSize = 256 * 1024 * 1024;

    public const int MaxLength = ((MaxPlaintextSize / 3) + JweHeader.MaxEncodedLength) * 4;

    private const int PartCount = 5;
    private const int SaltSize = 16;

    public static string Seal(ReadOnlySpan<byte> password, ReadOnlySpan<byte> plaintext, int iterations)
    {
        if (plaintext.Length > MaxPlaintextSize)
        {
            throw new ArgumentException("A password envelope holds at most 256 MiB.", nameof(plaintext));
        }

        var header = new JweHeader(RandomNumberGenerator.GetBytes(SaltSize), iterations);
        string encodedHeader = header.Encode();
        using SecretBytes wrappingKey = DeriveKey(password, header);
        using var contentKey = new SecretBytes(RandomNumberGenerator.GetBytes(ContentCipher.KeySize));
        byte[] nonce = new byte[ContentCipher.NonceSize], ciphertext = new byte[plaintext.Length], tag = new byte[ContentCipher.TagSize];
        ContentCipher.Encrypt(contentKey.Bytes, plaintext, Encoding.ASCII.GetBytes(encodedHeader), nonce, ciphertext, tag);
        return string.Join(
            '.',
            encodedHeader,
            JoseBase64.Encode(AesKeyWrap.Wrap(wrappingKey.Bytes, contentKey.Bytes)),
            JoseBase64.Encode(nonce),
            JoseBase64.Encode(ciphertext),
            JoseBase64.Encode(tag));
    }

    /// <summary>The plaintext, or null. The slow derivation runs only once everything else is known to be well formed.</summary>
    public static byte[]? TryOpen(ReadOnlySpan<byte> password, ReadOnlySpan<char> jwe)
    {
        Span<Range> parts = stackalloc Range[PartCount + 1];
        if (jwe.Length > MaxLength
            || jwe.Split(parts, '.') != PartCount
            || JweHeader.Parse(jwe[parts[0]]) is not { } header
            || !JoseBase64.TryDecode(jwe[parts[1]], out byte[]? wrappedKey)
            || wrappedKey.Length != ContentCipher.KeySize + AesKeyWrap.Overhead
            || !JoseBase64.TryDecode(jwe[parts[2]], out byte[]? nonce) || nonce.Length != ContentCipher.NonceSize
            || !JoseBase64.TryDecode(jwe[parts[4]], out byte[]? tag) || tag.Length != ContentCipher.TagSize
            || !JoseBase64.TryDecode(jwe[parts[3]], out byte[]? ciphertext))
        {
            return null;
        }

        using SecretBytes wrappingKey = DeriveKey(password, header);
        using var contentKey = new SecretBytes(new byte[ContentCipher.KeySize]);
        return AesKeyWrap.TryUnwrap(wrappingKey.Bytes, wrappedKey, contentKey.Bytes)
            ? ContentCipher.TryDecrypt(contentKey.Bytes, nonce, ciphertext, tag, Encoding.ASCII.GetBytes(jwe[parts[0]].ToString()))
            : null;
    }

    private static SecretBytes DeriveKey(ReadOnlySpan<byte> password, JweHeader header)
    {
        byte[] salt = [.. Encoding.ASCII.GetBytes(JweHeader.Algorithm), 0, .. header.Salt];
        return new SecretBytes(
            Rfc2898DeriveBytes.Pbkdf2(password, salt, header.Iterations, HashAlgorithmName.SHA512, ContentCipher.KeySize));
    }
}
