using Microsoft.CodeAnalysis.Operations;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration;

/// <summary>Moves through expressions the way values do, past the syntax that does not change them.</summary>
internal static class Expressions
{
    /// <summary>The expression inside parentheses, <c>!</c>, <c>await</c> and casts.</summary>
    public static ExpressionSyntax Bare(this ExpressionSyntax expression)
    {
        while (Inside(expression) is { } inner)
        {
            expression = inner;
        }

        return expression;
    }

    /// <summary>The expression with everything that <see cref="Bare"/> takes off.</summary>
    public static ExpressionSyntax Dressed(this ExpressionSyntax expression)
    {
        while ((expression.CallOnIt() ?? expression.Parent) is ExpressionSyntax outer && Inside(outer) == expression)
        {
            expression = outer;
        }

        return expression;
    }

    /// <summary>A task with the <c>await</c> around it; any other expression as it is.</summary>
    public static ExpressionSyntax Awaited(this ExpressionSyntax expression) =>
        expression.Dressed().DescendantNodesAndSelf().OfType<AwaitExpressionSyntax>()
            .FirstOrDefault(awaited => awaited.Contains(expression))
        ?? expression;

    /// <summary>The member that holds a node. Top-level statements count as one member, their file.</summary>
    public static SyntaxNode Scope(this SyntaxNode node) =>
        node.AncestorsAndSelf().First(outer => outer is (MemberDeclarationSyntax and not GlobalStatementSyntax) or CompilationUnitSyntax);

