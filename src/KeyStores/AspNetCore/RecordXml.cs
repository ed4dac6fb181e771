using System.Diagnostics.CodeAnalysis;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;

namespace Sealwright;

/// <summary>
/// A key record as XML: Base64 in <c>record</c>, which with key encryption is replaced by the encryptor's output inside
/// <c>encryptedRecord</c>, beside the name of the type that decrypts it.
/// </summary>
internal static class RecordXml
{
    private const string Plain = "record";
    private const string Encrypted = "encryptedRecord";
    private const string DecryptorType = "decryptorType";

    public static XElement Write(ReadOnlySpan<byte> record, IXmlEncryptor? encryptor)
    {
        var plain = new XElement(Plain, Convert.ToBase64String(record));
        if (encryptor?.Encrypt(plain) is not { } encrypted)
        {
            return plain;
        }

        // Without the assembly's version, the name outlasts upgrades and downgrades.
        Type type = encrypted.DecryptorType;
        return new XElement(
            Encrypted, new XAttribute(DecryptorType, $"{type.FullName}, {type.Assembly.GetName().Name}"), encrypted.EncryptedElement);
    }

    public static byte[] Read(XElement parent, IServiceProvider services)
    {
        XElement? plain = parent.Element(Encrypted) is { } encrypted
            ? CreateDecryptor((string?)encrypted.Attribute(DecryptorType) ?? "", services)
                .Decrypt(new XElement(encrypted.Elements().Single()))
            : parent.Element(Plain);
        return Convert.FromBase64String(plain?.Value ?? "");
    }

    // Data Protection finds and constructs a decryptor in the same way.
    [UnconditionalSuppressMessage("Trimming", "IL2057",
        Justification = "A new record is decrypted before it is stored, so a trimmed decryptor is an error and loses nothing.")]
    private static IXmlDecryptor CreateDecryptor(string typeName, IServiceProvider services)
    {
        Type? type = Type.GetType(typeName);
        if (type is null || !type.IsAssignableTo(typeof(IXmlDecryptor)))
        {
            throw new InvalidOperationException($"Its decryptor '{typeName}' is not an IXmlDecryptor in this application.");
        }

        return (IXmlDecryptor)(type.GetConstructor([typeof(IServiceProvider)])?.Invoke([services]) ?? Activator.CreateInstance(type)!);
    }
}
