using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Sealwright;

public static partial class Envelope
{
    private const string TextMarker = "sealwright1:";

    /// <summary>Seals text into a string that is safe in preferences, JSON or a text column.</summary>
    /// <param name="ring">The keys to use.</param>
    /// <param name="text">The text to protect.</param>
    /// <param name="associatedData">A value that must be given again to open it, such as a preference's name.</param>
    /// <returns><c>sealwright1:</c>, then the Base64 of an envelope of the text's UTF-8 bytes.</returns>
    /// <exception cref="ArgumentException">A string has half a surrogate pair, which UTF-8 cannot keep.</exception>
    /// <exception cref="KeyStoreException">The key store cannot be read or written.</exception>
    public static string SealText(KeyRing ring, string text, string? associatedData = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        byte[] plaintext = StrictUtf8.GetBytes(text, nameof(text));
        try
        {
            return ToText(Seal(ring, plaintext, StrictUtf8.GetBytes(associatedData, nameof(associatedData))));
        }
        finally
        {
            CryptographicOperations.ZeroMemory(plaintext);
        }
    }

    /// <summary>Checks what <see cref="SealText"/> returned, and gives the text back. It never creates a key.</summary>
    /// <param name="ring">The keys to use.</param>
    /// <param name="sealedText">The sealed text.</param>
    /// <param name="associatedData">The value given when sealing.</param>
    /// <exception cref="CryptographicException">The text is not authentic, or the ring does not have its key.</exception>
    /// <exception cref="KeyStoreException">The key store cannot be read. The text may well be good.</exception>
    public static string OpenText(KeyRing ring, string sealedText, string? associatedData = null)
    {
        byte[] plaintext = Open(ring, FromText(sealedText), StrictUtf8.GetBytes(associatedData, nameof(associatedData)));
        string text = Encoding.UTF8.GetString(plaintext);
        CryptographicOperations.ZeroMemory(plaintext);
        return text;
    }

    /// <summary>Tells sealed text from a plain value by its marker alone. It says nothing of whether it is authentic.</summary>
    /// <param name="text">The stored value, if there is one.</param>
    public static bool IsSealedText([NotNullWhen(true)] string? text) =>
        text is not null && text.StartsWith(TextMarker, StringComparison.Ordinal);

    private static string ToText(byte[] envelope) => TextMarker + Convert.ToBase64String(envelope);

    private static ReadOnlySpan<byte> FromText(string sealedText)
    {
        ArgumentNullException.ThrowIfNull(sealedText);
        if (!IsSealedText(sealedText))
        {
            throw Refusal.Create();
        }

        ReadOnlySpan<char> base64 = sealedText.AsSpan(TextMarker.Length);
        byte[] envelope = new byte[base64.Length / 4 * 3];

        // The decoder skips white space and spare bits, so only encoding again shows that no character was changed.
        return Convert.TryFromBase64Chars(base64, envelope, out int length)
            && base64.SequenceEqual(Convert.ToBase64String(envelope, 0, length))
            ? envelope.AsSpan(0, length)
            : throw Refusal.Create();
    }
}
