using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog.Tables;

namespace Sealwright.Analyzers.Catalog;

/// <summary>Finds the row that describes a call. The first row that fits wins, so narrow rows come before wide ones.</summary>
internal sealed class ApiCatalog(Compilation compilation)
{
    public static readonly IReadOnlyList<Api> Rows =
    [
        .. DigestApis.Incremental, .. CipherApis.Rows, .. DigestApis.Rows, .. PublicKeyApis.Rows,
        .. BouncyCastleApis.Rows, .. PlatformApis.Rows,
        .. WindowsRuntimeApis.Rows, .. CipherApis.OfOtherLibraries, .. DigestApis.OfOtherLibraries,
        .. PreferenceApis.Rows, .. NetworkApis.Rows, .. LogApis.Rows, .. SourceApis.Rows, .. DataApis.Rows,
    ];

    private static readonly Dictionary<string, Api[]>[] ByName = Tabulate(Rows);
    private static readonly Dictionary<string, Act>[] ActsByName =
    [
        .. ByName.Select(table => table.ToDictionary(named => named.Key, named => AllActs(named.Value))),
    ];

    private static readonly Api[] CreatedBySuffix =
        [.. Rows.Where(row => row.Access == Access.New && row.Members.Any(IsPattern))];

    private static readonly Act ActsBySuffix = AllActs(CreatedBySuffix);

    public static readonly string[] CreationSuffixes =
        [.. CreatedBySuffix.SelectMany(row => row.Members).Select(pattern => pattern.Substring(1))];

    private static readonly HashSet<string> Namespaces =
        [.. Rows.SelectMany(row => row.Types).Where(type => type.Contains('.')).Select(type => type.Substring(0, type.LastIndexOf('.')))];

    private readonly ConcurrentDictionary<ITypeSymbol, HashSet<string>> _lineages = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<Key, Api?> _rows = new();

    /// <summary>The acts that a member of this name may have. For nearly every call, this one lookup is the whole cost.</summary>
    public static Act ActsOf(string name, Access access) =>
        (ActsByName[(int)access].TryGetValue(name, out Act acts) ? acts : Act.None)
        | (access == Access.New && HasCreationSuffix(name) ? ActsBySuffix : Act.None);

    /// <summary>Whether any method of this name changes the object that it is called on.</summary>
    public static bool MayChangeReceiver(string name) =>
        ByName[(int)Access.Method].TryGetValue(name, out Api[] rows)
        && rows.Any(row => row.ChangesReceiver || row.Outputs.Count > 0 || row.IsView);

    /// <summary>Whether a type belongs to a catalogued library, of which a project may hold a copy in source.</summary>
    public static bool IsLibraryType(ISymbol type) =>
        type.ContainingNamespace is { IsGlobalNamespace: false } space && Namespaces.Contains(FullName(space));

    public Api? Find(Call call) => KeyOf(call.Operation) is { } key ? Remembered(key, call.Operation) : Search(call);

    /// <summary>The row of a call that has an act.</summary>
    public Api? FindActing(IOperation call) =>
        (KeyOf(call) is { } key ? Remembered(key, call) : Call.From(call) is { } other ? Search(other) : null) is { Acts: not Act.None } row
            ? row
            : null;

    /// <summary>Whether a type is, derives from or implements the one with this full name.</summary>
    public bool Is(ITypeSymbol? type, string fullName) => type is not null && Lineage(type).Contains(fullName);

