using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Index;

/// <summary>Finds the calls in a file that look like a family's APIs, by their words and syntax alone.</summary>
internal static class LikelyActs
{
    private const int MostStatementsOfWrapper = 3;
    private const int LongestWrapper = 400;

    public static IEnumerable<SyntaxNode> In(TreeWords file, Family family) => file.Triggers(family.Bit)
        .Where(trigger => CatalogWords.Counts(trigger.ValueText, family, file))
        .SelectMany(CallsAt)
        .Where(call => (family.ActsOnObjects || !IsGivenNothing(call)) && (family != Family.Local || IsInWrapper(call)));

    private static IEnumerable<SyntaxNode> CallsAt(SyntaxToken trigger) => trigger.Parent switch
    {
        ImplicitObjectCreationExpressionSyntax { ArgumentList.Arguments.Count: > 0 } creation => [creation],
        ThisExpressionSyntax { Parent: ElementAccessExpressionSyntax { Parent: AssignmentExpressionSyntax assignment } } => [assignment],
        SimpleNameSyntax name when Members.CallOf(name) is { } call => [call],
        SimpleNameSyntax name => Members.Qualified(name).Parent switch
        {
            AttributeSyntax attribute when trigger.ValueText == Api.LoggerMessage => [attribute],

            // The collection in a property, as in Headers.Add(name, value), or in a local that is given it.
            MemberAccessExpressionSyntax { Parent: { } call } method when method.LastName() is "Add" or "TryAdd" or "Set" => [call],
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax local } when trigger.ValueText is "Properties" or "Values" =>
                TreeWords.Of(local.SyntaxTree).Tokens(local.Identifier.ValueText, Members.RootOf(local)?.Span)
                    .Where(mention =>
                        mention.Parent is SimpleNameSyntax { Parent: not (EqualsValueClauseSyntax or AssignmentExpressionSyntax) })
                    .SelectMany(CallsAt),
            _ => [],
        },
        _ => [],
    };

    private static bool IsGivenNothing(SyntaxNode call) => call is InvocationExpressionSyntax { ArgumentList.Arguments.Count: 0 };

    private static bool IsInWrapper(SyntaxNode call)
    {
        foreach (SyntaxNode holder in call.Ancestors())
        {
            switch (holder)
            {
                case BlockSyntax { Statements.Count: > MostStatementsOfWrapper } or CatchClauseSyntax:
                    return false;
                case MethodDeclarationSyntax or LocalFunctionStatementSyntax:
                    return holder.Span.Length <= LongestWrapper || call is AttributeSyntax;
            }
        }

        return false;
    }
}
