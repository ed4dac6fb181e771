using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Sealwright;

/// <summary>
/// Encrypts data of any length to the holders of private keys, as DER-encoded CMS AuthEnvelopedData that
/// <c>openssl cms</c> opens: AES-256-GCM under a fresh key, which RSA-OAEP-SHA256 or ECDH on P-256 carries to each recipient.
/// </summary>
/// <remarks>
/// An envelope does not say who sealed it: anyone who has a public key can. Certificates are not validated here, so
/// pass only those that you trust. Private keys are used through their key object and never exported.
/// </remarks>
public static class PublicKeyEnvelope
{
    /// <summary>Seals to a certificate that has an RSA key of 2048 bits or more, or a P-256 key that allows key agreement.</summary>
    /// <exception cref="ArgumentException">The key is of another kind or too short, or the plaintext is over 1 GiB.</exception>
    public static byte[] Seal(X509Certificate2 recipient, ReadOnlySpan<byte> plaintext) => Seal([recipient], plaintext);

    /// <summary>Seals to 1 to 100 certificates. The holder of any of them can open the envelope.</summary>
    /// <inheritdoc cref="Seal(X509Certificate2, ReadOnlySpan{byte})" path="/exception"/>
    public static byte[] Seal(IEnumerable<X509Certificate2> recipients, ReadOnlySpan<byte> plaintext) =>
        SealToEach(recipients, plaintext, (writer, certificate, contentKey) =>
        {
            using AsymmetricAlgorithm key = certificate.GetRSAPublicKey() ?? certificate.GetECDiffieHellmanPublicKey()
                ?? Unusable(certificate);
            WriteRecipient(writer, RecipientName.Of(certificate), key, contentKey);
        });

    /// <summary>Seals to a public key: an <see cref="RSA"/> of 2048 bits or more, or an <see cref="ECDiffieHellman"/> on P-256.</summary>
    /// <inheritdoc cref="Seal(X509Certificate2, ReadOnlySpan{byte})" path="/exception"/>
    public static byte[] Seal(AsymmetricAlgorithm recipient, ReadOnlySpan<byte> plaintext) => Seal([recipient], plaintext);

    /// <summary>Seals to 1 to 100 public keys. The holder of any of their private keys can open the envelope.</summary>
    /// <inheritdoc cref="Seal(X509Certificate2, ReadOnlySpan{byte})" path="/exception"/>
    public static byte[] Seal(IEnumerable<AsymmetricAlgorithm> recipients, ReadOnlySpan<byte> plaintext) =>
        SealToEach(recipients, plaintext, (writer, key, contentKey) =>
            WriteRecipient(writer, RecipientName.Of(Supported(key)), key, contentKey));

    /// <summary>Opens an envelope that was sealed to this certificate or to its public key, with the certificate's private key.</summary>
    /// <exception cref="CryptographicException">The envelope is for someone else, was changed, or uses other algorithms.</exception>
    public static byte[] Open(X509Certificate2 certificate, ReadOnlySpan<byte> envelope)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        if (!certificate.HasPrivateKey)
        {
            throw new ArgumentException(
                $"The certificate '{certificate.Subject}' has no private key. Load it with its key, or pass the key beside it.",
                nameof(certificate));
        }

        using AsymmetricAlgorithm key = certificate.GetRSAPrivateKey() ?? certificate.GetECDiffieHellmanPrivateKey()
            ?? Unusable(certificate);
        return Open(certificate, key, envelope);
    }

    /// <summary>
    /// Opens an envelope that was sealed to this certificate, with a private key that is held apart from it, as in a vault or on a card.
    /// </summary>
    /// <inheritdoc cref="Open(X509Certificate2, ReadOnlySpan{byte})" path="/exception"/>
    public static byte[] Open(X509Certificate2 certificate, AsymmetricAlgorithm privateKey, ReadOnlySpan<byte> envelope)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        return AuthEnvelopedData.TryOpen(envelope, RecipientName.AllOf(certificate), Supported(privateKey)) ?? throw CannotOpen();
    }

    /// <summary>
    /// Opens an envelope that was sealed to a bare public key. One that was sealed to a certificate needs that certificate.
    /// </summary>
    /// <inheritdoc cref="Open(X509Certificate2, ReadOnlySpan{byte})" path="/exception"/>
    public static byte[] Open(AsymmetricAlgorithm privateKey, ReadOnlySpan<byte> envelope) =>
        AuthEnvelopedData.TryOpen(envelope, [RecipientName.Of(Supported(privateKey))], privateKey) ?? throw CannotOpen();

    private static byte[] SealToEach<T>(IEnumerable<T> recipients, ReadOnlySpan<byte> plaintext, Action<AsnWriter, T, byte[]> write)
    {
        ArgumentNullException.ThrowIfNull(recipients);
        return AuthEnvelopedData.Seal([.. recipients.Select(WriterFor)], plaintext);

        AuthEnvelopedData.RecipientWriter WriterFor(T recipient)
        {
            ArgumentNullException.ThrowIfNull(recipient);
            return (writer, contentKey) => write(writer, recipient, contentKey);
        }
    }

    private static void WriteRecipient(AsnWriter writer, RecipientName name, AsymmetricAlgorithm key, byte[] contentKey)
    {
        if (key is RSA rsa)
        {
            KeyTransport.Write(writer, name, rsa, contentKey);
        }
        else
        {
            KeyAgreement.Write(writer, name, (ECDiffieHellman)key, contentKey);
        }
    }

    private static AsymmetricAlgorithm Supported(AsymmetricAlgorithm key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return key is RSA or ECDiffieHellman
            ? key
            : throw new ArgumentException($"A {key.GetType().Name} cannot encrypt. Use an RSA or an ECDiffieHellman key.", nameof(key));
    }

    private static AsymmetricAlgorithm Unusable(X509Certificate2 certificate) => throw new ArgumentException(
        $"The certificate '{certificate.Subject}' has neither an RSA key nor an elliptic-curve key whose usage allows key agreement.",
        nameof(certificate));

    private static CryptographicException CannotOpen() => new(
        "The envelope cannot be opened: it is for another recipient (one sealed to a certificate needs that certificate), the private key "
        + "is unavailable, it was changed or cut, or it is not DER-encoded CMS with AES-256-GCM and RSA-OAEP-SHA256 or P-256 with "
        + "SHA-256.");
}
