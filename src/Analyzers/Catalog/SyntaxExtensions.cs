using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sealwright.Analyzers.Catalog;

/// <summary>Looks through syntax and operations that change no value.</summary>
internal static class SyntaxExtensions
{
    /// <summary>The <c>c</c> of <c>a.b.c</c>.</summary>
    public static string? LastName(this SyntaxNode node) => node switch
    {
        SimpleNameSyntax name => name.Identifier.ValueText,
        MemberAccessExpressionSyntax access => access.Name.Identifier.ValueText,
        MemberBindingExpressionSyntax binding => binding.Name.Identifier.ValueText,
        QualifiedNameSyntax qualified => qualified.Right.Identifier.ValueText,
        _ => null,
    };

    public static ExpressionSyntax WithoutParentheses(this ExpressionSyntax expression)
    {
        while (expression is ParenthesizedExpressionSyntax parenthesized)
        {
            expression = parenthesized.Expression;
        }

        return expression;
    }

    public static IOperation WithoutConversions(this IOperation operation)
    {
        while (operation is IConversionOperation conversion)
        {
            operation = conversion.Operand;
        }

        return operation;
    }

    /// <summary>The operations that hold this one, innermost first.</summary>
    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (IOperation? parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    /// <summary>The operation that takes this one's value, past any conversion or argument wrapper.</summary>
    public static IOperation? Consumer(this IOperation operation) =>
        operation.Ancestors()
            .FirstOrDefault(parent => parent is not (IConversionOperation or IArgumentOperation or IDelegateCreationOperation));

    public static ILoopOperation? EnclosingLoop(this IOperation operation) =>
        operation.Ancestors().OfType<ILoopOperation>().FirstOrDefault();

    public static bool IsSameSymbol(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    /// <summary>The local, parameter, field or property that an operation names.</summary>
    public static ISymbol? Variable(this IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IFieldReferenceOperation field => field.Field.OriginalDefinition,
        IPropertyReferenceOperation { Property.IsIndexer: false } property => property.Property.OriginalDefinition,
        _ => null,
    };

    /// <summary>A node's text, cut from its file's. That is far cheaper than visiting its tokens.</summary>
    public static string Code(this SyntaxNode node) => node.SyntaxTree.GetText().ToString(node.Span);

    public static bool Holds(this SyntaxNode outer, SyntaxNode? inner) =>
        inner is not null && outer.SyntaxTree == inner.SyntaxTree && outer.Span.Contains(inner.Span);
}
