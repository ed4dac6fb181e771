using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>The passages of the BCL's APIs that work on buffers: one-shot methods and AEADs.</summary>
internal static class BufferPassages
{
    public static Passage? OneShot(Side side)
    {
        (Codebase code, Body body) = (side.Code, side.Body);
        if (code.Argument(side.Call, 0) is not { } input)
        {
            return null;
        }

        var passage = new Passage(new Payload(input));
        if (code.TypeOf(side.Call).IsByteArray())
        {
            return passage with { Output = side.Call };
        }

        // The other overloads fill a buffer, and say how much of it.
        if (code.Argument(side.Call, "destination") is not { } destination || code.Variable(Effects.Owner(destination)) is not { } buffer
            || body.StepOf(side.Call) is not { } step || !(step.IsRemovable || step.IsCheck))
        {
            return null;
        }

        ISymbol? count = step.Writes.FirstOrDefault(variable => variable.ValueType().IsNumber() && body.Reads(variable).Any());
        passage = passage with { Sinks = [buffer] };
        bool isFresh = body.IsFreshBuffer(buffer);
        if (!buffer.Is(code.Variable(destination)) || !(isFresh || Pools.IsRented(body, buffer)) || step.Node is not StatementSyntax)
        {
            return passage;
        }

        Passage direct = passage with { Plumbing = [step.Node], Checks = step.IsCheck ? [step] : [] };
        return TakenAfter(side, step, direct, length => count.Is(code.Variable(length)))
            ?? (isFresh ? passage with { Filler = step.IsCheck ? null : step, Count = count } : passage);
    }

    public static Passage? Aead(Side side)
    {
        Codebase code = side.Code;
        int[] outputPositions = side.Writes ? [2, 3] : [3];
        List<ExpressionSyntax> outputs =
            [.. outputPositions.Select(position => code.Argument(side.Call, position)).OfType<ExpressionSyntax>()];
        List<ISymbol> sinks = [.. outputs.Select(output => code.Variable(Effects.Owner(output))).OfType<ISymbol>()];
        if (code.Argument(side.Call, 1) is not { } input || sinks.Count < outputPositions.Length
            || side.Body.StepOf(side.Call) is not { Node: ExpressionStatementSyntax } step)
        {
            return null;
        }

        ExpressionSyntax? associated = code.Argument(side.Call, 4);
        var passage = new Passage(new Payload(input))
        {
            Sinks = [.. sinks.Union(step.Mutates.Where(variable => variable.ValueType().IsBytes()), SymbolEqualityComparer.Default)],
            Filler = side.Body.IsFreshBuffer(code.Variable(outputs[0])) ? step : null,
            AssociatedData = associated?.IsPlaceholder() == false ? associated : null,
        };
        return side.Writes || Stretches.CountOf(side.Body, outputs[0]) is not { } size || !Pools.IsRented(side.Body, sinks[0])
            ? passage
            : TakenAfter(side, step, passage with { Plumbing = [step.Node] }, length => length.IsEquivalentTo(size, topLevel: false))
                ?? passage;
    }

    private static Passage? TakenAfter(Side side, Step filler, Passage passage, Func<ExpressionSyntax, bool> isCount) =>
        Pools.UsesAfter(side.Body, passage.Sinks[0], filler) is [var only]
            ? Stretches.Taken(side.Body, passage, only, isCount, side.Writes)
            : null;
}
