using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Rules;

/// <summary>Recognises the conditions that certificate callbacks are made of.</summary>
internal static class CertificateTests
{
    private const int MostLevels = 4;
    private const int MostOperations = 40;

    private static readonly string[] Identities =
    [
        "Thumbprint", "GetCertHash", "GetCertHashString", "GetPublicKey", "GetPublicKeyString", "PublicKey", "RawData", "RawDataMemory",
        "GetRawCertData", "GetRawCertDataString", "ExportSubjectPublicKeyInfo", "GetEncoded", "SerialNumber",
        "GetSerialNumberString", "Export",
    ];

    private static readonly string[] Comparisons =
        ["Equals", "SequenceEqual", "Contains", "ContainsKey", "Any", "Exists", "FixedTimeEquals"];

    public static bool IsNegated(IOperation test) =>
        test is IBinaryOperation { OperatorKind: BinaryOperatorKind.NotEquals }
            or IIsPatternOperation { Pattern: INegatedPatternOperation };

    public static bool IsChainCheck(IOperation test) => test is IInvocationOperation { TargetMethod.Name: "Build" } || IsNoErrors(test);

    public static bool IsParameterNull(IOperation test) =>
        IsNullCheck(test) && test.ChildOperations.First().WithoutConversions() is IParameterReferenceOperation;

    /// <summary>Whether a test counts the items of a member, as one for having no pins at all does.</summary>
    public static bool IsMemberEmpty(IOperation test) =>
        test is IBinaryOperation { LeftOperand: IPropertyReferenceOperation count, RightOperand.ConstantValue.Value: 0 } && IsEquality(test)
        && count is { Property.Name: "Count" or "Length", Instance: { } list }
        && list is IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation };

    public static bool IsPinComparison(IOperation test, Scope scope)
    {
        bool compares = test is IInvocationOperation call
            ? Comparisons.Contains(call.TargetMethod.Name)
            : IsEquality(test) && !IsNullCheck(test) && test.ChildOperations.First().Type?.SpecialType != SpecialType.System_Boolean;
        return compares && test.Descendants().Any(operand => IdentifiesCertificate(operand, MostLevels, scope));
    }

    private static bool IsEquality(IOperation test) =>
        test is IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals }
            or IIsPatternOperation { Pattern: IConstantPatternOperation }
            or IIsPatternOperation { Pattern: INegatedPatternOperation { Pattern: IConstantPatternOperation } };

    private static bool IsNullCheck(IOperation test) => IsEquality(test)
        && test.ChildOperations.Last().DescendantsAndSelf().Any(operand => operand is ILiteralOperation { ConstantValue.Value: null });

    private static bool IsNoErrors(IOperation test) => IsEquality(test)
        && test.ChildOperations.Any(operand =>
            operand.WithoutConversions() is IParameterReferenceOperation { Type.Name: "SslPolicyErrors" })
        && test.Descendants().Any(operand => operand.ConstantValue.Value is 0);

    private static bool IdentifiesCertificate(IOperation operand, int levels, Scope scope) =>
        Identities.Contains(Call.NameOf(operand, out _))
        || (levels > 0 && SourcesOf(operand, scope).OfType<IOperation>().Where(source => source is not ILoopOperation)
            .SelectMany(source => source.DescendantsAndSelf().Take(MostOperations))
            .Any(inner => IdentifiesCertificate(inner, levels - 1, scope)));

    private static IEnumerable<IOperation?> SourcesOf(IOperation operand, Scope scope) => operand switch
    {
        ILocalReferenceOperation local => scope.WritesTo(local).Take(2).Select(write => write.Source),
        IInvocationOperation call => [scope.CodeOf(call.TargetMethod)],
        _ => [],
    };
}
