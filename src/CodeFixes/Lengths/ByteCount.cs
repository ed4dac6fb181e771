using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Lengths;

/// <summary>Spells the true length of the data that a count belongs to.</summary>
internal static class ByteCount
{
    /// <summary>The right count, or null when the present one is not a string's length or one too many.</summary>
    public static string? For(Codebase code, EditSet edits, Argument data, IOperation count)
    {
        IOperation counted = code.Origin(count);
        bool countsTerminator = counted is IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, RightOperand.ConstantValue.Value: 1 };
        if (countsTerminator)
        {
            counted = code.Origin(((IBinaryOperation)counted).LeftOperand);
        }

        bool countsCharacters =
            counted is IPropertyReferenceOperation { Property: { Name: "Length", ContainingType.SpecialType: SpecialType.System_String } };
        countsTerminator &= counted is IPropertyReferenceOperation { Property.Name: "Length" }
            or IInvocationOperation { TargetMethod.Name: "GetByteCount" };
        if (!(countsCharacters || countsTerminator) || data.Written() is not { } written)
        {
            return null;
        }

        return data.Value.WithoutConversions() switch
        {
            IInvocationOperation { TargetMethod: { Name: "GetBytes", Parameters.Length: 1 }, Instance: { } encoding, Arguments: [var text] }
                when code.CanRepeat(encoding) && code.CanRepeat(text.Value) => $"{encoding.Syntax}.GetByteCount({text.Value.Syntax})",
            { Type: IArrayTypeSymbol } bytes when bytes.Variable() is not null && (countsTerminator || IsEncoded(code, bytes)) =>
                $"{written.AsOperand()}.Length",
            { Type.SpecialType: SpecialType.System_String } text when code.CanRepeat(text) && IsMarshalledAsUtf8(data.Parameter) =>
                $"{new Names(code, edits, written).Type("System.Text.Encoding")}.UTF8.GetByteCount({written})",
            _ when !countsCharacters && count.WithoutConversions() is IBinaryOperation { Syntax: BinaryExpressionSyntax sum } =>
                sum.Left.ToString(),
            _ => null,
        };
    }

    /// <summary>Any other array may be a buffer that is longer than its content.</summary>
    private static bool IsEncoded(Codebase code, IOperation bytes) =>
        code.ValuesOf(bytes.Variable()!) is { Count: > 0 } values
            && values.All(value => value is IInvocationOperation { TargetMethod.Name: "GetBytes" });

    private static bool IsMarshalledAsUtf8(IParameterSymbol? parameter) =>
        parameter?.ContainingSymbol is IMethodSymbol method
            && method.GetDllImportData() is { CharacterSet: not System.Runtime.InteropServices.CharSet.Unicode }
        && !parameter.DeclaringSyntaxReferences.Any(declaration => declaration.GetSyntax().ToString().ContainsWord("LPWStr"));
}
