using Sealwright.Analyzers;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration;

/// <summary>Moves a cipher's writers, readers and key to the envelope in one step, and keeps old data readable.</summary>
internal sealed class MigrationFixer : IFixer
{
    private static readonly string[] Mended =
    [
        RuleIds.Ecb, RuleIds.KeyLength, RuleIds.HardcodedKey, RuleIds.NonceReuse, RuleIds.PaddingMismatch, RuleIds.Unauthenticated,
        RuleIds.WeakAlgorithm, RuleIds.WeakKeyDerivation, RuleIds.WeakKdfParameters,
    ];

    /// <summary>Rules whose findings may sit in code that a migration takes away. Their own fixes then yield to it.</summary>
    private static readonly string[] Incidental =
        [RuleIds.WeakRandom, RuleIds.KeyReuse, RuleIds.TimingCompare, RuleIds.BinaryAsText, RuleIds.TruncatedStream];

    public IReadOnlyList<string> Rules { get; } = [.. Mended, .. Incidental];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        var formats = Formats.Of(code);
        bool isMended = Mended.Contains(diagnostic.Id);
        List<Format> setUpHere = [.. code.PlacesOf(diagnostic).SelectMany(formats.SetUpAt).Distinct()];
        if (isMended && setUpHere.Count == 0 && SideFinder.DelegateIn(node.FirstAncestorOrSelf<TypeDeclarationSyntax>()) is { } picker)
        {
            yield return Fix.Withheld(diagnostic, node, new WithheldException("a delegate picks the cipher's direction", picker).Message);
        }

        foreach (Format format in setUpHere.Union(formats.At(node.FirstAncestorOrSelf<MemberDeclarationSyntax>())))
        {
            var plan = MigrationPlan.For(format, keepsLegacy: true);
            bool isOwn = isMended && setUpHere.Contains(format);
            if (plan.Attempts.Count > 0 && (isOwn || Replaces(plan.Attempts[0], node)))
            {
                yield return Chain(plan, FixUse.Bulk, format, Fix.Withheld(diagnostic, node, plan.Obstacle))!;
                if (Chain(MigrationPlan.For(format, keepsLegacy: false), FixUse.EditorOnly, format, last: null) is { } withoutReader)
                {
                    yield return withoutReader;
                }
            }
            else if (isOwn)
            {
                yield return Fix.Withheld(diagnostic, node, plan.Obstacle);
            }
        }
    }

    /// <summary>One fix for each attempt, each standing in for the one before.</summary>
    private static Fix? Chain(MigrationPlan plan, FixUse use, Format format, Fix? last) =>
        plan.Attempts.Reverse().Aggregate(last, (next, edits) => new Fix(plan.Title, edits, use) { Otherwise = next, Subject = format });

    private static bool Replaces(EditSet edits, SyntaxNode node) =>
        edits.Files.TryGetValue(node.SyntaxTree.FilePath, out FileEdits? file)
        && file.Changes.Exists(change => change.Span.Contains(node.Span));
}
