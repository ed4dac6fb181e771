using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Index;

/// <summary>
/// The members that may reach a catalogued API, directly or through helpers, as <see cref="CarrierSearch"/> works them
/// out from names alone. A call to anything else needs no summary, which keeps the rest of a project from being bound.
/// </summary>
internal sealed class Carriers
{
    private readonly Dictionary<string, int> _familiesByName = [];
    private readonly Dictionary<SyntaxNode, int> _familiesByRoot = [];
    private readonly Dictionary<SyntaxNode, List<SyntaxNode>> _rootsByHolder = [];
    private readonly Dictionary<(SyntaxNode, Family), Positions> _carried = [];
    private readonly Dictionary<SyntaxTree, List<int>> _calls = [];
    private readonly HashSet<SyntaxTree> _possibleCallers = [];
    private int _familiesInUse;

    public static Carriers Find(NameIndex index, CancellationToken cancellation)
    {
        var carriers = new Carriers();
        foreach (Family family in Family.All)
        {
            new CarrierSearch(carriers, index, family, cancellation).Run();
        }

        return carriers;
    }

    /// <summary>The families that a helper of this name may pass its arguments to.</summary>
    public int FamiliesOf(string name) => _familiesByName.TryGetValue(name, out int families) ? families : 0;

    /// <summary>Whether the project may use the family's APIs at all.</summary>
    public bool HasAny(Family family) => (_familiesInUse & family.Bit) != 0;

    public bool Reaches(SyntaxNode root, Family family) =>
        _familiesByRoot.TryGetValue(root, out int families) && (families & family.Bit) != 0;

    /// <summary>The parameters that a function, an accessor or a type's constructors may pass to the family's APIs.</summary>
    public Positions CarriedBy(SyntaxNode declaration, Family family) =>
        _carried.TryGetValue((declaration, family), out Positions carried) ? carried : default;

    /// <summary>Whether a file may call a helper in a member that is no root, because it does not name the helper's type.</summary>
    public bool MayBeCalledIn(SyntaxTree tree) => _possibleCallers.Contains(tree);

    /// <summary>Where the calls start that make a file's members roots, in order.</summary>
    public int[] CallsIn(SyntaxTree tree) => _calls.TryGetValue(tree, out List<int> starts) ? [.. starts.OrderBy(start => start)] : [];

    /// <summary>The members of a file that may reach the family's APIs.</summary>
    public IEnumerable<SyntaxNode> RootsIn(SyntaxTree tree, Family family) => RootsIn(tree.GetRoot(), family);

    /// <summary>The members of a type's declaration, or of a whole file, that may reach the family's APIs.</summary>
    public IEnumerable<SyntaxNode> RootsIn(SyntaxNode declaration, Family family) =>
        _rootsByHolder.TryGetValue(declaration, out List<SyntaxNode> roots)
            ? roots.Where(root => Reaches(root, family)).OrderBy(root => root.SpanStart)
            : [];

    /// <summary>Notes that a helper carries these parameters. False if that was known.</summary>
    public bool AddHelper(SyntaxNode declaration, string name, Positions carried, Family family)
    {
        Positions known = CarriedBy(declaration, family);
        if ((known | carried) == known)
        {
            return false;
        }

        _carried[(declaration, family)] = known | carried;
        _familiesByName[name] = FamiliesOf(name) | family.Bit;
        return true;
    }

    public void AddPossibleCallers(IEnumerable<SyntaxTree> files) => _possibleCallers.UnionWith(files);

    /// <summary>Notes a call that may reach the family's APIs, and the member that holds it.</summary>
    public void AddCall(SyntaxNode call, SyntaxNode root, Family family)
    {
        ListOf(_calls, call.SyntaxTree).Add(call.SpanStart);
        if (!_familiesByRoot.TryGetValue(root, out int families))
        {
            foreach (SyntaxNode holder in root.AncestorsAndSelf().Where(node => node is TypeDeclarationSyntax or CompilationUnitSyntax))
            {
                ListOf(_rootsByHolder, holder).Add(root);
            }
        }

        _familiesByRoot[root] = families | family.Bit;
        _familiesInUse |= family.Bit;
    }

    private static List<TItem> ListOf<TKey, TItem>(Dictionary<TKey, List<TItem>> lists, TKey key)
        where TKey : notnull => lists.TryGetValue(key, out List<TItem> list) ? list : lists[key] = [];
}
