using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>The key-store rings that take the place of a format's constants: one ring a constant, one field a type that uses it.</summary>
internal sealed class Rings(Format format, List<KeyRoute> constants, EditSet edits)
{
    private readonly Codebase _code = format.Code;
    private readonly Dictionary<(ISymbol, string), string> _fields = [];

    /// <summary>The places where a constant enters the format.</summary>
    public IReadOnlyList<KeyRoute> Constants => constants;

    /// <summary>The expression for the ring of a route's constant.</summary>
    public string For(KeyRoute route)
    {
        var names = new Names(_code, edits, route.At);
        string ring = $"{names.Type("Sealwright.KeyStore")}.Default.Ring({SymbolDisplay.FormatLiteral(NameOf(route.Trail.Constant!), quote: true)})";
        if (TypeOf(route) is not { } type)
        {
            return ring;
        }

        (ISymbol, string) key = (_code.Symbol(type)!, route.Trail.Constant!);
        if (!_fields.TryGetValue(key, out string? field))
        {
            string? label = Label(route);
            _fields[key] = field = UnusedName(type, label is null ? "Keys" : label + "Ring");
            MemberDeclarationSyntax user = route.At.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;

            // Static fields are set in order, so the ring comes before every field that might use it.
            MemberDeclarationSyntax next = label is null || user is not MethodDeclarationSyntax ? type.Members[0] : user;
            edits.InsertBefore(next, $"private static readonly {names.Type("Sealwright.KeyRing")} {field} = {ring};{(next is FieldDeclarationSyntax && Layout.Extent(next).Start == Layout.LineOf(next).Start ? "" : "\n")}");
        }

        return field;
    }

    private static TypeDeclarationSyntax? TypeOf(KeyRoute route) =>
        route.At.FirstAncestorOrSelf<MemberDeclarationSyntax>()
            is { Parent: ClassDeclarationSyntax or StructDeclarationSyntax or RecordDeclarationSyntax } member and not BaseTypeDeclarationSyntax
            ? (TypeDeclarationSyntax)member.Parent!
            : null;

    /// <summary>A ring is named after the type that first writes with it, whichever diagnostic the fix started from.</summary>
    private string NameOf(string constant)
    {
        KeyRoute first = constants.Find(route => route.Trail.Constant == constant);
        string owner = first.At.FirstAncestorOrSelf<BaseTypeDeclarationSyntax>()?.Identifier.ValueText ?? "Program";
        return Label(first) is { } label ? $"{owner}.{label}" : owner;
    }

    /// <summary>What tells this ring from the type's others; null when it has no others.</summary>
    private string? Label(KeyRoute route)
    {
        if (TypeOf(route) is not { } type || !(Formats.Of(_code).At(type).Any(other => other != (format.Origin ?? format))
            || constants.Exists(other => other.Trail.Constant != route.Trail.Constant && TypeOf(other) == type)
            || type.Members.Any(member =>
                member.HasAttribute("LegacyReader") || (member as FieldDeclarationSyntax)?.Declaration.Type.GetLastToken().ValueText == "KeyRing")))
        {
            return null;
        }

        KeyRoute first = constants.Find(other => other.Trail.Constant == route.Trail.Constant && TypeOf(other) == type);
        string name = first.Trail.Value.Trail().LastOrDefault(value =>
            value.Symbol is IFieldSymbol or IPropertySymbol && value.Trail().Contains(first.Trail.Source))?.Symbol!.Name
            ?? (first.At.FirstAncestorOrSelf<MethodDeclarationSyntax>()?.Identifier.ValueText ?? "Key");
        return Names.Capitalized(name);
    }

    private string UnusedName(TypeDeclarationSyntax type, string wish)
    {
        var symbol = (INamedTypeSymbol)_code.Symbol(type)!;
        HashSet<string> used = _code.Cached((nameof(UnusedName), type), () =>
            new HashSet<string>(symbol.DeclaringSyntaxReferences.SelectMany(part => part.GetSyntax().DescendantTokens())
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken) && token.Parent!.WithQualifier() == token.Parent)
            .Select(token => token.ValueText)));
        return new[] { wish == "KeyRing" ? "Keys" : wish, "Ring" }.Concat(Names.Numbered(wish).Skip(1)).First(name =>
            !used.Contains(name) && !_fields.Any(field => field.Key.Item1.Is(symbol) && field.Value == name)
            && _code.Model(type).LookupSymbols(type.OpenBraceToken.Span.End, name: name).All(found => found is INamespaceOrTypeSymbol));
    }
}