    /// <summary>The innermost method, accessor, lambda, initializer or top-level program that holds a node.</summary>
    public static SyntaxNode EnclosingFunction(this SyntaxNode node) => node.AncestorsAndSelf().First(outer =>
        outer is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or BasePropertyDeclarationSyntax
            or LocalFunctionStatementSyntax or AnonymousFunctionExpressionSyntax
            or VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax }
            or BaseTypeDeclarationSyntax or CompilationUnitSyntax);

    public static string? MethodName(this SyntaxNode? call) => (call as InvocationExpressionSyntax)?.Expression switch
    {
        MemberAccessExpressionSyntax access => access.Name.Identifier.ValueText,
        MemberBindingExpressionSyntax binding => binding.Name.Identifier.ValueText,
        SimpleNameSyntax name => name.Identifier.ValueText,
        _ => null,
    };

    public static ExpressionSyntax? Receiver(this SyntaxNode call) => (call as InvocationExpressionSyntax)?.Expression switch
    {
        MemberAccessExpressionSyntax access => access.Expression,
        MemberBindingExpressionSyntax => call.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression,
        _ => null,
    };

    /// <summary>The call <c>expression.M(…)</c> or <c>expression?.M(…)</c>.</summary>
    public static InvocationExpressionSyntax? CallOnIt(this ExpressionSyntax expression) => expression.Parent switch
    {
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call } access when access.Expression == expression => call,
        ConditionalAccessExpressionSyntax { WhenNotNull: InvocationExpressionSyntax call } access when access.Expression == expression =>
            call,
        _ => null,
    };

    /// <summary>The name in <c>expression.Name</c>, whether it is then called or not.</summary>
    public static string? MemberOnIt(this ExpressionSyntax expression) =>
        expression.Parent is MemberAccessExpressionSyntax access && access.Expression == expression
            ? access.Name.Identifier.ValueText
            : null;

    /// <summary>The call or creation that takes the expression as an argument.</summary>
    public static SyntaxNode? CallWithIt(this ExpressionSyntax expression) =>
        expression.Parent is ArgumentSyntax { Parent: ArgumentListSyntax list } ? list.Parent : null;

    public static ArgumentListSyntax? ArgumentList(this SyntaxNode call) => call.ChildNodes().OfType<ArgumentListSyntax>().FirstOrDefault();

    public static IReadOnlyList<ExpressionSyntax> Arguments(this SyntaxNode call) =>
        [.. call.ArgumentList()?.Arguments.Select(argument => argument.Expression) ?? []];

    /// <summary>The call that a use of a method or constructor stands for; null for a method group.</summary>
    public static SyntaxNode? AsCall(this SyntaxNode use) => use is SimpleNameSyntax
        ? use.WithQualifier().Parent is InvocationExpressionSyntax call && call.Expression == use.WithQualifier() ? call : null
        : use;

    /// <summary>The bound arguments, with defaults and with an extension method's receiver.</summary>
    public static IEnumerable<IArgumentOperation> BoundArguments(this Codebase code, SyntaxNode call) => code.Operation(call) switch
    {
        IInvocationOperation invocation => invocation.Arguments,
        IObjectCreationOperation creation => creation.Arguments,
        _ => Enumerable.Empty<IArgumentOperation>(),
    };

    /// <summary>What the call passes for a parameter; null when it leaves it to the default.</summary>
    public static ExpressionSyntax? Argument(this Codebase code, SyntaxNode call, int ordinal) =>
        code.BoundArguments(call).FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal).Written();

    public static ExpressionSyntax? Argument(this Codebase code, SyntaxNode call, string name) =>
        code.BoundArguments(call).FirstOrDefault(argument => argument.Parameter?.Name == name).Written();

    /// <summary>The parameter that an argument is passed for.</summary>
    public static IParameterSymbol? ParameterFor(this Codebase code, SyntaxNode call, ExpressionSyntax argument) =>
        code.BoundArguments(call).FirstOrDefault(bound => bound.Written() == argument)?.Parameter;

    public static ExpressionSyntax? Written(this IArgumentOperation? argument) => argument is { ArgumentKind: ArgumentKind.Explicit }
        ? (argument.Syntax as ArgumentSyntax)?.Expression ?? (argument.Syntax as ExpressionSyntax)?.Dressed()
        : null;

    /// <summary>The local, parameter or scratch field that an expression names.</summary>
    public static ISymbol? Variable(this Codebase code, ExpressionSyntax? expression)
    {
        ISymbol? symbol = expression?.Bare() is IdentifierNameSyntax name ? code.Symbol(name) : null;
        return symbol is ILocalSymbol or IParameterSymbol || (symbol is IFieldSymbol field && code.IsScratch(field)) ? symbol : null;
    }

    public static bool Is(this ISymbol? first, ISymbol? second) =>
        first is not null && SymbolEqualityComparer.Default.Equals(first, second);

    public static bool IsZero(this Codebase code, ExpressionSyntax? expression) => expression is not null && code.Constant(expression) is 0;

    /// <summary>The <c>x</c> of <c>x.Length</c>.</summary>
    public static ExpressionSyntax? MeasuredBy(this ExpressionSyntax count) =>
        count.Bare() is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Length" } access ? access.Expression : null;

    public static bool IsAssigned(this ExpressionSyntax expression) =>
        (expression.Parent is AssignmentExpressionSyntax assignment && assignment.Left == expression
            && assignment.IsKind(SyntaxKind.SimpleAssignmentExpression))
        || (expression.Parent is ArgumentSyntax argument && argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword));

    /// <summary>Whether the expression is <c>null</c>, <c>default</c> or empty: what a variable holds before its real value.</summary>
    public static bool IsPlaceholder(this ExpressionSyntax expression) => expression.Bare() switch
    {
        LiteralExpressionSyntax literal => literal.Token.Value is null or "" or 0 || literal.IsKind(SyntaxKind.DefaultLiteralExpression),
        DefaultExpressionSyntax or MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Empty" } => true,
        InitializerExpressionSyntax { Expressions.Count: 0 } or CollectionExpressionSyntax { Elements.Count: 0 } => true,
        ArrayCreationExpressionSyntax creation =>
            creation.Initializer?.Expressions.Count == 0 || creation.Type.RankSpecifiers.ToString() == "[0]",
        var other => other.MethodName() == "Empty",
    };

    public static bool IsLoop(this SyntaxNode node) =>
        node is ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax or DoStatementSyntax;

    /// <summary>The text of an expression, in parentheses where a member access would otherwise bind to a part of it.</summary>
    public static string AsReceiver(this ExpressionSyntax expression) =>
        expression is SimpleNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax
            or ObjectCreationExpressionSyntax or ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax
            ? expression.ToString()
            : $"({expression})";

    private static ExpressionSyntax? Inside(ExpressionSyntax expression) => expression switch
    {
        ParenthesizedExpressionSyntax parenthesized => parenthesized.Expression,
        CastExpressionSyntax cast => cast.Expression,
        AwaitExpressionSyntax awaited => awaited.Expression,
        PostfixUnaryExpressionSyntax postfix when postfix.IsKind(SyntaxKind.SuppressNullableWarningExpression) => postfix.Operand,
        _ => expression.MethodName() == "ConfigureAwait" ? expression.Receiver() : null,
    };
}
