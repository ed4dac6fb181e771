using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.CodeFixes.Lengths;

/// <summary>The ways in which code puts a C string's zero at the end of text or bytes.</summary>
internal static class Terminators
{
    private const string Escape = @"\0";

    /// <summary>The source text to delete so that an operation no longer adds one; null when it adds none.</summary>
    public static TextSpan? AddedBy(IOperation part) => (part, part.Syntax) switch
    {
        (IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } addition, BinaryExpressionSyntax sum)
            when addition.RightOperand.WithoutConversions().ConstantValue.Value is "\0" or '\0' && IsLast(sum) =>
                TextSpan.FromBounds(sum.Left.Span.End, sum.Span.End),
        (IInvocationOperation { TargetMethod.Name: "Append" or "Concat" },
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call)
            when call.ArgumentList.Arguments is [var added] && IsZeroByte(added.Expression) =>
                TextSpan.FromBounds(access.Expression.Span.End, call.Span.End),
        (_, CollectionExpressionSyntax { Elements: [SpreadElementSyntax text, ExpressionElementSyntax last] })
            when IsZeroByte(last.Expression) =>
            TextSpan.FromBounds(text.Span.End, last.Span.End),
        (_, LiteralExpressionSyntax { Token.ValueText.Length: > 1 } literal) when IsLast(literal) => FinalEscape(literal.Token),
        (_, InterpolatedStringExpressionSyntax { Contents: [.., InterpolatedStringTextSyntax end] } text) when IsLast(text) =>
            FinalEscape(end.TextToken),
        _ => null,
    };

    private static TextSpan? FinalEscape(SyntaxToken token) =>
        token.ValueText.EndsWith("\0", StringComparison.Ordinal)
        && token.Text.LastIndexOf(Escape, StringComparison.Ordinal) is >= 0 and var index
            ? new TextSpan(token.SpanStart + index, Escape.Length)
            : null;

    private static bool IsZeroByte(ExpressionSyntax value) => value switch
    {
        LiteralExpressionSyntax literal => literal.Token.Value is 0,
        CastExpressionSyntax cast => IsZeroByte(cast.Expression),
        ArrayCreationExpressionSyntax { Initializer.Expressions: [var only] } => IsZeroByte(only),
        CollectionExpressionSyntax { Elements: [ExpressionElementSyntax only] } => IsZeroByte(only.Expression),
        _ => false,
    };

    /// <summary>A zero that more text follows is a separator.</summary>
    private static bool IsLast(SyntaxNode piece) => piece.Parent is not BinaryExpressionSyntax sum || (sum.Right == piece && IsLast(sum));
}
