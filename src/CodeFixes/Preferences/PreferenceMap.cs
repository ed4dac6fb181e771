using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>Every site in the solution with its names, and which of them must change together.</summary>
internal sealed class PreferenceMap
{
    private const int MaxCallDepth = 5;

    private readonly Codebase _code;
    private readonly List<Site> _sites;
    private readonly Dictionary<SyntaxNode, NamePattern[]> _names = [];

    private PreferenceMap(Codebase code)
    {
        _code = code;
        _sites = new Wrappers(code).LookThrough(new SiteFinder(code).All());
        var resolver = new NameResolver(code);
        foreach (Site site in _sites)
        {
            _names[site.Syntax] = resolver.NamesOf(site);
        }
    }

    public static PreferenceMap Of(Codebase code) => code.Cached(typeof(PreferenceMap), () => new PreferenceMap(code));

    public NamePattern[] NamesOf(Site site) => _names[site.Syntax];

    /// <summary>The writes that a diagnostic means: the one where it stands, or those that the call there leads to.</summary>
    public List<Site> WritesAt(IReadOnlyList<SyntaxNode> places)
    {
        List<Site> writes = _sites.FindAll(site => site.IsWrite && site.Forwards.Add(site.Syntax).Any(places.Contains));
        List<Site> here = writes.FindAll(write => write.Forwards.Add(write.Syntax).Contains(places[0]));
        return here.Count > 0
            ? here
            : writes.FindAll(write => places.Contains(write.Syntax) || IsReachedFrom(write.Syntax, places[0], MaxCallDepth));
    }

    /// <summary>
    /// The sites that share a name with these, directly or through others. A site that is sealed or opened is so for
    /// every name that it gets, so those names' other sites must follow. A write under an unknown name can stay plain.
    /// </summary>
    public List<Site> ConnectedTo(List<Site> writes)
    {
        var connected = new HashSet<SyntaxNode>(writes.Select(write => write.Syntax));
        List<Site> candidates = _sites.FindAll(site => site.Api.Store == writes[0].Api.Store
            && !(site.IsWrite && NamesOf(site).Contains(NamePattern.Unknown)));
        var pending = new Queue<Site>(writes);
        while (pending.Count > 0)
        {
            Site from = pending.Dequeue();
            foreach (Site site in candidates.Where(site => !connected.Contains(site.Syntax) && MayShareName(from, site)))
            {
                connected.Add(site.Syntax);
                pending.Enqueue(site);
            }
        }

        return _sites.FindAll(site => connected.Contains(site.Syntax));
    }

    private bool MayShareName(Site from, Site site)
    {
        if (!Backings.Overlap(from.Backings, site.Backings))
        {
            return false;
        }

        List<NamePattern> known = [.. NamesOf(from).Where(name => name != NamePattern.Unknown)];
        List<NamePattern> shared = [.. NamesOf(site).Where(name => known.Exists(name.Overlaps))];
        return shared.Exists(name => name.IsExact || known.Contains(name) || site.IsWrite)
            || (shared.Count > 0 && !new Separation(_code).KeepsApart(site, from));
    }

    private bool IsReachedFrom(SyntaxNode inner, SyntaxNode call, int depth) => inner == call
        || (depth > 0 && inner.EnclosingMember() is { } member && _code.Symbol(member) is IMethodSymbol method
            && _code.CallsTo(method).Any(caller => caller is not null && IsReachedFrom(caller.Operation.Syntax, call, depth - 1)));
}
