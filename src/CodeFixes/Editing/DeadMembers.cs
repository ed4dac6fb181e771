using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Editing;

/// <summary>Finds the helpers and constants whose last use a change took away.</summary>
internal static class DeadMembers
{
    public static EditSet Find(Codebase before, EditSet change, Codebase after)
    {
        var candidates = new Queue<ISymbol>(change.Files
            .SelectMany(file => file.Value.Changes.Where(edit => !edit.Span.IsEmpty)
                .SelectMany(edit => UsedIn(before, before.CopiesOf(file.Key)[0].GetRoot(), edit.Span)))
            .Distinct(SymbolEqualityComparer.Default).Select(symbol => Counterpart(symbol, after)).OfType<ISymbol>());
        var dead = new HashSet<SyntaxNode>();
        while (candidates.Count > 0)
        {
            ISymbol symbol = candidates.Dequeue();
            if (RemovableDeclaration(after, symbol) is { } member && !dead.Contains(member)
                && !after.References.IsInDisabledCode(symbol.Name)
                && after.References.To(symbol).All(use => use.Ancestors().Any(holder => holder == member || dead.Contains(holder))))
            {
                dead.Add(member);
                foreach (ISymbol used in UsedIn(after, member, member.Span))
                {
                    candidates.Enqueue(used);
                }
            }
        }

        var removals = new EditSet();
        foreach (SyntaxNode member in dead)
        {
            if (member.Parent is VariableDeclarationSyntax { Variables: var siblings } && !siblings.All(dead.Contains))
            {
                Separated.Remove(siblings, dead.Contains).ToList().ForEach(span => removals.Replace(member.SyntaxTree, span, ""));
            }
            else
            {
                removals.Remove(member.FirstAncestorOrSelf<MemberDeclarationSyntax>()!);
            }
        }

        return removals;
    }

    private static IEnumerable<ISymbol> UsedIn(Codebase code, SyntaxNode root, TextSpan span) =>
        root.DescendantNodes(span).OfType<SimpleNameSyntax>().Where(name => span.Contains(name.Span)).Select(code.Symbol)
            .Select(symbol => ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol)?.OriginalDefinition)
            .Where(symbol => symbol is IFieldSymbol or IMethodSymbol or IPropertySymbol && !symbol.DeclaringSyntaxReferences.IsEmpty)!;

    private static ISymbol? Counterpart(ISymbol symbol, Codebase after) =>
        DocumentationCommentId.CreateDeclarationId(symbol) is { } id
        && after.Tree(symbol.DeclaringSyntaxReferences[0].SyntaxTree.FilePath) is { } tree
            ? DocumentationCommentId.GetFirstSymbolForDeclarationId(id, after.Model(tree).Compilation)
            : null;

    private static SyntaxNode? RemovableDeclaration(Codebase code, ISymbol symbol)
    {
        var member = code.Declaration(symbol)?.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        if (member is not (MethodDeclarationSyntax or PropertyDeclarationSyntax or FieldDeclarationSyntax)
            || code.IsGenerated(member)
            || member.DescendantTrivia(member.Span).Any(trivia => trivia.IsDirective && member.Span.Contains(trivia.Span)))
        {
            return null;
        }

        // Reflection and serializers reach members by attribute, and other assemblies reach a library's public ones.
        bool unmarked = member.AttributeLists.Count == 0 || member.HasAttribute("LegacyReader");
        bool fixedValue = symbol is IFieldSymbol { IsConst: true, ContainingType.TypeKind: not TypeKind.Enum }
            or IFieldSymbol { IsStatic: true, IsReadOnly: true };
        bool reachable = symbol.DeclaredAccessibility != Accessibility.Private
            && (!fixedValue || (symbol.IsExported() && RuntimeCheck.IsLibrary(code, member.SyntaxTree)));
        return unmarked && !reachable ? code.Declaration(symbol) : null;
    }
}
