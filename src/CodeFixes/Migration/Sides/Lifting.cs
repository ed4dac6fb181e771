using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;
using Step = Sealwright.Analyzers.Catalog.Step;

namespace Sealwright.CodeFixes.Migration.Sides;

/// <summary>
/// Where every caller of a plain cipher helper sets up the cipher, makes the key badly or packs the IV, the callers are
/// the sides to mend: only they see the password and the stored bytes, and only there can the old work on those move to
/// a legacy reader.
/// </summary>
internal static class Lifting
{
    private static readonly Step[] WeakSteps = [Step.Hash, Step.PasswordKdf, Step.Pad, Step.Cut, Step.Filled];

    /// <summary>The format that the helpers' callers make up; null when the helpers are better mended themselves.</summary>
    public static Format? Callers(Format format)
    {
        List<Side> lifted = [];
        foreach (Side side in format.Sides)
        {
            List<KeyRoute> callers = [.. side.Key.Callers.Where(caller => side.IsSelectedBy(caller.At))];
            if (callers.Count == 0 || !callers.TrueForAll(caller => IsOneWay(format, caller)) || PlainHelper(format, side) is not { } cut)
            {
                return null;
            }

            foreach (KeyRoute caller in callers)
            {
                if (PassageAt(caller, cut) is not { } passage)
                {
                    return null;
                }

                lifted.Add(side.AtCaller(caller, passage));
            }
        }

        var view = new Format(lifted) { Origin = format };
        bool takeCiphers = format.Sides.All(side => side.Key.Trail.Parameter?.Type.IsCipher() == true);
        bool makeKeysBadly = lifted.TrueForAll(caller => MakesKeyBadly(caller.Key.Trail))
            && (AreReplacedByCallers(format) || !lifted.TrueForAll(caller => LeavesPasswordTo(format, caller.Key.Trail)));
        return takeCiphers || makeKeysBadly || (ArePrivate(format) && PackTheIv(view)) ? view : null;
    }

    /// <summary>Whether the helpers only read old data once their callers have moved. Otherwise they are migrated too.</summary>
    public static bool AreReplacedByCallers(Format format) => ArePrivate(format) && format.Sides.All(side => side.Switch is null);

    /// <summary>Helpers that take a password will seal under it, so a caller that only hands it on has nothing to mend.</summary>
    private static bool LeavesPasswordTo(Format helpers, KeyTrail given) =>
        given.IsNamedAsPassword && !given.Chain.Any(link => given.StepsFrom(link).Overlaps(WeakSteps))
        && helpers.Sides.All(side => side.Key.Trail.IsNamedAsPassword || side.Key.Trail.Parameter?.Type.IsString() == true);

    private static bool ArePrivate(Format format) =>
        format.Sides.All(side => format.Code.Symbol(side.Member)?.DeclaredAccessibility == Accessibility.Private);

    private static bool PackTheIv(Format callers) =>
        callers.Sides.Count == 2 && CutPlanner.Choices(callers).Take(1).Any(cuts => cuts[0].IsWide);

    private static bool IsOneWay(Format format, KeyRoute caller) =>
        format.Sides.Count(side => side.Key.Callers.Contains(caller) && side.IsSelectedBy(caller.At)) == 1;

    private static bool MakesKeyBadly(KeyTrail key) => key.Constant is not null
        ? key.Value.Ingredients().Any(value => WeakSteps.Contains(value.Step) && value.Site?.EnclosingMember() is MethodDeclarationSyntax)
        : key.IsNamedAsPassword || key.Chain.Any(link => link.Type.IsString() && key.StepsFrom(link).Overlaps(WeakSteps));

    private static Passage? PassageAt(KeyRoute caller, Cut helper) =>
        caller.At is InvocationExpressionSyntax call && helper.Side.Code.Variable(helper.Input!.Value) is IParameterSymbol data
        && helper.Side.Code.Argument(call, data.Ordinal) is { } given
            ? new Passage(new Payload(given, Text: helper.Input.Text)) { Output = call, OutputText = helper.OutputText }
            : null;

    /// <summary>The cut of a method that does nothing but turn one parameter into its result.</summary>
    private static Cut? PlainHelper(Format format, Side side)
    {
        (Codebase code, Body body) = (side.Code, side.Body);
        if (body.Function is not MethodDeclarationSyntax || side.Method is not { IsAsync: false } method
            || Behaviour.Of(code, method).IsImpure)
        {
            return null;
        }

        var cuts = new SideCuts(format, side, trimsPadding: false);
        Cut? cut = cuts.Wide ?? cuts.Narrow;
        return cut is { Input: { Offset: null } input, Target: ExpressionSyntax output, AssociatedData: null }
            && input.Text?.Encoding is null && cut.OutputText?.Encoding is null
            && body.UnchangedParameter(input.Value) is not null && body.AlwaysReturns(output)
            && body.Steps.Count(step => step.Effects.Jumps) <= 1
                ? cut
                : null;
    }
}
