using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL003: a key, a KDF password or a private key is fixed at compile time.</summary>
internal sealed class HardcodedKeyRule() : Rule(Descriptors.HardcodedKey, Act.Configure | Act.Derive)
{
    /// <summary>Longer text that goes to a helper which cannot be seen is most likely a public key.</summary>
    private const int LongestSharedKey = 128;

    private static readonly HashSet<string> PublicWords = Words.Set("public pub rsa");
    private static readonly string[] PrivateKeyMarks = ["PRIVATE KEY", "<D>", "<P>"];
    private static readonly HashSet<string> ExtractWords = Words.Set("hkdf extract drbg");

    // Published protocols that put their label where the MAC key goes, and the secret in the data.
    private static readonly string[] ProtocolLabels = ["Bitcoin seed", "ed25519 seed", "Nist256p1 seed", "WebAppData"];

    public override IEnumerable<Finding> Check(Use use, Scope scope) =>
    [
        .. Fixed("key", use.Given(Slot.Key), use),
        .. Fixed(use.Does(Act.Derive) ? "password" : "key", HashesAccountPassword(use, scope) ? null : use.Given(Slot.Password), use),
        .. Fixed("key", ArgumentNamedAsKey(use), use),
        .. Fixed("private key", ImportedPrivateKey(use) ?? use.Given(Slot.PrivateKey), use),
    ];

    private static IEnumerable<Finding> Fixed(string noun, Value? key, Use use) =>
        from source in key.FixedSources().Where(source => !IsNoSecret(source, key, use)).Take(1)
        let variable = key.VariableOf(source)
        let fault = source.Step == Step.Zeroed ? "all zeros" : "fixed in the source"
        let problem = $"The {Called(noun, variable)} is {fault}, so anyone with a copy of the program has it"
        select Found(problem, source, cause: source.Site, holder: HelperThatHolds(source, key) ?? variable);

    // A method that returns the constant is shared by its callers, as a field would be.
    private static ISymbol? HelperThatHolds(Value source, Value? key) =>
        key.Trail().Where(step => step.IsName).Select(step => step.Symbol).OfType<IMethodSymbol>().FirstOrDefault(helper =>
            helper.DeclaringSyntaxReferences.Any(code =>
                code.SyntaxTree == source.Site?.SyntaxTree && code.Span.Contains(source.Site.Span)));

    // Where a helper's parameters say nothing, the name of what it is given may.
    private static Value? ArgumentNamedAsKey(Use use) => use.Does(Act.Authenticate) ? null : use.Value.Inputs
        .Where(input => input.Slot == Slot.Credential).Select(input => input.Value)
        .FirstOrDefault(argument => Words.Of(argument.Name) is var words && words.LastOrDefault() == "key" && !words.Contains("public"));

    // One call imports public and private keys alike, so the text has to tell.
    private static Value? ImportedPrivateKey(Use use)
    {
        Value? imported = use.Api.ChangesReceiver && use.Value.Own(Slot.Inner) is not null ? use.Value.Own(Slot.Data) : null;
        return imported.Trail().Any(step => step.Literal is string text && PrivateKeyMarks.Any(text.Contains)) ? imported : null;
    }

    // The stored hash of a sample account's password is no key.
    private static bool HashesAccountPassword(Use use, Scope scope) => use.Does(Act.Derive) && use.Chain.Any(place =>
        Words.Of(place.Helper?.Name).Contains("hash") && HashPurposes.NamesPasswordHash(place.Helper?.Name, scope.Vocabulary)
        && Types.IsText(place.Operation.Type));

    private static bool IsNoSecret(Value source, Value? key, Use use) =>
        ProtocolLabels.Contains(source.Literal) || IsUnlikelyKey(source, key, use) || IsStandIn(source, key)
        || IsExtractSalt(source, key, use);

    // An empty array is no key, and neither are the zeros that a parser gives for an empty field, whose size the input decides.
    private static bool IsStandIn(Value source, Value? key) => source.Step == Step.Zeroed
        && (source.Size() is { } size ? size == 0 : key.Paths().Any(path => !path.IsFixed()));

    // A helper that cannot be seen may take a public key, or a blank buffer to fill.
    private static bool IsUnlikelyKey(Value source, Value? key, Use use) => use.Api.Types.Contains(Api.Any)
        && (source.Step == Step.Zeroed || source.Literal is string { Length: > LongestSharedKey }
            || key.Trail().Any(step => Words.HasAny(step.Name, PublicWords))
            || Words.HasAny(use.Sink.Call.Member?.ContainingType?.Name, PublicWords));

    // HKDF's first step keys an HMAC with its salt, which is public, and zeros by default.
    private static bool IsExtractSalt(Value source, Value? key, Use use)
    {
        bool isInExtraction = use.Chain.Any(place => Words.HasAny(place.Names, ExtractWords));
        bool isSalt = key.Trail().Any(step => Words.Of(step.Name).Contains("salt"));
        return use.Value.IsMac() && (source.Step == Step.Zeroed ? isInExtraction || isSalt : isInExtraction && isSalt);
    }
}
