using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>Shows that a read whose name is not known still cannot get at another site's preference.</summary>
internal sealed class Separation(Codebase code)
{
    public bool KeepsApart(Site read, Site other) =>
        (read.Container is { } container && other.Container is { } otherContainer && container != otherContainer)
        || !ShareProgram(read.Syntax.SyntaxTree, other.Syntax.SyntaxTree)
        || (read.Syntax.RootNamespace() is { Length: > 0 } root && root != other.Syntax.RootNamespace() && StandsAlone(root));

    /// <summary>Each app has preferences of its own.</summary>
    private bool ShareProgram(SyntaxTree first, SyntaxTree second) =>
        RuntimeCheck.IsLibrary(code, first) || RuntimeCheck.IsLibrary(code, second)
        || code.ProjectsWith([first]).Intersect(code.ProjectsWith([second])).Any();

    /// <summary>Whether a namespace is a product of its own: it uses no other code of the solution, and no other code uses it.</summary>
    private bool StandsAlone(string root) => code.Cached((nameof(StandsAlone), root), () => !code.Trees
        .SelectMany(tree => tree.GetRoot(code.Cancellation).DescendantNodes(node => node is not BaseMethodDeclarationSyntax))
        .Where(node => node is BaseTypeDeclarationSyntax || IsExtensionMethod(node))
        .Any(declaration => code.Symbol(declaration) is { } symbol && code.References.To(symbol)
            .Any(use => (use.RootNamespace() == root) != (declaration.RootNamespace() == root))));

    private static bool IsExtensionMethod(SyntaxNode node) =>
        node is MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } && first.Modifiers.Any(SyntaxKind.ThisKeyword);
}
