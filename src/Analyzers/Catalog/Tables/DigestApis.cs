using static Sealwright.Analyzers.Catalog.Api;
using static Sealwright.Analyzers.Catalog.Tables.CipherApis;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>Hashes, MACs and key derivation in the BCL and in common password libraries.</summary>
internal static class DigestApis
{
    private const string HashOnce = "HashData HashDataAsync TryHashData";

    private static readonly string Hmacs = Bcl(
        "HMACMD5 HMACSHA1 HMACSHA256 HMACSHA384 HMACSHA512 HMACSHA3_256 HMACSHA3_384 HMACSHA3_512 HMACRIPEMD160 MACTripleDES");

    private static readonly string Pbkdf2 = Bcl("Rfc2898DeriveBytes");

    public static IEnumerable<Api> Rows =>
    [
        New(Hmacs).Does(Act.Configure).Takes(Slot.Key, "key rgbKey").With(Slot.Algorithm, Settings.Hmac).With(Slot.Key, Step.SecureRandom),
        Method(Bcl("KeyedHashAlgorithm"), "Create").With(Slot.Algorithm, Settings.Hmac),
        Set(Bcl("KeyedHashAlgorithm"), "Key").Does(Act.Configure).Takes(Slot.Key, "0").With(Slot.Algorithm, Settings.Hmac),
        Get(Bcl("KeyedHashAlgorithm"), "Key").Returns(Slot.Key),
        Mac(Method(Hmacs + Bcl("Kmac128 Kmac256"), HashOnce)),
        Mac(Method(Bcl("CryptographicOperations"), "HmacData HmacDataAsync TryHmacData")),
        Method(Bcl("IncrementalHash"), "CreateHMAC").Does(Act.Configure).Takes(Slot.Key, "key").With(Slot.Algorithm, Settings.Hmac),

        .. Hash(Settings.Md5, "MD5", "MD5CryptoServiceProvider MD5Cng"),
        .. Hash(Settings.Sha1, "SHA1", "SHA1CryptoServiceProvider SHA1Managed SHA1Cng"),
        .. Hash(
            Settings.StrongHash,
            "SHA256 SHA384 SHA512 SHA3_256 SHA3_384 SHA3_512",
            "SHA256Managed SHA384Managed SHA512Managed SHA256CryptoServiceProvider SHA384CryptoServiceProvider "
            + "SHA512CryptoServiceProvider"),
        Method(Bcl("HashAlgorithm IncrementalHash CryptoConfig"), "Create CreateHash CreateFromName").Takes(Slot.Hash, "0"),
        Method(Bcl("CryptographicOperations"), HashOnce).Does(Act.Digest).Gives(Step.Hash)
            .Takes(Slot.Hash, "0").Takes(Slot.Data, "1").Fills("destination"),
        Method("System.Web.Security.FormsAuthentication", "HashPasswordForStoringInConfigFile").Does(Act.Digest).Gives(Step.Hash)
            .Takes(Slot.Data, "0").Takes(Slot.Hash, "1"),
        Compute(Method(Bcl("KeyedHashAlgorithm"), "ComputeHash ComputeHashAsync TryComputeHash")).With(Slot.Algorithm, Settings.Hmac),
        Compute(Method(Bcl("HashAlgorithm"), "ComputeHash ComputeHashAsync TryComputeHash")),
        Get(Bcl("HashAlgorithmName"), Any).AsNamedConstant(),

        New(Pbkdf2).Does(Act.Derive).Takes(Slot.Password, "0").Takes(Slot.Salt, "salt").Takes(Slot.SaltBytes, "saltSize")
            .Takes(Slot.Iterations, "2").With(Slot.Iterations, 1000).With(Slot.Salt, Step.SecureRandom)
            .With(Slot.Algorithm, Settings.Pbkdf2),
        Set(Bcl("DeriveBytes"), "IterationCount").Takes(Slot.Iterations, "0"),
        Set(Bcl("DeriveBytes"), "Salt").Takes(Slot.Salt, "0"),
        Get(Bcl("DeriveBytes"), "Salt").Returns(Slot.Salt),
        New(Bcl("PasswordDeriveBytes")).Does(Act.Derive).Takes(Slot.Password, "0").Takes(Slot.Salt, "1")
            .With(Slot.Algorithm, Settings.Pbkdf1),
        Method(Bcl("DeriveBytes"), "GetBytes CryptDeriveKey").Gives(Step.PasswordKdf).Takes(Slot.Size, "cb"),
        Method(Pbkdf2 + "Microsoft.AspNetCore.Cryptography.KeyDerivation.KeyDerivation", "Pbkdf2").Does(Act.Derive).Gives(Step.PasswordKdf)
            .Takes(Slot.Password, "0").Takes(Slot.Salt, "1").Takes(Slot.Iterations, "iterations iterationCount")
            .Takes(Slot.Size, "outputLength numBytesRequested").Fills("destination").With(Slot.Algorithm, Settings.Pbkdf2),
        Set("Microsoft.AspNetCore.Identity.PasswordHasherOptions", "IterationCount").Does(Act.Derive).Takes(Slot.Iterations, "0"),
        New(Bcl("PbeParameters")).Does(Act.Derive).Takes(Slot.Iterations, "2").With(Slot.Algorithm, Settings.Pbkdf2),
        New(In("Konscious.Security.Cryptography", "Argon2id Argon2i Argon2d")).Does(Act.Derive)
            .Takes(Slot.Password, "0").With(Slot.Algorithm, Settings.MemoryHardKdf),
        Set("Konscious.Security.Cryptography.Argon2", "Salt").Takes(Slot.Salt, "0"),
        Method("Konscious.Security.Cryptography.Argon2", "GetBytes GetBytesAsync").Gives(Step.PasswordKdf).Takes(Slot.Size, "0"),
        Method("BCrypt.Net.BCrypt Org.BouncyCastle.Crypto.Generators.OpenBsdBCrypt", "HashPassword EnhancedHashPassword Verify Generate")
            .Gives(Step.PasswordKdf).Takes(Slot.Password, "0")
            .With(Slot.Salt, Step.SecureRandom),

        Method(Bcl("HKDF"), "DeriveKey Expand Extract").Does(Act.Configure).Gives(Step.KeyKdf)
            .Takes(Slot.Key, "1").Takes(Slot.Data, "salt info").Takes(Slot.Size, "outputLength").Fills("output prk"),
        Method(Bcl("SP800108HmacCounterKdf"), "DeriveBytes").Does(Act.Configure).Gives(Step.KeyKdf)
            .Takes(Slot.Key, "0").Takes(Slot.Data, "label context").Fills("destination"),
    ];

