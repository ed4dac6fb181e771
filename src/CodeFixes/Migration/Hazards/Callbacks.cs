using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>Finds the code that runs when a delegate is called or an event is raised.</summary>
internal static class Callbacks
{
    /// <summary>The lambdas and methods that the solution gives to the variable which a call invokes.</summary>
    public static IEnumerable<SyntaxNode> RunBy(Codebase code, InvocationExpressionSyntax call) =>
        code.Symbol(call.MethodName() == "Invoke" ? call.Receiver() ?? call.Expression : call.Expression) is { } holder
            ? Given(code, holder).Select(value => FunctionOf(code, value)).OfType<SyntaxNode>()
            : [];

    /// <summary>The lambda itself, or the declaration that a method group names.</summary>
    public static SyntaxNode? FunctionOf(Codebase code, ExpressionSyntax? value) => value?.Bare() switch
    {
        LambdaExpressionSyntax lambda => lambda,
        (SimpleNameSyntax or MemberAccessExpressionSyntax) and var name =>
            code.Implementations(code.Symbol(name) as IMethodSymbol).ToList() is [var only] ? only : null,
        _ => null,
    };

    public static IReadOnlyList<ParameterSyntax> ParametersOf(SyntaxNode function) => function is SimpleLambdaExpressionSyntax lambda
        ? [lambda.Parameter]
        : [.. function.ChildNodes().OfType<ParameterListSyntax>().Take(1).SelectMany(list => list.Parameters)];

    private static IEnumerable<ExpressionSyntax?> Given(Codebase code, ISymbol holder) => holder is IParameterSymbol parameter
        ? code.References.To(parameter.ContainingSymbol).Select(use => use.AsCall()).OfType<SyntaxNode>()
            .Select(call => code.Argument(call, parameter.Ordinal))
        : code.References.To(holder).Select(use => (use.WithQualifier().Parent as AssignmentExpressionSyntax)?.Right)
            .Append(code.Declaration(holder)?.ChildNodes().OfType<EqualsValueClauseSyntax>().FirstOrDefault()?.Value);
}
