namespace Sealwright;

/// <summary>Writes Tink's <c>Keyset</c> protocol buffer. Field numbers are those of its <c>.proto</c> files.</summary>
internal static class TinkKeyset
{
    private const uint Enabled = 1;
    private const uint Symmetric = 1;
    private const uint Sha256 = 3;
    private const uint TinkPrefix = 1;
    private const uint NoPrefix = 3;

    public static byte[] ForMessages(IReadOnlyList<RingKey> keys) =>
        Keyset(keys, "type.googleapis.com/google.crypto.tink.AesGcmKey"u8, TinkPrefix, key => Field(3, key.MessageKey));

    public static byte[] ForStreams(IReadOnlyList<RingKey> keys)
    {
        byte[] parameters = [.. Field(1, StreamFormat.SegmentLength), .. Field(2, RingKey.Length), .. Field(3, Sha256)];
        return Keyset(
            keys,
            "type.googleapis.com/google.crypto.tink.AesGcmHkdfStreamingKey"u8,
            NoPrefix,
            key => [.. Field(2, parameters), .. Field(3, key.StreamKey)]);
    }

    private static byte[] Keyset(IReadOnlyList<RingKey> keys, ReadOnlySpan<byte> typeUrl, uint prefixType, Func<RingKey, byte[]> encode)
    {
        List<byte> keyset = [.. Field(1, keys[0].Id)];

        // One key can be held twice, as a copied record or in two stores, and Tink refuses a repeated ID.
        foreach (RingKey key in keys.DistinctBy(key => (key.Id, Convert.ToHexString(key.MessageKey))))
        {
            byte[] keyData = [.. Field(1, typeUrl), .. Field(2, encode(key)), .. Field(3, Symmetric)];
            keyset.AddRange(Field(2, [.. Field(1, keyData), .. Field(2, Enabled), .. Field(3, key.Id), .. Field(4, prefixType)]));
        }

        return [.. keyset];
    }

    private static byte[] Field(int number, uint value) => [(byte)(number << 3), .. Varint(value)];

    private static byte[] Field(int number, ReadOnlySpan<byte> value) =>
        [(byte)((number << 3) | 2), .. Varint((uint)value.Length), .. value];

    private static byte[] Varint(uint value) => value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. Varint(value >> 7)];
}
