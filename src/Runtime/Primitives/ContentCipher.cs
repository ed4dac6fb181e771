using System.Security.Cryptography;

namespace Sealwright;

/// <summary>One AES-GCM operation under a key that is not kept, for the formats that place nonce, ciphertext and tag themselves.</summary>
internal static class ContentCipher
{
    public const int KeySize = 32;
    public const int NonceSize = 12;
    public const int TagSize = 16;

    /// <summary>Fills the last three spans; the nonce is drawn here.</summary>
    public static void Encrypt(
        ReadOnlySpan<byte> key, ReadOnlySpan<byte> plaintext, ReadOnlySpan<byte> associatedData, Span<byte> nonce,
        Span<byte> ciphertext, Span<byte> tag)
    {
        RandomNumberGenerator.Fill(nonce);
        using var gcm = new AesGcm(key, TagSize);
        gcm.Encrypt(nonce, plaintext, ciphertext, tag, associatedData);
    }

    /// <summary>The plaintext, or null when a part has the wrong size or the tag does not match.</summary>
    public static byte[]? TryDecrypt(
        ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> ciphertext, ReadOnlySpan<byte> tag,
        ReadOnlySpan<byte> associatedData)
    {
        if (nonce.Length != NonceSize || tag.Length != TagSize)
        {
            return null;
        }

        byte[] plaintext = new byte[ciphertext.Length];
        using var gcm = new AesGcm(key, TagSize);
        try
        {
            gcm.Decrypt(nonce, ciphertext, tag, plaintext, associatedData);
            return plaintext;
        }
        catch (AuthenticationTagMismatchException)
        {
            return null;
        }
    }
}
