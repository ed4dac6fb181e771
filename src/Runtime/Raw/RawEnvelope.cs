using System.Security.Cryptography;

namespace Sealwright;

/// <summary>
/// Bare AES-GCM under a key that you manage, for talking to an existing Swift, Kotlin or Node program. It has no marker,
/// key ID or rotation, so prefer <see cref="Envelope"/> where you own both sides. Nonces are random: use one key for at most 2^32 messages.
/// </summary>
public static class RawEnvelope
{
    private const int Overhead = ContentCipher.NonceSize + ContentCipher.TagSize;

    /// <summary>Encrypts under a fresh random nonce. The result is 28 bytes longer than the plaintext.</summary>
    /// <param name="key">16, 24 or 32 random bytes, used as they are.</param>
    /// <param name="layout">The order of the parts, as the other program has it.</param>
    /// <param name="plaintext">What to protect.</param>
    /// <param name="associatedData">Not stored, but needed again to open.</param>
    public static byte[] Seal(
        ReadOnlySpan<byte> key, RawLayout layout, ReadOnlySpan<byte> plaintext, ReadOnlySpan<byte> associatedData = default)
    {
        CheckKey(key);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(plaintext.Length, Array.MaxLength - Overhead, nameof(plaintext));
        (Range ciphertext, Range tag) = Parts(layout);
        byte[] envelope = new byte[plaintext.Length + Overhead];
        ContentCipher.Encrypt(
            key, plaintext, associatedData, envelope.AsSpan(..ContentCipher.NonceSize), envelope.AsSpan(ciphertext), envelope.AsSpan(tag));
        return envelope;
    }

    /// <summary>Checks and decrypts what <see cref="Seal"/> or the other program wrote.</summary>
    /// <exception cref="CryptographicException">The key, layout or associated data is wrong, or the envelope was changed.</exception>
    public static byte[] Open(
        ReadOnlySpan<byte> key, RawLayout layout, ReadOnlySpan<byte> envelope, ReadOnlySpan<byte> associatedData = default)
    {
        CheckKey(key);
        (Range ciphertext, Range tag) = Parts(layout);
        byte[]? plaintext = envelope.Length < Overhead
            ? null
            : ContentCipher.TryDecrypt(key, envelope[..ContentCipher.NonceSize], envelope[ciphertext], envelope[tag], associatedData);
        return plaintext ?? throw new CryptographicException(
            "The data cannot be opened: the key, the layout or the associated data is wrong, or the data was changed or cut.");
    }

    private static (Range Ciphertext, Range Tag) Parts(RawLayout layout) => layout switch
    {
        RawLayout.NonceCiphertextTag => (ContentCipher.NonceSize..^ContentCipher.TagSize, ^ContentCipher.TagSize..),
        RawLayout.NonceTagCiphertext => (Overhead.., ContentCipher.NonceSize..Overhead),
        _ => throw new ArgumentOutOfRangeException(nameof(layout), layout, "There is no such layout."),
    };

    private static void CheckKey(ReadOnlySpan<byte> key)
    {
        if (key.Length is not (16 or 24 or 32))
        {
            throw new ArgumentException(
                $"An AES key has 16, 24 or 32 bytes, and this one has {key.Length}. Decode a Base64 or hex key first; for a "
                + "password, use PasswordEnvelope.",
                nameof(key));
        }
    }
}
