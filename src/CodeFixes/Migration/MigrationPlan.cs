using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Hazards;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Writing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration;

/// <summary>The ways to migrate one format, the one that reads best first, or the reason why there is none.</summary>
internal sealed record MigrationPlan(string Title, IReadOnlyList<EditSet> Attempts, string Obstacle)
{
    public static MigrationPlan For(Format format, bool keepsLegacy) => format.Code.Cached((format, keepsLegacy), () =>
    {
        try
        {
            Preconditions.Check(format);
            return Lifted(format, keepsLegacy) ?? Make(format, keepsLegacy);
        }
        catch (WithheldException obstacle)
        {
            return new MigrationPlan("", [], obstacle.Message);
        }
    });

    /// <summary>Migrates the callers of a helper, and then the helper for whoever may call it later.</summary>
    private static MigrationPlan? Lifted(Format format, bool keepsLegacy)
    {
        if (Lifting.Callers(format) is not { } callers)
        {
            return null;
        }

        try
        {
            Preconditions.CheckSides(callers);
            MigrationPlan plan = Make(callers, keepsLegacy);
            if (Lifting.AreReplacedByCallers(format))
            {
                return plan;
            }

            EditSet helpers =
                Make(new Format([.. format.Sides.Select(side => side.WithoutCallers())]) { Origin = format }, keepsLegacy).Attempts[0];
            return plan.Attempts.All(edits => edits.TryMerge(helpers)) ? plan : null;
        }
        catch (WithheldException)
        {
            return null;
        }
    }

    private static MigrationPlan Make(Format format, bool keepsLegacy)
    {
        List<IReadOnlyList<Cut>> choices = [.. CutPlanner.Choices(format)];
        var attempts = new List<EditSet>();
        string? obstacle = choices.Count == 0 ? "the cipher code is not one whole message in and out" : null;
        foreach (KeyPlan keys in KeyPlan.Choices(format))
        {
            List<SyntaxTree> withConstant = [.. keys.Constants(format).Select(end => end.At.SyntaxTree).Distinct()];
            if (withConstant.Count > 0 && RuntimeCheck.WhyKeysCannotBeLocal(format.Code, withConstant) is { } shared)
            {
                throw new WithheldException(shared);
            }

            // A password's stream and its message are different formats, so a reader of the one cannot take the other.
            foreach (IReadOnlyList<Cut> cuts in keys.IsPassword
                ? choices.Where(cuts => CutPlanner.ArePaired(cuts, cut => cut.SwapsTransform))
                : choices)
            {
                try
                {
                    Preconditions.Check(format, cuts, keys);
                    attempts.Add(MigrationWriter.Write(format, cuts, keys, keepsLegacy));
                }
                catch (WithheldException misfit) when (misfit is not HazardException || attempts.Count > 0)
                {
                    obstacle ??= misfit.Message;
                }
            }

            if (attempts.Count > 0)
            {
                return new MigrationPlan(TitleOf(format.Code, keys, withConstant, keepsLegacy),
                    attempts, "the rewritten code would not compile without new warnings");
            }
        }

        throw new WithheldException(obstacle ?? "the two sides make their key in different ways");
    }

    private static string TitleOf(Codebase code, KeyPlan keys, List<SyntaxTree> withConstant, bool keepsLegacy)
    {
        string secret = withConstant.Count == 0 ? (keys.IsPassword ? "under the password (slow on purpose)" : "under the program's own key")
            : withConstant.TrueForAll(tree => RuntimeCheck.HasSharedStore(code, tree)) ? "under a key from the key store"
            : "under a new key that stays on this device";
        return $"Seal with Sealwright {secret}, and {(keepsLegacy ? "keep reading old data" : "drop old data: only if none is stored")}";
    }
}
