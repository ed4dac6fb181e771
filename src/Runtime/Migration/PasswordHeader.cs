using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Sealwright;

/// <summary>
/// What stands before a stream that is sealed under a password: the marker, a length (2 bytes, big-endian), and a password
/// envelope of that length around the stream's random key.
/// </summary>
internal static class PasswordHeader
{
    private const int KeyLength = 32;
    private const int EnvelopeStart = Marker.Length + sizeof(ushort);

    public static KeyRing Write(ReadOnlySpan<byte> password, Stream output)
    {
        using var key = new SecretBytes(RandomNumberGenerator.GetBytes(KeyLength));
        byte[] envelope = PasswordEnvelope.Seal(password, key.Bytes);
        byte[] header = [.. Marker.PasswordStream, 0, 0, .. envelope];
        BinaryPrimitives.WriteUInt16BigEndian(header.AsSpan(Marker.Length), checked((ushort)envelope.Length));
        output.Write(header);
        return KeyRing.FromKey(key.Bytes);
    }

    /// <summary>Opens the header at the start of the data, and leaves the position behind it.</summary>
    public static KeyRing Read(ReadOnlySpan<byte> password, MemoryStream start)
    {
        ReadOnlySpan<byte> data = start.GetBuffer().AsSpan(0, (int)start.Length);
        int end = data.Length < EnvelopeStart ? int.MaxValue : EnvelopeStart + BinaryPrimitives.ReadUInt16BigEndian(data[Marker.Length..]);
        if (!data.StartsWith(Marker.PasswordStream) || end > data.Length)
        {
            throw new CryptographicException(
                "The data cannot be opened: it is not a stream that was sealed under a password, or it was cut.");
        }

        using var key = new SecretBytes(PasswordEnvelope.Open(password, data[EnvelopeStart..end]));
        start.Position = end;
        return key.Bytes.Length == KeyLength ? KeyRing.FromKey(key.Bytes) : throw Refusal.Create();
    }
}
