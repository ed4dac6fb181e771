using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Comparison;

/// <summary>A test of two strings or two runs of bytes for equality, however it is spelled.</summary>
internal sealed record EqualityTest(SyntaxNode Syntax, IOperation Left, IOperation Right, bool IsNegated, bool IgnoresCase)
{
    public bool IsText => Left.Type?.SpecialType == SpecialType.System_String;

    public static EqualityTest? Around(Codebase code, SyntaxNode node) => node.AncestorsAndSelf()
        .TakeWhile(outer => outer is not StatementSyntax)
        .Where(outer => outer is BinaryExpressionSyntax or InvocationExpressionSyntax).Select(code.Operation).Select(From)
        .FirstOrDefault(test => test is not null);

    private static EqualityTest? From(IOperation? operation) => operation switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } test => test switch
        {
            { LeftOperand: IInvocationOperation call, RightOperand.ConstantValue.Value: 0 }
                when call.TargetMethod.Name is "Compare" or "CompareOrdinal" or "CompareTo" => FromCall(call),
            _ when AreText(test.LeftOperand, test.RightOperand) =>
                new EqualityTest(test.Syntax, test.LeftOperand, test.RightOperand, false, false),
            _ => null,
        } is { } found ? found with { Syntax = test.Syntax, IsNegated = test.OperatorKind == BinaryOperatorKind.NotEquals } : null,
        IInvocationOperation { TargetMethod.Name: "Equals" or "SequenceEqual" } call => FromCall(call),
        _ => null,
    };

    private static EqualityTest? FromCall(IInvocationOperation call)
    {
        List<IOperation> operands = [.. call.Arguments.Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue)
            .Select(argument => argument.Value)
            .Prepend(call.Instance).OfType<IOperation>().Select(operand => operand.WithoutConversions())];
        if (!call.TargetMethod.DeclaringSyntaxReferences.IsEmpty || operands is not [var left, var right, ..]
            || left is IConditionalAccessInstanceOperation
            || !(AreText(left, right) || (call.TargetMethod.Name == "SequenceEqual" && IsBytes(left.Type) && IsBytes(right.Type))))
        {
            return null;
        }

        bool? ignoresCase = operands.Count switch
        {
            2 => false,
            3 when operands[2] is IFieldReferenceOperation { Field: { ContainingType.Name: nameof(StringComparison) } option } =>
                option.Name.EndsWith("IgnoreCase", StringComparison.Ordinal),
            3 => operands[2].ConstantValue.Value as bool?,
            _ => null,
        };
        return ignoresCase is { } known ? new EqualityTest(call.Syntax, left, right, IsNegated: false, known) : null;
    }

    private static bool AreText(IOperation left, IOperation right) =>
        left.Type?.SpecialType == SpecialType.System_String && right.Type?.SpecialType == SpecialType.System_String;

    private static bool IsBytes(ITypeSymbol? type) => type is IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Byte }
        or INamedTypeSymbol { Name: "Span" or "ReadOnlySpan" or "ArraySegment", TypeArguments: [{ SpecialType: SpecialType.System_Byte }] };
}
