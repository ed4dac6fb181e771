using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>A setting in the spelling of <see cref="Settings"/>, and the value that chose it.</summary>
internal readonly record struct Choice(string Name, Value Source);

/// <summary>Reads a cipher's settings in one spelling, whichever library it is from, once for each path on which they are known.</summary>
internal static class CipherSetup
{
    private const int CommonCryptoPkcs7 = 1;
    private const int CommonCryptoEcb = 2;

    private static readonly string[] CommonCryptoAlgorithms =
        [Settings.Aes, Settings.Des, Settings.TripleDes, "CAST", Settings.Rc4, Settings.Rc2, Settings.Blowfish];

    private static readonly string[] FusedModes = [Settings.Ecb, Settings.Cbc, "GCM", "CCM"];

    public static bool Encrypts(this Value cipher) => cipher[Slot.Direction].Constants().Any(direction => IsEncrypt(cipher, direction));

    public static bool Decrypts(this Value cipher) => cipher[Slot.Direction].Constants().Any(direction => !IsEncrypt(cipher, direction));

    /// <summary>The key, or where that is not known, the object that holds it, which is as good for telling keys apart.</summary>
    public static Value KeyOf(this Value cipher) => cipher[Slot.Key] switch
    {
        null => Holder(cipher),
        { Bare: { Step: Step.Unknown, Api.Reads: Slot.Key } unread } => Holder(unread),
        var key => key,
    };

    public static bool IsRsa(this Value cipher) => cipher.Algorithms().Any(algorithm => algorithm.Name == Settings.Rsa);

    public static bool IsMac(this Value cipher) => cipher.Algorithms().Any(algorithm => algorithm.Name == Settings.Hmac);

    public static bool Has(this IEnumerable<Choice> choices, params string[] names) => choices.Any(choice => names.Contains(choice.Name));

    /// <summary>The setting, if it is the same on every known path.</summary>
    public static string? Only(this IEnumerable<Choice> choices) =>
        choices.Select(choice => choice.Name).Distinct().ToArray() is { Length: 1 } only ? only[0] : null;

    public static IEnumerable<Choice> Algorithms(this Value cipher) => cipher[Slot.Transformation] is not null
        ? Transformations(cipher).Select(name => new Choice(Algorithm(name.Parts[0]), name.Source))
        : cipher[Slot.Algorithm] is null && Holder(cipher) is { Type.Name: "Aes" } supplied
            ? [new Choice(Settings.Aes, supplied)]
            : cipher[Slot.Algorithm].Constants().Select(source => new Choice(AlgorithmOf(cipher, source), source));

    public static IEnumerable<Choice> Modes(this Value cipher)
    {
        if (IsNative(cipher))
        {
            return ByOption(cipher, CommonCryptoEcb, ifSet: Settings.Ecb, otherwise: Settings.Cbc);
        }

        return cipher[Slot.Transformation] is not null
            ? Transformations(cipher).Where(name => Algorithm(name.Parts[0]) is not (Settings.Rsa or Settings.Rc4))
                .Select(name => new Choice(ModeIn(name.Parts), name.Source))
            : Listed(cipher[Slot.Mode]).Select(source => new Choice(Mode(source.Literal as string), source));
    }

    public static IEnumerable<Choice> Paddings(this Value cipher)
    {
        if (IsNative(cipher))
        {
            return ByOption(cipher, CommonCryptoPkcs7, ifSet: Settings.Pkcs7, otherwise: Settings.NoPadding);
        }

        return cipher[Slot.Transformation] is not null
            ? Transformations(cipher).Select(name => new Choice(PaddingIn(name.Parts), name.Source))
            : cipher[Slot.Padding].Constants().Select(source => new Choice(Padding(WithDigest(source.Literal, cipher)), source));
    }

    /// <summary>MD5 or SHA-1, if a hash's name, object or identifier is one of them and is not just one entry in a table.</summary>
    public static Choice? WeakHash(this Value digest)
    {
        Value[] paths = [.. digest[Slot.Hash].Paths()];
        IEnumerable<Value> names = paths.Length > 2 ? [] : paths.SelectMany(path => (path[Slot.Hash] ?? path).Constants());
        return names.Select(source => WeakHashName(source.Literal as string) is { } name ? new Choice(name, source) : (Choice?)null)
            .FirstOrDefault(hash => hash is not null);
    }

    private static string? WeakHashName(string? spelling) => Plain(spelling) switch
    {
        var name when name.Contains("HMAC") => null,
        var name when name.Contains("MD5") || name.Contains("MD2") || name.Contains("MD4") => "MD5",
        var name when name.Contains("SHA1") || name is "SHA" or "1.3.14.3.2.26" => "SHA-1",
        _ => null,
    };

    /// <summary>How many bits a CFB cipher feeds back. A transformation that does not say means a whole block of AES.</summary>
    public static long? FeedbackBits(this Value cipher) => cipher[Slot.Transformation].Text()?.Split('/') is { Length: > 1 } parts
        ? int.TryParse(string.Concat(parts[1].Where(char.IsDigit)), out int bits) ? bits : Algorithm(parts[0]) == Settings.Aes ? 128 : null
        : cipher[Slot.Feedback].OnlyNumber();

