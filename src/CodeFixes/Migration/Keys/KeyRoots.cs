using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Migration.Sides;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>How far back from the cipher a root is taken.</summary>
internal enum Depth
{
    /// <summary>Past padding, hashing and stretching, but no further.</summary>
    PastWeakSteps,

    /// <summary>The text or parameter that the key starts as.</summary>
    Innermost,

    /// <summary>The cipher's own key.</summary>
    Outermost,
}

/// <summary>Picks the link of a key's chain that a side should seal under.</summary>
/// <param name="side">A side whose key the program supplies.</param>
/// <param name="isPassword">Whether the key is made from a password.</param>
/// <param name="gainsRing">Whether some caller passes a constant, so that a ring will come in where the key starts.</param>
internal sealed class KeyRoots(Side side, bool isPassword, bool gainsRing)
{
    private static readonly Step[] Harmless = [Step.Encode, Step.FromBase64, Step.FromHex];

    private readonly KeyTrail _trail = side.Key.Trail;
    private readonly RootAccess _access = new(side);

    public KeyRoot? At(Depth depth)
    {
        if (depth == Depth.PastWeakSteps && _trail is { Fallback.Given: var given, Chain: [.., var choice] }
            && _access.To(given) is { } optional)
        {
            return optional with { HasFallback = true, Steps = _trail.StepsFrom(choice) };
        }

        // What is mixed with a constant may be no secret by itself, as a user's ID is not.
        List<KeyRoot> roots = [.. _trail.Chain.Select(_access.To).OfType<KeyRoot>().Where(root => isPassword || !root.WasPeppered)];
        KeyRoot? outermost = roots.Find(root => root is { Steps.Count: 0, Capture: null }) ?? CiphersOwnKey();
        KeyRoot? innermost = Innermost(roots);
        bool isSound = outermost?.Site is not null && innermost?.Steps.IsSubsetOf(Harmless) != false;
        if (depth == Depth.Outermost || (depth == Depth.PastWeakSteps && isSound && !isPassword && !gainsRing))
        {
            return outermost;
        }

        return innermost ?? (outermost?.Site is null ? roots.FirstOrDefault() : null) ?? outermost;
    }

    private KeyRoot? Innermost(List<KeyRoot> roots)
    {
        KeyRoot? start = roots.FindLast(root => root.IsText)
            ?? roots.FindLast(root => root.Steps.Contains(Step.PasswordKdf) || root is { Site: ParameterSyntax, Capture: null });

        // Of several names for one value, the nearest is the one that is already at hand.
        return start is null
            ? null
            : roots.Find(root => root.Steps.SetEquals(start.Steps) && root.IsText == start.IsText && IsSameValue(root, start));
    }

    private bool IsSameValue(KeyRoot outer, KeyRoot inner) => _trail.Chain
        .SkipWhile(link => link.Site != outer.Site)
        .TakeWhile(link => link.Site != inner.Site)
        .All(link => link.Step is Step.Alias or Step.Stored or Step.Keep or Step.Parameter);

    private KeyRoot? CiphersOwnKey()
    {
        if (side.Call.Receiver() is not { } cipher || cipher.Bare() is not (SimpleNameSyntax or MemberAccessExpressionSyntax))
        {
            return null;
        }

        string key = $"{cipher}.Key";
        bool usesIt = side.Api == CipherApi.OneShot
            || (side.Api == CipherApi.Transform && side.Call.Arguments().Take(1).All(argument => argument.ToString() == key));
        return usesIt ? new KeyRoot(key, IsText: false, Site: null, Steps: []) { Cipher = cipher } : null;
    }
}
