using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>Finds every call of a preference API in the solution.</summary>
internal sealed class SiteFinder(Codebase code)
{
    private static readonly string[] HarmlessDictionaryMembers = ["ContainsKey", "Contains", "Remove", "Clear", "Count", "Keys", "Save"];

    private readonly List<Compilation> _compilations = [.. code.Trees.Select(tree => code.Model(tree).Compilation).Distinct()];
    private readonly HashSet<ISymbol> _dictionaryVariables = new(SymbolEqualityComparer.Default);

    public IEnumerable<Site> All() => PreferenceApi.All.SelectMany(CallsOf)
        .Concat(PreferenceApi.Dictionaries.Where(dictionary => IsReferenced(dictionary.Type))
            .SelectMany(dictionary => code.References.Named(dictionary.Property)
            .Where(name => code.Symbol(name) is IPropertySymbol property && code.Is(property.ContainingType, dictionary.Type))
            .SelectMany(UsesOfDictionary)));

    private bool IsReferenced(string type) => _compilations.Exists(compilation => !compilation.GetTypesByMetadataName(type).IsEmpty);

    private IEnumerable<Site> CallsOf(PreferenceApi api)
    {
        string[] types = [.. api.Types.Split(' ').Where(IsReferenced)];
        IEnumerable<SyntaxNode> candidates = types.Length == 0
            ? []
            : api.Member == Api.Indexer ? code.ElementAccesses() : code.References.Named(api.Member);
        foreach (SyntaxNode candidate in candidates.Where(candidate => IsMemberOf(code.Symbol(candidate), types)
            && !IsInImplementation(candidate, api, types)))
        {
            if (candidate.IsCompoundTarget() || code.CallAt(candidate) is not { } call || call.Operation is IMethodReferenceOperation)
            {
                // A delegate or a "+=" reads the preference where no call can be wrapped.
                if (api.Role != Role.Write && Unfollowable(api.Store, candidate) is { } site)
                {
                    yield return site;
                }
            }
            else if (api.Describes(call))
            {
                yield return new Site(api, call) { Backings = new Backings(code).Of(call), Container = ContainerOf(api, call) };
            }
        }
    }

    private string? ContainerOf(PreferenceApi api, Call call)
    {
        if (!api.HasContainers)
        {
            return null;
        }

        return call.At(api.Value + 1) is not { } container ? ""
            : code.Origin(container.Value).ConstantValue is { HasValue: true, Value: var name } ? name as string ?? ""
            : null;
    }

    private static bool IsMemberOf(ISymbol? member, string[] types) =>
        member is IMethodSymbol or IPropertySymbol
            && References.WithBases(member.OriginalDefinition).Any(declared => types.Contains(declared.ContainingType?.ToDisplayString()));

    /// <summary>A store of the app's own that forwards to another: the calls to it are sites already.</summary>
    private bool IsInImplementation(SyntaxNode node, PreferenceApi api, string[] types) =>
        node.EnclosingMember() is MethodDeclarationSyntax method && method.Identifier.ValueText == api.Member
            && IsMemberOf(code.Symbol(method), types);

    private IEnumerable<Site> UsesOfDictionary(SyntaxNode name)
    {
        SyntaxNode dictionary = name.WithQualifier();
        SyntaxNode? member = dictionary.Parent switch
        {
            ElementAccessExpressionSyntax element => element,
            MemberAccessExpressionSyntax access => access.Name,
            _ => null,
        };
        if (member is not null && !member.IsCompoundTarget() && code.CallAt(member) is { } call)
        {
            if (PreferenceApi.DictionaryMembers.FirstOrDefault(api => api.Describes(call)) is { } api)
            {
                return [new Site(api, call)];
            }

            if (HarmlessDictionaryMembers.Contains(call.Name))
            {
                return [];
            }
        }

        if (Holder(dictionary) is { } variable)
        {
            return _dictionaryVariables.Add(variable) ? code.UsesOf(variable).SelectMany(UsesOfDictionary) : [];
        }

        bool harmless = (dictionary.Parent is AssignmentExpressionSyntax assignment && assignment.Left == dictionary)
            || (dictionary.Parent is ArgumentSyntax { Parent.Parent: { } outer } && Site.IsHelperCall(code.Operation(outer)));
        return !harmless && Unfollowable(Store.Dictionary, name) is { } site ? [site] : [];
    }

    /// <summary>The variable or property in source that a dictionary is put in.</summary>
    private ISymbol? Holder(SyntaxNode dictionary) => dictionary.Parent switch
    {
        EqualsValueClauseSyntax or ArrowExpressionClauseSyntax => code.Symbol(dictionary.Parent.Parent!),
        AssignmentExpressionSyntax assignment when assignment.Right == dictionary => code.Symbol(assignment.Left),
        _ => null,
    } is { DeclaringSyntaxReferences.IsEmpty: false } holder and (ILocalSymbol or IFieldSymbol or IPropertySymbol) ? holder : null;

    private Site? Unfollowable(Store store, SyntaxNode name) => code.Operation(name.WithQualifier()) is { } operation
        ? new Site(PreferenceApi.Everything with { Store = store }, new Call(operation, Access.Get, "", null, null, []))
        : null;
}
