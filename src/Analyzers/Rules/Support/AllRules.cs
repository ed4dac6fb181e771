using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Rules;

/// <summary>The list of rules.</summary>
internal static class AllRules
{
    public static readonly Rule[] List =
    [
        new EcbRule(), new KeyLengthRule(), new HardcodedKeyRule(), new NonceReuseRule(), new PaddingMismatchRule(),
        new SecretInPreferencesRule(), new MissingPinningRule(), new CertValidationRule(), new UnauthenticatedRule(),
        new WeakAlgorithmRule(),
        new WeakHashRule(), new WeakKeyDerivationRule(), new WeakKdfParametersRule(), new PasswordHashRule(), new WeakRandomRule(),
        new RsaPaddingRule(), new CleartextTransportRule(), new HardcodedCredentialRule(), new SecretLoggedRule(), new KeyReuseRule(),
        new TimingCompareRule(), new BinaryAsTextRule(), new WeakProtectionRule(), new LegacyReaderRule(), new TruncatedStreamRule(),
    ];

    /// <summary>The rules that may have something to say of a whole method.</summary>
    public static readonly Rule[] OfMethods = [.. List.Where(rule => rule is CertValidationRule or WeakRandomRule or LegacyReaderRule)];

    public static readonly Rule[] OfLocalActs = [.. For(Family.Local.Acts)];

    public static IEnumerable<Rule> For(Act acts) => List.Where(rule => (rule.Acts & acts) != 0);
}
