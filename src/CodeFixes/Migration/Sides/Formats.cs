using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Sides;

/// <summary>Every format in a solution, and the code that belongs to each.</summary>
internal sealed class Formats
{
    private readonly Dictionary<SyntaxNode, List<Format>> _byPlace = [];

    private Formats(Codebase code)
    {
        List<Side> sides = [.. new SideFinder(code).All()];
        Sides = sides;
        foreach (Format format in Group(sides))
        {
            LoneReaders.AddRange(format.Writers.Any() ? [] : format.Readers);
            foreach (SyntaxNode place in format.Sides.SelectMany(Places).Distinct())
            {
                _byPlace.GetOrAdd(place).Add(format);
            }
        }
    }

    public IReadOnlyList<Side> Sides { get; }

    /// <summary>The readers for which no writer was found.</summary>
    public List<Side> LoneReaders { get; } = [];

    public static Formats Of(Codebase code) => code.Cached(typeof(Formats), () => new Formats(code));

    /// <summary>The formats whose cipher, settings or key the node's statement has a part in.</summary>
    public IEnumerable<Format> SetUpAt(SyntaxNode node) => At(StatementOf(node));

    /// <summary>The formats that have a side in a member, or a side or a key in a type.</summary>
    public IEnumerable<Format> At(SyntaxNode? place) =>
        place is not null && _byPlace.TryGetValue(place, out List<Format>? formats) ? formats : [];

    private static SyntaxNode? StatementOf(SyntaxNode node) =>
        node.AncestorsAndSelf().FirstOrDefault(outer => outer is StatementSyntax or MemberDeclarationSyntax);

    private static IEnumerable<SyntaxNode> Places(Side side)
    {
        List<KeyRoute> routes = [.. side.Key.All()];
        return routes.Select(route => route.Trail.Value).Append(side.Cipher).SelectMany(Tracing.Ingredients).Select(value => value.Site)
            .Concat(routes.Select(route => route.At)).OfType<SyntaxNode>().Select(StatementOf)
            .Concat(routes.Select(route => route.At.FirstAncestorOrSelf<TypeDeclarationSyntax>())).Append(side.Member).OfType<SyntaxNode>();
    }

    /// <summary>Sides pair by their key's symbol or value, or by their declaring type where the key is handed in.</summary>
    private static IEnumerable<Format> Group(List<Side> sides)
    {
        int[] leaders = [.. Enumerable.Range(0, sides.Count)];
        int Leader(int index)
        {
            while (leaders[index] != index)
            {
                index = leaders[index] = leaders[leaders[index]];
            }

            return index;
        }

        var firstWith = new Dictionary<string, int>();
        for (int i = 0; i < sides.Count; i++)
        {
            foreach (string tie in Ties(sides[i]))
            {
                firstWith[tie] = firstWith.TryGetValue(tie, out int first) ? first : first = i;
                leaders[Leader(i)] = Leader(first);
            }
        }

        return Enumerable.Range(0, sides.Count).GroupBy(Leader, index => sides[index]).Select(group => new Format([.. group]));
    }

    private static IEnumerable<string> Ties(Side side)
    {
        KeyTrail own = side.Key.Trail;
        bool isHandedIn = own.Constant is null && (own.Parameter is not null || !own.Names.Any());
        return side.Key.All().SelectMany(route => route.Trail.Names)
            .Concat(isHandedIn ? [$"type {side.Type?.ToDisplayString()} {side.Setting(Slot.Algorithm)}"] : Enumerable.Empty<string>());
    }
}
