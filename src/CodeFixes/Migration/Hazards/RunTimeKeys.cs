using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>
/// A constant gives way to a ring, and a key that is loaded at run time stays as it is. Where the two are one key, what
/// was written under the one would no longer read under the other.
/// </summary>
internal static class RunTimeKeys
{
    private const string Reason = "a key that is loaded at run time may be the same as the constant one";

    /// <summary>Throws <see cref="WithheldException"/> if anything shows that the format shares data in this way.</summary>
    public static void Check(Format format)
    {
        List<KeyUse> own = [.. format.Sides.SelectMany(UsesOf)];
        if (own.Find(use => use.IsLoaded && CanOnlyPairWithConstant(use, own)) is { } unpaired)
        {
            throw new WithheldException(Reason, unpaired.End.At);
        }

        Codebase code = format.Code;
        ILookup<(string, bool), KeyUse> all = code.Cached(typeof(RunTimeKeys), () =>
            Formats.Of(code).Sides.SelectMany(UsesOf).ToLookup(use => (use.Product, use.IsLoaded)));
        foreach (KeyUse use in own)
        {
            bool IsShared(KeyUse other) => use.Faces(other) && (use.IsLoaded ? AreOneKey(other, use) : AreOneKey(use, other));

            if (all[(use.Product, !use.IsLoaded)].FirstOrDefault(IsShared) is { } sharer)
            {
                throw new WithheldException(Reason, (use.IsLoaded ? use : sharer).End.At);
            }
        }
    }

    private static IEnumerable<KeyUse> UsesOf(Side side) => side.KeyEnds.Select(end => new KeyUse(side, end));

    private static bool CanOnlyPairWithConstant(KeyUse loaded, List<KeyUse> uses) =>
        uses.FindAll(other => other.Side.Writes != loaded.Side.Writes) is [_, ..] opposite
        && opposite.TrueForAll(other => !other.IsLoaded);

    private static bool AreOneKey(KeyUse constant, KeyUse loaded) =>
        KeyCopies.Exist(constant.Side.Code, constant.End) || (constant.Side.Writes ? Feeds(constant, loaded) : Feeds(loaded, constant));

    /// <summary>Whether what one call of a helper returns is handed to the other.</summary>
    private static bool Feeds(KeyUse writer, KeyUse reader)
    {
        Codebase code = writer.Side.Code;
        return writer.End != writer.Side.Key && writer.End.At is InvocationExpressionSyntax call
            && code.Cached((nameof(Feeds), call), () => new HashSet<SyntaxNode?>(
                new ValueFlow(code, followsDerived: true, returnsTo: _ => true, enters: method => !Formats.Of(code).At(method).Any())
                    .From(call).Select(carrier => carrier.CallWithIt() ?? carrier.CallOnIt()))).Contains(reader.End.At);
    }

    /// <summary>One way in which a side gets its key.</summary>
    private sealed record KeyUse(Side Side, KeyRoute End)
    {
        public bool IsLoaded => End.Trail.Constant is null;

        public string Product => End.At.RootNamespace();

        /// <summary>Whether one of the two could read what the other writes, given the key.</summary>
        public bool Faces(KeyUse other) => Side.Writes != other.Side.Writes
            && Side.Setting(Slot.Algorithm) == other.Side.Setting(Slot.Algorithm)
            && Side.Setting(Slot.Mode) == other.Side.Setting(Slot.Mode);
    }
}
