using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>Moves a reader's checks of the old format, such as its size and its MAC, into the legacy reader.</summary>
internal static class ReaderChecks
{
    /// <summary>The size of an empty message's envelope.</summary>
    private const int SmallestEnvelope = 41;

    private static readonly string[] EmptinessTests =
        ["nameof", "ThrowIfNull", "IsNullOrEmpty", "IsNullOrWhiteSpace", "ThrowIfNullOrEmpty", "ThrowIfNullOrWhiteSpace"];

    /// <summary>The checks before the cut that read one of the variables, and that an envelope might fail.</summary>
    public static List<Step> On(Cut cut, SymbolSet variables)
    {
        (Codebase code, Body body) = (cut.Side.Code, cut.Side.Body);
        ISymbol? whole = code.Variable(cut.Input?.Value);
        return
        [
            .. body.Steps.Take(body.StepOf(cut.Target)!.Index)
                .Where(step => step.IsCheck && step.Effects.Reads.Overlaps(variables) && !IsHarmless(code, step, whole)),
        ];
    }

    /// <summary>The cut with the checks taken along; null when one cannot move.</summary>
    public static Cut? Take(Cut cut, List<Step> checks)
    {
        (Codebase code, Body body) = (cut.Side.Code, cut.Side.Body);
        cut = cut with { Taken = [.. cut.Taken, .. checks] };
        if (checks.Find(check => check.Effects.Jumps) is not { } firstToReturn)
        {
            return cut;
        }

        // A check that returns can only move if the legacy reader's result is the method's.
        ExpressionSyntax? refusal = checks.SelectMany(check => check.Node.DescendantNodes().OfType<ReturnStatementSyntax>())
            .LastOrDefault()?.Expression;
        if (refusal is null || Effects.Of(code, refusal).Reads.Count > 0 || SoleUseOfPlaintext(cut) is not { } core
            || body.StepOf(core)?.Node is not ReturnStatementSyntax { Expression: { } returned } || Effects.Of(code, returned).IsImpure)
        {
            return null;
        }

        bool skipsWork = body.Steps.Any(step =>
            step.Index > firstToReturn.Index && step.Node.Span.End <= returned.SpanStart && step.Effects.IsImpure);
        return skipsWork ? null : cut with { Target = returned, Core = core, Buffer = null, Refusal = refusal };
    }

    /// <summary>Whether a test of the bytes gives the same answer for every envelope as for every good old message.</summary>
    public static bool IsHarmless(Codebase code, Step check, ISymbol? whole) => whole is not null
        && check.Effects.Reads.All(read => read.Is(whole) || read is IParameterSymbol)
        && check.Node.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name => whole.Is(code.Variable(name))).All(use =>
            Body.IsHousekeeping(use) || EmptinessTests.Contains(use.CallWithIt().MethodName()) || AsksForLittle(code, check, use));

    private static bool AsksForLittle(Codebase code, Step check, ExpressionSyntax bytes) =>
        bytes.MemberOnIt() == "Length" && bytes.Parent!.Parent is BinaryExpressionSyntax test
        && test.Left == bytes.Parent && code.Constant(test.Right) is int size
        && (size <= 1 || (check.Effects.Jumps && size < SmallestEnvelope && test.OperatorToken.Text is "<" or "<="));

    private static ExpressionSyntax? SoleUseOfPlaintext(Cut cut) =>
        cut is { SwapsTransform: false, Count: null, Ending: null } && cut.UsesOfOutput is [var only] ? only : null;
}
