using System.Runtime.CompilerServices;

namespace Sealwright.CodeFixes.Workspace;

/// <summary>Finds the uses of a symbol. Each name is bound once, however many symbols share it.</summary>
internal sealed class References
{
    private const string TargetTyped = "new";

    private static readonly ConditionalWeakTable<SyntaxTree, TreeNames> NamesByTree = new();

    private readonly Codebase _code;
    private readonly Dictionary<string, List<SyntaxTree>> _treesByName = [];
    private readonly Dictionary<string, ILookup<(string, TextSpan)?, SyntaxNode>> _bound = [];
    private readonly List<string> _disabledText = [];

    public References(Codebase code)
    {
        _code = code;
        foreach (SyntaxTree tree in code.Trees)
        {
            TreeNames names = NamesIn(tree);
            _disabledText.AddRange(names.DisabledText);
            foreach (string name in names.Nodes.Keys)
            {
                _treesByName.GetOrAdd(name).Add(tree);
            }
        }
    }

    /// <summary>Every simple name with this text, unbound.</summary>
    public IEnumerable<SyntaxNode> Named(string name) =>
        _treesByName.TryGetValue(name, out List<SyntaxTree>? trees) ? trees.SelectMany(tree => NamesIn(tree).Nodes[name]) : [];

    /// <summary>
    /// The simple names that refer to a symbol declared in source, or to a member that it implements or overrides.
    /// For a constructor, the creations and initializers that call it.
    /// </summary>
    public IEnumerable<SyntaxNode> To(ISymbol symbol)
    {
        string[] names = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            ? [symbol.ContainingType.Name, TargetTyped]
            : [symbol.Name];
        return names.SelectMany(name => WithBases(symbol).Select(Identity).Where(identity => identity is not null).Distinct()
            .SelectMany(identity => Bound(identity!.Value, Unqualified(name))));
    }

    /// <summary>Whether code that an <c>#if</c> switches off may use the name.</summary>
    public bool IsInDisabledCode(string name) => _disabledText.Exists(text => text.ContainsWord(name));

    /// <summary>A member, and those that it overrides or implements.</summary>
    public static IEnumerable<ISymbol> WithBases(ISymbol symbol)
    {
        for (ISymbol? current = symbol; current is not null; current = Overridden(current))
        {
            yield return current;
        }

        if (symbol is IMethodSymbol or IPropertySymbol && symbol.ContainingType is { } type)
        {
            foreach (ISymbol member in type.AllInterfaces.SelectMany(contract => contract.GetMembers(Unqualified(symbol.Name))))
            {
                if (SymbolEqualityComparer.Default.Equals(type.FindImplementationForInterfaceMember(member), symbol))
                {
                    yield return member;
                }
            }
        }
    }

    private static string Unqualified(string name) => name.Substring(name.LastIndexOf('.') + 1);

    private static ISymbol? Overridden(ISymbol symbol) =>
        (ISymbol?)(symbol as IMethodSymbol)?.OverriddenMethod ?? (symbol as IPropertySymbol)?.OverriddenProperty;

    /// <summary>Symbols differ between projects; the place of their declaration does not.</summary>
    private static (string, TextSpan)? Identity(ISymbol? symbol) =>
        ((symbol as IMethodSymbol)?.ReducedFrom
            ?? symbol)?.OriginalDefinition.Locations.FirstOrDefault() is { SourceTree: { } tree } location
            ? (tree.FilePath, location.SourceSpan)
            : null;

    private IEnumerable<SyntaxNode> Bound((string, TextSpan) identity, string name)
    {
        if (!_bound.TryGetValue(name, out ILookup<(string, TextSpan)?, SyntaxNode>? uses))
        {
            _bound[name] = uses = Named(name).Select(CreationOrSelf).ToLookup(node =>
            {
                SymbolInfo info = _code.Model(node).GetSymbolInfo(node, _code.Cancellation);
                return Identity(info.Symbol ?? info.CandidateSymbols.FirstOrDefault());
            });
        }

        return uses[identity];
    }

    private static SyntaxNode CreationOrSelf(SyntaxNode name) =>
        (name.Parent is QualifiedNameSyntax qualified && qualified.Right == name
            ? qualified
            : name).Parent as ObjectCreationExpressionSyntax ?? name;

    private TreeNames NamesIn(SyntaxTree tree) => NamesByTree.GetValue(tree, _ =>
    {
        SyntaxNode root = tree.GetRoot(_code.Cancellation);
        var names = new TreeNames([], []);
        foreach (SyntaxNode node in root.DescendantNodes())
        {
            if (node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax or ConstructorInitializerSyntax)
            {
                names.Nodes.GetOrAdd((node as SimpleNameSyntax)?.Identifier.ValueText ?? TargetTyped).Add(node);
            }
        }

        names.DisabledText.AddRange(root.DisabledText());
        return names;
    });

    private sealed record TreeNames(Dictionary<string, List<SyntaxNode>> Nodes, List<string> DisabledText);
}
