using System.Security.Cryptography;

namespace Sealwright;

/// <summary>
/// A buffer that grows with use, so that a short stream does not pay for a whole segment, and that leaves no plaintext behind.
/// </summary>
internal sealed class GrowingBuffer
{
    private const int FirstLength = 4096;

    public byte[] Bytes { get; private set; } = [];

    /// <summary>
    /// Makes room for <paramref name="needed"/> bytes and keeps the content. It grows no further than <paramref name="most"/>.
    /// </summary>
    public void Reserve(int needed, int most)
    {
        if (needed > Bytes.Length)
        {
            byte[] larger = new byte[Math.Clamp(Math.Max(FirstLength, Bytes.Length * 4L), needed, most)];
            Bytes.CopyTo(larger, 0);
            Clear();
            Bytes = larger;
        }
    }

    public void Clear()
    {
        CryptographicOperations.ZeroMemory(Bytes);
        Bytes = [];
    }
}
