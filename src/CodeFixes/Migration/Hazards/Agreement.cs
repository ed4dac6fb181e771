using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>
/// Where a reader's mode or padding differs from the writer's. Stored data is what the writer made, so the writer is right.
/// </summary>
internal static class Agreement
{
    private static readonly string[] Unpadders =
        ["Last", "Remove", "Replace", "Resize", "SkipLast", "Substring", "Take", "TakeWhile", "Trim", "TrimEnd", "Where"];

    /// <summary>The settings that the legacy reader must change, each with the writer's value.</summary>
    public static IReadOnlyList<(Slot Slot, string Value)> Corrections(Format format, Cut cut)
    {
        Side reader = cut.Side;
        List<(Slot Slot, string Value)> corrections = [];
        foreach (Slot slot in new[] { Slot.Mode, Slot.Padding, Slot.Feedback })
        {
            string? Setting(Side side) => slot == Slot.Feedback ? side.Feedback : side.Setting(slot);
            List<string?> written = [.. format.Writers.Select(Setting).Distinct()];
            if (Setting(reader) is not { } read || written.Contains(null) || written.Exists(value => Agree(value!, read)))
            {
                continue;
            }

            if (written is not [{ } only] || reader.Api is not (CipherApi.Transform or CipherApi.OneShot)
                || !CanCorrect(format, cut, slot, only))
            {
                string setting = slot.ToString().ToLowerInvariant();
                throw new WithheldException($"the two sides differ in {setting}, and the code may make up for that by hand", reader.Call);
            }

            corrections.Add((slot, only));
        }

        return corrections;
    }

    /// <summary>Zero padding is never removed, so reading it is the same as reading none.</summary>
    private static bool Agree(string written, string read) =>
        written == read || (written is Settings.Zeros or Settings.NoPadding && read is Settings.Zeros or Settings.NoPadding);

    private static bool CanCorrect(Format format, Cut cut, Slot slot, string written) => slot != Slot.Padding
        ? cut.Side.Api == CipherApi.Transform && written != Settings.Aead && format.Sides.All(side => side.Api != CipherApi.BouncyCastle)
        : written != Settings.NoPadding && (written == Settings.Zeros || !MayUnpad(cut));

    /// <summary>Whether anything that happens to the plaintext, here or in a caller, could be the removal of padding.</summary>
    private static bool MayUnpad(Cut cut)
    {
        Codebase code = cut.Side.Code;
        var flow = new ValueFlow(code, followsDerived: true, call => call.Ancestors().Contains(cut.Side.Member.Parent), _ => true);
        IEnumerable<SyntaxNode> later = cut.Target is ExpressionSyntax output && !cut.SwapsTransform
            ? flow.From(output).Select(carrier => carrier.CallWithIt() ?? carrier.CallOnIt() ?? carrier.Parent!)
            : cut.Side.Body.Root.DescendantNodes().Where(node => node.SpanStart > cut.Side.Call.SpanStart);
        return later.Any(node => node is ElementAccessExpressionSyntax || Unpadders.Contains(node.MethodName()));
    }
}
