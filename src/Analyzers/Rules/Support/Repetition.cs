using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Rules;

/// <summary>Tells whether a value is used more often than it is made.</summary>
internal static class Repetition
{
    private static readonly string[] Iterators = ["Select", "SelectMany", "ForEach", "For", "ConvertAll"];

    /// <summary>The nearest loop, or lambda that runs for each item, that holds an operation.</summary>
    public static SyntaxNode? LoopAround(IOperation operation) =>
        operation.Ancestors().FirstOrDefault(parent => parent is ILoopOperation || RunsForEachItem(parent))?.Syntax;

    public static bool AlwaysRunsBefore(IOperation earlier, IOperation later) =>
        earlier.Syntax.Span.End <= later.Syntax.SpanStart
        && earlier.Ancestors().FirstOrDefault(IsBlockOrBranch) is IBlockOperation block && block.Syntax.Holds(later.Syntax);

    public static bool IsMadeBefore(Value value, SyntaxNode loop)
    {
        if (value is { Step: Step.Constant or Step.Zeroed or Step.Stored or Step.Cycle }
            or { Step: Step.Parameter, Symbol.ContainingSymbol: IMethodSymbol })
        {
            return true;
        }

        bool isVariable = value.Step is Step.Alias or Step.Choice && value.Symbol is not IMethodSymbol;
        bool standsBefore = !isVariable && value.Site is { } site && site.Span.End <= loop.SpanStart
            && FunctionOf(site) == FunctionOf(loop);
        return standsBefore || (value.Parts().Any() && value.Parts().All(part => IsMadeBefore(part, loop)));
    }

    private static bool RunsForEachItem(IOperation operation) =>
        operation is IAnonymousFunctionOperation { Parent.Parent.Parent: IInvocationOperation call }
            && Iterators.Contains(call.TargetMethod.Name);

    private static bool IsBlockOrBranch(IOperation operation) =>
        operation is IBlockOperation or IConditionalOperation or ISwitchCaseOperation or ISwitchExpressionArmOperation;

    private static SyntaxNode? FunctionOf(SyntaxNode node) =>
        node.FirstAncestorOrSelf<SyntaxNode>(holder => holder is LocalFunctionStatementSyntax || Members.RootOf(holder) == holder);
}
