using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Slicing;

/// <summary>Finds the private fields that are locals in all but name: every method that uses one sets it first.</summary>
internal static class ScratchFields
{
    public static bool IsScratch(this Codebase code, IFieldSymbol field) =>
        field is { DeclaredAccessibility: Accessibility.Private, IsReadOnly: false, IsConst: false } && field.IsInSource()
        && code.Cached((typeof(ScratchFields), field), () => field.GetAttributes().IsEmpty && IsAlwaysSetFirst(code, field));

    private static bool IsAlwaysSetFirst(Codebase code, IFieldSymbol field)
    {
        List<SyntaxNode> uses = [.. code.References.To(field)];
        List<SyntaxNode> users = [.. uses.Select(use => use.EnclosingFunction()).Distinct()];
        return uses.TrueForAll(use => use.WithQualifier() == use)
            && users.TrueForAll(user => user is MethodDeclarationSyntax { Body: { } body } && SetsBeforeUse(body, uses))
            && !users.Exists(user => CallsAnyOf(code, user, users, seen: []));
    }

    private static bool SetsBeforeUse(StatementSyntax statement, List<SyntaxNode> uses)
    {
        if (!uses.Exists(statement.Contains) || AlwaysSets(statement, uses))
        {
            return true;
        }

        // Otherwise each part must see to it by itself.
        List<StatementSyntax> parts = [.. statement.DescendantNodes(node => node == statement || node is not StatementSyntax)
            .OfType<StatementSyntax>()];
        return uses.Where(statement.Contains).All(use => parts.Exists(part => part.Contains(use)))
            && parts.TakeWhile(part => statement is not BlockSyntax || !AlwaysSets(part, uses)).All(part => SetsBeforeUse(part, uses));
    }

    /// <summary>Whether the first thing that a statement does with the field, on every path, is to set it.</summary>
    private static bool AlwaysSets(StatementSyntax? statement, List<SyntaxNode> uses) => statement switch
    {
        ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax { Left: var target, Right: var value } } =>
            target.IsAssigned() && uses.Contains(target) && !uses.Exists(value.Contains),
        BlockSyntax block => AlwaysSets(block.Statements.FirstOrDefault(inner => uses.Exists(inner.Contains)), uses),
        IfStatementSyntax branch =>
            !uses.Exists(branch.Condition.Contains) && AlwaysSets(branch.Statement, uses) && AlwaysSets(branch.Else?.Statement, uses),
        UsingStatementSyntax frame => !uses.Exists(Frames.Header(frame)!.Contains) && AlwaysSets(frame.Statement, uses),
        _ => false,
    };

    /// <summary>A method that calls another user may be reading what that one left.</summary>
    private static bool CallsAnyOf(Codebase code, SyntaxNode method, List<SyntaxNode> users, HashSet<SyntaxNode> seen) =>
        method.DescendantNodes().OfType<SimpleNameSyntax>().Select(code.Symbol)
            .Where(symbol => symbol is IMethodSymbol or IPropertySymbol).Select(code.Declaration).OfType<SyntaxNode>()
            .Any(callee => users.Contains(callee)
                || (callee.Parent == method.Parent && seen.Add(callee) && CallsAnyOf(code, callee, users, seen)));
}
