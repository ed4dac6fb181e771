using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>Questions about who calls what, across the solution.</summary>
internal static class CallGraph
{
    /// <summary>The declarations in source that a call of the method may run.</summary>
    public static IEnumerable<SyntaxNode> Implementations(this Codebase code, IMethodSymbol? method)
    {
        if (method is null || code.Declaration(method) is not { } declaration || method.MethodKind == MethodKind.DelegateInvoke
            || method.IsExtern)
        {
            return [];
        }

        return !method.IsAbstract ? [declaration] : Namesakes(code, method);
    }

    /// <summary>Whether a call of the method might run another, in this solution or in a library's user.</summary>
    public static bool IsOverridden(this Codebase code, IMethodSymbol method) =>
        (method.IsVirtual || (method.IsOverride && !method.IsSealed))
        && (Namesakes(code, method).Skip(1).Any()
            || (method.IsExported() && RuntimeCheck.IsLibrary(code, method.DeclaringSyntaxReferences[0].SyntaxTree)));

    /// <summary>Whether anything outside the side's own type leads to it.</summary>
    public static bool IsCalled(Side side)
    {
        Codebase code = side.Code;
        var seen = new HashSet<SyntaxNode>();
        var pending = new Queue<MemberDeclarationSyntax>([side.Member]);
        while (pending.Count > 0)
        {
            MemberDeclarationSyntax member = pending.Dequeue();
            if (member is not MethodDeclarationSyntax || code.Symbol(member) is not IMethodSymbol method || IsCalledByFramework(method))
            {
                return true;
            }

            List<SyntaxNode> uses = [.. code.References.To(method).Where(use =>
                member != side.Member || use.AsCall() is not { } call || side.IsSelectedBy(call))];
            List<MemberDeclarationSyntax?> callers = [.. uses.Select(use => use.FirstAncestorOrSelf<MemberDeclarationSyntax>())];
            if (callers.Exists(caller => caller?.Parent != side.Member.Parent))
            {
                return true;
            }

            callers.Where(caller => seen.Add(caller!)).ToList().ForEach(caller => pending.Enqueue(caller!));
        }

        return false;
    }

    /// <summary>Entry points, overrides of a library's methods, and private methods that a framework finds by their name.</summary>
    private static bool IsCalledByFramework(IMethodSymbol method) =>
        method.Name is "Main" or "Awake" or "Start" or "OnApplicationQuit" or "Page_Load"
            || method.OverriddenMethod?.Locations.Any(place => place.IsInMetadata) == true
        || method.Parameters.Any(parameter => parameter.Type.IsA("EventArgs"))
        || method.ContainingType.IsA("ControllerBase", "PageModel", "MonoBehaviour");

    /// <summary>The methods with a body, of this name and length, in the method's type and in those that inherit it.</summary>
    private static IEnumerable<SyntaxNode> Namesakes(Codebase code, IMethodSymbol method) => code.Cached(nameof(Namesakes), () => code.Trees
        .SelectMany(tree => tree.GetRoot(code.Cancellation).DescendantNodes(node =>
            node is not (StatementSyntax or ExpressionSyntax)).OfType<MethodDeclarationSyntax>())
        .Where(candidate => candidate.Body is not null || candidate.ExpressionBody is not null)
        .ToLookup(candidate => candidate.Identifier.ValueText))[method.Name]
        .Where(candidate => candidate.ParameterList.Parameters.Count == method.Parameters.Length
            && Inherits(code.Symbol(candidate)?.ContainingType, method.ContainingType));

    private static bool Inherits(INamedTypeSymbol? type, INamedTypeSymbol contract) =>
        type is not null && (type.Name == contract.Name || type.AllInterfaces.Any(other => other.Name == contract.Name)
            || Inherits(type.BaseType, contract));
}
