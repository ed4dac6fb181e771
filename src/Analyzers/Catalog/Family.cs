namespace Sealwright.Analyzers.Catalog;

/// <summary>
/// A group of acts that are followed from a helper out to its callers. Each has its own reach, because a key is worth
/// chasing much further than the input of a checksum.
/// </summary>
internal sealed class Family
{
    public static readonly Family Crypto = new(0, Act.Configure | Act.Start | Act.Transform | Act.Derive | Act.Sign, reach: 5);
    public static readonly Family Digests = new(1, Act.Digest, reach: 3);
    public static readonly Family Preferences = new(2, Act.StorePreference, reach: 4);
    public static readonly Family Network = new(3, Act.Request | Act.Authenticate | Act.Trust | Act.Protect, reach: 2);

    /// <summary>Acts so common that they are judged only where they are written, or where a mere wrapper of one is called.</summary>
    public static readonly Family Local = new(4, Act.Log | Act.Draw | Act.Decode, reach: 1);

    public static readonly IReadOnlyList<Family> Followed = [Crypto, Digests, Preferences, Network];
    public static readonly IReadOnlyList<Family> All = [.. Followed, Local];

    private Family(int ordinal, Act acts, int reach)
    {
        Ordinal = ordinal;
        Acts = acts;
        Reach = reach;
    }

    public int Ordinal { get; }

    public Act Acts { get; }

    /// <summary>The most helpers that may stand between a value and the API that it reaches.</summary>
    public int Reach { get; }

    /// <summary>Whether values are traced through the whole project, or only near the call.</summary>
    public bool IsTracedFar => this == Crypto || this == Preferences;

    /// <summary>Whether a call with no arguments can be an act, on the strength of its receiver's settings.</summary>
    public bool ActsOnObjects => this == Crypto || this == Digests;

    /// <summary>Whether what a constructor is given is followed into the methods of its type.</summary>
    public bool FollowsConstructors => this != Digests && this != Local;

    /// <summary>This family's bit in a set of families.</summary>
    public int Bit => 1 << Ordinal;

    public static int BitsOf(Act acts)
    {
        int bits = 0;
        for (int i = 0; i < All.Count; i++)
        {
            bits |= (All[i].Acts & acts) != 0 ? All[i].Bit : 0;
        }

        return bits;
    }

    /// <summary>The first family that has one of these acts.</summary>
    public static Family Of(Act acts)
    {
        for (int i = 0; i < Followed.Count; i++)
        {
            if ((Followed[i].Acts & acts) != 0)
            {
                return Followed[i];
            }
        }

        return Local;
    }
}
