using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Editing;

/// <summary>Gives an expression-bodied member a block, so that statements can go in front of its expression.</summary>
internal static class Blocks
{
    /// <param name="code">The solution.</param>
    /// <param name="arrow">The body of a method, constructor, accessor or property.</param>
    /// <param name="statements">What goes in front. A line break in one is followed by the block's indentation.</param>
    public static IEnumerable<TextChange> FromArrow(Codebase code, ArrowExpressionClauseSyntax arrow, IEnumerable<string> statements)
    {
        SyntaxNode member = arrow.Parent!;
        string unit = Layout.IndentUnit(member), line = "\n" + Layout.IndentOf(member);
        string opening = $"{line}{{", closing = $"{line}}}";
        if (member is BasePropertyDeclarationSyntax)
        {
            line += unit;
            (opening, closing) = ($"{opening}{line}get{line}{{", $"{line}}}{closing}");
        }

        line += unit;
        string lines = string.Concat(statements.Select(statement => line + statement.Replace("\n", line)));
        var upToExpression = TextSpan.FromBounds(arrow.GetFirstToken().GetPreviousToken().Span.End, arrow.Expression.SpanStart);
        yield return new TextChange(upToExpression, $"{opening}{lines}{line}{(HasResult(code.Symbol(member)) ? "return " : "")}");
        yield return new TextChange(member.GetLastToken().Span, $";{closing}");
    }

    private static bool HasResult(ISymbol? member) =>
        member is not IMethodSymbol method
        || !(method.ReturnsVoid || method is { IsAsync: true, ReturnType: INamedTypeSymbol { Arity: 0 } });
}