    /// <summary>Rows for hash objects that also implement the cipher's transform interface, so they must come first.</summary>
    public static IEnumerable<Api> Incremental =>
    [
        Method(Bcl("HashAlgorithm IncrementalHash"), "TransformBlock TransformFinalBlock AppendData").Does(Act.Digest).Updates()
            .Gives(Step.Hash).Takes(Slot.Data, "0").Takes(Slot.Count, "2"),
        Get(Bcl("HashAlgorithm"), "Hash").Gives(Step.Hash),
        Method(Bcl("IncrementalHash"), "GetHashAndReset GetCurrentHash TryGetHashAndReset").Gives(Step.Hash).Fills("destination"),
    ];

    /// <summary>Helpers in other projects and packages whose names say which hash they take.</summary>
    public static IEnumerable<Api> OfOtherLibraries =>
    [
        Unseen(Settings.Md5, "Md5 MD5"),
        Unseen(Settings.Sha1, "Sha1 SHA1"),
        Unseen(Settings.StrongHash, "Sha256 SHA256 Sha512 SHA512"),
    ];

    private static Api Unseen(string hash, string spellings)
    {
        IEnumerable<string> names = spellings.Split(' ').Select(name =>
            $"{name} {name}Hash {name}Hex To{name} To{name}Hash Get{name} Get{name}Hash Compute{name} Compute{name}Hash Create{name}");
        return Method(Any, string.Join(" ", names)).InLibrariesOnly().Does(Act.Digest).Gives(Step.Hash)
            .Takes(Slot.Data, $"0 {Receiver}").With(Slot.Hash, hash);
    }

    private static Api Mac(Api oneShot) => oneShot.Does(Act.Configure | Act.Digest).Gives(Step.Mac)
        .Takes(Slot.Key, "key").Takes(Slot.Data, "source").Fills("destination").With(Slot.Algorithm, Settings.Hmac);

    private static Api Compute(Api method) =>
        method.Does(Act.Digest).Gives(Step.Hash).Takes(Slot.Data, "0").Takes(Slot.Count, "count").Fills("destination");

    private static Api[] Hash(string name, string factories, string classes) =>
    [
        Method(Bcl(factories), "Create").With(Slot.Hash, name),
        New(Bcl(classes)).With(Slot.Hash, name),
        Compute(Method(Bcl(factories), HashOnce)).With(Slot.Hash, name),
    ];
}
