using System.Text.RegularExpressions;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Migration.Sides;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>Picks a cut for every side of a format, such that what each writer gives is what its reader expects.</summary>
internal static class CutPlanner
{
    private static readonly Regex Direction =
        new("encrypt|decrypt|unprotect|protect|encode|decode|unseal|seal|open|write|read|save|load|from|to|async", RegexOptions.IgnoreCase);

    /// <summary>The sets of cuts that fit together, the one that reads best first.</summary>
    public static IEnumerable<IReadOnlyList<Cut>> Choices(Format format)
    {
        bool trimsPadding = format.Writers.All(writer =>
            writer.Setting(Slot.Padding) != Settings.NoPadding && !writer.Member.ToString().Contains(@"\0"))
            && format.Sides.Any(side => side.Setting(Slot.Padding) is Settings.Zeros or Settings.NoPadding);
        List<SideCuts> sides = [.. format.Sides.Select(side => new SideCuts(format, side, trimsPadding))];
        Func<SideCuts, Cut?>[] preferences =
        [
            side => side.Joined ?? side.Wide ?? side.WideSwap ?? side.Narrow ?? side.Swap,
            side => side.Wide ?? side.WideSwap ?? side.Narrow ?? side.Swap,
            side => side.Narrow ?? side.Swap,
            side => side.WideSwap ?? side.Swap ?? side.Wide ?? side.Narrow,
            side => side.Swap ?? side.Narrow,
        ];
        var seen = new List<List<Cut>>();
        foreach (Func<SideCuts, Cut?> preference in preferences)
        {
            List<Cut> cuts = [.. sides.Select(preference).OfType<Cut>()];
            if (cuts.Count == sides.Count && ArePaired(cuts, cut => cut.IsWide) && ArePaired(cuts, cut => cut.IsText)
                && ArePaired(cuts, cut => cut.Flag is not null) && AgreeOnText(cuts)
                && !seen.Exists(earlier => earlier.SequenceEqual(cuts)))
            {
                seen.Add(cuts);
                if (new SeparateParts(cuts).Drop() is { } withoutParts)
                {
                    yield return withoutParts;
                }

                yield return cuts;
            }
        }
    }

    /// <summary>Whether all cuts have a trait or none has, or else the members' names show that each pair agrees on it.</summary>
    public static bool ArePaired(IReadOnlyList<Cut> cuts, Func<Cut, bool> trait) => cuts.All(cut => trait(cut) == trait(cuts[0]))
        || cuts.GroupBy(cut => Stem(cut.Side)).All(pair =>
            pair.All(cut => trait(cut) == trait(pair.First())) && pair.Any(cut => cut.Side.Writes) && pair.Any(cut => !cut.Side.Writes));

    private static (string, string, bool) Stem(Side side) => (
        side.Type?.ToDisplayString() ?? "",
        Direction.Replace(side.MemberName, ""),
        side.Member is MethodDeclarationSyntax method
            && method.ParameterList.Parameters.Any(parameter => side.Code.Symbol(parameter).ValueType().IsStreamLike()));

    /// <summary>
    /// A stream writer may put a byte order mark first, by which a stream reader finds the encoding. <c>GetBytes</c> and
    /// <c>GetString</c> do neither, so they can replace the two only where no such mark is written or needed.
    /// </summary>
    private static bool AgreeOnText(List<Cut> cuts)
    {
        List<(Cut Cut, ExpressionSyntax? Encoding)> wrappers =
            [.. cuts.SelectMany(cut => cut.Side.Body.Root.DescendantNodes().OfType<BaseObjectCreationExpressionSyntax>()
            .Where(creation => cut.Side.Code.TypeOf(creation).IsA(cut.Side.Writes ? "StreamWriter" : "StreamReader"))
            .Select(creation => (cut, cut.Side.Code.Argument(creation, "encoding"))))];
        return wrappers.TrueForAll(wrapper => wrapper.Cut.SwapsTransform)
            || (!wrappers.Exists(wrapper => wrapper is { Cut: { SwapsTransform: true, Side.Writes: true }, Encoding: not null })
                && wrappers.Select(wrapper => wrapper.Encoding?.ToString() is { } name && !name.Contains("UTF8") ? name : "UTF8")
                    .Distinct().Count() == 1);
    }
}