    public bool IsInProject(ISymbol? symbol) =>
        symbol is not (null or IErrorTypeSymbol) && SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, compilation.Assembly);

    // All that a method call's row depends on. Calls such as Add are everywhere, and are ruled out once for each type.
    private static Key? KeyOf(IOperation operation)
    {
        if (operation is not IInvocationOperation { TargetMethod: var method } call)
        {
            return null;
        }

        IOperation? receiver =
            Original(call.Instance ?? (method.IsExtensionMethod && call.Arguments.Length > 0 ? call.Arguments[0].Value : null));
        return new Key(method.OriginalDefinition, receiver?.Type?.OriginalDefinition,
            (receiver as IPropertyReferenceOperation)?.Property.OriginalDefinition);
    }

    // Some collections are known only by the property that they come from, also when a local stands for them.
    private static IOperation? Original(IOperation? receiver)
    {
        receiver = receiver?.WithoutConversions();
        if (receiver is not ILocalReferenceOperation { Type: { TypeKind: TypeKind.Error } or { Name: "IDictionary" }, Local: var local })
        {
            return receiver;
        }

        SyntaxNode? start = (local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() as VariableDeclaratorSyntax)?.Initializer?.Value;
        return start?.LastName() is "Properties" or "Values" ? receiver.SemanticModel?.GetOperation(start) ?? receiver : receiver;
    }

    private Api? Remembered(Key key, IOperation call) => _rows.TryGetValue(key, out Api? row) ? row : _rows[key] = Search(Call.From(call)!);

    private Api? Search(Call call)
    {
        Dictionary<string, Api[]> table = ByName[(int)call.Access];
        return (table.TryGetValue(call.Name, out Api[] named) ? First(named, call) : null)
            ?? (call.Access == Access.New && HasCreationSuffix(call.Name) ? First(CreatedBySuffix, call) : null)
            ?? (table.TryGetValue(Api.Any, out Api[] wide) ? First(wide, call) : null);
    }

    private static Act AllActs(Api[] rows) => rows.Aggregate(Act.None, (all, row) => all | row.Acts);

    private static bool IsPattern(string name) => name[0] == '*';

    private static bool HasCreationSuffix(string name)
    {
        foreach (string suffix in CreationSuffixes)
        {
            if (name.EndsWith(suffix, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private static Dictionary<string, Api[]>[] Tabulate(IEnumerable<Api> rows) =>
    [
        .. Enum.GetValues(typeof(Access)).Cast<Access>().Select(access => rows
            .Where(row => row.Access == access)
            .SelectMany(row => row.Members.Distinct(), (row, member) => (row, member))
            .GroupBy(entry => entry.member, entry => entry.row)
            .ToDictionary(group => group.Key, group => group.ToArray())),
    ];

    private static string FullName(ISymbol symbol) =>
        symbol.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: false } or ITypeSymbol
            ? $"{FullName(symbol.ContainingSymbol)}.{symbol.Name}"
            : symbol.Name;

    private Api? First(Api[] rows, Call call)
    {
        ITypeSymbol? owner = call.Access == Access.New && call.Member is null ? call.Operation.Type : call.Member?.ContainingType;
        IOperation? receiver = Original(call.Receiver);

        // An extension method is catalogued under its own class or its receiver's, unless the project wrote it.
        bool isOwn = IsInProject(owner) && !IsLibraryType(owner!);
        ITypeSymbol? receiverType = isOwn && call.Member is IMethodSymbol { IsExtensionMethod: true } ? null : receiver?.Type;
        HashSet<string>? owners = owner is null ? null : Lineage(owner);
        HashSet<string>? receivers = receiverType is null ? null : Lineage(receiverType);
        string? unresolved = call.Member is null ? UnresolvedNames.OfOwner(call with { Receiver = receiver }) : null;

        return rows.FirstOrDefault(row => !(row.IsForLibrariesOnly && isOwn) && row.Types.Any(Fits));

        bool Fits(string type)
        {
            if (IsPattern(type))
            {
                return (unresolved ?? receiverType?.Name ?? owner?.Name) is { } name
                    && name.Length >= type.Length - 1
                    && string.CompareOrdinal(name, name.Length - type.Length + 1, type, 1, type.Length) == 0;
            }

            return owners?.Contains(type) == true
                || receivers?.Contains(type) == true
                || (type == Api.Native && call.Member is IMethodSymbol { IsExtern: true } or IMethodSymbol { IsPartialDefinition: true })
                || (type == Api.LoggerMessage && isOwn && call.Member?.GetAttributes().Any(IsLoggerMessage) == true)
                || (unresolved is not null && (type == Api.Unresolved || EndsWithName(type, unresolved)))
                || (receiver is IPropertyReferenceOperation { Property: var bag } && EndsWithName(type, bag.Name)
                    && Is(bag.ContainingType, type.Substring(0, type.Length - bag.Name.Length - 1)));
        }
    }

    private static bool IsLoggerMessage(AttributeData attribute) => attribute.AttributeClass?.Name == Api.LoggerMessage + nameof(Attribute);

    private static bool EndsWithName(string type, string name) =>
        type.Length > name.Length && type[type.Length - name.Length - 1] == '.' && type.EndsWith(name, StringComparison.Ordinal);

    private HashSet<string> Lineage(ITypeSymbol type) => _lineages.GetOrAdd(type.OriginalDefinition, static type =>
    {
        var names = new HashSet<string>(type.AllInterfaces.Select(FullName));
        for (ITypeSymbol? ancestor = type; ancestor is not null; ancestor = ancestor.BaseType)
        {
            if (ancestor is INamedTypeSymbol and not IErrorTypeSymbol)
            {
                names.Add(FullName(ancestor));
            }
        }

        return names;
    });

    private readonly record struct Key(IMethodSymbol Method, ITypeSymbol? ReceiverType, IPropertySymbol? ReceiverProperty);
}
