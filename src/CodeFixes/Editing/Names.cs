using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Editing;

/// <summary>Spells names for new code at one place: as short as they can be without colliding with the user's.</summary>
internal sealed class Names(Codebase code, EditSet edits, SyntaxNode at)
{
    private readonly SemanticModel _model = code.Model(at);
    private readonly HashSet<string> _given = [];

    /// <summary>A name as the later part of another: <c>_saveKey</c> gives <c>SaveKey</c>.</summary>
    public static string Capitalized(string name) => name.Trim('_') is { Length: > 0 } word
        ? char.ToUpperInvariant(word[0]) + word.Substring(1)
        : "Value";

    /// <summary>A name, and then the same with 2, 3 and so on.</summary>
    public static IEnumerable<string> Numbered(string name) =>
        Enumerable.Range(2, int.MaxValue - 2).Select(number => name + number).Prepend(name);

    /// <summary>The identifiers in some code that a new name could hide or collide with.</summary>
    public static IEnumerable<string> UsedIn(SyntaxNode scope) => scope.DescendantTokens()
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken) && token.Parent!.WithQualifier() == token.Parent)
        .Select(token => token.ValueText);

    /// <summary>The name to write for a type such as <c>Sealwright.Envelope</c>. Adds its using directive where that is safe.</summary>
    public string Type(string fullName)
    {
        int dot = fullName.LastIndexOf('.');
        string space = fullName.Substring(0, dot), name = fullName.Substring(dot + 1);
        ImmutableArray<ISymbol> visible = Lookup(name);
        if (visible.Length > 0
            && visible.All(symbol => symbol.ContainingNamespace?.ToDisplayString() == space && symbol is INamedTypeSymbol))
        {
            return name;
        }

        if (visible.IsEmpty && CanImport(space))
        {
            edits.Import(at.SyntaxTree, space);
            return name;
        }

        bool shadowed = Lookup(space.Split('.')[0])
            .Any(symbol => symbol is not INamespaceSymbol { ContainingNamespace.IsGlobalNamespace: true });
        return shadowed ? "global::" + fullName : fullName;
    }

    /// <summary>The name to write in brackets for an attribute such as <c>Sealwright.LegacyReaderAttribute</c>.</summary>
    public string Attribute(string fullName)
    {
        string name = Type(fullName);
        string brief = name.Substring(0, name.Length - nameof(Attribute).Length);
        return Lookup(brief).IsEmpty ? brief : name;
    }

    /// <summary>Makes a namespace's extension methods callable.</summary>
    public void Import(string space) => edits.Import(at.SyntaxTree, space);

    /// <summary>The first of the wished names that nothing here or in the enclosing member uses, else the first with a number.</summary>
    public string Fresh(params string[] wishes)
    {
        SyntaxNode scope = at.AncestorsAndSelf().FirstOrDefault(node => node is MemberDeclarationSyntax and not GlobalStatementSyntax)
            ?? at.SyntaxTree.GetRoot();
        var used = new HashSet<string>(UsedIn(scope));
        return wishes.Concat(Numbered(wishes[0]))
            .First(name => !used.Contains(name) && Lookup(name).IsEmpty && _given.Add(name));
    }

    private ImmutableArray<ISymbol> Lookup(string name) => _model.LookupSymbols(at.SpanStart, name: name);

    /// <summary>A new using directive must not make a name that the file takes from another directive ambiguous.</summary>
    private bool CanImport(string space) => code.Cached((nameof(CanImport), at.SyntaxTree, space), () =>
    {
        INamespaceSymbol? imported = space.Split('.').Aggregate((INamespaceSymbol?)_model.Compilation.GlobalNamespace,
            (outer, part) => outer?.GetMembers(part).OfType<INamespaceSymbol>().FirstOrDefault());
        var brought = new HashSet<string>(imported?.GetTypeMembers().Where(type => type.IsExported()).Select(type => type.Name) ?? []);
        return !at.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>().Any(name =>
            brought.Contains(name.Identifier.ValueText) && name.WithQualifier() == name && name.Parent is not QualifiedNameSyntax
            && _model.LookupNamespacesAndTypes(name.SpanStart, name: name.Identifier.ValueText)
                .Any(other => other.ContainingNamespace?.ToDisplayString() != space));
    });
}
