using static Sealwright.Analyzers.Catalog.Api;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>The Windows Runtime's cryptography, and PCLCrypto, which brought the same shapes to Xamarin.</summary>
internal static class WindowsRuntimeApis
{
    private const string Core = "Windows.Security.Cryptography.Core";
    private const string Buffers = "Windows.Security.Cryptography.CryptographicBuffer PCLCrypto.ICryptographicBuffer";
    private const string Macs = $"{Core}.MacAlgorithmProvider PCLCrypto.IMacAlgorithmProviderFactory";
    private const string Engines = $"{Core}.CryptographicEngine PCLCrypto.ICryptographicEngine";

    public static IEnumerable<Api> Rows =>
    [
        Get(In(Core, "SymmetricAlgorithmNames HashAlgorithmNames") + "PCLCrypto.SymmetricAlgorithm PCLCrypto.HashAlgorithm", Any)
            .AsNamedConstant(),
        Method($"{Core}.SymmetricKeyAlgorithmProvider", "OpenAlgorithm").Does(Act.Configure).Takes(Slot.Transformation, "0"),
        Method("PCLCrypto.ISymmetricKeyAlgorithmProviderFactory", "OpenAlgorithm").Does(Act.Configure)
            .Takes(Slot.Transformation, "algorithm").Takes(Slot.Algorithm, "name").Takes(Slot.Mode, "mode").Takes(Slot.Padding, "padding"),
        Method($"{Core}.SymmetricKeyAlgorithmProvider PCLCrypto.ISymmetricKeyAlgorithmProvider {Unresolved}", "CreateSymmetricKey")
            .Does(Act.Configure).Takes(Slot.Key, "0"),
        Cipher(Settings.Encrypt),
        Cipher(Settings.Decrypt),
        Method("PCLCrypto.IDeriveBytes PCLCrypto.NetFxCrypto.DeriveBytes", "GetBytes").Does(Act.Derive).Gives(Step.PasswordKdf)
            .Takes(Slot.Password, "0").Takes(Slot.Salt, "1").Takes(Slot.Iterations, "2").With(Slot.Algorithm, Settings.Pbkdf2),

        Method($"{Core}.HashAlgorithmProvider PCLCrypto.IHashAlgorithmProviderFactory", "OpenAlgorithm").Takes(Slot.Hash, "0"),
        Method($"{Core}.HashAlgorithmProvider PCLCrypto.IHashAlgorithmProvider", "HashData").Does(Act.Digest).Gives(Step.Hash)
            .Takes(Slot.Data, "0"),

        Method(Macs, "OpenAlgorithm").With(Slot.Algorithm, Settings.Hmac),
        Method($"{Macs} PCLCrypto.IMacAlgorithmProvider {Unresolved}", "CreateHash").Does(Act.Configure).Takes(Slot.Key, "0"),
        Method($"{Core}.CryptographicHash PCLCrypto.CryptographicHash {Unresolved}", "GetValueAndReset").Does(Act.Digest).Gives(Step.Hash),

        Method(Buffers, "GenerateRandom").Gives(Step.SecureRandom).Takes(Slot.Size, "0"),
        Method(Buffers, "ConvertStringToBinary").Gives(Step.Encode).Takes(Slot.Data, "0"),
        Method(Buffers, "CreateFromByteArray").Gives(Step.Keep).Takes(Slot.Data, "0"),
        Method(Buffers, "DecodeFromBase64String").Gives(Step.FromBase64).Takes(Slot.Data, "0"),
        Method(Buffers, "DecodeFromHexString").Gives(Step.FromHex).Takes(Slot.Data, "0"),
        Method(Buffers, "EncodeToBase64String EncodeToHexString").Gives(Step.ToDigits).Takes(Slot.Data, "0"),
    ];

    private static Api Cipher(string direction) => Method(Engines, direction).Does(Act.Start | Act.Transform).Gives(Step.Cipher)
        .Takes(Slot.Inner, "0").Takes(Slot.Data, "1").Takes(Slot.Iv, "2").With(Slot.Direction, direction);
}
