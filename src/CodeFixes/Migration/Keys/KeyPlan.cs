using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Migration.Sides;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>
/// Decides what new data is sealed under where the program supplies the key. The two sides must arrive at the same
/// bytes, so their roots are only accepted when the old code did the same to both.
/// </summary>
internal sealed record KeyPlan(IReadOnlyDictionary<Side, KeyRoot> Roots, bool IsPassword)
{
    /// <summary>The plans on which all sides agree, best first.</summary>
    public static IEnumerable<KeyPlan> Choices(Format format)
    {
        List<Side> supplied = [.. format.Sides.Where(side => side.Key.Trail.Constant is null)];
        if (supplied.Count == 0)
        {
            yield return new KeyPlan(new Dictionary<Side, KeyRoot>(), IsPassword: false);
            yield break;
        }

        bool namedAsPassword = supplied.SelectMany(side => side.Key.All()).Any(route => route.Trail.IsNamedAsPassword);
        bool isUnstretched = supplied.TrueForAll(side => IsOnlyGivenPasswords(side.Key));
        bool gainsRing = supplied.Exists(side => side.Key.LeadsToConstant);
        foreach (Depth depth in new[] { Depth.PastWeakSteps, Depth.Innermost, Depth.Outermost })
        {
            List<KeyRoot> roots = [.. supplied.Select(side => new KeyRoots(side, namedAsPassword, gainsRing).At(depth)).OfType<KeyRoot>()];
            if (roots.Count == supplied.Count && roots.TrueForAll(roots[0].IsTreatedAs)
                && !(roots[0].Steps.Contains(Step.Cut) && MayDifferPastTheCut(format)))
            {
                bool isPassword = isUnstretched
                    || roots.Exists(root => root.Steps.Contains(Step.PasswordKdf) || (namedAsPassword && root.IsText));
                yield return new KeyPlan(Enumerable.Range(0, roots.Count).ToDictionary(i => supplied[i], i => roots[i]), isPassword);
            }
        }
    }

    /// <summary>The places where a constant enters the format, and a ring from the key store now will.</summary>
    public List<KeyRoute> Constants(Format format) =>
    [
        .. format.Writers.Concat(format.Readers)
            .SelectMany(side => side.Key.Ends().Append(UsesFallback(side) ? side.Key.Fallback : null))
            .OfType<KeyRoute>().Where(end => end.Trail.Constant is not null).Distinct(),
    ];

    /// <summary>Bytes are as guessable as a password when every caller makes them from one without a slow KDF.</summary>
    private static bool IsOnlyGivenPasswords(KeyRoute key, int levels = 4) => key.Trail.IsUnstretchedPassword
        || (levels > 0 && key.Callers.Count > 0 && key.Callers.All(caller => IsOnlyGivenPasswords(caller, levels - 1)));

    /// <summary>Key text now counts in full, so one direction must not be given a longer text than the other.</summary>
    private static bool MayDifferPastTheCut(Format format)
    {
        static bool IsGivenJoinedText(Side side) => side.KeyEnds
            .Any(end => end != side.Key && end.Trail.Chain.Any(link => link.Step == Step.Join && link.Type.IsString()));

        return format.Writers.Any(IsGivenJoinedText) != format.Readers.Any(IsGivenJoinedText);
    }

    private bool UsesFallback(Side side) => Roots.TryGetValue(side, out KeyRoot? root) && root.HasFallback;
}
