using static Sealwright.Analyzers.Catalog.Api;
using static Sealwright.Analyzers.Catalog.Tables.CipherApis;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>Key pairs, signatures and certificates in the BCL.</summary>
internal static class PublicKeyApis
{
    private static readonly string Asymmetric = Bcl("AsymmetricAlgorithm");
    private static readonly string Rsa = Bcl("RSA");
    private static readonly string Curves = Bcl("ECDsa ECDiffieHellman");

    public static IEnumerable<Api> Rows =>
    [
        KeyPair(Method(Rsa, "Create"), Settings.Rsa),
        KeyPair(New(Bcl("RSACng RSAOpenSsl")), Settings.Rsa),
        KeyPair(New(Bcl("RSACryptoServiceProvider")), Settings.Rsa).With(Slot.KeyBits, 1024),
        KeyPair(Method(Bcl("DSA"), "Create"), Settings.Dsa),
        KeyPair(New(Bcl("DSACng DSAOpenSsl")), Settings.Dsa),
        KeyPair(New(Bcl("DSACryptoServiceProvider")), Settings.Dsa).With(Slot.KeyBits, 1024),
        KeyPair(Method(Curves, "Create"), Settings.EllipticCurve),
        KeyPair(New(Bcl("ECDsaCng ECDsaOpenSsl ECDiffieHellmanCng ECDiffieHellmanOpenSsl")), Settings.EllipticCurve),
        KeyPair(Method(Curves, "GenerateKey").Updates(), Settings.EllipticCurve),
        Set(Asymmetric, "KeySize").Does(Act.Configure).Takes(Slot.KeyBits, "0"),
        Get(Bcl("ECCurve.NamedCurves RSAEncryptionPadding RSASignaturePadding"), Any).AsNamedConstant(),
        Method(Bcl("ECCurve"), "CreateFromFriendlyName").Gives(Step.Keep).Takes(Slot.Data, "0"),

        // These take public and private keys alike, so the rule looks at the text.
        Method(Asymmetric, "ImportFromPem FromXmlString ImportCspBlob").Does(Act.Configure).Updates().Takes(Slot.Data, "0")
            .With(Slot.Inner, Step.Unknown),
        Method(Asymmetric, "ImportRSAPrivateKey ImportECPrivateKey ImportPkcs8PrivateKey").Does(Act.Configure).Updates()
            .Takes(Slot.PrivateKey, "0").With(Slot.Inner, Step.Unknown),
        Method(Asymmetric, "ImportFromEncryptedPem").Does(Act.Configure).Updates().Takes(Slot.PrivateKey, "1")
            .With(Slot.Inner, Step.Unknown),
        Method(Asymmetric, "ImportEncryptedPkcs8PrivateKey").Does(Act.Configure).Updates().Takes(Slot.PrivateKey, "0")
            .With(Slot.Inner, Step.Unknown),
        Method(Asymmetric, "ImportParameters ImportRSAPublicKey ImportSubjectPublicKeyInfo").Updates().With(Slot.Inner, Step.Unknown),
        Set(Bcl("RSAParameters ECParameters"), "D").Does(Act.Configure).Takes(Slot.PrivateKey, "0"),
        Method(Bcl("X509Certificates.X509Certificate2"), "CreateFromPem").Does(Act.Configure).Takes(Slot.PrivateKey, "keyPem"),
        New(Bcl("X509Certificates.X509Certificate2 X509Certificates.X509Certificate")).Does(Act.Authenticate)
            .Takes(Slot.Credential, "password"),
        Method(Bcl("X509Certificates.X509Certificate2Collection"), "Import").Does(Act.Authenticate).Takes(Slot.Credential, "password"),
        Method(Bcl("X509Certificates.X509CertificateLoader"), "LoadPkcs12FromFile").Does(Act.Authenticate)
            .Takes(Slot.Credential, "password"),
        Method(Bcl("X509Certificates.X509CertificateLoader"), "LoadPkcs12").Does(Act.Authenticate | Act.Configure)
            .Takes(Slot.Credential, "password").Takes(Slot.PrivateKey, "data"),

        Method(Asymmetric,
            "ExportRSAPrivateKey ExportRSAPrivateKeyPem ExportECPrivateKey ExportECPrivateKeyPem ExportPkcs8PrivateKey "
            + "ExportPkcs8PrivateKeyPem")
            .Gives(Step.PrivateKey),
        Method(Asymmetric, "ToXmlString ExportCspBlob ExportParameters").Gives(Step.PrivateKey).Takes(Slot.Options, "0"),
        Method(Asymmetric, "ExportRSAPublicKey ExportRSAPublicKeyPem ExportSubjectPublicKeyInfo ExportSubjectPublicKeyInfoPem")
            .Gives(Step.PublicKey),
        Method(Asymmetric, "ExportEncryptedPkcs8PrivateKey ExportEncryptedPkcs8PrivateKeyPem").Gives(Step.Protected),

        Method(Bcl("X509Certificates.X509Certificate2"), "GetRSAPrivateKey GetRSAPublicKey").Gives(Step.Keep).Takes(Slot.Data, Receiver),
        RsaCipher("Encrypt TryEncrypt", Settings.Encrypt),
        RsaCipher("Decrypt TryDecrypt", Settings.Decrypt),
        New(Bcl("RSAPKCS1KeyExchangeFormatter RSAPKCS1KeyExchangeDeformatter")).Does(Act.Configure)
            .With(Slot.Algorithm, Settings.Rsa).With(Slot.Padding, Settings.RsaPkcs1),

        Method(Asymmetric, "SignData TrySignData VerifyData").Does(Act.Sign).Gives(Step.Signature)
            .Takes(Slot.Data, "0").Takes(Slot.Hash, "hashAlgorithm halg"),
        Method(Asymmetric, "SignHash TrySignHash VerifyHash").Does(Act.Sign).Gives(Step.Signature)
            .Takes(Slot.Data, "0").Takes(Slot.Hash, "hashAlgorithm str"),
        Method(Bcl("CryptoConfig"), "MapNameToOID").Gives(Step.Keep).Takes(Slot.Data, "0"),
        Method(Bcl("AsymmetricSignatureFormatter AsymmetricSignatureDeformatter"), "SetHashAlgorithm").Does(Act.Sign).Takes(Slot.Hash, "0"),
        New(Bcl("X509Certificates.CertificateRequest")).Does(Act.Sign).Takes(Slot.Hash, "hashAlgorithm"),
        Set(Bcl("Xml.SignedInfo"), "SignatureMethod").Does(Act.Sign).Takes(Slot.Hash, "0"),

        Method(Bcl("ECDiffieHellman"), "DeriveRawSecretAgreement").Gives(Step.RawSecret),
    ];

    // A key pair with something in its inner slot holds a key that was made elsewhere.
    private static Api KeyPair(Api creation, string algorithm) => creation.Does(Act.Configure)
        .Takes(Slot.KeyBits, "keySizeInBits dwKeySize keySize curve").Takes(Slot.Inner, "parameters key handle")
        .With(Slot.Algorithm, algorithm);

    private static Api RsaCipher(string methods, string direction) =>
        Method(Rsa, methods).Does(Act.Configure | Act.Start | Act.Transform).Gives(Step.Cipher).Fills("destination")
            .Takes(Slot.Data, "0").Takes(Slot.Padding, "padding fOAEP").With(Slot.Algorithm, Settings.Rsa).With(Slot.Direction, direction);
}
