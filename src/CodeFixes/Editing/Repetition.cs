using Microsoft.CodeAnalysis.Operations;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Editing;

/// <summary>Whether a fix may write an expression a second time.</summary>
internal static class Repetition
{
    private const int MaxHelperDepth = 3;

    /// <summary>Whether evaluating it again changes nothing and gives the same value. Properties are taken to be that harmless.</summary>
    public static bool CanRepeat(this Codebase code, IOperation operation) => CanRepeat(code, operation, MaxHelperDepth);

    private static bool CanRepeat(Codebase code, IOperation? operation, int depth) => operation is not null
        && operation.DescendantsAndSelf().All(part =>
            part is IInvocationOperation call ? CanCallAgain(code, call.TargetMethod, depth) : !HasEffect(part));

    private static bool CanCallAgain(Codebase code, IMethodSymbol method, int depth)
    {
        bool isKnownPure = method.ContainingType.SpecialType is SpecialType.System_String or SpecialType.System_Enum
            || method.Name is nameof(ToString) or nameof(GetType);
        return isKnownPure || (depth > 0 && HasOneStatement(code.Declaration(method))
            && code.ResultsOf(method).All(result => CanRepeat(code, result, depth - 1)));
    }

    private static bool HasEffect(IOperation part) =>
        part is IAssignmentOperation or IIncrementOrDecrementOperation or IAwaitOperation or IObjectCreationOperation
            or IDeclarationExpressionOperation or IDeclarationPatternOperation or IInvalidOperation or IDynamicInvocationOperation;

    private static bool HasOneStatement(SyntaxNode? method) =>
        method?.ChildNodes().OfType<BlockSyntax>().All(body => body.Statements.Count == 1) == true;
}
