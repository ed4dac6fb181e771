using Microsoft.CodeAnalysis.Diagnostics;

namespace Sealwright.CodeFixes.Workspace;

/// <summary>
/// One snapshot of a solution, read synchronously. A file that several projects or target frameworks compile is seen
/// once, through the first of them.
/// </summary>
internal sealed class Codebase
{
    private readonly Dictionary<SyntaxTree, (Project Project, Compilation Compilation)> _owners = [];
    private readonly Dictionary<string, List<SyntaxTree>> _copies = [];
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];
    private readonly Dictionary<object, object?> _cache = [];

    private Codebase(Solution solution, CancellationToken cancellation)
    {
        Solution = solution;
        Cancellation = cancellation;
    }

    public Solution Solution { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Each file once.</summary>
    public IEnumerable<SyntaxTree> Trees => _copies.Values.Select(copies => copies[0]);

    public References References => Cached(typeof(References), () => new References(this));

    public static async Task<Codebase> LoadAsync(Solution solution, CancellationToken cancellation)
    {
        var code = new Codebase(solution, cancellation);
        foreach (Project project in solution.Projects.Where(project => project.Language == LanguageNames.CSharp))
        {
            if (await project.GetCompilationAsync(cancellation).ConfigureAwait(false) is not { } compilation)
            {
                continue;
            }

            foreach (SyntaxTree tree in compilation.SyntaxTrees)
            {
                code._owners[tree] = (project, compilation);
                code._copies.GetOrAdd(tree.FilePath).Add(tree);
            }
        }

        return code;
    }

    /// <summary>Works something out once for this snapshot.</summary>
    public T Cached<T>(object key, Func<T> create)
    {
        if (!_cache.TryGetValue(key, out object? value))
        {
            _cache[key] = value = create();
        }

        return (T)value!;
    }

    public SemanticModel Model(SyntaxNode node) => Model(node.SyntaxTree);

    public SemanticModel Model(SyntaxTree tree)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (!_models.TryGetValue(tree, out SemanticModel? model))
        {
            _models[tree] = model = _owners[tree].Compilation.GetSemanticModel(tree);
        }

        return model;
    }

    /// <summary>What a name or call refers to, or what a declaration declares.</summary>
    public ISymbol? Symbol(SyntaxNode node) => node is ExpressionSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax
        ? Model(node).GetSymbolInfo(node, Cancellation).Symbol
        : Model(node).GetDeclaredSymbol(node, Cancellation);

    public ITypeSymbol? TypeOf(ExpressionSyntax expression) => Model(expression).GetTypeInfo(expression, Cancellation).Type;

    public IOperation? Operation(SyntaxNode node) => Model(node).GetOperation(node, Cancellation);

    public object? Constant(ExpressionSyntax expression) => Model(expression).GetConstantValue(expression, Cancellation).Value;

    public Project ProjectOf(SyntaxTree tree) => _owners[tree].Project;

    public SyntaxTree? Tree(string path) => CopiesOf(path) is { Count: > 0 } copies ? copies[0] : null;

    /// <summary>The file as each project that compiles it sees it.</summary>
    public IReadOnlyList<SyntaxTree> CopiesOf(string path) => _copies.TryGetValue(path, out List<SyntaxTree>? copies) ? copies : [];

    /// <summary>An <c>.editorconfig</c> option, or a <c>build_property.Name</c>. Null when unset or empty.</summary>
    public string? Option(SyntaxTree tree, string key)
    {
        AnalyzerConfigOptionsProvider options = ProjectOf(tree).AnalyzerOptions.AnalyzerConfigOptionsProvider;
        bool found = options.GetOptions(tree).TryGetValue(key, out string? value) || options.GlobalOptions.TryGetValue(key, out value);
        return found && !string.IsNullOrWhiteSpace(value) ? value!.Trim() : null;
    }

    /// <summary>The innermost node that a location covers; null when the location is not in this snapshot.</summary>
    public SyntaxNode? NodeAt(Location location) =>
        location.SourceTree is { } tree && Tree(tree.FilePath)?.GetRoot(Cancellation) is { } root
        && root.FullSpan.Contains(location.SourceSpan)
            ? root.FindNode(location.SourceSpan, getInnermostNodeForTie: true)
            : null;

    /// <summary>The symbol's declaration in source, with the body where a partial method has one.</summary>
    public SyntaxNode? Declaration(ISymbol? symbol)
    {
        symbol = symbol is IMethodSymbol method ? (method.ReducedFrom ?? method.PartialImplementationPart ?? method) : symbol;
        if (symbol?.OriginalDefinition.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(Cancellation) is not { } node)
        {
            return null;
        }

        return NodeAt(node.GetLocation())?.AncestorsAndSelf().FirstOrDefault(same => same.RawKind == node.RawKind);
    }

    public bool IsGenerated(SyntaxTree tree) => Cached((nameof(IsGenerated), tree), () =>
        Solution.GetDocument(tree) is null or SourceGeneratedDocument
        || (bool.TryParse(Option(tree, "generated_code"), out bool marked) ? marked : GeneratedCode.IsGenerated(tree, Cancellation)));

    public bool IsGenerated(SyntaxNode node) => IsGenerated(node.SyntaxTree) || GeneratedCode.IsMarked(node);
}
