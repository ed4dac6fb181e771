using Microsoft.CodeAnalysis.Operations;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Editing;

/// <summary>Lets a key-store failure out of catch-alls, which would take it for bad data and carry on without it.</summary>
internal static class CatchFilters
{
    private const int CallerDepth = 4;

    /// <summary>Filters the catch-alls around a call that may now throw, and around the calls that lead to it.</summary>
    public static void Add(Codebase code, EditSet edits, SyntaxNode call)
    {
        foreach (CatchClauseSyntax clause in Around(code, call))
        {
            edits.Add(clause.SyntaxTree, [Filtered(code, edits, clause)]);
        }
    }

    public static IEnumerable<CatchClauseSyntax> Around(Codebase code, SyntaxNode call)
    {
        var seen = new HashSet<SyntaxNode>();
        List<SyntaxNode> level = [call];
        for (int depth = 0; depth <= CallerDepth; depth++)
        {
            foreach (CatchClauseSyntax clause in level.SelectMany(node => Directly(code, node)))
            {
                yield return clause;
            }

            IEnumerable<ISymbol> runners = level.SelectMany(node => new[] { MemberOf(node), DelegateParameterFor(code, node) })
                .OfType<SyntaxNode>().Where(seen.Add).Select(code.Symbol).OfType<ISymbol>();
            level = [.. runners.SelectMany(code.References.To).Where(use => MayBeFiltered(code, use))];
        }
    }

    /// <summary>The change that gives a clause its filter.</summary>
    public static TextChange Filtered(Codebase code, EditSet edits, CatchClauseSyntax clause)
    {
        var names = new Names(code, edits, clause);
        string type = clause.Declaration?.Type.ToString() ?? names.Type("System.Exception");
        string variable = clause.Declaration?.Identifier.Text is { Length: > 0 } named ? named : names.Fresh("ex", "error", "exception");
        string failure = names.Type("Sealwright.KeyStoreException");
        string test = clause.SyntaxTree.IsAtLeast(LanguageVersion.CSharp9) ? $"{variable} is not {failure}" : $"!({variable} is {failure})";
        string ownTest = clause.Filter is { } filter ? $" && ({filter.FilterExpression})" : "";
        var header = TextSpan.FromBounds(clause.SpanStart, clause.Block.OpenBraceToken.GetPreviousToken().Span.End);
        return new TextChange(header, $"catch ({type} {variable}) when ({test}{ownTest})");
    }

    /// <summary>The catch-alls around a node in its own member.</summary>
    public static IEnumerable<CatchClauseSyntax> Directly(Codebase code, SyntaxNode node) => node.Ancestors().OfType<TryStatementSyntax>()
        .Where(statement => statement.Block.Span.Contains(node.Span) && !statement.Catches.Any(MentionsKeyStore))
        .SelectMany(statement => statement.Catches)
        .Where(clause => (clause.Declaration is null || IsException(code, clause.Declaration.Type))
            && !Rethrows(clause) && !ListsTypes(code, clause.Filter?.FilterExpression));

    private static SyntaxNode? MemberOf(SyntaxNode node) =>
        node.EnclosingMember() is var member && member is AccessorDeclarationSyntax ? member.Parent!.Parent : member;

    /// <summary>The parameter through which a method in source runs the lambda that a node is in.</summary>
    private static SyntaxNode? DelegateParameterFor(Codebase code, SyntaxNode node) =>
        node.FirstAncestorOrSelf<AnonymousFunctionExpressionSyntax>()?.Parent is ArgumentSyntax argument
            ? code.Declaration((code.Operation(argument) as IArgumentOperation)?.Parameter)
            : null;

    private static bool MayBeFiltered(Codebase code, SyntaxNode use) =>
        !IsLastResort(use) && !code.IsGenerated(use) && RuntimeCheck.WhyUnusable(code, use.SyntaxTree) is null;

    private static bool IsException(Codebase code, ExpressionSyntax type) => code.Symbol(type)?.ToDisplayString() == "System.Exception";

    /// <summary>A filter such as <c>e is FormatException or IOException</c> already lets everything else out.</summary>
    private static bool ListsTypes(Codebase code, SyntaxNode? test) => test switch
    {
        BinaryExpressionSyntax { OperatorToken.Text: "||" } either => ListsTypes(code, either.Left) && ListsTypes(code, either.Right),
        BinaryPatternSyntax { OperatorToken.Text: "or" } either => ListsTypes(code, either.Left) && ListsTypes(code, either.Right),
        BinaryExpressionSyntax { OperatorToken.Text: "is" } typeTest => !IsException(code, typeTest.Right),
        IsPatternExpressionSyntax patternTest => ListsTypes(code, patternTest.Pattern),
        ConstantPatternSyntax type => !IsException(code, type.Expression),
        TypePatternSyntax type => !IsException(code, type.Type),
        _ => false,
    };

    private static bool MentionsKeyStore(CatchClauseSyntax clause) =>
        $"{clause.Declaration}{clause.Filter}".ContainsWord("KeyStoreException");

    private static bool Rethrows(CatchClauseSyntax clause) =>
        clause.Block.Statements.LastOrDefault() is ThrowStatementSyntax { Expression: null or IdentifierNameSyntax }
        && !clause.Block.DescendantNodes().Any(node => node is ReturnStatementSyntax);

    /// <summary>Nothing lies above an entry point or an event handler: a filter there would only crash the program.</summary>
    private static bool IsLastResort(SyntaxNode use) => use.EnclosingMember() switch
    {
        GlobalStatementSyntax => true,
        MethodDeclarationSyntax method => method.Identifier.ValueText == "Main"
            || (method.Modifiers.Any(SyntaxKind.AsyncKeyword) && method.ReturnType.ToString() == "void")
            || method.ParameterList.Parameters.Any(parameter =>
                parameter.Type?.ToString().EndsWith("EventArgs", StringComparison.Ordinal) == true),
        _ => false,
    };
}
