using static Sealwright.Analyzers.Catalog.Api;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>BouncyCastle, where a cipher is an engine wrapped in a mode and a buffer.</summary>
internal static class BouncyCastleApis
{
    public const string Namespace = "Org.BouncyCastle";

    private const string OpenPgp = Namespace + ".Bcpg.OpenPgp";

    private static readonly string Ciphers =
        Crypto("IBufferedCipher Modes.IAeadCipher Modes.IAeadBlockCipher IStreamCipher IAsymmetricBlockCipher");
    private static readonly string Hashes = Crypto("IDigest IMac");

    public static IEnumerable<Api> Rows =>
    [
        Engine("AesEngine AesFastEngine AesLightEngine AesEngine_X86", Settings.Aes),
        Engine("DesEdeEngine", Settings.TripleDes),
        Engine("DesEngine", Settings.Des),
        Engine("RC2Engine", Settings.Rc2),
        Engine("BlowfishEngine", Settings.Blowfish),
        Engine("RijndaelEngine TwofishEngine SerpentEngine CamelliaEngine SM4Engine AriaEngine", "block cipher"),
        Engine("Cast5Engine Cast6Engine IdeaEngine SeedEngine", "block cipher"),
        Method(Crypto("AesUtilities"), "CreateEngine").With(Slot.Algorithm, Settings.Aes).With(Slot.Mode, Settings.Ecb),
        New(Crypto("Engines.RC4Engine")).Does(Act.Configure).With(Slot.Algorithm, Settings.Rc4),
        New(Crypto("Engines.ChaCha7539Engine Engines.ChaChaEngine Engines.Salsa20Engine Engines.XSalsa20Engine"))
            .With(Slot.Mode, Settings.Ctr),
        New(Crypto("Engines.RsaEngine Engines.RsaBlindedEngine")).With(Slot.Algorithm, Settings.Rsa).With(Slot.Padding, Settings.NoPadding),
        New(Crypto("Encodings.Pkcs1Encoding")).Takes(Slot.Inner, "0").With(Slot.Padding, Settings.RsaPkcs1),
        New(Crypto("Encodings.OaepEncoding")).Takes(Slot.Inner, "0").Takes(Slot.Hash, "1").With(Slot.Padding, Settings.RsaOaep),

        Mode("EcbBlockCipher", Settings.Ecb),
        Mode("CbcBlockCipher", Settings.Cbc),
        Mode("CfbBlockCipher", Settings.Cfb).Takes(Slot.Feedback, "1"),
        Mode("OfbBlockCipher", Settings.Ofb),
        Mode("SicBlockCipher", Settings.Ctr),
        Mode("GcmBlockCipher CcmBlockCipher EaxBlockCipher OcbBlockCipher ChaCha20Poly1305", Settings.Aead),
        New(Crypto("Paddings.PaddedBufferedBlockCipher")).Does(Act.Configure).Takes(Slot.Inner, "0").Takes(Slot.Padding, "1")
            .With(Slot.Padding, Settings.Pkcs7),
        New(Crypto("BufferedBlockCipher")).Does(Act.Configure).Takes(Slot.Inner, "0").With(Slot.Padding, Settings.NoPadding),
        New(Crypto("BufferedAeadBlockCipher BufferedAsymmetricBlockCipher BufferedStreamCipher")).Takes(Slot.Inner, "0"),
        New(Crypto("Paddings.Pkcs7Padding Paddings.ZeroBytePadding Paddings.X923Padding Paddings.ISO10126d2Padding "
            + "Paddings.ISO7816d4Padding"))
            .AsNamedConstant(),
        Method(Security("CipherUtilities"), "GetCipher").Does(Act.Configure).Takes(Slot.Transformation, "0"),

        New(Crypto("Parameters.KeyParameter Parameters.DesParameters Parameters.DesEdeParameters Parameters.RC2Parameters"))
            .Does(Act.Configure).Takes(Slot.Key, "0").Takes(Slot.KeyCount, "keyLen"),
        Method(Security("ParameterUtilities"), "CreateKeyParameter").Does(Act.Configure).Takes(Slot.Key, "1"),
        Method(Crypto("Parameters.KeyParameter"), "GetKey").Returns(Slot.Key),
        New(Crypto("Parameters.ParametersWithIV")).Does(Act.Configure).Takes(Slot.Inner, "0").Takes(Slot.Iv, "1"),
        New(Crypto("Parameters.AeadParameters")).Does(Act.Configure).Takes(Slot.Inner, "0").Takes(Slot.TagBits, "1").Takes(Slot.Iv, "2"),
        Method(Ciphers + Crypto("IBlockCipher"), "Init").Does(Act.Start).Updates().Takes(Slot.Direction, "0").Takes(Slot.Inner, "1"),
        Method(Ciphers, "DoFinal ProcessBytes ProcessBlock").Does(Act.Transform).Gives(Step.Cipher)
            .Takes(Slot.Data, "input inBytes inBuf").Takes(Slot.Count, "length len inLen").Fills("output outBytes"),

        New(Crypto("Digests.MD5Digest Digests.MD4Digest Digests.MD2Digest")).With(Slot.Hash, Settings.Md5),
        New(Crypto("Digests.Sha1Digest")).With(Slot.Hash, Settings.Sha1),
        New(Crypto("Digests.Sha256Digest Digests.Sha384Digest Digests.Sha512Digest Digests.Sha3Digest"))
            .With(Slot.Hash, Settings.StrongHash),
        New(Crypto("Macs.HMac Macs.CMac Macs.Poly1305 Macs.GMac")).With(Slot.Algorithm, Settings.Hmac),
        Method(Crypto("IMac"), "Init").Updates().Takes(Slot.Inner, "0").With(Slot.Algorithm, Settings.Hmac),
        Method(Hashes, "BlockUpdate").Does(Act.Digest).Updates().Gives(Step.Hash).Takes(Slot.Data, "0").Takes(Slot.Count, "2"),
        Method(Hashes, "DoFinal").Gives(Step.Hash).Fills("0"),
        Method(Security("DigestUtilities"), "CalculateDigest").Does(Act.Digest).Gives(Step.Hash).Takes(Slot.Hash, "0")
            .Takes(Slot.Data, "1"),
        Method(Security("SignerUtilities"), "GetSigner InitSigner").Does(Act.Sign).Takes(Slot.Hash, "0"),
        New(Crypto("Operators.Asn1SignatureFactory Signers.RsaDigestSigner")).Does(Act.Sign).Takes(Slot.Hash, "0"),
        Method(In(Namespace, "X509.X509V3CertificateGenerator"), "SetSignatureAlgorithm").Does(Act.Sign).Takes(Slot.Hash, "0"),
        New(In(OpenPgp, "PgpSignatureGenerator PgpV3SignatureGenerator")).Does(Act.Sign).Takes(Slot.Hash, "1"),
        New(In(OpenPgp, "PgpEncryptedDataGenerator")).Does(Act.Configure).Takes(Slot.Algorithm, "0"),

        Method(Security("PrivateKeyFactory"), "EncryptKey").Does(Act.Derive).Gives(Step.Protected)
            .Takes(Slot.Password, "1").Takes(Slot.Salt, "2").Takes(Slot.Iterations, "3").With(Slot.Algorithm, Settings.Pbkdf2),
        Method(Crypto("PbeParametersGenerator"), "Init").Does(Act.Derive).Updates()
            .Takes(Slot.Password, "0").Takes(Slot.Salt, "1").Takes(Slot.Iterations, "2").With(Slot.Algorithm, Settings.Pbkdf2),
        Method(Crypto("PbeParametersGenerator"), "Pkcs5PasswordToBytes Pkcs5PasswordToUtf8Bytes Pkcs12PasswordToBytes").Gives(Step.Encode)
            .Takes(Slot.Data, "0"),
        Method(Crypto("Generators.SCrypt Generators.BCrypt"), "Generate").Does(Act.Derive).Gives(Step.PasswordKdf)
            .Takes(Slot.Password, "0").Takes(Slot.Salt, "1").With(Slot.Algorithm, Settings.MemoryHardKdf),
        Method(Crypto("Parameters.Argon2Parameters.Builder"), "WithSalt").Does(Act.Derive).Takes(Slot.Salt, "0"),
        Method(Crypto("Generators.Argon2BytesGenerator"), "GenerateBytes").Gives(Step.PasswordKdf).Takes(Slot.Password, "0").Fills("1"),
        New(In(Namespace, "OpenSsl.PemReader")).Does(Act.Configure).Updates().Takes(Slot.Data, "0").With(Slot.Inner, Step.Unknown),
        New(Crypto("Parameters.RsaKeyGenerationParameters")).Does(Act.Configure).Takes(Slot.KeyBits, "2")
            .With(Slot.Algorithm, Settings.Rsa),
        New(Crypto("KeyGenerationParameters")).Takes(Slot.KeyBits, "1"),
        Method(Crypto("Generators.RsaKeyPairGenerator"), "Init").Does(Act.Configure).Takes(Slot.Options, "0")
            .With(Slot.Algorithm, Settings.Rsa),
        Get(In(Namespace, "Asn1.Sec.SecObjectIdentifiers Asn1.X9.X9ObjectIdentifiers"), Any).AsNamedConstant(),
        New(Crypto("Parameters.ECKeyGenerationParameters")).Does(Act.Configure).Takes(Slot.KeyBits, "0")
            .With(Slot.Algorithm, Settings.EllipticCurve),
        Method(In(Namespace, "Asn1.Sec.SecNamedCurves Asn1.Nist.NistNamedCurves Asn1.X9.ECNamedCurveTable"), "GetByName")
            .Does(Act.Configure).Takes(Slot.KeyBits, "0").With(Slot.Algorithm, Settings.EllipticCurve),
        Method(Security("PrivateKeyFactory"), "CreateKey").Does(Act.Configure).Takes(Slot.PrivateKey, "0"),
        New(Crypto("Parameters.Ed25519PrivateKeyParameters Parameters.X25519PrivateKeyParameters")).Does(Act.Configure)
            .Takes(Slot.PrivateKey, "buf"),
        Method(Crypto("IBasicAgreement IRawAgreement"), "CalculateAgreement").Gives(Step.RawSecret).Fills("1"),
        Method(In(Namespace, "Math.BigInteger"), "ToByteArray ToByteArrayUnsigned").Gives(Step.Keep).Takes(Slot.Data, Receiver),
        Method(Security("SecureRandom"), "NextBytes GetNextBytes GenerateSeed Next NextInt NextLong").Gives(Step.SecureRandom)
            .Fills("buf buffer bytes"),

        Method(In(Namespace, "Utilities.Encoders.Hex"), "Decode DecodeStrict").Gives(Step.FromHex).Takes(Slot.Data, "0"),
        Method(In(Namespace, "Utilities.Encoders.Base64"), "Decode").Gives(Step.FromBase64).Takes(Slot.Data, "0"),
        Method(In(Namespace, "Utilities.Encoders.Hex Utilities.Encoders.Base64"), "Encode ToHexString ToBase64String").Gives(Step.ToDigits)
            .Takes(Slot.Data, "0"),
    ];

    private static string Crypto(string types) => In(Namespace + ".Crypto", types);

    private static string Security(string types) => In(Namespace + ".Security", types);

    // A bare engine encrypts each block alone, until a mode wraps it.
    private static Api Engine(string types, string algorithm) =>
        New(In(Namespace + ".Crypto.Engines", types)).Does(Act.Configure).With(Slot.Algorithm, algorithm).With(Slot.Mode, Settings.Ecb);

    private static Api Mode(string types, string mode) =>
        New(In(Namespace + ".Crypto.Modes", types)).Takes(Slot.Inner, "0").With(Slot.Mode, mode);
}
