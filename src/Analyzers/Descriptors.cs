namespace Sealwright.Analyzers;

/// <summary>Every diagnostic. A message is the rule's sentence about the value, followed by the advice given here.</summary>
internal static class Descriptors
{
    public const string HelpRoot = "https://github.com/sealwright/sealwright/blob/main/docs/";

    private const string Category = "Security";

    public static readonly DiagnosticDescriptor Ecb = Rule(
        RuleIds.Ecb, "Data is encrypted in ECB mode", "Use an authenticated format such as Envelope.Seal");

    public static readonly DiagnosticDescriptor KeyLength = Rule(
        RuleIds.KeyLength, "A length is not the length of the bytes",
        "Count and pass exactly the bytes, and derive a key instead of padding or cutting text");

    public static readonly DiagnosticDescriptor HardcodedKey = Rule(
        RuleIds.HardcodedKey, "A key is written in the source", "Load it from a key store or from configuration");

    public static readonly DiagnosticDescriptor NonceReuse = Rule(
        RuleIds.NonceReuse, "An IV or nonce repeats under one key", "Make a random one for each message, or use Envelope.Seal, which does");

    public static readonly DiagnosticDescriptor PaddingMismatch = Rule(
        RuleIds.PaddingMismatch, "Padding or mode settings lose data",
        "Use the same PKCS#7 settings on both sides, or a format without padding such as Envelope.Seal");

    public static readonly DiagnosticDescriptor SecretInPreferences = Rule(
        RuleIds.SecretInPreferences, "A secret is kept unencrypted in preferences",
        "Seal it first, or keep it in the platform's secure storage");

    public static readonly DiagnosticDescriptor MissingPinning = Rule(
        RuleIds.MissingPinning, "A connection is not pinned", "Check pins on top of normal validation, as PinnedHandler does");

    public static readonly DiagnosticDescriptor CertValidation = Rule(
        RuleIds.CertValidation, "Certificate validation is switched off", "Refuse the connection when validation reports an error");

    public static readonly DiagnosticDescriptor Unauthenticated = Rule(
        RuleIds.Unauthenticated, "Encrypted data is not authenticated", "Use an authenticated format such as Envelope.Seal");

    // What to use instead depends on what was found, so the rule says it.
    public static readonly DiagnosticDescriptor WeakAlgorithm = Rule(
        RuleIds.WeakAlgorithm, "An algorithm or size is too weak", advice: null);

    public static readonly DiagnosticDescriptor WeakHash = Rule(
        RuleIds.WeakHash, "MD5 or SHA-1 is used where forgery matters", "Use SHA-256, and HMAC-SHA256 where a secret is involved");

    public static readonly DiagnosticDescriptor WeakKeyDerivation = Rule(
        RuleIds.WeakKeyDerivation, "A key is easy to guess",
        "Use a random key from a key store, PasswordEnvelope for a password, or HKDF for a shared secret");

    public static readonly DiagnosticDescriptor WeakKdfParameters = Rule(
        RuleIds.WeakKdfParameters, "A password is stretched too little",
        "Use PBKDF2 with a random 16-byte salt and many iterations, as PasswordEnvelope does");

    public static readonly DiagnosticDescriptor PasswordHash = Rule(
        RuleIds.PasswordHash, "A password goes through a fast hash",
        "Use PBKDF2, bcrypt, Argon2 or ASP.NET Core Identity's PasswordHasher");

    public static readonly DiagnosticDescriptor WeakRandom = Rule(
        RuleIds.WeakRandom, "A secret comes from a predictable source", "Use RandomNumberGenerator");

    public static readonly DiagnosticDescriptor RsaPadding = Rule(
        RuleIds.RsaPadding, "RSA encryption has unsafe padding", "Use OAEP with SHA-256, or PublicKeyEnvelope");

    public static readonly DiagnosticDescriptor CleartextTransport = Rule(
        RuleIds.CleartextTransport, "Traffic is not protected in transit", "Use https or wss, and let the system choose the TLS version");

    public static readonly DiagnosticDescriptor HardcodedCredential = Rule(
        RuleIds.HardcodedCredential, "A credential is written in the source",
        "Revoke it, and load its successor from configuration or a secret store");

    public static readonly DiagnosticDescriptor SecretLogged = Rule(
        RuleIds.SecretLogged, "A secret is written to a log", "Log an ID or a length instead");

    public static readonly DiagnosticDescriptor KeyReuse = Rule(
        RuleIds.KeyReuse, "One key serves two purposes", "Give each purpose its own key, made separately or derived with HKDF");

    public static readonly DiagnosticDescriptor TimingCompare = Rule(
        RuleIds.TimingCompare, "A MAC or password hash is compared in variable time",
        "Compare in fixed time, as CryptographicOperations.FixedTimeEquals does");

    public static readonly DiagnosticDescriptor BinaryAsText = Rule(
        RuleIds.BinaryAsText, "A text encoding loses data", "Use Base64 for bytes and UTF-8 for text");

    public static readonly DiagnosticDescriptor WeakProtection = Rule(
        RuleIds.WeakProtection, "Platform data protection is weakened",
        "Choose a setting that keeps the data private and locked with the device");

    public static readonly DiagnosticDescriptor LegacyReader = Rule(
        RuleIds.LegacyReader, "A legacy reader is still in place", "Reseal the stored data, then remove the reader");

    public static readonly DiagnosticDescriptor TruncatedStream = Rule(
        RuleIds.TruncatedStream, "A crypto stream's data is cut short",
        "Call FlushFinalBlock before taking the output, and read until the stream ends");

    public static readonly DiagnosticDescriptor UnreadableConfiguration = Rule(
        RuleIds.UnreadableConfiguration, "An option or platform file cannot be read", "It is ignored until it is corrected");

    public static readonly ImmutableArray<DiagnosticDescriptor> All = ImmutableArray.Create(
        Ecb, KeyLength, HardcodedKey, NonceReuse, PaddingMismatch, SecretInPreferences, MissingPinning,
        CertValidation, Unauthenticated, WeakAlgorithm, WeakHash, WeakKeyDerivation, WeakKdfParameters, PasswordHash,
        WeakRandom, RsaPadding, CleartextTransport, HardcodedCredential, SecretLogged, KeyReuse, TimingCompare,
        BinaryAsText, WeakProtection, LegacyReader, TruncatedStream, UnreadableConfiguration);

    private static DiagnosticDescriptor Rule(string id, string title, string? advice) =>
        new(id, title, advice is null ? "{0}." : $"{{0}}. {advice}.", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true,
            helpLinkUri: $"{HelpRoot}rules/{id}.md");
}
