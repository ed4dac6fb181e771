using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Rules;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Workspace;
using Body = Sealwright.CodeFixes.Migration.Slicing.Body;

namespace Sealwright.CodeFixes.Migration.Sides;

/// <summary>Finds every side in the solution but those that a migration has already set aside.</summary>
internal sealed class SideFinder(Codebase code)
{
    public static readonly HashSet<string?> CallNames =
    [
        "CreateEncryptor", "CreateDecryptor", "Encrypt", "Decrypt", "Init",
        "EncryptCbc", "EncryptCfb", "EncryptEcb", "TryEncryptCbc", "TryEncryptCfb", "TryEncryptEcb",
        "DecryptCbc", "DecryptCfb", "DecryptEcb", "TryDecryptCbc", "TryDecryptCfb", "TryDecryptEcb",
    ];

    private static readonly string[] BouncyCastleCiphers =
        ["IBufferedCipher", "IAeadCipher", "IAeadBlockCipher", "IBlockCipher", "IStreamCipher"];

    public IEnumerable<Side> All() => CallNames.SelectMany(name => code.References.Named(name!))
        .Select(name => name.AsCall()).OfType<InvocationExpressionSyntax>()
        .OrderBy(call => call.SyntaxTree.FilePath, StringComparer.Ordinal).ThenBy(call => call.SpanStart)
        .SelectMany(At);

    /// <summary>A lambda or method group that makes a transform, and whose cipher therefore cannot be traced.</summary>
    public static SyntaxNode? DelegateIn(SyntaxNode? type) => type?.DescendantNodes().OfType<SimpleNameSyntax>().FirstOrDefault(name =>
        name.Identifier.ValueText is "CreateEncryptor" or "CreateDecryptor" && name.AsCall() is null or { Parent: LambdaExpressionSyntax });

    private static CipherApi? ApiOf(IMethodSymbol method) => method.ContainingType switch
    {
        _ when method.IsInSource() => null,
        var type when type.IsCipher() => method.ReturnType.IsA("ICryptoTransform") ? CipherApi.Transform : CipherApi.OneShot,
        var type when type.IsA("AesGcm", "AesCcm", "ChaCha20Poly1305") && type.IsIn(Types.Cryptography) => CipherApi.Aead,
        var type when type.IsA(BouncyCastleCiphers) && method is { Name: "Init", Parameters.Length: 2 } => CipherApi.BouncyCastle,
        _ => null,
    };

    private IEnumerable<Side> At(InvocationExpressionSyntax call)
    {
        if (code.Symbol(call) is not IMethodSymbol method || ApiOf(method) is not { } api
            || call.FirstAncestorOrSelf<MemberDeclarationSyntax>() is null || code.AnalysisOf(call).Legacy.Holds(call)
            || code.TraceCall(call) is not { } cipher || cipher.IsRsa())
        {
            return [];
        }

        if (api != CipherApi.BouncyCastle)
        {
            bool writes = method.Name.Contains("Encrypt");
            return [PickedByLambda(call, writes) ?? new Side(code, call, api, writes, cipher)];
        }

        bool[] directions = code.Argument(call, 0) is { } flag && code.Constant(flag) is bool encrypts ? [encrypts] : [true, false];
        return directions.Select(direction => new Side(code, call, api, direction, cipher));
    }

    /// <summary>In <c>Run(data, aes => aes.CreateEncryptor())</c> the side is the call of the helper, which has the cipher.</summary>
    private Side? PickedByLambda(InvocationExpressionSyntax create, bool writes)
    {
        if (create.Parent is not LambdaExpressionSyntax lambda || lambda.CallWithIt() is not InvocationExpressionSyntax call
            || TransformPassages.SoleUseInHelper(code, call, lambda)?.Parent is not InvocationExpressionSyntax pick
            || new TransformPassages(Body.Of(code, call), writes).ThroughHelper(call, pick) is not { } passage)
        {
            return null;
        }

        Value? Given(ExpressionSyntax? name) => code.Variable(name) is IParameterSymbol parameter
            && parameter.ContainingSymbol.Is(code.Symbol(lambda))
            ? code.TraceThrough(call, code.TraceArgument(pick, parameter.Ordinal))
            : null;

        Value? cipher = (Given(create.Receiver()), create.Arguments()) switch
        {
            (var own, []) => own,
            (var own, [var key, _]) when key.ToString() == $"{create.Receiver()}.Key" => own,
            ({ } own, [var key, var iv]) when (Given(key), Given(iv)) is ({ } keyValue, { } ivValue) =>
                new Value(Step.Object, new Input(Slot.Inner, own), new Input(Slot.Key, keyValue), new Input(Slot.Iv, ivValue)),
            _ => null,
        };
        return cipher is null ? null : new Side(code, call, CipherApi.Helper, writes, cipher) { HelperPassage = passage };
    }
}
