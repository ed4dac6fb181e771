using System.Text.RegularExpressions;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Migration.Sides;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>Picks a cut for every side of a format, such that what each writer gives is what its reader expects.</summary>
internal static class CutPlanner
{
    private static readonly Regex Direction =
        new("encrypt|decrypt|unprotect|protect|encode|decode|unseal|seal|open|write|read|save|load|from|to|async", RegexOptions.IgnoreCase);

    /// <summary>From the cut that takes the most old code away to the one that leaves the most in place.</summary>
    private static readonly Func<SideCuts, Cut?>[] Preferences =
    [
        side => side.Joined ?? side.Wide ?? side.WideSwap ?? side.Narrow ?? side.Swap,
        side => side.Wide ?? side.WideSwap ?? side.Narrow ?? side.Swap,
        side => side.Narrow ?? side.Swap,
        side => side.WideSwap ?? side.Swap ?? side.Wide ?? side.Narrow,
        side => side.Swap ?? side.Narrow,
    ];

    /// <summary>The sets of cuts that fit together, the one that reads best first.</summary>
    public static IEnumerable<IReadOnlyList<Cut>> Choices(Format format)
    {
        bool trimsPadding = HasZeroPadding(format);
        List<SideCuts> sides = [.. format.Sides.Select(side => new SideCuts(format, side, trimsPadding))];
        var seen = new List<List<Cut>>();
        foreach (Func<SideCuts, Cut?> preference in Preferences)
        {
            List<Cut> cuts = [.. sides.Select(preference).OfType<Cut>()];
            if (cuts.Count < sides.Count || !FitTogether(cuts) || seen.Exists(cuts.SequenceEqual))
            {
                continue;
            }

            seen.Add(cuts);
            if (new SeparateParts(cuts).Drop() is { } withoutParts)
            {
                yield return withoutParts;
            }

            yield return cuts;
        }
    }

    /// <summary>Whether all cuts have a trait or none has, or else the members' names show that each pair agrees on it.</summary>
    public static bool ArePaired(IReadOnlyList<Cut> cuts, Func<Cut, bool> trait)
    {
        bool Agree(IEnumerable<Cut> some) => some.Select(trait).Distinct().Count() == 1;

        return Agree(cuts)
            || cuts.GroupBy(cut => Stem(cut.Side)).All(pair => Agree(pair) && pair.Select(cut => cut.Side.Writes).Distinct().Count() == 2);
    }

    /// <summary>Whether zeros at the end of the plaintext are the cipher's doing, and not the writer's own.</summary>
    private static bool HasZeroPadding(Format format) =>
        format.Writers.All(writer => writer.Setting(Slot.Padding) != Settings.NoPadding && !writer.Member.ToString().Contains(@"\0"))
        && format.Sides.Any(side => side.Setting(Slot.Padding) is Settings.Zeros or Settings.NoPadding);

    private static bool FitTogether(List<Cut> cuts) => ArePaired(cuts, cut => cut.IsWide) && ArePaired(cuts, cut => cut.IsText)
        && ArePaired(cuts, cut => cut.Flag is not null) && AgreeOnText(cuts);

    /// <summary>What <c>EncryptFile</c> and <c>DecryptFile</c> have in common, and <c>EncryptText</c> has not.</summary>
    private static (string Type, string Name, bool TakesStream) Stem(Side side) => (
        side.Type?.ToDisplayString() ?? "",
        Direction.Replace(side.MemberName, ""),
        side.Method?.Parameters.Any(parameter => parameter.Type.IsStreamLike()) == true);

    /// <summary>
    /// A stream writer may put a byte order mark first, by which a stream reader finds the encoding. <c>GetBytes</c> and
    /// <c>GetString</c> do neither, so they can replace the two only where no such mark is written or needed.
    /// </summary>
    private static bool AgreeOnText(List<Cut> cuts)
    {
        List<TextWrapper> wrappers = [.. cuts.SelectMany(WrappersOf)];
        if (wrappers.TrueForAll(wrapper => wrapper.Cut.SwapsTransform))
        {
            return true;
        }

        List<TextWrapper> marking = wrappers.FindAll(wrapper => wrapper is { Cut.Side.Writes: true, Encoding: not null });
        bool mayNoticeMark = marking.Exists(wrapper => wrapper.Cut.SwapsTransform)
            || (marking.Count > 0 && !wrappers.Exists(wrapper => !wrapper.Cut.Side.Writes));
        return !mayNoticeMark && wrappers.Select(wrapper => wrapper.EncodingName).Distinct().Count() == 1;
    }

    private static IEnumerable<TextWrapper> WrappersOf(Cut cut) =>
        from creation in cut.Side.Body.Root.DescendantNodes().OfType<BaseObjectCreationExpressionSyntax>()
        where cut.Side.Code.TypeOf(creation).IsA(cut.Side.Writes ? "StreamWriter" : "StreamReader")
        select new TextWrapper(cut, cut.Side.Code.Argument(creation, "encoding"));

    /// <summary>A side's stream writer or reader.</summary>
    private sealed record TextWrapper(Cut Cut, ExpressionSyntax? Encoding)
    {
        public string EncodingName => Encoding?.ToString() is { } name && !name.Contains("UTF8") ? name : "UTF8";
    }
}
