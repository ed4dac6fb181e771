using System.Formats.Asn1;
using System.Security.Cryptography;

namespace Sealwright;

/// <summary>A ContentInfo that holds AuthEnvelopedData (RFC 5083) with AES-256-GCM (RFC 5084), in DER.</summary>
internal static class AuthEnvelopedData
{
    public const int MaxRecipients = 100;
    public const int MaxPlaintextSize = 1024 * 1024 * 1024;

    private const int Version = 0;
    private const int RoomForRecipients = 1024 * 1024;

    /// <summary>Writes one recipient's RecipientInfo for the content key.</summary>
    public delegate void RecipientWriter(AsnWriter writer, byte[] contentKey);

    public static byte[] Seal(IReadOnlyList<RecipientWriter> recipients, ReadOnlySpan<byte> plaintext)
    {
        if (recipients.Count is 0 or > MaxRecipients)
        {
            throw new ArgumentException($"An envelope has 1 to {MaxRecipients} recipients, not {recipients.Count}.", nameof(recipients));
        }

        if (plaintext.Length > MaxPlaintextSize)
        {
            throw new ArgumentException("A public-key envelope holds at most 1 GiB.", nameof(plaintext));
        }

        using var contentKey = new SecretBytes(RandomNumberGenerator.GetBytes(ContentCipher.KeySize));
        var recipientInfos = new AsnWriter(AsnEncodingRules.DER);
        using (recipientInfos.PushSetOf())
        {
            foreach (RecipientWriter write in recipients)
            {
                write(recipientInfos, contentKey.Bytes);
            }
        }

        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        {
            writer.WriteObjectIdentifier(Cms.AuthEnvelopedData);
            using (writer.PushSequence(Cms.Field(0)))
            using (writer.PushSequence())
            {
                writer.WriteInteger(Version);
                recipientInfos.CopyTo(writer);
                WriteContent(writer, contentKey.Bytes, plaintext);
            }
        }

        return writer.Encode();
    }

    /// <summary>
    /// The plaintext, or null. Only the first recipient with one of the names is tried, so a message costs one private-key operation.
    /// </summary>
    public static byte[]? TryOpen(ReadOnlySpan<byte> envelope, RecipientName[] names, AsymmetricAlgorithm key)
    {
        if (envelope.Length > MaxPlaintextSize + RoomForRecipients)
        {
            return null;
        }

        try
        {
            AsnReader contentInfo = new AsnReader(envelope.ToArray(), AsnEncodingRules.DER).ReadLastSequence();
            Cms.Require(contentInfo.ReadObjectIdentifier() == Cms.AuthEnvelopedData);
            AsnReader data = contentInfo.ReadLastSequence(Cms.Field(0)).ReadLastSequence();
            data.ReadExactInteger(Version);
            List<AsnReader> recipients = ReadRecipients(data.ReadSetOf(skipSortOrderValidation: true));
            AsnReader content = data.ReadIdentified(Cms.Data);
            AsnReader parameters = content.ReadIdentified(Cms.Aes256Gcm).ReadLastSequence();
            byte[] nonce = parameters.ReadOctetString();
            parameters.ReadExactInteger(ContentCipher.TagSize);
            parameters.ThrowIfNotEmpty();
            byte[] ciphertext = content.ReadLastOctetString(Cms.PrimitiveField(0));
            byte[] tag = data.ReadLastOctetString();

            using var contentKey = new SecretBytes(recipients.Select(recipient => TryReadKey(recipient, names, key))
                .FirstOrDefault(found => found is not null) ?? []);
            return contentKey.Bytes.Length == ContentCipher.KeySize
                ? ContentCipher.TryDecrypt(contentKey.Bytes, nonce, ciphertext, tag, associatedData: default)
                : null;
        }
        catch (Exception error) when (error is AsnContentException or CryptographicException)
        {
            // Which step failed must not reach a sender: that would be an oracle on the private key.
            return null;
        }
    }

    private static void WriteContent(AsnWriter writer, byte[] contentKey, ReadOnlySpan<byte> plaintext)
    {
        byte[] nonce = new byte[ContentCipher.NonceSize], ciphertext = new byte[plaintext.Length], tag = new byte[ContentCipher.TagSize];
        ContentCipher.Encrypt(contentKey, plaintext, associatedData: default, nonce, ciphertext, tag);
        using (writer.PushSequence())
        {
            writer.WriteObjectIdentifier(Cms.Data);
            using (writer.PushSequence())
            {
                writer.WriteObjectIdentifier(Cms.Aes256Gcm);
                using (writer.PushSequence())
                {
                    writer.WriteOctetString(nonce);
                    writer.WriteInteger(ContentCipher.TagSize);
                }
            }

            writer.WriteOctetString(ciphertext, Cms.PrimitiveField(0));
        }

        writer.WriteOctetString(tag);
    }

    private static List<AsnReader> ReadRecipients(AsnReader set)
    {
        var recipients = new List<AsnReader>();
        while (set.HasData)
        {
            Cms.Require(recipients.Count < MaxRecipients);
            recipients.Add(new AsnReader(set.ReadEncodedValue(), AsnEncodingRules.DER));
        }

        return recipients;
    }

    private static byte[]? TryReadKey(AsnReader recipient, RecipientName[] names, AsymmetricAlgorithm key) => key switch
    {
        RSA rsa => KeyTransport.TryRead(recipient, names, rsa),
        ECDiffieHellman { KeySize: 256 } ecdh => KeyAgreement.TryRead(recipient, names, ecdh),
        _ => null,
    };
}
