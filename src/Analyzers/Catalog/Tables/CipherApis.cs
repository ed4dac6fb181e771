using static Sealwright.Analyzers.Catalog.Api;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>Symmetric ciphers and data protection in the BCL, IdentityModel and this product's runtime.</summary>
internal static class CipherApis
{
    private static readonly string Symmetric = Bcl("SymmetricAlgorithm");
    private static readonly string Aeads = Bcl("AesGcm AesCcm ChaCha20Poly1305");

    public static IEnumerable<Api> Rows =>
    [
        .. BlockCipher(Settings.Aes, "Aes Rijndael", "AesManaged AesCryptoServiceProvider AesCng RijndaelManaged"),
        .. BlockCipher(Settings.Des, "DES", "DESCryptoServiceProvider"),
        .. BlockCipher(Settings.TripleDes, "TripleDES", "TripleDESCryptoServiceProvider TripleDESCng"),
        .. BlockCipher(Settings.Rc2, "RC2", "RC2CryptoServiceProvider"),
        Defaults(Method(Symmetric, "Create")).Takes(Slot.Algorithm, "algName"),

        Set(Symmetric, "Key").Does(Act.Configure).Takes(Slot.Key, "0"),
        Set(Symmetric, "IV").Does(Act.Configure).Takes(Slot.Iv, "0"),
        Set(Symmetric, "Mode").Does(Act.Configure).Takes(Slot.Mode, "0"),
        Set(Symmetric, "Padding").Does(Act.Configure).Takes(Slot.Padding, "0"),
        Set(Symmetric, "FeedbackSize").Takes(Slot.Feedback, "0"),
        Set(Symmetric, "BlockSize").Takes(Slot.Size, "0"),
        Method(Symmetric, "SetKey").Does(Act.Configure).Updates().Takes(Slot.Key, "0"),
        Method(Symmetric, "GenerateKey").Updates().With(Slot.Key, Step.SecureRandom),
        Method(Symmetric, "GenerateIV").Updates().With(Slot.Iv, Step.SecureRandom),
        Get(Symmetric, "Key").Returns(Slot.Key),
        Get(Symmetric, "IV").Returns(Slot.Iv),
        Get(Symmetric, "KeySize BlockSize").Gives(Step.Length),

        Method(Symmetric, "CreateEncryptor").Does(Act.Configure | Act.Start)
            .Takes(Slot.Key, "0").Takes(Slot.Iv, "1").With(Slot.Direction, Settings.Encrypt),
        Method(Symmetric, "CreateDecryptor").Does(Act.Configure | Act.Start)
            .Takes(Slot.Key, "0").Takes(Slot.Iv, "1").With(Slot.Direction, Settings.Decrypt),
        Method(Bcl("ICryptoTransform"), "TransformFinalBlock").Does(Act.Transform).Gives(Step.Cipher)
            .Takes(Slot.Data, "0").Takes(Slot.Count, "2"),
        Method(Bcl("ICryptoTransform"), "TransformBlock").Gives(Step.Cipher).Takes(Slot.Data, "0").Fills("3"),
        New(Bcl("CryptoStream")).Does(Act.Transform).Gives(Step.Cipher)
            .Takes(Slot.Inner, "1").Takes(Slot.StreamMode, "2").Fills("0"),
        Method(Bcl("CryptoStream"), "Write WriteAsync").Does(Act.Transform).Takes(Slot.Data, "0").Takes(Slot.Count, "count"),

        .. OneShots("Ecb", Settings.Ecb, Settings.Pkcs7),
        .. OneShots("Cbc", Settings.Cbc, Settings.Pkcs7),
        .. OneShots("Cfb", Settings.Cfb, Settings.NoPadding),

        New(Bcl("AesGcm AesCcm")).Does(Act.Configure).Takes(Slot.Key, "0").Takes(Slot.TagBytes, "1")
            .With(Slot.Algorithm, Settings.Aes).With(Slot.Mode, Settings.Aead),
        New(Bcl("ChaCha20Poly1305")).Does(Act.Configure).Takes(Slot.Key, "0")
            .With(Slot.Algorithm, Settings.ChaCha).With(Slot.Mode, Settings.Aead),
        Method(Aeads, "Encrypt").Does(Act.Configure | Act.Start | Act.Transform).Gives(Step.Cipher)
            .Takes(Slot.Iv, "0").Takes(Slot.Data, "1").Takes(Slot.Tag, "3").Fills("2 3")
            .With(Slot.Direction, Settings.Encrypt).With(Slot.Mode, Settings.Aead),
        Method(Aeads, "Decrypt").Gives(Step.Cipher).Takes(Slot.Iv, "0").Takes(Slot.Data, "1").Fills("3")
            .With(Slot.Direction, Settings.Decrypt).With(Slot.Mode, Settings.Aead),

        New(In("Microsoft.IdentityModel.Tokens", "SymmetricSecurityKey")
            + In("System.IdentityModel.Tokens", "InMemorySymmetricSecurityKey"))
            .Does(Act.Configure).Takes(Slot.Key, "0").With(Slot.Algorithm, Settings.Hmac),
        New("Microsoft.IdentityModel.Tokens.SigningCredentials").Does(Act.Digest).Gives(Step.Hash).Takes(Slot.Inner, "key"),
        New("Microsoft.IdentityModel.Tokens.EncryptingCredentials").Does(Act.Start).Takes(Slot.Inner, "key").Takes(Slot.Padding, "alg"),
        Method($"JWT.Builder.JwtBuilder {Unresolved}", "WithSecret").Does(Act.Configure).Takes(Slot.Key, "0")
            .With(Slot.Algorithm, Settings.Hmac),
        Method("JWT.IJwtEncoder JWT.JwtEncoder JWT.JsonWebToken Jose.JWT", "Encode").Does(Act.Configure).Gives(Step.Unknown)
            .Takes(Slot.Key, "key 1").With(Slot.Algorithm, Settings.Hmac),

        Method(Bcl("ProtectedData") + In("Microsoft.AspNetCore.DataProtection", "IDataProtector") + "System.Web.Security.MachineKey",
            "Protect")
            .Gives(Step.Protected),
        Method("Sealwright.KeyRing", "FromKey").Does(Act.Configure).Takes(Slot.Key, "0").With(Slot.Algorithm, Settings.Envelope),
        Method("Sealwright.PasswordEnvelope", "Seal SealText").Does(Act.Derive).Gives(Step.Protected)
            .Takes(Slot.Password, "0").With(Slot.Algorithm, Settings.Envelope),
        Method(In("Sealwright", "Envelope PublicKeyEnvelope SealedPreference"), "Seal SealText").Gives(Step.Protected),
        Method("Sealwright.SealedPreference", "Open OpenAsync").Gives(Step.Unknown).CallsBackWith(Step.Protected),
    ];

