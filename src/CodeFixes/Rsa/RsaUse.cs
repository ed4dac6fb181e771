using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Rsa;

/// <summary>A place that chooses PKCS#1 v1.5 for encryption or decryption.</summary>
/// <param name="Call">The call or creation.</param>
/// <param name="Padding">The part of it that names the padding.</param>
internal sealed record RsaUse(Call Call, SyntaxNode Padding)
{
    private const string Rsa = "System.Security.Cryptography.RSA";
    private const int MinEnvelopeKeySize = 2048;

    private static readonly string[] MemberNames = ["Encrypt", "Decrypt", "Pkcs1Encoding", "GetInstance", "GetCipher"];

    public bool IsBcl => Call.Name is "Encrypt" or "Decrypt";

    public static List<RsaUse> All(Codebase code) => code.Cached(typeof(RsaUse), () =>
        MemberNames.SelectMany(code.References.Named)
            .Select(name => From(code, name)).OfType<RsaUse>().ToList());

    public bool KnowsOnlySha1(Codebase code) => !IsBcl || Keys(code).Any(key => code.Is(key.Type, Rsa + "CryptoServiceProvider"));

    /// <summary>Code that works in blocks counts on the ciphertext being as long as the key.</summary>
    public bool FitsEnvelope(Codebase code) =>
        !KnowsOnlySha1(code) && Call.Arguments.Count == 2 && Call.Receiver is not IConditionalAccessInstanceOperation
        && !Call.Operation.Ancestors().Any(outer => outer is ILoopOperation)
        && !Keys(code).SelectMany(key => key.ChildOperations.OfType<IArgumentOperation>())
            .Any(size => size.Value.ConstantValue.Value is int and < MinEnvelopeKeySize);

    private static RsaUse? From(Codebase code, SyntaxNode name)
    {
        if (name.FirstAncestorOrSelf<ObjectCreationExpressionSyntax>() is { } creation && creation.Type.Holds(name))
        {
            return code.Operation(creation) is { Type.ContainingNamespace.Name: "Encodings" } encoding && Call.From(encoding) is { } created
                ? new RsaUse(created, creation.Type)
                : null;
        }

        if (code.CallAt(name) is not { Arguments: [.., var last] } call || last.Written() is not { } padding)
        {
            return null;
        }

        bool isWeak = code.Is(call.Member?.ContainingType, Rsa)
            ? code.Origin(last.Value) is { ConstantValue.Value: false } or IPropertyReferenceOperation { Property.Name: "Pkcs1" }
            : call.Member?.ContainingType.Name is "Cipher" or "CipherUtilities"
                && code.Origin(last.Value).ConstantValue.Value is string transformation
                && transformation.StartsWith("RSA", StringComparison.OrdinalIgnoreCase)
                && !transformation.ToUpperInvariant().Contains("OAEP");
        return isWeak ? new RsaUse(call, padding) : null;
    }

    private IEnumerable<IOperation> Keys(Codebase code) => Call.Receiver?.WithoutConversions() is { } key
        ? (key.Variable() is { } variable ? code.ValuesOf(variable).OfType<IOperation>().Select(code.Origin) : []).Append(key)
        : [];
}
