using System.Formats.Asn1;
using System.Security.Cryptography;

namespace Sealwright;

/// <summary>The object identifiers and small ASN.1 shapes that CMS messages are made of.</summary>
internal static class Cms
{
    public const string Data = "1.2.840.113549.1.7.1";
    public const string AuthEnvelopedData = "1.2.840.113549.1.9.16.1.23";
    public const string Aes256Gcm = "2.16.840.1.101.3.4.1.46";
    public const string Aes256Wrap = "2.16.840.1.101.3.4.1.45";
    public const string Sha256 = "2.16.840.1.101.3.4.2.1";
    public const string RsaOaep = "1.2.840.113549.1.1.7";
    public const string Mgf1 = "1.2.840.113549.1.1.8";
    public const string EcPublicKey = "1.2.840.10045.2.1";
    public const string EcdhWithSha256Kdf = "1.3.132.1.11.1";
    public const string P256 = "1.2.840.10045.3.1.7";

    /// <summary>The tag <c>[number]</c> of a constructed value.</summary>
    public static Asn1Tag Field(int number) => new(TagClass.ContextSpecific, number, isConstructed: true);

    /// <summary>The tag <c>[number]</c> of a primitive value.</summary>
    public static Asn1Tag PrimitiveField(int number) => new(TagClass.ContextSpecific, number);

    /// <summary>Gives up on the message, as the reader does for bad DER.</summary>
    public static void Require(bool condition)
    {
        if (!condition)
        {
            throw new CryptographicException();
        }
    }

    /// <summary>Writes an AlgorithmIdentifier that has no parameters.</summary>
    public static void WriteAlgorithm(this AsnWriter writer, string oid)
    {
        using (writer.PushSequence())
        {
            writer.WriteObjectIdentifier(oid);
        }
    }

    /// <summary>Reads a sequence that must start with this identifier, and returns a reader of the rest.</summary>
    public static AsnReader ReadIdentified(this AsnReader reader, string oid)
    {
        AsnReader rest = reader.ReadSequence();
        Require(rest.ReadObjectIdentifier() == oid);
        return rest;
    }

    /// <summary>Reads an AlgorithmIdentifier whose parameters are absent or NULL; writers differ.</summary>
    public static void ReadAlgorithm(this AsnReader reader, string oid)
    {
        AsnReader parameters = reader.ReadIdentified(oid);
        if (parameters.HasData)
        {
            parameters.ReadNull();
        }

        parameters.ThrowIfNotEmpty();
    }

    public static void ReadExactInteger(this AsnReader reader, int expected) =>
        Require(reader.TryReadInt32(out int value) && value == expected);

    /// <summary>Reads a sequence, or with a tag an explicit field, that must be the last thing in the reader.</summary>
    public static AsnReader ReadLastSequence(this AsnReader reader, Asn1Tag? tag = null)
    {
        AsnReader contents = reader.ReadSequence(tag);
        reader.ThrowIfNotEmpty();
        return contents;
    }

    public static byte[] ReadLastOctetString(this AsnReader reader, Asn1Tag? tag = null)
    {
        byte[] contents = reader.ReadOctetString(tag);
        reader.ThrowIfNotEmpty();
        return contents;
    }

    public static bool IsNext(this AsnReader reader, Asn1Tag tag) => reader.HasData && reader.PeekTag() == tag;
}