    // BouncyCastle takes OAEP's digest as an object of its own.
    private static object? WithDigest(object? padding, Value cipher) =>
        padding is Settings.RsaOaep ? Settings.RsaOaep + cipher[Slot.Hash]?.Bare.Type?.Name : padding;

    private static Value Holder(Value call) =>
        call.Bare is { Api: not null } step && (step.Own(Slot.Receiver) ?? step.Own(Slot.Inner)) is { } inner ? Holder(inner) : call;

    private static bool IsNative(Value cipher) => cipher.Api?.Types.Contains(Api.Native) == true && cipher.Own(Slot.Options) is not null;

    private static bool IsEncrypt(Value cipher, Value direction) => IsNative(cipher)
        ? direction.Number == 0
        : direction.Literal is true or 1 or Settings.Encrypt or "EncryptMode" or "WrapMode";

    private static IEnumerable<Value> Listed(Value? setting) =>
        setting.Paths().SelectMany(path => path.Step == Step.Join ? path.Data.SelectMany(Listed) : path.Constants());

    private static IEnumerable<Choice> ByOption(Value cipher, int option, string ifSet, string otherwise) =>
        from path in cipher[Slot.Options].Paths()
        from bits in path.Numbers()
        select new Choice((bits & option) != 0 ? ifSet : otherwise, path);

    private static IEnumerable<(string[] Parts, Value Source)> Transformations(Value cipher) =>
        from path in cipher[Slot.Transformation].Paths()
        from text in path.Outlines()
        let parts = PartsOf(text)
        select (parts, path.Trail().FirstOrDefault(step => NamesMode(step, parts)) ?? path);

    // Windows and PCLCrypto run the three parts together, as in TripleDesCbcPkcs7.
    private static string[] PartsOf(string transformation)
    {
        string plain = Plain(transformation);
        if (transformation.Contains('/') || Array.Find(FusedModes, plain.Contains) is not { } mode)
        {
            return transformation.Split('/');
        }

        string[] around = plain.Split([mode], 2, StringSplitOptions.None);
        return [around[0], mode, around[1].Length > 0 ? around[1] : Settings.NoPadding];
    }

    // Of a name that is put together, the part that decides is the mode.
    private static bool NamesMode(Value step, string[] transformation) =>
        step is { Step: Step.Constant, Literal: string part } && transformation.ElementAtOrDefault(1) is { Length: > 0 } mode
            && part.Contains(mode);

    // A transformation that names only a block cipher means ECB.
    private static string ModeIn(string[] transformation) =>
        transformation.Length > 1 ? Mode(transformation[1]) : IsBlockCipher(transformation[0]) ? Settings.Ecb : string.Empty;

    private static string PaddingIn(string[] transformation) => transformation.Length > 2
        ? Padding(transformation[2])
        : Algorithm(transformation[0]) == Settings.Rsa ? Settings.RsaPkcs1 : Settings.Pkcs7;

    private static string AlgorithmOf(Value cipher, Value source) => IsNative(cipher) && source.Number is { } number
        ? CommonCryptoAlgorithms.ElementAtOrDefault((int)number) ?? string.Empty
        : Algorithm(source.Literal as string);

    private static string Plain(string? name) =>
        name?.Trim().Replace("-", string.Empty).Replace("_", string.Empty).ToUpperInvariant() ?? string.Empty;

    private static bool IsBlockCipher(string name) =>
        Algorithm(name) is Settings.Aes or Settings.Des or Settings.TripleDes or Settings.Rc2 or Settings.Blowfish;

    private static string Algorithm(string? name) => Plain(Api.ShortName(name ?? string.Empty)) switch
    {
        "AES" or "AES128" or "AES256" or "RIJNDAEL" => Settings.Aes,
        "DESEDE" or "TRIPLEDES" or "3DES" => Settings.TripleDes,
        "ARCFOUR" or "ARC4" => Settings.Rc4,
        "BLOWFISH" => Settings.Blowfish,
        var plain when plain.StartsWith(Settings.Hmac, StringComparison.Ordinal) => Settings.Hmac,
        var plain => plain,
    };

    private static string Mode(string? name) => Plain(name).TrimEnd([.. "0123456789"]) switch
    {
        "GCM" or "CCM" or "EAX" or "OCB" or "GCMSIV" => Settings.Aead,
        "SIC" => Settings.Ctr,
        var plain => plain,
    };

    private static string Padding(object? literal) => literal switch
    {
        true => "OaepSHA1",
        false => Settings.RsaPkcs1,
        _ => Plain(literal as string).Replace("PADDING", string.Empty) switch
        {
            "PKCS5" or "PKCS7" => Settings.Pkcs7,
            "NO" or "NONE" or "RAW" or "RSAENCRYPTIONRAW" => Settings.NoPadding,
            "ZEROS" or "ZEROBYTE" => Settings.Zeros,
            "PKCS1" or "RSAENCRYPTIONPKCS1" or "RSA15" => Settings.RsaPkcs1,
            "X923" or "ANSIX923" => "ANSIX923",
            var plain when plain.Contains("OAEP") =>
                Settings.RsaOaep + (Array.Find(["SHA256", "SHA384", "SHA512"], plain.Contains) ?? "SHA1"),
            var plain => plain,
        },
    };
}
