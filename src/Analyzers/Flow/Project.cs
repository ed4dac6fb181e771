using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Flow;

/// <summary>
/// Finds its way around one compilation: from a symbol to its code, and back to its callers. It binds a member only when
/// asked about it. Like everything in this folder, it serves one thread at a time.
/// </summary>
internal sealed class Project(Compilation compilation)
{
    /// <summary>A symbol whose name is called or written in more places than this is too costly to follow.</summary>
    public const int MostMentions = 40;

    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];
    private readonly Dictionary<IOperation, Body> _bodies = [];
    private readonly Dictionary<ISymbol, IReadOnlyList<Call>?> _callers = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, IReadOnlyList<IMethodSymbol>> _implementations = new(SymbolEqualityComparer.Default);
    private Carriers? _carriers;

    public Compilation Compilation { get; } = compilation;

    public ApiCatalog Catalog { get; } = new(compilation);

    public NameIndex Index { get; } = new(compilation);

    public TestFiles Tests { get; } = new(compilation);

    /// <summary>Cancels the question that is being answered.</summary>
    public CancellationToken Cancellation { get; set; }

    public Carriers Carriers => _carriers ??= Carriers.Find(Index, Cancellation);

    public SemanticModel ModelOf(SyntaxTree tree)
    {
        // Binding does not look at the token, so this is the last chance before it.
        Cancellation.ThrowIfCancellationRequested();
        if (!_models.TryGetValue(tree, out SemanticModel model))
        {
            // A key in another file cannot be seen in any other way, and the index keeps such files few.
#pragma warning disable RS1030
            _models[tree] = model = Compilation.GetSemanticModel(tree);
#pragma warning restore RS1030
        }

        return model;
    }

    public IOperation? OperationAt(SyntaxNode? node) =>
        node is not null && Compilation.ContainsSyntaxTree(node.SyntaxTree)
            ? ModelOf(node.SyntaxTree).GetOperation(node, Cancellation)
            : null;

    public Body BodyOf(IOperation operation)
    {
        IOperation root = operation;
        while (root.Parent is not null)
        {
            root = root.Parent;
        }

        if (!_bodies.TryGetValue(root, out Body body))
        {
            _bodies[root] = body = new Body(root);

            // The host's model has bound this file's members already.
            if (root.SemanticModel is { IsSpeculativeSemanticModel: false } model && !_models.ContainsKey(root.Syntax.SyntaxTree))
            {
                _models[root.Syntax.SyntaxTree] = model;
            }
        }

        return body;
    }

    public Body? BodyAt(SyntaxNode? node) =>
        node is not null && OperationAt(Members.RootOf(node) ?? node) is { } root ? BodyOf(root) : null;

    public Body? BodyOf(IMethodSymbol method) => BodyAt(RootOf(method));

    /// <summary>The declaration that holds a method's code, or null if it has none in this project.</summary>
    public SyntaxNode? RootOf(IMethodSymbol method) => Declarations(method).FirstOrDefault() switch
    {
        BaseMethodDeclarationSyntax { Body: null, ExpressionBody: null }
            or AccessorDeclarationSyntax { Body: null, ExpressionBody: null } => null,
        TypeDeclarationSyntax { ParameterList: not null } type => type,
        var other => other is null or ParameterSyntax ? null : Members.RootOf(other),
    };

    public IEnumerable<SyntaxNode> Declarations(ISymbol symbol) =>
        Catalog.IsInProject(symbol) ? symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(Cancellation)) : [];

    /// <summary>The methods of this project that a call may run.</summary>
    public IReadOnlyList<IMethodSymbol> Implementations(IMethodSymbol method)
    {
        if (!method.IsAbstract || !Catalog.IsInProject(method))
        {
            return Catalog.IsInProject(method) ? [method] : [];
        }

        if (!_implementations.TryGetValue(method, out IReadOnlyList<IMethodSymbol> found))
        {
            string name = (method.AssociatedSymbol ?? method).Name;
            found = _implementations[method] =
            [
                .. Index.FilesWith(method.ContainingType.Name, Cancellation).SelectMany(file => file.Tokens(name))
                    .Select(token => token.Parent).OfType<MemberDeclarationSyntax>().Take(MostMentions)
                    .Select(declaration => ModelOf(declaration.SyntaxTree).GetDeclaredSymbol(declaration, Cancellation))
                    .SelectMany(symbol =>
                        symbol is IPropertySymbol property ? new ISymbol?[] { property.GetMethod, property.SetMethod } : [symbol])
                    .OfType<IMethodSymbol>()
                    .Where(candidate => !candidate.IsAbstract && Contracts(candidate).Contains(method, SymbolEqualityComparer.Default)),
            ];
        }

        return found;
    }

    /// <summary>The calls of a method outside test code, or null if there are too many to look at.</summary>
    public IReadOnlyList<Call>? Callers(IMethodSymbol method)
    {
        if (!_callers.TryGetValue(method, out IReadOnlyList<Call>? callers))
        {
            SyntaxNode[] candidates = [.. PossibleCalls(method).Take(MostMentions + 1)];
            var contracts = new HashSet<IMethodSymbol>(Contracts(method), SymbolEqualityComparer.Default);
            _callers[method] = callers = candidates.Length > MostMentions ? null :
            [
                .. candidates.Select(OperationAt).OfType<IOperation>().Select(Call.From).OfType<Call>()
                    .Where(call => call.Target is { } target && contracts.Contains(target)),
            ];
        }

        return callers;
    }

    /// <summary>Counts by name alone, so that nothing is bound.</summary>
    public bool IsCalledMoreThan(int count, IMethodSymbol method) => PossibleCalls(method).Skip(count).Any();

    // A method is called under its own name, and under those that it overrides or implements.
    private static IEnumerable<IMethodSymbol> Contracts(IMethodSymbol method)
    {
        for (IMethodSymbol? current = method; current is not null; current = current.OverriddenMethod)
        {
            yield return current.OriginalDefinition;
        }

        INamedTypeSymbol? type = method.ContainingType;
        foreach (IMethodSymbol member in type?.AllInterfaces.SelectMany(contract => contract.GetMembers(method.Name))
            .OfType<IMethodSymbol>() ?? [])
        {
            if (method.IsSameSymbol(type!.FindImplementationForInterfaceMember(member)))
            {
                yield return member.OriginalDefinition;
            }
        }
    }

    private IEnumerable<SyntaxNode> PossibleCalls(IMethodSymbol method) =>
        CallsByName(method).Where(call => !Tests.Contains(call.SyntaxTree)).Distinct();

    private IEnumerable<SyntaxNode> CallsByName(IMethodSymbol method) => method.MethodKind switch
    {
        MethodKind.Constructor => Index.Mentions(method, Cancellation).SelectMany(Members.CreationsOf)
            .Concat(Declarations(method.ContainingType).OfType<TypeDeclarationSyntax>().SelectMany(Members.InitializersOf)),
        MethodKind.AnonymousFunction => [],
        _ => Index.Mentions(method.AssociatedSymbol ?? method, Cancellation).Select(Members.CallOf).OfType<SyntaxNode>(),
    };
}
