using System.Security.Cryptography;

namespace Sealwright;

/// <summary>
/// Sealed streams behind <see cref="ICryptoTransform"/>, for code that is built around a <see cref="CryptoStream"/>.
/// The migration fix calls it; new code is simpler with <see cref="Envelope"/> or <see cref="SealingStream"/>.
/// </summary>
/// <remarks>
/// Output lags behind input by up to a segment of 1 MiB, so a message is whole only once its final block is
/// transformed. A transform then starts on the next message. It is not thread safe.
/// </remarks>
public static class EnvelopeTransform
{
    /// <summary>Stands in for <c>CreateEncryptor</c>. It writes what <see cref="SealingStream"/> writes.</summary>
    /// <param name="ring">The keys to use.</param>
    public static ICryptoTransform CreateSealer(KeyRing ring)
    {
        ArgumentNullException.ThrowIfNull(ring);
        return new MessageTransform(output => new SealingCoder(ring, output));
    }

    /// <summary>
    /// Stands in for <c>CreateEncryptor</c> under a password, which is slow on purpose. It writes a marker, the length of
    /// a <see cref="PasswordEnvelope"/> (2 bytes, big-endian), that envelope around a random key, and a stream sealed under the key.
    /// </summary>
    /// <param name="password">The password.</param>
    public static ICryptoTransform CreateSealer(string password) => CreateSealer(BytesOf(password));

    /// <inheritdoc cref="CreateSealer(string)"/>
    public static ICryptoTransform CreateSealer(ReadOnlySpan<byte> password)
    {
        byte[] kept = password.ToArray();
        return new MessageTransform(output => new SealingCoder(PasswordHeader.Write(kept, output), output), kept);
    }

    /// <summary>Stands in for <c>CreateDecryptor</c>. It opens sealed streams, and what <see cref="Envelope.Seal"/> made.</summary>
    /// <param name="ring">The keys to use.</param>
    public static ICryptoTransform CreateOpener(KeyRing ring) => Opener(ring, legacy: null);

    /// <summary>Stands in for <c>CreateDecryptor</c>, and hands data without a marker to the old cipher.</summary>
    /// <param name="ring">The keys to use.</param>
    /// <param name="legacy">
    /// Makes the old decryptor. It is given the first 64 KiB of the data, from which it may read an IV or a salt; the
    /// decryptor gets everything after that. Marked data never reaches it, even when it cannot be opened.
    /// </param>
    public static ICryptoTransform CreateOpener(KeyRing ring, Func<Stream, ICryptoTransform> legacy) =>
        Opener(ring, legacy ?? throw new ArgumentNullException(nameof(legacy)));

    /// <summary>Stands in for <c>CreateDecryptor</c>. It opens what <see cref="CreateSealer(string)"/> wrote.</summary>
    /// <param name="password">The password.</param>
    public static ICryptoTransform CreateOpener(string password) => Opener(BytesOf(password), legacy: null);

    /// <inheritdoc cref="CreateOpener(string)"/>
    public static ICryptoTransform CreateOpener(ReadOnlySpan<byte> password) => Opener(password.ToArray(), legacy: null);

    /// <summary>Stands in for <c>CreateDecryptor</c> under a password, and hands data without a marker to the old cipher.</summary>
    /// <param name="password">The password.</param>
    /// <param name="legacy">Makes the old decryptor, as for <see cref="CreateOpener(KeyRing, Func{Stream, ICryptoTransform})"/>.</param>
    public static ICryptoTransform CreateOpener(string password, Func<Stream, ICryptoTransform> legacy) =>
        Opener(BytesOf(password), legacy ?? throw new ArgumentNullException(nameof(legacy)));

    /// <inheritdoc cref="CreateOpener(string, Func{Stream, ICryptoTransform})"/>
    public static ICryptoTransform CreateOpener(ReadOnlySpan<byte> password, Func<Stream, ICryptoTransform> legacy) =>
        Opener(password.ToArray(), legacy ?? throw new ArgumentNullException(nameof(legacy)));

    private static MessageTransform Opener(KeyRing ring, Func<Stream, ICryptoTransform>? legacy)
    {
        ArgumentNullException.ThrowIfNull(ring);
        return new MessageTransform(output => new SniffingCoder(start => Coder(start, _ => ring, legacy, output)));
    }

    private static MessageTransform Opener(byte[] password, Func<Stream, ICryptoTransform>? legacy) =>
        new(output => new SniffingCoder(start => Coder(start, header => PasswordHeader.Read(password, header), legacy, output)), password);

    private static IMessageCoder Coder(
        MemoryStream start, Func<MemoryStream, KeyRing> keys, Func<Stream, ICryptoTransform>? legacy, Stream output)
    {
        ReadOnlySpan<byte> bytes = start.GetBuffer().AsSpan(0, (int)start.Length);
        bool isMarked = Envelope.IsSealed(bytes) || PasswordEnvelope.IsSealed(bytes) || bytes.StartsWith(Marker.PasswordStream);
        return isMarked || legacy is null ? new OpeningCoder(keys(start), output) : new LegacyCoder(legacy(start), output);
    }

    private static byte[] BytesOf(string password)
    {
        ArgumentNullException.ThrowIfNull(password);
        return StrictUtf8.GetBytes(password, nameof(password));
    }
}