    /// <summary>
    /// Helpers in other projects and packages, of which only the names can be seen. They may well stretch what they are
    /// given, so it counts as a password. These rows fit any type, and come after all that name theirs.
    /// </summary>
    public static IEnumerable<Api> OfOtherLibraries =>
    [
        Set("MonkeyCache.LiteDB.Barrel", "EncryptionKey").Does(Act.Configure).Takes(Slot.Password, "0"),
        Copied("*Blowfish *BlowFish", Settings.Blowfish),
        Copied("*RC4 *Rc4", Settings.Rc4),
        Unseen("Encrypt EncryptAsync EncryptString EncryptText EncryptBytes AesEncrypt AESEncrypt DesEncrypt DESEncrypt")
            .Gives(Step.Protected),
        Unseen("Decrypt DecryptAsync DecryptString DecryptText DecryptBytes AesDecrypt AESDecrypt DesDecrypt DESDecrypt")
            .Gives(Step.Unknown),
    ];

    public static string Bcl(string types) => In("System.Security.Cryptography", types);

    // The BCL lacks these ciphers, so projects carry a copy of their own, which only its name gives away.
    private static Api Copied(string types, string algorithm) =>
        New(types).Does(Act.Configure).Takes(Slot.Key, "key").With(Slot.Algorithm, algorithm);

    private static Api Unseen(string methods) => Method(Any, methods).InLibrariesOnly().Does(Act.Configure)
        .Takes(Slot.Password, "key secretKey encryptionKey password passphrase passPhrase secret sharedSecret").Takes(Slot.Credential, Any);

    private static Api[] BlockCipher(string algorithm, string factories, string classes) =>
    [
        Defaults(Method(Bcl(factories), "Create")).With(Slot.Algorithm, algorithm),
        Defaults(New(Bcl(classes))).With(Slot.Algorithm, algorithm),
    ];

    private static Api Defaults(Api creation) => creation.Does(Act.Configure)
        .With(Slot.Mode, Settings.Cbc).With(Slot.Padding, Settings.Pkcs7).With(Slot.Feedback, 8)
        .With(Slot.Key, Step.SecureRandom).With(Slot.Iv, Step.SecureRandom);

    private static IEnumerable<Api> OneShots(string suffix, string mode, string padding) =>
        new[] { Settings.Encrypt, Settings.Decrypt }.Select(direction =>
            Method(Symmetric, $"{direction}{suffix} Try{direction}{suffix}")
                .Does(Act.Configure | Act.Start | Act.Transform).Gives(Step.Cipher).Fills("destination")
                .Takes(Slot.Data, "0").Takes(Slot.Iv, "iv").Takes(Slot.Padding, "paddingMode").Takes(Slot.Feedback, "feedbackSizeInBits")
                .With(Slot.Direction, direction).With(Slot.Mode, mode).With(Slot.Padding, padding));
}
