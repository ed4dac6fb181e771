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
    private readonly Dictionary<(ISymbol Type, string Constant), string> _fields = [];

    /// <summary>The places where a constant enters the format.</summary>
    public IReadOnlyList<KeyRoute> Constants => constants;

    /// <summary>The expression for the ring of a route's constant.</summary>
    public string For(KeyRoute route)
    {
        var names = new Names(_code, edits, route.At);
        string name = SymbolDisplay.FormatLiteral(NameOf(route.Trail.Constant!), quote: true);
        string ring = $"{names.Type("Sealwright.KeyStore")}.Default.Ring({name})";
        if (TypeOf(route) is not { } type)
        {
            return ring;
        }

        (ISymbol, string) key = (_code.Symbol(type)!, route.Trail.Constant!);
        if (!_fields.TryGetValue(key, out string? field))
        {
            string? label = Label(route);
            _fields[key] = field = UnusedName(type, label is null ? "Keys" : label + "Ring");

            // Static fields are set in order, so a ring can stand by its first user only if no initializer may call that.
            MemberDeclarationSyntax next = label is not null && route.At.Scope() is MethodDeclarationSyntax user && !RunsCodeToStart(type)
                ? user
                : type.Members[0];
            bool joinsFields = next is FieldDeclarationSyntax && Layout.Extent(next).Start == Layout.LineOf(next).Start;
            edits.InsertBefore(
                next, $"private static readonly {names.Type("Sealwright.KeyRing")} {field} = {ring};{(joinsFields ? "" : "\n")}");
        }

        return field;
    }

    private bool RunsCodeToStart(TypeDeclarationSyntax type) => _code.Cached((nameof(RunsCodeToStart), type), () => type.Members
        .Where(member => member.Modifiers.Any(SyntaxKind.StaticKeyword))
        .SelectMany(member => member is PropertyDeclarationSyntax property ? property.Initializer?.DescendantNodes() ?? []
            : member is FieldDeclarationSyntax ? member.DescendantNodes() : [])
        .Any(node => node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax && _code.Symbol(node)?.IsInSource() == true));

    /// <summary>The type that can hold a field for a route's ring.</summary>
    private static TypeDeclarationSyntax? TypeOf(KeyRoute route) => route.At.Scope() is not BaseTypeDeclarationSyntax and var member
        && member.Parent is TypeDeclarationSyntax type and (ClassDeclarationSyntax or StructDeclarationSyntax or RecordDeclarationSyntax)
            ? type
            : null;

    private static bool IsLeftByEarlierMigration(MemberDeclarationSyntax member) =>
        member.HasAttribute("LegacyReader") || (member as FieldDeclarationSyntax)?.Declaration.Type.GetLastToken().ValueText == "KeyRing";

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
        if (TypeOf(route) is not { } type || !HasOtherRings(type, route.Trail.Constant))
        {
            return null;
        }

        KeyRoute first = constants.Find(other => other.Trail.Constant == route.Trail.Constant && TypeOf(other) == type);
        Value? holder = first.Trail.Value.Trail()
            .LastOrDefault(value => value.Symbol is IFieldSymbol or IPropertySymbol && value.Trail().Contains(first.Trail.Source));
        return Names.Capitalized(holder?.Symbol!.Name ?? (first.At.Scope() as MethodDeclarationSyntax)?.Identifier.ValueText ?? "Key");
    }

    private bool HasOtherRings(TypeDeclarationSyntax type, string? constant) =>
        Formats.Of(_code).At(type).Any(other => other != (format.Origin ?? format))
        || constants.Exists(other => other.Trail.Constant != constant && TypeOf(other) == type)
        || type.Members.Any(IsLeftByEarlierMigration);

    private string UnusedName(TypeDeclarationSyntax type, string wish)
    {
        ISymbol symbol = _code.Symbol(type)!;
        HashSet<string> used = _code.Cached((nameof(UnusedName), type), () =>
            new HashSet<string>(symbol.DeclaringSyntaxReferences.SelectMany(part => Names.UsedIn(part.GetSyntax()))));
        bool IsFree(string name) => !used.Contains(name) && !_fields.Any(field => field.Key.Type.Is(symbol) && field.Value == name)
            && _code.Model(type).LookupSymbols(type.OpenBraceToken.Span.End, name: name).All(found => found is INamespaceOrTypeSymbol);

        return new[] { wish == "KeyRing" ? "Keys" : wish, "Ring" }.Concat(Names.Numbered(wish).Skip(1)).First(IsFree);
    }
}
